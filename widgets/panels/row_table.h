#pragma once

#include <QTableView>

namespace ballpoint {

/// A table of numbers that can be typed, whose rows are selected as the points on the canvas are.
class RowTable : public QTableView {
    Q_OBJECT

public:
    void showSelection(const std::vector<int>& rows);
    /// With as many digits as the column has room for: a number cut short by dots says less than one with fewer.
    [[nodiscard]] QString fitted(double value, int column) const;
    /// Empty, with a refusal, if it is no number.
    [[nodiscard]] std::optional<double> typedNumber(const QString& text);

signals:
    void refused(const QString& reason);
    void selectionRequested(const std::vector<int>& rows);

protected:
    RowTable();
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
    void focusInEvent(QFocusEvent* event) override;
    /// A change of the selection meanwhile is not the user's.
    void quietly(const std::function<void()>& show);

private:
    [[nodiscard]] std::vector<int> selectedRows() const;

    bool showing_ = false;
};

} // namespace ballpoint
