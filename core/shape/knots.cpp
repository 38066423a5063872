#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/grid.h"
#include "core/shape/homogeneous.h"
#include "core/shape/validate.h"

#include <algorithm>

namespace ballpoint {
namespace {

using bspline::Knots;

Knots withKnot(Knots knots, int degree, double t) {
    const Interval range = bspline::range(knots, degree);
    if (!(t > range.low && t < range.high))
        throw InvalidInput("knots: " + exactText(t) + " is not inside the parameter range");
    if (std::ranges::count(knots, t) > degree)
        throw InvalidInput("knots: " + exactText(t) + " is repeated as often as it can be");
    knots.insert(std::ranges::upper_bound(knots, t), t);
    return knots;
}

/// Boehm's rule: only `degree` control values change.
std::vector<Weighted> inserted(const Knots& knots, int degree, std::vector<Weighted> values, double t) {
    const int span = bspline::spanAt(knots, degree, t);
    values.insert(values.begin() + span, Weighted(values[span]));
    for (int i = span; i > span - degree; --i) {
        const double share = (t - knots[i]) / (knots[i + degree] - knots[i]);
        values[i] = (1 - share) * values[i - 1] + share * values[i];
    }
    return values;
}

Knots knotsWithin(const Knots& knots, int degree, Interval part) {
    const Interval whole = bspline::range(knots, degree);
    if (!(whole.low <= part.low && part.low < part.high && part.high <= whole.high))
        throw InvalidInput("the range " + exactText(part.low) + " to " + exactText(part.high) +
                           " is empty or outside the shape's own");
    return bspline::clamped(part, degree,
                            {std::ranges::upper_bound(knots, part.low), std::ranges::lower_bound(knots, part.high)});
}

} // namespace

Spline insertKnot(const Spline& spline, double t) {
    requireComputable(spline);
    const HomogeneousFrame frame(spline.points, spline.weights);
    Spline result{spline.degree, withKnot(spline.knots, spline.degree, t), {}, {}, spline.dimension};
    frame.lower(inserted(spline.knots, spline.degree, frame.lifted(spline.points, spline.weights), t), result.points,
                result.weights);
    // The points that the new knot does not touch keep their last bit.
    const int span = bspline::spanAt(spline.knots, spline.degree, t);
    std::copy_n(spline.points.begin(), span - spline.degree + 1, result.points.begin());
    std::copy(spline.points.begin() + span, spline.points.end(), result.points.begin() + span + 1);
    return result;
}

Surface insertKnot(const Surface& surface, int direction, double t) {
    requireComputable(surface);
    requireDirection(direction);
    const HomogeneousFrame frame(surface.points, surface.weights);
    const Knots knots = knotsOf(surface, direction);
    const int degree = surface.degree[direction];
    Surface result{surface.degree, {knotsOf(surface, 0), knotsOf(surface, 1)}, surface.size};
    result.knots[direction] = withKnot(knots, degree, t);
    const auto insert = [&](const auto& line) { return inserted(knots, degree, line, t); };
    frame.lower(mapLines(frame.lifted(surface.points, surface.weights), result.size, direction, insert), result.points,
                result.weights);
    return result;
}

Spline segment(const Spline& spline, Interval range) {
    requireComputable(spline);
    Spline result{spline.degree, knotsWithin(spline.knots, spline.degree, range), {}, {}, spline.dimension};
    if (result.knots == spline.knots)
        return spline;
    const HomogeneousFrame frame(spline.points, spline.weights);
    frame.lower(
        bspline::refined(spline.knots, spline.degree, frame.lifted(spline.points, spline.weights), result.knots),
        result.points, result.weights);
    return result;
}

Surface segment(const Surface& surface, Interval u, Interval v) {
    requireComputable(surface);
    const HomogeneousFrame frame(surface.points, surface.weights);
    auto net = frame.lifted(surface.points, surface.weights);
    Surface result{surface.degree, {}, surface.size};
    for (int direction = 0; direction < 2; ++direction) {
        const Knots knots = knotsOf(surface, direction);
        const int degree = surface.degree[direction];
        const Knots& part = result.knots[direction] = knotsWithin(knots, degree, direction == 0 ? u : v);
        if (part != knots)
            net = mapLines(net, result.size, direction,
                           [&](const auto& line) { return bspline::refined(knots, degree, line, part); });
    }
    if (result.knots == surface.knots)
        return surface;
    frame.lower(net, result.points, result.weights);
    return result;
}

std::vector<Curve> bezierPieces(const Spline& spline) {
    requireComputable(spline);
    const int p = spline.degree;
    std::vector<Curve> pieces;
    for (int span = p; span < count(spline.points); ++span) {
        const Interval part{spline.knots[span], spline.knots[span + 1]};
        if (part.width() == 0)
            continue;
        Curve piece{{}, {spline.points.begin() + span - p, spline.points.begin() + span + 1}, {}, spline.dimension};
        if (!spline.weights.empty())
            piece.weights.assign(spline.weights.begin() + span - p, spline.weights.begin() + span + 1);
        const HomogeneousFrame frame(piece.points, piece.weights);
        auto values = frame.lifted(piece.points, piece.weights);
        if (bspline::toBezier(spline.knots, p, span, part, values.data()) > 0)
            frame.lower(values, piece.points, piece.weights);
        pieces.push_back(std::move(piece));
    }
    return pieces;
}

std::vector<Surface> bezierPatches(const Surface& surface) {
    requireComputable(surface);
    const HomogeneousFrame frame(surface.points, surface.weights);
    const auto net = frame.lifted(surface.points, surface.weights);
    const Knots u = knotsOf(surface, 0), v = knotsOf(surface, 1);
    const int p = surface.degree.u, q = surface.degree.v;
    std::vector<Surface> patches;
    for (int row = p; row < surface.size.u; ++row) {
        for (int column = q; column < surface.size.v; ++column) {
            if (u[row] == u[row + 1] || v[column] == v[column + 1])
                continue;
            std::vector<Weighted> values;
            for (int i = row - p; i <= row; ++i)
                for (int j = column - q; j <= column; ++j)
                    values.push_back(net[i * surface.size.v + j]);
            for (int i = 0; i <= p; ++i)
                bspline::toBezier(v, q, column, {v[column], v[column + 1]}, &values[i * (q + 1)]);
            for (int j = 0; j <= q; ++j)
                bspline::toBezier(u, p, row, {u[row], u[row + 1]}, &values[j], q + 1);
            Surface& patch = patches.emplace_back(Surface{surface.degree, {}, {p + 1, q + 1}});
            frame.lower(values, patch.points, patch.weights);
        }
    }
    return patches;
}

Spline isoCurve(const Surface& surface, int direction, double at) {
    requireComputable(surface);
    requireDirection(direction);
    requireFinite("at", at);
    const int across = 1 - direction;
    const Collocation basis(knotsOf(surface, across), surface.degree[across], {at});
    const auto valueAt = [&](const std::vector<Weighted>& line) { return std::vector{basis.apply(0, line.data())}; };
    const HomogeneousFrame frame(surface.points, surface.weights);
    Spline curve{surface.degree[direction], knotsOf(surface, direction), {}, {}, Dimension::Space};
    Extent size = surface.size;
    frame.lower(mapLines(frame.lifted(surface.points, surface.weights), size, across, valueAt), curve.points,
                curve.weights);
    return curve;
}

} // namespace ballpoint
