#include "core/shape/pieces.h"

#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/basis/bspline.h"
#include "core/basis/weighted.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// With its weights written out, and its end points bit for bit.
Curve raisedTo(int degree, Curve curve) {
    curve.weights.resize(curve.points.size(), 1);
    if (count(curve.points) == degree + 1)
        return curve;
    const Point start = curve.points.front(), end = curve.points.back();
    const bool rational = differ(curve.weights);
    std::vector<Weighted> values(curve.points.size());
    for (int i = 0; i < count(values); ++i)
        values[i] = weighted(curve.points[i] - start, curve.weights[i]);
    values = bernstein::elevated(values, degree);
    curve.points = mapped(values, [&](Weighted value) { return start + value.projected(); });
    curve.weights = mapped(values, [&](Weighted value) { return rational ? value.weight : 1.0; });
    curve.points.front() = start;
    curve.points.back() = end;
    return curve;
}

} // namespace

std::vector<Piece> piecesOf(const Shape& shape) {
    std::vector<Piece> pieces;
    if (const auto* path = std::get_if<Path>(&shape)) {
        pieces.reserve(path->segments.size());
        forEachSpan(*path, [&](const PathSpan& span) {
            pieces.push_back({{1.0 * count(pieces), count(pieces) + 1.0}, curveOf(span, path->plane)});
        });
        return pieces;
    }
    const Spline spline = toSpline(shape);
    const auto breaks = bspline::breaks(spline.knots, spline.degree);
    for (Curve& curve : bezierPieces(spline))
        pieces.push_back({{breaks[pieces.size()], breaks[pieces.size() + 1]}, std::move(curve)});
    return pieces;
}

Spline splineThrough(std::span<const Piece> pieces) {
    Spline spline{.dimension = pieces.front().curve.dimension};
    for (const Piece& piece : pieces)
        spline.degree = std::max(spline.degree, count(piece.curve.points) - 1);
    for (const Piece& piece : pieces) {
        const Curve curve = raisedTo(spline.degree, piece.curve);
        const int shared = !spline.points.empty() && spline.points.back() == curve.points.front() ? 1 : 0;
        const double joint = spline.weights.empty() ? 1 : spline.weights.back();
        spline.knots.insert(spline.knots.end(), spline.degree + 1 - shared, piece.range.low);
        for (int i = shared; i <= spline.degree; ++i) {
            spline.points.push_back(curve.points[i]);
            spline.weights.push_back(curve.weights[i] / curve.weights.front() * joint);
        }
    }
    spline.knots.insert(spline.knots.end(), spline.degree + 1, pieces.back().range.high);
    if (!differ(spline.weights))
        spline.weights.clear();
    return spline;
}

Shape shapeThrough(std::span<const Piece> pieces) {
    Spline spline = splineThrough(pieces);
    if (std::ranges::any_of(spline.points, [](Point point) { return point.z != 0; }))
        spline.dimension = Dimension::Space;
    if (pieces.size() == 1)
        return Curve{{}, std::move(spline.points), std::move(spline.weights), spline.dimension};
    return spline;
}

std::vector<Shape> curvesOf(const Shape& shape) {
    using Curves = std::vector<Shape>;
    return match(
        shape, [](const Path& own) { return Curves{own}; },
        [&](const Surface& own) {
            const Interval u = parameterRange(shape, 0), v = parameterRange(shape, 1);
            return Curves{isoCurve(own, 0, v.low), isoCurve(own, 1, u.high), isoCurve(own, 0, v.high),
                          isoCurve(own, 1, u.low)};
        },
        [&](const auto&) { return Curves{toSpline(shape)}; });
}

} // namespace ballpoint
