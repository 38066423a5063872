#include "core/base/support.h"
#include "core/reduce/kharitonov.h"
#include "core/shape/access.h"
#include "widgets/common/check_words.h"
#include "widgets/scene/brush.h"
#include "widgets/scene/path_picture.h"
#include "widgets/scene/shape_lines.h"

namespace ballpoint {
namespace {

/// With more than this, marks for each point or knot would bury the curve.
constexpr int mostMarks = 400;
constexpr double staleOpacity = 0.35;

void strokeBand(const Brush& brush, const Shape& band, const BandRegion& region, const QPen& pen) {
    const Qt::PenStyle style = pen.style() == Qt::CustomDashLine ? Qt::DashLine : pen.style();
    stroke(brush.painter, region.outline, brush.pen(pen.color(), 1.5, style));
    brush.curve(band, brush.pen(withAlpha(pen.color(), 0.6), 1, style));
}

/// A band is filled only if it is the original, and then it pales what lies below, or its colour would turn muddy.
void paintShape(const Brush& brush, const Shape& shape, const QPen& pen, bool isOriginal) {
    if (!isBand(shape))
        return brush.curve(shape, pen);
    const BandRegion region = regionOf(shape, brush.view);
    const QColor own = pen.color(), paper = brush.theme.paper;
    const QColor pale((own.red() + 2 * paper.red()) / 3, (own.green() + 2 * paper.green()) / 3,
                      (own.blue() + 2 * paper.blue()) / 3);
    if (isOriginal)
        fill(brush.painter, region, withAlpha(pale, 0.75));
    strokeBand(brush, shape, region, pen);
}

/// A tick across the curve at each inner knot.
void paintKnots(const Brush& brush, const Shape& shape, const QColor& colour, double size) {
    if (!curveKnotsOf(shape) || pointCount(shape) > 50 * mostMarks)
        return;
    const Evaluator path(shape);
    QList<QLineF> ticks;
    for (int piece = 1; piece < path.pieceCount(); ++piece) {
        const auto [point, velocity] = path.localWithVelocity(piece, path.range(piece).low);
        const QPointF at = brush.view.toScreen(path.origin() + point), way = brush.view.offsetOf(velocity);
        const QPointF across = size * brush.theme.weight *
                               (lengthOf(way) > 0 ? QPointF(-way.y(), way.x()) / lengthOf(way) : QPointF(0, 1));
        if (brush.isNear(at))
            ticks << QLineF(at - across, at + across);
    }
    brush.painter.setPen(brush.pen(colour, 1.5));
    if (ticks.size() <= mostMarks)
        brush.painter.drawLines(ticks);
}

void paintTolerance(const Brush& brush, const Shape& original) {
    const Scene& scene = brush.scene;
    const auto tolerance = scene.outcome ? scene.outcome->options.tolerance : std::nullopt;
    if (!tolerance || isBand(original) || scene.layers.showing != Showing::Both)
        return;
    const double width = 2 * *tolerance * brush.view.scale;
    const QColor colour = withAlpha(brush.theme.original, 0.14);
    if (width > 2 && width < 2000 && pointCount(original) <= 10 * mostMarks) {
        QPainterPath path;
        for (const QPolygonF& line : flatten(Evaluator(original), brush.view))
            path.addPolygon(line);
        brush.painter.strokePath(path, QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    }
    brush.legend.push_back({QPen(colour, 9, Qt::SolidLine, Qt::FlatCap),
                            (width > 2 ? tr("Tolerance %1") : tr("Tolerance %1 (thinner than the line)"))
                                .arg(lengthText(*tolerance, scene.outcome->scale))});
}

void paintResultPolygon(const Brush& brush, const Shape& result) {
    const QString& sections = wordsFor(result).resultControls;
    const bool hasSections = brush.scene.layers.resultSections && !sections.isEmpty();
    if (!(brush.scene.layers.polygons || hasSections) || brush.scene.trial || pointCount(result) > mostMarks)
        return;
    if (hasSections)
        brush.controlSections(result, brush.explained(brush.pen(brush.theme.result, 1.2), sections));
    const auto points = controlPoints(result);
    brush.polyline(points, brush.pen(withAlpha(brush.theme.result, 0.5), 1, Qt::DashLine));
    for (const Point point : points)
        brush.diamond(point, 4.5, brush.theme.result);
}

/// Ismail's four curves, and dashed, what each becomes at the result's degree.
void paintFourCurves(const Brush& brush, const IntervalCurve& original) {
    const auto curves = kharitonovCurves(original);
    const Reduction* result = brush.scene.freshResult();
    const int degree = result ? degreeOf(result->shape).u : 0;
    const bool hasReduced = result && result->method == Method::Kharitonov;
    const auto reduced = hasReduced ? reducedKharitonovCurves(original, degree, brush.scene.outcome->options.ends)
                                    : std::vector<Curve>{};
    for (int k = 0; k < count(curves); ++k) {
        const QString name = tr("Bounds %1, repeated").arg(QString("−−++−−+").mid(k, 4));
        brush.curve(curves[k], brush.explained(brush.pen(brush.theme.series(k), 1.5), name));
        if (hasReduced)
            brush.curve(reduced[k], brush.pen(brush.theme.series(k), 1.5, Qt::DashLine));
    }
    if (hasReduced)
        brush.legend.push_back(
            {brush.pen(brush.theme.faint, 1.5, Qt::DashLine), tr("The four at degree %1").arg(degree)});
}

void paintPath(const Brush& brush, const PathPicture& path, const QPen& pen) {
    constexpr double nodeRadius = 4;
    brush.painter.setOpacity(brush.scene.stale ? staleOpacity : 1);
    path.paintSegments(brush.painter, brush.view, pen, brush.theme);
    path.paintNodes(brush.painter, brush.view, brush.theme.result, nodeRadius * brush.theme.weight);
    brush.painter.setOpacity(1);
}

void addPathLegend(const Brush& brush, const QPen& originalPen, const QPen& resultPen) {
    const Scene& scene = brush.scene;
    if (!scene.hidesOriginal())
        brush.legend.push_back({originalPen, tr("Original")});
    const auto kinds = scene.outcome->result->pathKinds();
    const bool hasOnlyLines = kinds == PathKinds::Arcs || kinds == PathKinds::Lines;
    if (scene.stale)
        brush.legend.push_back({resultPen, tr("Result, out of date…")});
    else
        brush.legend.push_back({resultPen, hasOnlyLines ? tr("Result's lines") : tr("Result")});
    if (!scene.stale && (kinds == PathKinds::Arcs || kinds == PathKinds::CubicsAndArcs))
        brush.legend.push_back({PathPicture::arcPen(resultPen, brush.theme), tr("Result's arcs")});
    brush.legend.push_back({Qt::NoPen, tr("■ corner, ● smooth node")});
}

void addLegend(const Brush& brush, const Shape& original, const QPen& originalPen, const QPen& resultPen) {
    const Scene& scene = brush.scene;
    if (!scene.hidesOriginal())
        brush.legend.push_back({originalPen, tr("Original, degree %1").arg(degreeText(original))});
    if (scene.shownResult())
        brush.legend.push_back({resultPen, resultLegend(scene)});
    else if (scene.hidesOriginal())
        brush.legend.push_back({resultPen, tr("Result, the same as the original")});
}

/// What goes on top, however the curves themselves are shown.
void paintMarks(const Brush& brush, const Shape& original) {
    const Scene& scene = brush.scene;
    if (const Reduction* other = scene.shownComparison()) {
        const QPen pen = brush.pen(brush.theme.comparison, 2, Qt::DotLine);
        paintShape(brush, other->shape, brush.explained(pen, comparisonName(*other)), false);
    }
    if (scene.trial && scene.stale) // it must follow the hand, however long its check takes
        paintShape(brush, *scene.trial, brush.pen(brush.theme.result, 2, Qt::DashLine), false);
    for (int k = 0; k < count(scene.overlays); ++k) {
        const Overlay& overlay = scene.overlays[k];
        constexpr std::array styles{Qt::DashDotLine, Qt::DotLine, Qt::DashDotDotLine};
        const QPen pen = brush.explained(brush.pen(overlay.colour, 2, styles[k % 3]), overlay.name);
        if (kindOf(overlay.shape) != Kind::Surface)
            paintShape(brush, overlay.shape, pen, false);
    }
    if (const Reduction* reduction = scene.freshResult(); reduction && (!scene.layers.colours || scene.layers.comb))
        paintWorstPlace(brush, *scene.outcome, *reduction);
    paintPins(brush, original);
    paintHandles(brush);
    paintPointLabels(brush, original);
    if (scene.cursor)
        paintCursor(brush, original,
                    std::clamp(*scene.cursor, parameterRange(original).low, parameterRange(original).high));
}

/// The backdrop has painted the curve and its result.
void paintOverArtwork(const Brush& brush, const Shape& original) {
    const Scene& scene = brush.scene;
    paintLessons(brush, original);
    if (const Reduction* reduction = scene.freshResult(); reduction && scene.layers.comb)
        paintComb(brush, *scene.outcome, reduction->verdict.error.max);
    if (scene.editable())
        brush.curve(original, brush.pen(brush.theme.original, 1));
    paintMarks(brush, original);
}

/// The result's polygon, its comb and a band's fill, which is wider than the original's.
void paintBelowOriginal(const Brush& brush, const Reduction& reduction, const std::optional<BandRegion>& band,
                        bool isPath) {
    const Scene& scene = brush.scene;
    brush.painter.setOpacity(scene.stale ? staleOpacity : 1);
    if (!isPath && !band)
        paintResultPolygon(brush, reduction.shape);
    if (scene.layers.comb)
        paintComb(brush, *scene.outcome, reduction.verdict.error.max);
    if (band)
        fill(brush.painter, *band, withAlpha(brush.theme.result, 0.2));
    brush.painter.setOpacity(1);
}

void paintAboveOriginal(const Brush& brush, const Shape& result, const std::optional<BandRegion>& band,
                        const QPen& pen) {
    brush.painter.setOpacity(brush.scene.stale ? staleOpacity : 1);
    if (band)
        strokeBand(brush, result, *band, pen);
    else
        brush.curve(result, pen);
    paintKnots(brush, result, brush.theme.result, 7);
    if (band) // the bands' fills would hide it
        paintResultPolygon(brush, result);
    brush.painter.setOpacity(1);
}

} // namespace

void paintCurves(const Brush& brush, const Shape& original) {
    const Scene& scene = brush.scene;
    const Theme& theme = brush.theme;
    if (scene.layers.colours && !isBand(original))
        return paintOverArtwork(brush, original);
    const Reduction* reduction = scene.shownResult();
    const bool alone = scene.hidesOriginal();
    const double width = pointCount(original) > 5 * mostMarks ? 1 : 2.4;
    const QPen originalPen = brush.pen(theme.original, width),
               resultPen = brush.pen(theme.result, width, alone ? Qt::SolidLine : Qt::DashLine);
    const auto path = scene.outcome && scene.layers.showing != Showing::Original
                          ? PathPicture::of(*scene.outcome->result)
                          : std::nullopt;
    if (path)
        addPathLegend(brush, originalPen, resultPen);
    else
        addLegend(brush, original, originalPen, resultPen);
    paintTolerance(brush, original);

    const auto band = reduction && reduction->verdict.enclosure ? std::optional(regionOf(reduction->shape, brush.view))
                                                                : std::nullopt;
    paintLessons(brush, original);
    if (reduction)
        paintBelowOriginal(brush, *reduction, band, path.has_value());
    if (!alone) {
        paintShape(brush, original, originalPen, true);
        paintKnots(brush, original, theme.original, 4);
    } else if (!reduction && !path) {
        paintShape(brush, scene.stale ? original : scene.outcome->original, resultPen, true);
    }
    if (scene.layers.kharitonov && appliesTo(Method::Kharitonov, original))
        paintFourCurves(brush, std::get<IntervalCurve>(original));
    if (path)
        paintPath(brush, *path, resultPen);
    else if (reduction)
        paintAboveOriginal(brush, reduction->shape, band, resultPen);
    paintMarks(brush, original);
}

} // namespace ballpoint
