#include "widgets/panels/point_table.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/shape/access.h"
#include "widgets/common/controls.h"
#include "widgets/common/shape_words.h"
#include "widgets/common/words.h"

#include <QHeaderView>

namespace ballpoint {

class PointTable::Model : public QAbstractTableModel {
    using Shape = ballpoint::Shape; // not QFrame's

public:
    Model(PointTable& table, Subject subject) : QAbstractTableModel(&table), table_(table), subject_(subject) {}

    void show(const std::optional<Shape>& shape, const Axes& axes) {
        isYDown_ = axes.isYDown;
        const int rows = shape ? pointCount(*shape) : 0;
        const std::vector<Field> columns = shape ? fieldsOf(*shape) : std::vector<Field>{};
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
            for (int column = 0; column < count(columns_); ++column) {
                if (numberOf(old, row, storedIn(column)) == numberOf(shape_, row, storedIn(column)))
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
        return QAbstractTableModel::flags(index) |
               (subject_ == Subject::Original ? Qt::ItemIsEditable : Qt::NoItemFlags);
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role != Qt::DisplayRole || (orientation == Qt::Horizontal && section >= count(columns_)))
            return {};
        return orientation == Qt::Horizontal ? headerOf(columns_.at(section)) : qt(indexText(shape_, section));
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (role == Qt::TextAlignmentRole)
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        const double value = signOf(index.column()) * numberOf(shape_, index.row(), storedIn(index.column())) + 0.0;
        if (role == Qt::EditRole || role == Qt::ToolTipRole)
            return qt(exactText(value));
        return role == Qt::DisplayRole ? table_.fitted(value, index.column()) : QVariant();
    }

    bool setData(const QModelIndex& index, const QVariant& text, int) override {
        const auto value = table_.typedNumber(text.toString());
        if (!value)
            return false;
        Shape shape = shape_;
        numberOf(shape, index.row(), storedIn(index.column())) = signOf(index.column()) * *value + 0.0;
        emit table_.edited({EditPhase::Commit, shape, tr("Type Value")});
        return true;
    }

private:
    [[nodiscard]] double signOf(int column) const { return isYDown_ && axisOf(columns_[column]) == 1 ? -1 : 1; }

    /// With y down, a box's low y is its stored high one, and the other way round.
    [[nodiscard]] Field storedIn(int column) const {
        return columns_[isYDown_ && columns_[column] >= Field::YLow ? column ^ 1 : column];
    }

    PointTable& table_;
    Subject subject_;
    bool isYDown_ = false;
    Shape shape_;
    int rows_ = 0;
    std::vector<Field> columns_;
};

PointTable::PointTable(Subject subject) : model_(new Model(*this, subject)) {
    if (subject == Subject::Original)
        named(this, "points", tr("Control points"));
    else
        named(this, "resultPoints", tr("The result's control points"));
    setModel(model_);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
}

void PointTable::showShape(const std::optional<ballpoint::Shape>& shape, const Axes& axes) {
    quietly([&] { model_->show(shape, axes); });
}

} // namespace ballpoint
