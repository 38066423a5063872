#include "widgets/panels/row_table.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>

namespace ballpoint {
namespace {

/// Keeps the keys that start a cell's editor from the window's shortcuts, which would turn a typed 25 into 5.
class TypingGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject*, QEvent* event) override {
        const auto* key = event->type() == QEvent::ShortcutOverride ? dynamic_cast<QKeyEvent*>(event) : nullptr;
        if (!key || key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier))
            return false;
        const bool startsNumber = key->text().size() == 1 && QStringView(u"0123456789+-.,").contains(key->text());
        if (!startsNumber && key->key() != Qt::Key_F2)
            return false;
        event->accept();
        return true;
    }
};

} // namespace

RowTable::RowTable() {
    installEventFilter(new TypingGuard(this));
    setSelectionBehavior(SelectRows);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    connect(this, &QTableView::activated, this, qOverload<const QModelIndex&>(&QTableView::edit));
}

QString RowTable::fitted(double value, int column) const {
    int digits = 7;
    while (digits > 2 && fontMetrics().horizontalAdvance(number(value, digits)) > columnWidth(column) - 8)
        --digits;
    return number(value, digits);
}

std::optional<double> RowTable::typedNumber(const QString& text) {
    const auto value = numberIn(text);
    if (!value)
        emit refused(tr("“%1” is not a number.").arg(text));
    return value;
}

void RowTable::quietly(const std::function<void()>& show) {
    const QScopedValueRollback guard(showing_, true);
    show();
}

std::vector<int> RowTable::selectedRows() const {
    std::vector<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.push_back(row);
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    return rows;
}

void RowTable::showSelection(const std::vector<int>& rows) {
    // The keyboard must not come back to a row that it left in another shape.
    if (rows.empty() && !hasFocus() && state() != EditingState)
        selectionModel()->clearCurrentIndex();
    if (rows == selectedRows())
        return;
    const QScopedValueRollback guard(showing_, true);
    QItemSelection selection;
    for (int first = 0, last = 0; first < count(rows); first = ++last) {
        while (last + 1 < count(rows) && rows[last + 1] == rows[last] + 1)
            ++last;
        selection.select(model()->index(rows[first], 0), model()->index(rows[last], model()->columnCount() - 1));
    }
    selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
    if (!rows.empty())
        selectionModel()->setCurrentIndex(model()->index(rows.front(), std::max(0, currentIndex().column())),
                                          QItemSelectionModel::NoUpdate);
}

void RowTable::focusInEvent(QFocusEvent* event) {
    QTableView::focusInEvent(event);
    if (cameByKeyboard(*event))
        scrollTo(currentIndex());
}

void RowTable::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);
    if (!showing_)
        emit selectionRequested(selectedRows());
}

} // namespace ballpoint
