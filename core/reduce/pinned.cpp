#include "core/reduce/pinned.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/fit/joint.h"
#include "core/path/segment.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/magnitude.h"
#include "core/shape/unchecked.h"

#include <algorithm>

namespace ballpoint {
namespace {

End endAtPin(const Evaluator& evaluator, double t, const FitRequest& request) {
    const int piece = evaluator.pieceAt(t);
    const bool isSmooth = t != evaluator.range(piece).low ||
                          jointBefore(evaluator, piece, 0, Coordinates::Cartesian).angle <= visibleAngle;
    // Two tangents take a cubic, or else quadratics in as many pieces as they need.
    const int leastDegree = request.tolerance ? 2 : 3;
    return isSmooth && request.degree.u >= leastDegree ? End::g(1) : End::c(0);
}

/// Both are clamped and of one degree, and the part starts where the whole ends.
void append(Spline& whole, Spline part) {
    if (whole.points.empty()) {
        whole = std::move(part);
        return;
    }
    whole.weights.resize(whole.points.size(), 1);
    part.weights.resize(part.points.size(), 1);
    const double joint = whole.weights.back() / part.weights.front();
    for (int i = 1; i < count(part.points); ++i) {
        whole.points.push_back(part.points[i]);
        whole.weights.push_back(joint * part.weights[i]);
    }
    whole.knots.pop_back();
    whole.knots.insert(whole.knots.end(), part.knots.begin() + part.degree + 1, part.knots.end());
    if (!differ(whole.weights))
        whole.weights.clear();
}

/// Empty if the request is not of that kind, or if the result cannot meet them all.
std::optional<Approximation> asEquations(const Shape& curve, const std::vector<double>& pins, FitRequest request,
                                         const CurveFit& fit) {
    const int points = request.points.value_or(request.degree.u + 1).u;
    if (request.tolerance || request.measure == Measure::Shape || (!basisOf(curve) && !request.points) ||
        request.ends.points() + count(pins) > points)
        return std::nullopt;
    request.pins = pins;
    Approximation result = fit(curve, request);
    const Evaluator own(curve), other(result.shape);
    // At a high degree the result's control points can be far larger than the curve, and their rounding with them.
    // Past this share of the curve's size, a pin no longer counts as kept.
    constexpr double mostShare = 1e-7;
    const double rounding =
        100 * leastTolerance(curve) +
        std::min(64 * epsilon * unchecked::largestCoordinate(result.shape), mostShare * length(bounds(curve).size()));
    const auto isMet = [&](double t) { return length(own.at(t) - other.at(t)) <= rounding; };
    return std::ranges::all_of(pins, isMet) ? std::optional(std::move(result)) : std::nullopt;
}

Approximation betweenPins(const Shape& curve, std::vector<double> cuts, const FitRequest& request,
                          const CurveFit& fit) {
    const Interval range = parameterRange(curve);
    const Spline spline = toSpline(curve);
    const Evaluator evaluator(spline);
    cuts.insert(cuts.begin(), range.low);
    cuts.push_back(range.high);
    Spline whole;
    Pairing pairing;
    for (int k = 0; k + 1 < count(cuts); ++k) {
        FitRequest own = request;
        if (k > 0)
            own.ends.start = endAtPin(evaluator, cuts[k], request);
        if (k + 2 < count(cuts))
            own.ends.end = endAtPin(evaluator, cuts[k + 1], request);
        Approximation part = fit(segment(spline, {cuts[k], cuts[k + 1]}), own);
        append(whole, toSpline(convert(part.shape, {.degree = request.degree})));
        if (part.pairing.empty())
            part.pairing = {{cuts[k], cuts[k]}, {cuts[k + 1], cuts[k + 1]}};
        if (request.measure == Measure::Shape)
            pairing.insert(pairing.end(), part.pairing.begin(), part.pairing.end());
    }
    return {std::move(whole), std::move(pairing)};
}

} // namespace

void requirePinsOn(const Shape& shape, const std::vector<double>& pins) {
    if (!pins.empty() && !isCurve(shape))
        throw InvalidInput("pins: only curves and splines take them, and not this " + std::string(describe(shape)));
    const Interval range = parameterRange(shape);
    for (int index = 0; index < count(pins); ++index)
        if (!(pins[index] >= range.low && pins[index] <= range.high))
            throw InvalidInput(indexed("pins", index) + ": " + exactText(pins[index]) +
                               " lies outside the parameter range, from " + exactText(range.low) + " to " +
                               exactText(range.high));
}

std::vector<double> pinsInside(Interval range, std::vector<double> pins) {
    const double noise = pinNoise * range.width();
    std::erase_if(pins, [&](double t) { return !(t > range.low + noise && t < range.high - noise); });
    std::ranges::sort(pins);
    pins.erase(std::unique(pins.begin(), pins.end(), [&](double a, double b) { return b - a <= noise; }), pins.end());
    return pins;
}

Approximation throughPins(const Shape& curve, const std::vector<double>& pins, const FitRequest& request,
                          const CurveFit& fit) {
    const Interval range = parameterRange(curve);
    FitRequest pinned = request;
    for (const int side : {0, 1})
        if (request.ends[side] == End::free() && std::ranges::count(pins, side == 0 ? range.low : range.high) > 0)
            pinned.ends[side] = End::c(0);
    const std::vector<double> inner = pinsInside(range, pins);
    if (inner.empty())
        return fit(curve, pinned);
    if (auto whole = asEquations(curve, inner, pinned, fit))
        return std::move(*whole);
    if (request.points && request.measure == Measure::Shape)
        throw InvalidInput("pins: with a set count of points they are kept only at equal parameters, not by shape");
    if (request.points)
        throw InvalidInput("pins: this count of points is too small to keep " + std::to_string(inner.size()) +
                           " of them and the ends; raise it, or give a tolerance instead");
    return betweenPins(curve, inner, pinned, fit);
}

} // namespace ballpoint
