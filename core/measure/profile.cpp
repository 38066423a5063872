#include "core/measure/profile.h"

#include "core/base/support.h"
#include "core/measure/partner.h"
#include "core/shape/band_curves.h"
#include "core/shape/grid.h"

#include <algorithm>

namespace ballpoint {

Extent gridSteps(Extent size) {
    constexpr int mostCells = 30'000;
    Extent steps{std::clamp(6 * size.u, size.u > 2 ? 48 : 12, 1200),
                 std::clamp(6 * size.v, size.v > 2 ? 48 : 12, 1200)};
    while (steps.u * steps.v > mostCells)
        steps[steps.u > steps.v ? 0 : 1] -= 6;
    return steps;
}

ErrorProfile sampleErrors(const Shape& original, const Shape& result, const Pairing& pairing) {
    requireComparable(original, result);
    if (const auto* surface = std::get_if<Surface>(&original)) {
        const auto& other = std::get<Surface>(result);
        const Extent steps =
            gridSteps({std::max(surface->size.u, other.size.u), std::max(surface->size.v, other.size.v)});
        const auto along = [&](const Shape& shape, int direction) {
            return evenParameters(parameterRange(shape, direction), steps[direction]);
        };
        const auto u = along(original, 0), v = along(original, 1);
        const auto own = pointsOnGrid(*surface, u, v), others = pointsOnGrid(other, along(result, 0), along(result, 1));
        ErrorProfile profile{{count(u), count(v)}, {}};
        for (int k = 0; k < count(own); ++k)
            profile.samples.push_back({u[k / count(v)], v[k % count(v)], own[k], others[k]});
        return profile;
    }
    const Evaluator a(original), b(result);
    const int steps = 100 * std::clamp(std::max(a.pieceCount(), b.pieceCount()) / 6, 4, 200);
    return {{steps + 1, 1}, mapped(evenParameters(a.range(), steps), [&](double t) {
                return ErrorSample{t, 0, a.at(t), b.at(partnerOf(a, b, pairing, t))};
            })};
}

BandProfile sampleBands(const Shape& original, const Shape& result) {
    // Enough for one piece of any degree, and for the ripple of each span, up to what a plot can show.
    constexpr int fewestSteps = 240, stepsPerPoint = 12, mostSteps = 6000;
    const int steps =
        std::clamp(stepsPerPoint * std::max(pointCount(original), pointCount(result)), fewestSteps, mostSteps);
    BandProfile profile{evenParameters(parameterRange(original), steps)};
    const auto series = [shares = evenParameters({0, 1}, steps)](auto value) { return mapped(shares, value); };
    const auto at = [](const Evaluator& curve, double share) { return curve.at(curve.range().at(share)); };
    const auto ofDisks = [&](const DiskCurve& disks) {
        const Evaluator inner(liftedOf(disks)), outer(liftedOf(std::get<DiskCurve>(result)));
        profile.before = {series([&](double share) { return at(inner, share).z; })};
        profile.after = {series([&](double share) { return at(outer, share).z; })};
        profile.room = series([&](double share) {
            const Point step = at(outer, share) - at(inner, share);
            return step.z - length({step.x, step.y});
        });
    };
    matchBand(original, ofDisks, [&](const IntervalCurve& inner) {
        const auto& outer = std::get<IntervalCurve>(result);
        const Evaluator low(lowerOf(inner)), high(upperOf(inner)), outerLow(lowerOf(outer)), outerHigh(upperOf(outer));
        for (int axis = 0; axis < 2; ++axis) {
            profile.before.push_back(series([&](double share) { return (at(high, share) - at(low, share))[axis]; }));
            profile.after.push_back(
                series([&](double share) { return (at(outerHigh, share) - at(outerLow, share))[axis]; }));
        }
        profile.room = series([&](double share) {
            const Point below = at(low, share) - at(outerLow, share), above = at(outerHigh, share) - at(high, share);
            return std::min({below.x, below.y, above.x, above.y});
        });
    });
    return profile;
}

std::vector<HullBound> hullBounds(const Shape& original, const Shape& result, int halvings) {
    const Operand a(original);
    Operand b(result);
    b.alignWith(a);
    Subtractor subtractor(a, b);
    std::vector<HullBound> bounds;
    subtractor.forEachCell([&](Cell cell) {
        const auto edges = evenParameters(cell.u, 1 << halvings);
        for (int k = 1; k < count(edges); ++k) {
            const Cell part{{edges[k - 1], edges[k]}, cell.v};
            bounds.push_back(
                {part.u, MaximumSearch({Gauge::Length, 0, HUGE_VAL}).include(subtractor.difference(part, part), part)});
        }
    });
    return bounds;
}

} // namespace ballpoint
