#pragma once

#include "widgets/common/sheet.h"

#include <QTableView>

namespace ballpoint {

/// Shows a sheet. Ctrl+C copies the selected cells with all their digits.
class SheetView : public QTableView {
    Q_OBJECT

public:
    SheetView();

    void setSheet(Sheet sheet);
    [[nodiscard]] const Sheet& sheet() const;

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    class Model;

    void fitCells();

    Model* model_;
};

} // namespace ballpoint
