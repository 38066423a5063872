#include "widgets/panels/sheet_view.h"

#include "widgets/common/controls.h"

#include <QHeaderView>
#include <QKeyEvent>

namespace ballpoint {

class SheetView::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    [[nodiscard]] const Sheet& sheet() const { return sheet_; }

    /// The selection and the scrolling stay if the outline does.
    void setSheet(Sheet sheet) {
        if (sheet.header == sheet_.header && sheet.rows == sheet_.rows && sheet.rows > 0) {
            sheet_ = std::move(sheet);
            return emit dataChanged(index(0, 0), index(sheet_.rows - 1, sheet_.columns() - 1));
        }
        beginResetModel();
        sheet_ = std::move(sheet);
        endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex&) const override { return sheet_.rows; }
    [[nodiscard]] int columnCount(const QModelIndex&) const override { return sheet_.columns(); }
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation, int role) const override {
        return role == Qt::DisplayRole ? sheet_.header.value(section) : QVariant();
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (role == Qt::ToolTipRole)
            return sheet_.cell(index.row(), index.column());
        return role == Qt::DisplayRole ? sheet_.shown(index.row(), index.column()) : QVariant();
    }

private:
    Sheet sheet_;
};

SheetView::SheetView() : model_(new Model(this)) {
    setModel(model_);
    setFrameShape(NoFrame);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(0);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

void SheetView::setSheet(Sheet sheet) {
    model_->setSheet(std::move(sheet));
    fitCells();
}

const Sheet& SheetView::sheet() const {
    return model_->sheet();
}

void SheetView::fitCells() {
    constexpr int measuredRows = 65; // all of a curve in one piece
    horizontalHeader()->setResizeContentsPrecision(measuredRows);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 3);
    resizeColumnsToContents();
}

bool SheetView::event(QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride || !static_cast<QKeyEvent*>(event)->matches(QKeySequence::Copy))
        return QTableView::event(event);
    event->accept(); // or the window would copy the shape
    return true;
}

void SheetView::keyPressEvent(QKeyEvent* event) {
    if (!event->matches(QKeySequence::Copy))
        return QTableView::keyPressEvent(event);
    QModelIndexList cells = selectedIndexes();
    std::sort(cells.begin(), cells.end());
    QString text;
    for (int k = 0; k < cells.size(); ++k) {
        const bool endsRow = k + 1 == cells.size() || cells[k + 1].row() != cells[k].row();
        text += sheet().cell(cells[k].row(), cells[k].column()) + (endsRow ? '\n' : '\t');
    }
    copyText(*this, cells.isEmpty() ? sheet().text('\t') : text);
}

void SheetView::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange)
        fitCells();
}

} // namespace ballpoint
