// The layers for teaching: the family of bases, the hull, curvature, and the evaluation level by level.

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/grid.h"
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
    const QPolygonF hull = convexHull(toScreen(controlPoints(shape), brush.view));
    const QColor colour = withAlpha(brush.theme.faint, 0.12);
    brush.painter.setPen(Qt::NoPen);
    brush.painter.setBrush(colour);
    brush.painter.drawPolygon(hull);
    brush.legend.push_back({QPen(withAlpha(colour, 0.25), 9, Qt::SolidLine, Qt::FlatCap), QObject::tr("Convex hull")});
}

struct Tooth {
    Point foot, curvature;
};

std::vector<Tooth> teethOf(const Shape& shape) {
    const Path path(shape);
    return mapped(evenParameters(path.range(), std::clamp(12 * path.pieceCount(), 120, 1500)), [&](double t) {
        const int piece = path.pieceAt(t);
        const auto jet = path.jet(piece, t, 3, path.range(piece).width());
        const double speed = length(jet[1]);
        const Point along = speed > 0 ? jet[1] / speed : Point{}, bend = 2 * (jet[2] - dot(jet[2], along) * along);
        return Tooth{path.origin() + jet[0], speed > 0 ? bend / speed / speed : Point{}};
    });
}

void paintCurvature(const Brush& brush, const Shape& original) {
    const auto own = teethOf(original);
    // One sharp bend must not flatten all the other teeth, so most of them set the scale and the rest are cut.
    auto sizes = mapped(own, [](const Tooth& tooth) { return length(tooth.curvature); });
    std::ranges::nth_element(sizes, sizes.begin() + count(sizes) * 9 / 10);
    const double usual = sizes[count(sizes) * 9 / 10];
    if (!(usual > 0))
        return;
    const auto paint = [&](const std::vector<Tooth>& teeth, const QPen& pen) {
        const auto tipOf = [&](const Tooth& tooth) {
            return tooth.foot - 40 / brush.view.scale / std::max(usual, length(tooth.curvature) / 3) * tooth.curvature;
        };
        for (const Tooth& tooth : teeth)
            brush.polyline({tooth.foot, tipOf(tooth)}, brush.pen(withAlpha(pen.color(), 0.25), 1));
        brush.polyline(mapped(teeth, tipOf), pen);
    };
    brush.legend.push_back({brush.pen(brush.theme.original, 1), QObject::tr("Curvature")});
    paint(own, brush.legend.back().pen);
    if (const Reduction* reduction = brush.scene.stale ? nullptr : changeIn(brush.scene.outcome))
        paint(teethOf(reduction->shape), brush.pen(brush.theme.result, 1, Qt::DashLine));
}

/// De Boor's algorithm, which on one Bézier piece is de Casteljau's. A Ball curve starts from its Bézier points.
void paintConstruction(const Brush& brush, const Shape& shape, double t) {
    const Spline spline = toSpline(shape);
    const int p = spline.degree, span = bspline::spanAt(spline.knots, p, t);
    std::vector<Weighted> level;
    for (int i = span - p; i <= span; ++i)
        level.push_back(weighted(spline.points[i], spline.weights.empty() ? 1 : spline.weights[i]));
    for (int k = p; k >= 1; --k) {
        const QColor colour = k == p || brush.scene.layers.family ? brush.theme.faint : brush.theme.series(p - k - 1);
        const auto points = mapped(level, [](Weighted value) { return value.projected(); });
        brush.polyline(points, brush.pen(colour, 1.3, k == p ? Qt::DotLine : Qt::SolidLine));
        for (const Point point : points)
            brush.dot(point, 2.5, colour, {});
        for (int i = 0; i < k; ++i) {
            const double from = spline.knots[span - k + 1 + i],
                         share = (t - from) / (spline.knots[span + 1 + i] - from);
            level[i] = (1 - share) * level[i] + share * level[i + 1];
        }
        level.pop_back();
    }
}

} // namespace

void paintLessons(const Brush& brush) {
    const Scene& scene = brush.scene;
    if (!scene.original)
        return;
    if (scene.layers.hull)
        paintHull(brush, *scene.original);
    if (scene.layers.family)
        paintFamily(brush, *scene.original);
    if (scene.layers.curvature)
        paintCurvature(brush, *scene.original);
    if (scene.layers.construction && scene.cursor)
        paintConstruction(brush, *scene.original, *scene.cursor);
}

} // namespace ballpoint
