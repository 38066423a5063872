#pragma once

#include <QAbstractButton>

namespace ballpoint {

/// One line on the whole drawing. A click asks for the shape that it names.
class TotalsLine : public QAbstractButton {
    Q_OBJECT

public:
    enum class Tone { Working, Fine, Trouble };

    TotalsLine();

    /// Unlike setText(), it asks for no new layout, which would cost a drag part of each frame.
    void showLine(const QString& line, Tone tone, bool namesShape);
    [[nodiscard]] const QString& line() const { return line_; }
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString line_;
    Tone tone_ = Tone::Fine;
};

/// Under the canvas: the totals, and the switch between originals, results and both.
class TotalsBar : public QWidget {
public:
    TotalsBar();

    void addSwitch(QAction* action);
    [[nodiscard]] TotalsLine* totals() const { return totals_; }

private:
    TotalsLine* totals_;
};

} // namespace ballpoint
