// The layers for teaching: the family of bases, the hull, curvature, and the evaluation level by level.

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/construction.h"
#include "core/shape/curvature.h"
#include "core/shape/polyline.h"
#include "widgets/scene/brush.h"

namespace ballpoint {
namespace {

void paintFamily(const Brush& brush, const Shape& shape) {
    const Basis* own = basisOf(shape);
    if (!own || isRational(shape))
        return;
    const bool wang = own->family == Family::WangBall || own->family == Family::WangBezier;
    const Family family = wang ? Family::WangBezier : Family::SaidBezier;
    const int last = largestPosition(family, degreeOf(shape).u);
    for (int position = 0; position <= last; ++position) {
        const QPen pen = brush.pen(brush.theme.series(position), 1.4);
        brush.curve(Curve{{family, position}, controlPoints(shape), {}, dimensionOf(shape)}, pen);
        const QString end = position == (wang ? 0 : last) ? ", Bézier"
                            : position == 0               ? ", Said–Ball"
                            : position == last            ? ", Wang–Ball"
                                                          : "";
        if (last < 6 || !end.isEmpty())
            brush.legend.push_back({pen, QString("%1 = %2%3").arg(wang ? "L" : "K").arg(position).arg(end)});
    }
}

void paintHull(const Brush& brush, const Shape& shape) {
    const auto pixels = mapped(toScreen(controlPoints(shape), brush.view), [](QPointF at) {
        return Point{at.x(), at.y()};
    });
    QPolygonF hull;
    for (const Point corner : convexHull(pixels))
        hull << QPointF(corner.x, corner.y);
    const QColor colour = withAlpha(brush.theme.faint, 0.12);
    brush.painter.setPen(Qt::NoPen);
    brush.painter.setBrush(colour);
    brush.painter.drawPolygon(hull);
    brush.legend.push_back({QPen(withAlpha(colour, 0.25), 9, Qt::SolidLine, Qt::FlatCap), tr("Convex hull")});
}

void paintCurvature(const Brush& brush, const Shape& original) {
    const auto own = sampleCurvature(original);
    // One sharp bend must not flatten all the other teeth, so most of them set the scale and the rest are cut.
    const double usual = usualCurvature(own);
    if (!(usual > 0))
        return;
    const auto paint = [&](const std::vector<CurvatureSample>& teeth, const QPen& pen) {
        const auto tipOf = [&](const CurvatureSample& tooth) {
            return tooth.point - 40 / brush.view.scale / std::max(usual, length(tooth.vector) / 3) * tooth.vector;
        };
        for (const CurvatureSample& tooth : teeth)
            brush.polyline({tooth.point, tipOf(tooth)}, brush.pen(withAlpha(pen.color(), 0.25), 1));
        brush.polyline(mapped(teeth, tipOf), pen);
    };
    paint(own, brush.explained(brush.pen(brush.theme.original, 1), tr("Curvature")));
    if (const Reduction* reduction = brush.scene.freshResult())
        paint(sampleCurvature(reduction->shape), brush.pen(brush.theme.result, 1, Qt::DashLine));
}

void paintConstruction(const Brush& brush, const Shape& shape, double t, Evaluation evaluation) {
    const auto levels = constructionAt(shape, t, evaluation).levels;
    for (int k = 0; k < count(levels); ++k) {
        const QColor colour = k == 0 || brush.scene.layers.family ? brush.theme.faint : brush.theme.series(k - 1);
        brush.polyline(levels[k], brush.pen(colour, 1.3, k == 0 ? Qt::DotLine : Qt::SolidLine));
        for (const Point point : levels[k])
            brush.dot(point, 2.5, colour, {});
    }
}

} // namespace

void paintLessons(const Brush& brush, const Shape& original) {
    const Scene& scene = brush.scene;
    if (scene.layers.hull)
        paintHull(brush, original);
    if (scene.layers.family)
        paintFamily(brush, original);
    if (scene.layers.curvature)
        paintCurvature(brush, original);
    if (scene.layers.construction && scene.cursor)
        paintConstruction(brush, original, *scene.cursor, *scene.layers.construction);
}

} // namespace ballpoint
