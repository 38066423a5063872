#include "widgets/panels/shape_list.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"

#include <QContextMenuEvent>
#include <QHeaderView>
#include <QScopedValueRollback>
#include <QSortFilterProxyModel>

namespace ballpoint {

ShapeList::ShapeList(Content content)
    : model_(new ShapeModel(*this, std::move(content))), sorted_(new QSortFilterProxyModel(this)) {
    named(this, "shapes", tr("Shapes"));
    sorted_->setSourceModel(model_);
    sorted_->setSortRole(Qt::UserRole);
    setModel(sorted_);
    connect(model_, &ShapeModel::renamed, this, &ShapeList::renamed);
    setIndentation(12);
    setTextElideMode(Qt::ElideMiddle); // subpaths differ only at the end
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked);
    header()->setSortIndicator(-1, Qt::AscendingOrder);
    header()->setSortIndicatorClearable(true);
    setSortingEnabled(true);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(ShapeModel::Name, QHeaderView::Stretch);
    header()->resizeSection(ShapeModel::Error, fontMetrics().horizontalAdvance("0.000888") + 12);
    connect(
        header(), &QHeaderView::sectionClicked, this, [this] { scrollToTop(); }, Qt::QueuedConnection);
    showStandings(false);
    setMinimumHeight(5 * fontMetrics().height());
}

void ShapeList::reload(bool countsSegments) {
    const QScopedValueRollback guard(showing_, true);
    model_->reload(countsSegments);
    setRootIsDecorated(model_->hasLayers());
    expandAll();
    header()->resizeSection(ShapeModel::Size,
                            fontMetrics().horizontalAdvance(countsSegments ? "8888 → 888" : "88×88") + 8);
}

void ShapeList::showStandings(bool shown) {
    setColumnHidden(ShapeModel::Standing, !shown);
    setColumnHidden(ShapeModel::Size, shown);
    header()->resizeSection(ShapeModel::Standing, fontMetrics().horizontalAdvance("× best") + 26);
    if (!shown && header()->sortIndicatorSection() == ShapeModel::Standing)
        unsort();
}

void ShapeList::unsort() {
    sortByColumn(-1, Qt::AscendingOrder);
    scrollToTop();
}

void ShapeList::refresh(int first, int last) {
    // An open editor would lose what is being typed if its own cell were announced.
    if (first <= last)
        model_->refresh(first, last, state() == EditingState ? ShapeModel::Size : ShapeModel::Name);
}

void ShapeList::showSelection(const std::vector<int>& selected, int current) {
    if (showing_) { // the list itself asked, and a change now would upset its rubber band
        answer_ = {selected, current};
        return;
    }
    answer_.reset();
    const QScopedValueRollback guard(showing_, true);
    const auto placeOf = [this](int index) { return sorted_->mapFromSource(model_->rowOf(index)); };
    auto rows = mapped(selected, placeOf);
    std::ranges::sort(rows, {}, [](const QModelIndex& row) { return std::pair(row.internalId(), row.row()); });
    QItemSelection runs;
    for (int first = 0, last = 0; first < count(rows); first = ++last) {
        while (last + 1 < count(rows) && rows[last + 1] == rows[last].siblingAtRow(rows[last].row() + 1))
            ++last;
        runs.select(rows[first], rows[last].siblingAtColumn(ShapeModel::Error));
    }
    selectionModel()->select(runs, QItemSelectionModel::ClearAndSelect);
    if (!selected.empty() && currentIndex().siblingAtColumn(ShapeModel::Name) != placeOf(current))
        selectionModel()->setCurrentIndex(placeOf(current), QItemSelectionModel::NoUpdate);
}

void ShapeList::renameCurrent() {
    edit(currentIndex().siblingAtColumn(ShapeModel::Name));
}

void ShapeList::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTreeView::selectionChanged(selected, deselected);
    if (showing_)
        return;
    std::vector<EntryId> shapes;
    const auto take = [&](const QModelIndex& row) {
        std::ranges::copy(model_->idsAt(sorted_->mapToSource(row)), std::back_inserter(shapes));
    };
    for (const QItemSelectionRange& run : selectionModel()->selection())
        for (int row = run.top(); row <= run.bottom(); ++row)
            take(run.topLeft().sibling(row, ShapeModel::Name));
    // The last one becomes the current shape: the one that was just chosen, or else the one that has the focus.
    if (selected.size() == 1 && selected.front().height() == 1)
        take(selected.front().topLeft());
    else if (selectionModel()->isSelected(currentIndex()))
        take(currentIndex());
    const QScopedValueRollback guard(showing_, true);
    emit selectionRequested(Selection(shapes));
}

void ShapeList::resizeEvent(QResizeEvent* event) {
    QTreeView::resizeEvent(event);
    if (selectionModel()->isSelected(currentIndex()))
        scrollTo(currentIndex());
}

void ShapeList::mouseReleaseEvent(QMouseEvent* event) {
    QTreeView::mouseReleaseEvent(event);
    if (const auto answer = std::exchange(answer_, std::nullopt))
        showSelection(answer->first, answer->second);
}

void ShapeList::contextMenuEvent(QContextMenuEvent* event) {
    emit menuRequested(event->globalPos());
}

} // namespace ballpoint
