#include "core/reduce/assess.h"

#include "core/base/support.h"
#include "core/basis/binomial.h"
#include "core/fit/joint.h"
#include "core/shape/band_curves.h"
#include "core/shape/geometry.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {
namespace {

constexpr double agreement = 1e-7;
/// Beyond this many points the minimax optimum takes seconds, so least squares stands in for it.
constexpr int mostMinimaxPoints = 100;
/// Up to this many in the candidate and in the original, a thorough search takes about a second at most.
constexpr int mostThoroughPoints = 40, mostThoroughOriginalPoints = 400;

/// Geometric conditions count only if `kinds` is Continuity::Geometric.
End keptEnd(const Path& a, const Path& b, bspline::Side side, double size, Continuity kinds) {
    const bool start = side == bspline::Side::Start;
    const int orders = std::max(3, std::min(a.degree(), b.degree()) + 1);
    const auto pieceOf = [&](const Path& path) { return start ? 0 : path.pieceCount() - 1; };
    const double unit =
        std::min(a.range(pieceOf(a)).width() / a.range().width(), b.range(pieceOf(b)).width() / b.range().width());
    const auto jetOf = [&](const Path& path) {
        auto jet = path.jet(pieceOf(path), start ? path.range().low : path.range().high, orders,
                            (start ? unit : -unit) * path.range().width());
        jet[0] += path.origin();
        return jet;
    };
    const auto own = jetOf(a), other = jetOf(b);
    const double rounding = 64 * epsilon * (size + length(own[0]));
    int equal = 0;
    while (equal < orders && length(own[equal] - other[equal]) <=
                                 agreement * (equal == 0 ? size : length(own[equal])) +
                                     std::ldexp(rounding, equal) * std::max(1.0, binomial(a.degree(), equal)))
        ++equal;
    if (equal == 0)
        return End::free();
    const auto bend = [](const std::vector<Point>& jet) {
        return cross(jet[1] / length(jet[1]), jet[2] / length(jet[1])) / length(jet[1]);
    };
    const bool sameTangent = kinds == Continuity::Geometric &&
                             length(inwardDirection(a, pieceOf(a), side, Tangent::Exact) -
                                    inwardDirection(b, pieceOf(b), side, Tangent::Exact)) <= 10 * agreement;
    const bool sameCurvature =
        sameTangent && length(bend(own) - bend(other)) <= 10 * agreement * (length(bend(own)) + 1 / size);
    if (equal < 3 && sameCurvature)
        return End::g(2);
    return equal < 2 && sameTangent ? End::g(1) : End::c(std::min(equal - 1, b.degree()));
}

Ends keptEndsOf(const Shape& original, const Shape& candidate, Continuity kinds) {
    const Path a(original), b(candidate);
    const double size = length(bounds(original).size());
    return {keptEnd(a, b, bspline::Side::Start, size, kinds), keptEnd(a, b, bspline::Side::End, size, kinds)};
}

Ends keptCorners(const Shape& original, const Shape& candidate, double size) {
    const auto corner = [](const Shape& shape, int k) {
        return pointAt(shape, parameterRange(shape, 0).at(k % 2), parameterRange(shape, 1).at(k < 2 ? 0 : 1));
    };
    for (int k = 0; k < 4; ++k)
        if (length(corner(original, k) - corner(candidate, k)) > agreement * size)
            return End::free();
    return {};
}

/// Whether the search for a result like the candidate is convex, and has nothing to keep but the ends.
bool hasKnownOptimum(const Shape& original, const Shape& candidate, Ends ends) {
    return kindOf(original) == Kind::Curve && !isRational(original) && !isRational(candidate) &&
           pointCount(candidate) == degreeOf(candidate).u + 1 && !ends.isGeometric();
}

Gap gapBetween(double candidate, double best, double rounding, bool isKnownOptimum) {
    constexpr double promised = 0.99; // a candidate below this breaks a rule that the optimum keeps
    const double ratio = std::max(candidate, rounding) / std::max(best, rounding);
    return {candidate, best, ratio, isKnownOptimum && ratio >= promised};
}

} // namespace

double meanThickness(const Shape& band) {
    double sum = 0;
    for (const Thickness thickness : thicknessOf(band))
        sum += thickness.mean;
    return sum;
}

Ends keptEnds(const Shape& original, const Shape& candidate) {
    if (kindOf(original) == Kind::Surface)
        return keptCorners(original, candidate, length(bounds(original).size()));
    if (kindOf(original) == Kind::Interval && kindOf(candidate) == Kind::Interval) {
        const auto &own = std::get<IntervalCurve>(original), &other = std::get<IntervalCurve>(candidate);
        const Ends low = keptEndsOf(lowerOf(own), lowerOf(other), Continuity::Parametric),
                   high = keptEndsOf(upperOf(own), upperOf(other), Continuity::Parametric);
        const auto both = [](End a, End b) { return a.points() < b.points() ? a : b; };
        return {both(low.start, high.start), both(low.end, high.end)};
    }
    return keptEndsOf(original, candidate, Continuity::Geometric);
}

Assessment assess(const Shape& original, const Shape& candidate, std::optional<Ends> ends,
                  const std::stop_token& stop) {
    Assessment assessment{keptEnds(original, candidate)};
    const auto* surface = std::get_if<Surface>(&candidate);
    ReduceOptions options{.degree = degreeOf(candidate),
                          .ends = ends.value_or(assessment.ends),
                          .points = surface ? surface->size : pointCount(candidate),
                          .polynomial = !isRational(candidate)};
    for (int side = 0; side < 2 && isBand(original); ++side)
        if (options.ends[side].isGeometric())
            options.ends[side] = End::c(0);
    const bool isKnown = hasKnownOptimum(original, candidate, options.ends);
    options.thorough =
        !isKnown && pointCount(candidate) <= mostThoroughPoints && pointCount(original) <= mostThoroughOriginalPoints;
    const double rounding = leastTolerance(original) + 1e-300;
    try {
        Reduction best = reduce(original, options, stop);
        if (best.unchanged)
            return assessment;
        if (isBand(original)) {
            const bool isTightest =
                pointCount(candidate) == degreeOf(candidate).u + 1 && best.tightness && best.tightness->isKept();
            assessment.thickness =
                gapBetween(meanThickness(candidate), meanThickness(best.shape), rounding, isTightest);
            return assessment;
        }
        assessment.l2 = gapBetween(averageDistances(original, candidate, stop).l2,
                                   averageDistances(original, best.shape, stop).l2, rounding, isKnown);
        options.method = Method::Minimax;
        if (!surface && pointCount(candidate) <= mostMinimaxPoints)
            best = reduce(original, options, stop);
        assessment.max =
            gapBetween(maxDistance(original, candidate, {{}, stop}).max, best.verdict.error.max, rounding, isKnown);
    } catch (const InvalidInput&) {
        // No result of ours has this degree, count and ends, so there is nothing to set beside the candidate.
    }
    return assessment;
}

} // namespace ballpoint
