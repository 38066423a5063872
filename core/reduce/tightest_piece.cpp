#include "core/base/support.h"
#include "core/fit/band/tube_program.h"
#include "core/fit/band/widening.h"
#include "core/reduce/jacobi.h"
#include "core/reduce/tightest.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

TubeColumns columnsOf(const std::vector<Point>& lifted) {
    return {columnOf(lifted, 0), columnOf(lifted, 1), columnOf(lifted, 2)};
}

TubeColumns flatTube(const Curve& lower, const Curve& upper, int axis) {
    TubeColumns tube = columnsOf(std::vector<Point>(lower.points.size()));
    for (int i = 0; i < count(lower.points); ++i) {
        const Quad low = lower.points[i][axis], high = upper.points[i][axis];
        tube[0][i] = (high + low) / 2;
        tube[2][i] = (high - low) / 2;
    }
    return tube;
}

/// A tube of the original, and the least-squares one that the program starts from.
struct Start {
    TubeColumns original, reduced;
};

std::vector<Start> startsFor(const DiskCurve& disks, int degree, Ends ends) {
    const auto lifted = std::get<Curve>(liftedOf(disks));
    Start start{columnsOf(lifted.points), columnsOf(reduceLeastSquares(lifted, degree, ends).points)};
    start.reduced[2] = columnOf(reduceLeastSquares(lifted, degree, End::free()).points, 2);
    return {start};
}

std::vector<Start> startsFor(const IntervalCurve& boxes, int degree, Ends ends) {
    const auto lower = std::get<Curve>(lowerOf(boxes)), upper = std::get<Curve>(upperOf(boxes));
    const Curve newLower = reduceLeastSquares(lower, degree, ends), newUpper = reduceLeastSquares(upper, degree, ends);
    return {{flatTube(lower, upper, 0), flatTube(newLower, newUpper, 0)},
            {flatTube(lower, upper, 1), flatTube(newLower, newUpper, 1)}};
}

Shape bandOf(const std::vector<TubeColumns>& tubes, Basis basis) {
    const int size = count(tubes.front()[2]);
    Curve lifted{basis, std::vector<Point>(size)}, lower = lifted, upper = lifted;
    for (int i = 0; i < size; ++i) {
        for (int axis = 0; axis < 3; ++axis)
            lifted.points[i][axis] = static_cast<double>(tubes.front()[axis][i]);
        for (int axis = 0; axis < count(tubes); ++axis) {
            const Quad middle = tubes[axis][0][i], half = std::max<Quad>(tubes[axis][2][i], 0);
            lower.points[i][axis] = static_cast<double>(middle - half);
            upper.points[i][axis] = static_cast<double>(middle + half);
        }
    }
    return tubes.size() == 1 ? Shape(disksFrom(lifted)) : boxesBetween(lower, upper);
}

struct Attempt {
    /// Proven to enclose.
    std::optional<Shape> band;
    double leastAdded = 0;
};

Attempt attemptAt(int degree, const Shape& original, const TubeRules& rules, const std::stop_token& stop) {
    const Basis own = *basisOf(original), basis = fittedTo(own, degree);
    std::vector<TubeColumns> tubes;
    double leastAdded = 0;
    const auto starts = [&](const auto& band) { return startsFor(band, degree, rules.centreEnds); };
    for (Start& start : matchBand(original, starts, starts)) {
        for (Column& column : start.original)
            column = toBernstein(own, column);
        auto thinnest = thinnestTube(start.original, start.reduced, basis, rules, stop);
        // If the radius is free the solver has failed, and the start can be widened.
        if (!thinnest && rules.radiusEnds.points() > 0)
            return {};
        tubes.push_back(std::move(thinnest ? thinnest->tube : start.reduced));
        leastAdded += thinnest ? rules.thicknessRatio() * thinnest->leastAdded : 0;
    }
    return {widenedToEnclose(original, bandOf(tubes, basis), rules.radiusEnds), leastAdded};
}

/// Empty if the original's basis has no such band at that degree.
std::optional<Shape> raised(const Shape& band, const Shape& original, int degree, Ends radiusEnds) {
    try {
        return widenedToEnclose(original, convert(band, {fittedTo(*basisOf(original), degree), degree}), radiusEnds);
    } catch (const InvalidInput&) {
        return std::nullopt; // a control radius or width would be negative
    }
}

} // namespace

std::optional<Approximation> tightestPiece(const Shape& original, const FitRequest& request) {
    const TubeRules rules = tubeRulesFor(original, request.ends);
    const auto [band, leastAdded] = attemptAt(request.degree.u, original, rules, request.stop);
    std::optional<Shape> best = band;
    // At a high degree the optimum's control points can be too large to store. A lower degree's, raised, may be
    // thinner.
    Attempt lower{band, leastAdded};
    const auto mayImprove = [&] {
        if (lower.band && tightnessOf(original, *lower.band, lower.leastAdded).isKept())
            return false;
        return !best || meanThickness(original) + lower.leastAdded < meanThickness(*best);
    };
    constexpr int leastTroubledDegree = 12;
    for (int degree = request.degree.u - 1;
         degree + 1 >= std::max(leastTroubledDegree, request.ends.points()) && mayImprove();
         degree -= 1 + (request.degree.u - degree) / 2) {
        lower = attemptAt(degree, original, rules, request.stop);
        const auto other =
            lower.band ? raised(*lower.band, original, request.degree.u, rules.radiusEnds) : std::nullopt;
        if (other && (!best || meanThickness(*other) < meanThickness(*best)))
            best = other;
    }
    if (!best)
        return std::nullopt;
    return Approximation{*best, {}, tightnessOf(original, *best, leastAdded)};
}

} // namespace ballpoint
