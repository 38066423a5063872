#include "core/reduce/freedom.h"

#include "core/base/errors.h"
#include "core/reduce/reduce.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "core/shape/validate.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// From this degree on, rounding can cost the search for geometric ends more than they gain.
constexpr int illConditionedDegree = 21;

/// Free ends become C0, or geometric ones parametric.
Ends tightened(Ends ends, Continuity kind) {
    for (int side = 0; side < 2; ++side)
        if (ends[side].kind == kind)
            ends[side].kind = Continuity::Parametric;
    return ends;
}

bool isOnePiece(const Shape& shape) {
    const Extent degree = degreeOf(shape);
    return asSuits(shape, netSizeOf(shape)) == Extent(degree.u + 1, degree.v + 1);
}

enum class Spacing { Even, Uneven, Repeated };

Spacing spacingOf(const bspline::Knots& knots, int degree) {
    constexpr double rounding = 1e-12;
    const Interval range = bspline::range(knots, degree);
    const auto even = bspline::uniform(range, degree, bspline::controlCount(knots, degree));
    if (bspline::breaks(knots, degree).size() < bspline::breaks(even, degree).size())
        return Spacing::Repeated;
    const auto agree = [&](double a, double b) { return std::abs(a - b) <= rounding * range.width(); };
    return std::ranges::equal(knots, even, agree) ? Spacing::Even : Spacing::Uneven;
}

Spacing spacingOf(const Shape& result) {
    Spacing spacing = Spacing::Even;
    for (int direction = 0; direction < directionsOf(result); ++direction)
        spacing = std::max(spacing, spacingOf(knotsOf(result, direction), degreeOf(result)[direction]));
    return spacing;
}

/// The requests next to this one that allow less, as far as the search that gave `result` could lose to them.
std::vector<FitRequest> stricterThan(const FitRequest& request, const Shape& result, const LocalSearch& search) {
    const bool choseKnots =
        (request.tolerance || (request.points && request.knots == KnotPlacement::Fitted)) && !isOnePiece(result);
    // Neighbours meet only if both make the same choice.
    if ((request.tolerance && !choseKnots) || (request.matchBoundaries && kindOf(result) == Kind::Surface))
        return {};
    std::vector<FitRequest> requests;
    const auto add = [&]() -> FitRequest& { return requests.emplace_back(request); };
    if (request.effort == Effort::Thorough) {
        add().effort = Effort::Default;
        return requests;
    }
    const bool isLinear = search.weighting == Weighting::Polynomial && request.measure == Measure::Parameter;
    const bool isConvex =
        !choseKnots && request.measure == Measure::Parameter && search.weighting != Weighting::Rational;
    for (const Continuity kind : {Continuity::Free, Continuity::Geometric})
        if (tightened(request.ends, kind) != request.ends && (!isConvex || request.degree.u >= illConditionedDegree))
            add().ends = tightened(request.ends, kind);
    if (request.tolerance) // there the search by shape starts from the result at equal parameters
        return requests;
    if (request.measure == Measure::Shape)
        add().measure = Measure::Parameter;
    // A linear search for the least L2 distance begins with even knots itself, unless it keeps corners.
    const Spacing spacing = choseKnots ? spacingOf(result) : Spacing::Even;
    if (spacing == Spacing::Repeated || (spacing == Spacing::Uneven && !(isLinear && search.norm == Norm::L2)))
        add().knots = KnotPlacement::Uniform;
    return requests;
}

double largestDistance(const Approximation& result, const LocalSearch& search, const ProofOptions& proof) {
    return result.pairing.empty() ? maxDistance(search.original, result.shape, proof).max
                                  : maxPairedDistance(search.original, result.shape, result.pairing, proof).max;
}

double costOf(const Approximation& result, const FitRequest& request, const LocalSearch& search) {
    if (!isValid(result.shape))
        return HUGE_VAL;
    if (request.tolerance)
        return pointCount(result.shape);
    if (search.norm == Norm::L2)
        return averagesOf(search.original, result.shape, {.pairing = result.pairing}, request.stop).l2;
    return largestDistance(result, search, {.stop = request.stop});
}

/// A search that rounding stops gives up with what it has, which may be few points.
bool misses(const Approximation& result, const FitRequest& request, const LocalSearch& search) {
    return request.tolerance && largestDistance(result, search, {request.tolerance, request.stop}) > *request.tolerance;
}

} // namespace

Approximation bestUpTo(const FitRequest& request, const LocalSearch& search) {
    Approximation best = search.fit(request);
    const auto stricter = stricterThan(request, best.shape, search);
    double least = stricter.empty() ? 0 : costOf(best, request, search);
    for (const FitRequest& own : stricter) {
        try {
            Approximation other = bestUpTo(own, search);
            const double cost = costOf(other, request, search);
            if (!(cost < least) || misses(other, request, search))
                continue;
            best = std::move(other);
            least = cost;
        } catch (const InvalidInput&) {
            // The stricter request has no result.
        }
    }
    return best;
}

} // namespace ballpoint
