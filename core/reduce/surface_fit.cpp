#include "core/reduce/spline_fit.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/fit/knot_spread.h"
#include "core/fit/surface/fewest_patches.h"
#include "core/fit/surface/grid_fit.h"
#include "core/fit/surface/matched_boundaries.h"
#include "core/reduce/freedom.h"
#include "core/shape/access.h"
#include "core/shape/validate.h"

namespace ballpoint {
namespace {

/// Even knots between the creases, as far as the points suffice for those.
KnotLine lineWithPoints(const SurfaceSource& source, int direction, const FitRequest& request, int points) {
    const int degree = request.degree[direction];
    KnotLine line = creaseLine(source.surface, direction, degree, {source.coordinates()});
    if (line.points() > points)
        line = creaseLine(source.surface, direction, degree, {.measure = Measure::Shape});
    if (line.points() > points || request.knots == KnotPlacement::Uniform)
        line.breakpoints = {line.breakpoints.front(), line.breakpoints.back()};
    return line.respread(line.widths(), line.spans() + points - line.points());
}

KnotLines chooseLines(const SurfaceSource& source, const FitRequest& request) {
    KnotLines lines;
    for (int direction = 0; direction < 2; ++direction)
        lines[direction] =
            request.points ? lineWithPoints(source, direction, request, (*request.points)[direction])
                           : originalLine(source.surface, direction, request.degree[direction], source.coordinates());
    // Neighbours meet only on the same knots, so with matched boundaries the inside has no say in them.
    if (request.knots == KnotPlacement::Uniform || request.matchBoundaries ||
        (lines[0].spans() == lines[0].leastSpans() && lines[1].spans() == lines[1].leastSpans()))
        return lines;
    const int rounds = request.effort == Effort::Thorough ? 20 : 5; // the first few gain nearly all
    // The weights' search can make up for so little, and even knots then spare a second one to compare with.
    constexpr double worthwhileShare = 0.9;
    KnotLines best = lines;
    double least = HUGE_VAL;
    for (int round = 0; round < rounds && least > 0; ++round) {
        const GridFit fit(source, lines, source.integratingNodes(lines));
        const auto errors = fit.errors();
        if (errors.l2 < least) {
            least =
                errors.l2 * (round == 0 && source.rational && request.effort == Effort::Default ? worthwhileShare : 1);
            best = lines;
        }
        const auto spanErrors = fit.spanErrors();
        for (int direction = 0; direction < 2 && least > 0; ++direction)
            lines[direction] = lines[direction].respread(
                needsOf(spanErrors[direction], errors.worst, lines[direction].degree + 2), lines[direction].spans());
    }
    return best;
}

Surface fitAsAsked(const Surface& surface, const FitRequest& request, Weighting weighting) {
    const Corners corners = request.ends == Ends() || request.matchBoundaries ? Corners::Kept : Corners::Free;
    const SurfaceSource source(surface, weighting, corners, request.tolerance, request.stop);
    if (request.tolerance)
        return request.matchBoundaries
                   ? fitWithMatchedBoundaries(source, request.degree, *request.tolerance)
                   : fitWithFewestPatches(source, request.degree, *request.tolerance, request.effort);
    const KnotLines lines = chooseLines(source, request);
    GridFit fit(source, lines, source.integratingNodes(lines),
                request.matchBoundaries ? fittedRim(source, lines) : std::vector<Weighted>{});
    Surface linear = fit.surface();
    if (weighting != Weighting::Rational)
        return linear;
    Surface better = source.placed(lines, netForTrueDistance(source, std::move(fit)));
    if (!isValid(better) || !isValid(linear))
        return isValid(better) ? better : linear;
    return averageDistances(surface, better, request.stop).l2 <= averageDistances(surface, linear, request.stop).l2
               ? better
               : linear;
}

} // namespace

Approximation fitSurface(const Shape& shape, const FitRequest& request, Weighting weighting) {
    if (request.ends != Ends() && request.ends != Ends(End::free()))
        throw InvalidInput("a surface keeps its corners or not: its ends are C0 or free, not " + nameOf(request.ends));
    if (request.points)
        limits::require(1.0 * request.points->u * request.points->v, limits::controlPoints,
                        "points: the result would have");
    const auto& surface = std::get<Surface>(shape);
    if (request.polynomial || !differ(surface.weights))
        weighting = Weighting::Polynomial;
    const auto fit = [&](const FitRequest& own) { return Approximation{fitAsAsked(surface, own, weighting)}; };
    return bestUpTo(request, {shape, weighting, Norm::L2, fit});
}

} // namespace ballpoint
