#pragma once

#include "core/basis/matrix.h"
#include "core/shape/shape.h"
#include "widgets/common/theme.h"
#include "widgets/plots/chart.h"

#include <QWidget>

namespace ballpoint {

/// A small drawing with no axes: lines, bars or a matrix.
struct Drawn {
    struct Line {
        std::vector<Point> points;
        QColor colour;
        Qt::PenStyle style = Qt::SolidLine;
        bool dots = false;
    };

    std::vector<Line> lines;
    /// Whether the lines are geometry, which must not be stretched.
    bool trueToScale = true;
    /// Heights from 0 to 1; the chosen ones stand out.
    std::vector<Bar> bars;
    Matrix<double> matrix;
};

/// Its text is in the painter's font.
void paintDrawn(QPainter& painter, const Drawn& drawn, const QRectF& rect, const Theme& theme);

class Picture : public QWidget {
public:
    Picture();

    void setDrawn(Drawn drawn);
    [[nodiscard]] const Drawn& drawn() const { return drawn_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Drawn drawn_;
};

/// Shapes in space are seen from above and a little to the side.
[[nodiscard]] Point flat(Point point);
[[nodiscard]] Drawn::Line lineOf(const Shape& shape, const QColor& colour, Qt::PenStyle style = Qt::SolidLine);
/// A dot at each end of each piece.
[[nodiscard]] Drawn::Line jointsOf(const Shape& shape, const QColor& colour);
[[nodiscard]] Drawn graphOf(const Chart& chart);

} // namespace ballpoint
