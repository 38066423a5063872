#include "widgets/panels/point_table.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/shape/access.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QHeaderView>
#include <QScopedValueRollback>

namespace ballpoint {
namespace {

QStringList columnsOf(const Shape& shape) {
    if (kindOf(shape) == Kind::Interval)
        return {PointTable::tr("x low"), PointTable::tr("x high"), PointTable::tr("y low"), PointTable::tr("y high")};
    QStringList names{"x", "y"};
    if (dimensionOf(shape) == Dimension::Space)
        names << "z";
    if (kindOf(shape) == Kind::Disk)
        names << PointTable::tr("radius");
    else if (!weightsOf(shape)->empty())
        names << PointTable::tr("weight");
    return names;
}

double& cellOf(Shape& shape, int row, int column) {
    if (auto* curve = std::get_if<IntervalCurve>(&shape))
        return (column % 2 == 0 ? curve->boxes[row].low : curve->boxes[row].high)[column / 2];
    if (column < static_cast<int>(dimensionOf(shape)))
        return (*pointsOf(shape))[row][column];
    auto* disk = std::get_if<DiskCurve>(&shape);
    return disk ? disk->radii[row] : (*weightsOf(shape))[row];
}

} // namespace

class PointTable::Model : public QAbstractTableModel {
    using Shape = ballpoint::Shape; // not QFrame's

public:
    explicit Model(PointTable& table) : QAbstractTableModel(&table), table_(table) {}

    void show(const std::optional<Shape>& shape) {
        const int rows = shape ? pointCount(*shape) : 0;
        const QStringList columns = shape ? columnsOf(*shape) : QStringList();
        if (!shape || rows != rows_ || columns != columns_) {
            beginResetModel();
            shape_ = shape.value_or(Shape{});
            rows_ = rows;
            columns_ = columns;
            return endResetModel();
        }
        // Only the cells that changed are repainted, which keeps a drag cheap.
        Shape old = std::exchange(shape_, *shape);
        int changed = 0;
        for (int row = 0; row < rows_ && changed < 16; ++row) {
            for (int column = 0; column < columns_.size(); ++column) {
                if (cellOf(old, row, column) == cellOf(shape_, row, column))
                    continue;
                emit dataChanged(index(row, column), index(row, column));
                ++changed;
            }
        }
        if (changed >= 16)
            emit dataChanged(index(0, 0), index(rows_ - 1, columnCount({}) - 1));
    }

    [[nodiscard]] int rowCount(const QModelIndex&) const override { return rows_; }
    [[nodiscard]] int columnCount(const QModelIndex&) const override { return count(columns_); }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index) | Qt::ItemIsEditable;
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role != Qt::DisplayRole)
            return {};
        if (orientation == Qt::Horizontal)
            return columns_.value(section);
        const auto* surface = std::get_if<Surface>(&shape_);
        return surface ? QString("%1,%2").arg(section / surface->size.v).arg(section % surface->size.v)
                       : QString::number(section);
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (role == Qt::TextAlignmentRole)
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        const double value = cellOf(shape_, index.row(), index.column());
        if (role == Qt::EditRole || role == Qt::ToolTipRole)
            return qt(exactText(value));
        if (role != Qt::DisplayRole)
            return {};
        // A number cut short by dots says less than one with fewer digits.
        int digits = 7;
        while (digits > 2 &&
               table_.fontMetrics().horizontalAdvance(number(value, digits)) > table_.columnWidth(index.column()) - 8)
            --digits;
        return number(value, digits);
    }

    bool setData(const QModelIndex& index, const QVariant& text, int) override {
        const auto value = numberIn(text.toString());
        if (!value) {
            emit table_.refused(PointTable::tr("“%1” is not a number.").arg(text.toString()));
            return false;
        }
        Shape shape = shape_;
        cellOf(shape, index.row(), index.column()) = *value;
        emit table_.edited({EditPhase::Commit, shape, PointTable::tr("Type Value")});
        return true;
    }

private:
    PointTable& table_;
    /// Mutable only because cellOf() serves reading too.
    mutable Shape shape_;
    int rows_ = 0;
    QStringList columns_;
};

PointTable::PointTable() : model_(new Model(*this)) {
    named(this, "points", tr("Control points"));
    setModel(model_);
    setSelectionBehavior(SelectRows);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    connect(this, &QTableView::activated, this, qOverload<const QModelIndex&>(&QTableView::edit));
}

void PointTable::showShape(const std::optional<ballpoint::Shape>& shape) {
    const QScopedValueRollback guard(showing_, true);
    model_->show(shape);
}

std::vector<int> PointTable::selectedPoints() const {
    std::vector<int> points;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            points.push_back(row);
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    return points;
}

void PointTable::showSelection(const std::vector<int>& points) {
    if (points == selectedPoints())
        return;
    const QScopedValueRollback guard(showing_, true);
    QItemSelection selection;
    for (int first = 0, last = 0; first < count(points); first = ++last) {
        while (last + 1 < count(points) && points[last + 1] == points[last] + 1)
            ++last;
        selection.select(model_->index(points[first], 0), model_->index(points[last], model_->columnCount({}) - 1));
    }
    selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
    if (!points.empty())
        selectionModel()->setCurrentIndex(model_->index(points.front(), std::max(0, currentIndex().column())),
                                          QItemSelectionModel::NoUpdate);
}

void PointTable::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);
    if (!showing_)
        emit selectionRequested(selectedPoints());
}

} // namespace ballpoint
