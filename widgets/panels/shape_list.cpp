#include "widgets/panels/shape_list.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QHeaderView>
#include <QScopedValueRollback>
#include <QSortFilterProxyModel>

namespace ballpoint {

namespace {

/// Before the name of a shape that has settings of its own.
constexpr QChar ownMark = u'◆';

/// Refused shapes sort above any error, and those with none below.
double rankOf(const ResultPtr& result) {
    if (!result)
        return -1;
    const auto& reduction = result->reduction;
    if (!reduction)
        return HUGE_VAL;
    return reduction->unchanged ? 0 : reduction->verdict.error.max;
}

bool isTrouble(const ResultPtr& result) {
    return result && (!result->reduction || !result->reduction->verdict.holds());
}

QString errorText(const Latest<ResultPtr>& result, const Scale& scale) {
    if (result.stale || !result.value)
        return "…";
    const auto& reduction = result.value->reduction;
    if (!reduction)
        return "✗";
    const QString bound = boundText(scale.shown(reduction->verdict.error.max));
    if (isTrouble(result.value))
        return "✗ " + bound;
    return reduction->unchanged ? "–" : bound;
}

QString tooltipOf(const Entry& entry, int index, const ResultPtr& result, const Scale& scale) {
    QStringList lines{titleOf(entry, index), qt(describe(entry.shape))};
    if (entry.reduction)
        lines << ShapeList::tr("%1 It has settings of its own.").arg(ownMark);
    if (result && !result->reduction)
        lines << sentence(result->refusal);
    else if (result)
        lines << (result->reduction->unchanged ? ShapeList::tr("It stays as it is.")
                                               : ShapeList::tr("Error ≤ %1. %2")
                                                     .arg(boundText(result->reduction->verdict.error.max, scale),
                                                          verdictText(result->reduction->verdict, scale)));
    return plainTooltip(lines.join('\n'));
}

} // namespace

class ShapeList::Model : public QAbstractTableModel {
public:
    enum Column { Name, Degree, Error };

    Model(ShapeList& list, Content content) : QAbstractTableModel(&list), list_(list), content_(std::move(content)) {}

    [[nodiscard]] EntryId idAt(int row) const {
        return row >= 0 && row < count(content_.entries) ? content_.entries[row].id : EntryId::None;
    }

    void reload() {
        beginResetModel();
        rows_ = count(content_.entries);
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
        if (row >= count(content_.entries))
            return {};
        const Entry& entry = content_.entries[row];
        const Latest<ResultPtr> result = content_.resultOf(entry.id);
        switch (role) {
        case Qt::UserRole:
            if (column == Name)
                return row;
            return column == Degree ? std::max(degreeOf(entry.shape).u, degreeOf(entry.shape).v) : rankOf(result.value);
        case Qt::DisplayRole:
            if (column == Name)
                return (entry.reduction ? ownMark + QString(' ') : QString()) + titleOf(entry, row);
            return column == Degree ? degreeText(entry.shape) : errorText(result, content_.scale);
        case Qt::EditRole: return qt(entry.name);
        case Qt::ToolTipRole: return tooltipOf(entry, row, result.stale ? nullptr : result.value, content_.scale);
        case Qt::ForegroundRole:
            return column == Error && !result.stale && isTrouble(result.value) ? QVariant(Theme::of(list_).bad)
                                                                               : QVariant();
        case Qt::TextAlignmentRole:
            return static_cast<int>(Qt::AlignVCenter | (column == Name ? Qt::AlignLeft : Qt::AlignRight));
        default: return {};
        }
    }

    bool setData(const QModelIndex& index, const QVariant& value, int) override {
        emit list_.renamed(idAt(index.row()), value.toString());
        return true;
    }

private:
    ShapeList& list_;
    Content content_;
    int rows_ = 0;
};

ShapeList::ShapeList(Content content)
    : model_(new Model(*this, std::move(content))), sorted_(new QSortFilterProxyModel(this)) {
    named(this, "shapes", tr("Shapes"));
    sorted_->setSourceModel(model_);
    sorted_->setSortRole(Qt::UserRole);
    setModel(sorted_);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked);
    header()->setSortIndicator(-1, Qt::AscendingOrder);
    header()->setSortIndicatorClearable(true);
    setSortingEnabled(true);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(Model::Name, QHeaderView::Stretch);
    header()->resizeSection(Model::Degree, fontMetrics().horizontalAdvance("Deg.") + 20);
    header()->resizeSection(Model::Error, fontMetrics().horizontalAdvance("0.000888") + 12);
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

void ShapeList::showSelection(std::vector<int> selected, int current) {
    if (showing_)
        return; // the list itself asked for it
    const QScopedValueRollback guard(showing_, true);
    const auto placeOf = [this](int index) { return sorted_->mapFromSource(model_->index(index, Model::Name)); };
    for (int& row : selected)
        row = placeOf(row).row();
    std::ranges::sort(selected);
    QItemSelection runs;
    for (int first = 0, last = 0; first < count(selected); first = ++last) {
        while (last + 1 < count(selected) && selected[last + 1] == selected[last] + 1)
            ++last;
        runs.select(sorted_->index(selected[first], Model::Name), sorted_->index(selected[last], Model::Error));
    }
    selectionModel()->select(runs, QItemSelectionModel::ClearAndSelect);
    if (sorted_->mapToSource(currentIndex()).row() != current)
        selectionModel()->setCurrentIndex(placeOf(current), QItemSelectionModel::NoUpdate);
}

void ShapeList::renameCurrent() {
    edit(currentIndex().siblingAtColumn(Model::Name));
}

void ShapeList::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTreeView::selectionChanged(selected, deselected);
    if (showing_)
        return;
    const auto idAt = [this](int row) {
        return model_->idAt(sorted_->mapToSource(sorted_->index(row, Model::Name)).row());
    };
    std::vector<EntryId> shapes;
    for (const QItemSelectionRange& run : selectionModel()->selection())
        for (int row = run.top(); row <= run.bottom(); ++row)
            shapes.push_back(idAt(row));
    if (shapes.empty()) { // one shape is always selected
        selectionModel()->select(deselected, QItemSelectionModel::Select);
        return;
    }
    // The last one becomes the current shape: the one that was just chosen, or else the one that has the focus.
    if (selected.size() == 1 && selected.front().height() == 1)
        shapes.push_back(idAt(selected.front().top()));
    else if (selectionModel()->isSelected(currentIndex()))
        shapes.push_back(idAt(currentIndex().row()));
    const QScopedValueRollback guard(showing_, true);
    emit selectionRequested(Selection(shapes));
}

} // namespace ballpoint
