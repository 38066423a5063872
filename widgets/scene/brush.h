#pragma once

// What the parts of a scene are painted with.

#include "widgets/common/words.h"
#include "widgets/scene/flatten.h"
#include "widgets/scene/scene.h"

#include <QPainter>

namespace ballpoint {

class Raster;

struct Brush {
    QPainter& painter;
    const Scene& scene;
    Viewport view;
    const Theme& theme;
    std::vector<LegendLine>& legend;
    /// The places that labels have.
    std::vector<QRectF>& taken;

    [[nodiscard]] QPen pen(const QColor& colour, double width, Qt::PenStyle style = Qt::SolidLine) const {
        return penOf(colour, width * theme.weight, style);
    }
    /// The pen, once the legend says what it draws.
    [[nodiscard]] QPen explained(const QPen& pen, const QString& text) const {
        return legend.emplace_back(LegendLine{pen, text}).pen;
    }
    [[nodiscard]] bool isNear(QPointF position) const {
        return view.rect.adjusted(-20, -20, 20, 20).contains(position);
    }
    [[nodiscard]] double density() const;

    void curve(const Shape& shape, const QPen& with) const;
    void polyline(const std::vector<Point>& points, const QPen& with) const;
    void dot(Point point, double radius, const QColor& fill, const QColor& edge) const;
    void diamond(Point point, double radius, const QColor& fill) const;
    /// A disk or a box of a band, at t.
    void section(const Shape& band, double t, const QPen& with) const;
    /// A band's control disks or boxes.
    void controlSections(const Shape& band, const QPen& with) const;
    /// Text beside a place, kept inside the view.
    void label(Point point, const QString& text, const QColor& colour) const;
};

/// A curve's control polygon, or each row and column of a surface's net.
[[nodiscard]] std::vector<std::vector<Point>> netLines(const Shape& shape);

/// Such as "Candidate, degree 5", for a scene that shows a result.
[[nodiscard]] QString resultLegend(const Scene& scene);
[[nodiscard]] QString worstPlaceName(const Scene& scene);

void paintCurves(const Brush& brush, const Shape& original);
void paintSurfaces(const Brush& brush, const Shape& original);
void paintComb(const Brush& brush, const Outcome& outcome, double largest);
/// For a band, where it leaks.
void paintWorstPlace(const Brush& brush, const Outcome& outcome, const Reduction& reduction);
void paintCursor(const Brush& brush, const Shape& original, double t);
/// Those of a path are drawn with its nodes instead.
void paintPins(const Brush& brush, const Shape& original);
/// The gaps and repeated cuts that are not mended.
void paintFlaws(const Brush& brush, const NetworkReport& network);
void paintLessons(const Brush& brush, const Shape& original);
void paintPointLabels(const Brush& brush, const Shape& original);
/// `depth` dims what lies behind a surface.
void paintHandles(const Brush& brush, const Raster* depth = nullptr);

struct ColourScale {
    /// What its upper end stands for.
    QString top;
    QColor (*colourAt)(double share) = heatColour;
    /// For what is above the top, if anything can be.
    QColor beyond;
};

/// The colours of errors, from 0 to the scale's top.
void paintColourScale(QPainter& painter, const QRectF& view, const ColourScale& scale, const Theme& theme);

} // namespace ballpoint
