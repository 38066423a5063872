#include "widgets/panels/shape_list.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QHeaderView>
#include <QScopedValueRollback>
#include <QSortFilterProxyModel>

namespace ballpoint {

QString titleOf(const Entry& entry, int index) {
    return entry.name.empty() ? QObject::tr("Shape %1").arg(index + 1) : qt(entry.name);
}

class ShapeList::Model : public QAbstractTableModel {
public:
    enum Column { Name, Degree, Error };

    Model(ShapeList& list, const std::vector<Entry>& entries, const Errors& errors)
        : QAbstractTableModel(&list), list_(list), entries_(entries), errors_(errors) {}

    void reload() {
        beginResetModel();
        rows_ = count(entries_);
        endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : rows_; }
    [[nodiscard]] int columnCount(const QModelIndex&) const override { return 3; }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() == Name);
    }

    [[nodiscard]] QVariant headerData(int column, Qt::Orientation, int role) const override {
        if (role == Qt::InitialSortOrderRole)
            return column == Name ? Qt::AscendingOrder : Qt::DescendingOrder;
        if (role == Qt::ToolTipRole)
            return ShapeList::tr("Click to sort");
        return role == Qt::DisplayRole
                   ? QVariant(std::array{ShapeList::tr("Name"), ShapeList::tr("Deg."), ShapeList::tr("Error")}[column])
                   : QVariant();
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const int row = index.row(), column = index.column();
        if (row >= count(entries_) || row >= count(errors_))
            return {};
        const Entry& entry = entries_[row];
        const auto error = errors_[row];
        const bool isPreview = column == Error && error && !entry.reduction;
        switch (role) {
        case Qt::UserRole:
            return column == Name     ? row
                   : column == Degree ? std::max(degreeOf(entry.shape).u, degreeOf(entry.shape).v)
                                      : error.value_or(-1);
        case Qt::DisplayRole:
            return column == Name     ? titleOf(entry, row)
                   : column == Degree ? degreeText(entry.shape)
                   : error            ? boundText(*error, 2)
                                      : "–";
        case Qt::EditRole: return qt(entry.name);
        case Qt::ToolTipRole:
            return isPreview ? ShapeList::tr("A preview: this shape has no settings of its own yet.")
                             : plainTooltip(titleOf(entry, row) + '\n' + qt(describe(entry.shape)));
        case Qt::ForegroundRole: return isPreview ? QVariant(list_.palette().placeholderText()) : QVariant();
        case Qt::TextAlignmentRole:
            return static_cast<int>(Qt::AlignVCenter | (column == Name ? Qt::AlignLeft : Qt::AlignRight));
        default: return {};
        }
    }

    bool setData(const QModelIndex& index, const QVariant& value, int) override {
        emit list_.renamed(index.row(), value.toString());
        return true;
    }

private:
    ShapeList& list_;
    const std::vector<Entry>& entries_;
    const Errors& errors_;
    int rows_ = 0;
};

ShapeList::ShapeList(const std::vector<Entry>& entries, const Errors& errors)
    : model_(new Model(*this, entries, errors)), sorted_(new QSortFilterProxyModel(this)) {
    named(this, "shapes", tr("Shapes"));
    sorted_->setSourceModel(model_);
    sorted_->setSortRole(Qt::UserRole);
    setModel(sorted_);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setEditTriggers(DoubleClicked);
    header()->setSortIndicator(-1, Qt::AscendingOrder);
    header()->setSortIndicatorClearable(true);
    setSortingEnabled(true);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(Model::Name, QHeaderView::Stretch);
    header()->resizeSection(Model::Degree, fontMetrics().horizontalAdvance("Deg.") + 20);
    header()->resizeSection(Model::Error, fontMetrics().horizontalAdvance("8.8e-08") + 12);
    connect(
        header(), &QHeaderView::sectionClicked, this, [this] { scrollToTop(); }, Qt::QueuedConnection);
    setMinimumHeight(5 * fontMetrics().height());
}

void ShapeList::reload() {
    const QScopedValueRollback guard(showing_, true);
    model_->reload();
}

void ShapeList::unsort() {
    sortByColumn(-1, Qt::AscendingOrder);
    scrollToTop();
}

void ShapeList::refresh(int first, int last) {
    // An open editor would lose what is being typed if its own cell were announced.
    if (first <= last)
        emit model_->dataChanged(model_->index(first, state() == EditingState ? Model::Degree : Model::Name),
                                 model_->index(last, Model::Error));
}

void ShapeList::showCurrent(int index) {
    const QScopedValueRollback guard(showing_, true);
    if (sorted_->mapToSource(currentIndex()).row() != index)
        setCurrentIndex(sorted_->mapFromSource(model_->index(index, Model::Name)));
}

void ShapeList::renameCurrent() {
    edit(currentIndex().siblingAtColumn(Model::Name));
}

void ShapeList::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTreeView::currentChanged(current, previous);
    if (!showing_ && current.isValid())
        emit entryChosen(sorted_->mapToSource(current).row());
}

} // namespace ballpoint
