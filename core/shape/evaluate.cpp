#include "core/base/support.h"
#include "core/base/text.h"
#include "core/shape/access.h"
#include "core/shape/evaluator.h"
#include "core/shape/geometry.h"
#include "core/shape/grid.h"
#include "core/shape/validate.h"

#include <algorithm>

namespace ballpoint {
namespace {

double clampedTo(Interval range, double t) {
    return std::clamp(t, range.low, range.high);
}

double factorial(int n) {
    return std::tgamma(n + 1);
}

void requireOrder(int order) {
    constexpr int highest = 170; // the next factorial is past the range of a double
    if (order < 0)
        throw InvalidInput("the order of a derivative cannot be negative");
    if (order > highest)
        throw InvalidInput("the order of a derivative cannot be above " + std::to_string(highest));
}

std::vector<Weighted> splineJet(const bspline::Knots& knots, int degree, const std::vector<Weighted>& values, double t,
                                int order) {
    t = clampedTo(bspline::range(knots, degree), t);
    const int span = bspline::spanAt(knots, degree, t);
    const Interval part{knots[span], knots[span + 1]};
    std::vector<Weighted> piece(values.begin() + span - degree, values.begin() + span + 1);
    bspline::toBezier(knots, degree, span, part, piece.data());
    return bernsteinJet(piece, (t - part.low) / part.width(), order + 1, 1 / part.width());
}

} // namespace

Point pointAt(const Shape& shape, double t, double v) {
    const auto* surface = std::get_if<Surface>(&shape);
    if (!surface)
        return derivativesAt(shape, t, 0).front();
    requireComputable(shape);
    requireNumber("t", t);
    requireNumber("v", v);
    return pointsOnGrid(*surface, {clampedTo(parameterRange(shape, 0), t)}, {clampedTo(parameterRange(shape, 1), v)})
        .front();
}

std::vector<Point> derivativesAt(const Shape& shape, double t, int order) {
    const Spline spline = toSpline(shape);
    requireNumber("t", t);
    requireOrder(order);
    const HomogeneousFrame frame(spline.points, spline.weights);
    auto result =
        projectedJet(splineJet(spline.knots, spline.degree, frame.lifted(spline.points, spline.weights), t, order));
    for (int r = 2; r <= order; ++r)
        result[r] = factorial(r) * result[r];
    result[0] += frame.origin();
    return result;
}

Point derivativeAt(const Surface& surface, double u, double v, Extent order) {
    requireComputable(surface);
    requireNumber("u", u);
    requireNumber("v", v);
    requireOrder(order.u);
    requireOrder(order.v);
    const HomogeneousFrame frame(surface.points, surface.weights);
    auto jet = frame.lifted(surface.points, surface.weights);
    Extent size = surface.size;
    for (int direction = 0; direction < 2; ++direction)
        jet = mapLines(jet, size, direction, [&, knots = knotsOf(surface, direction)](const auto& line) {
            return splineJet(knots, surface.degree[direction], line, direction == 0 ? u : v, order[direction]);
        });
    // Division of series in two variables: each term needs only those of lower orders.
    std::vector<Point> terms(jet.size());
    for (int k = 0; k < count(jet); ++k) {
        Point rest = jet[k].scaled;
        for (int lower = 1; lower <= k; ++lower)
            if (lower % size.v <= k % size.v)
                rest = rest - jet[lower].weight * terms[k - lower];
        terms[k] = rest / jet[0].weight;
    }
    return order == 0 ? frame.origin() + terms[0] : factorial(order.u) * factorial(order.v) * terms.back();
}

} // namespace ballpoint
