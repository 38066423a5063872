#include "core/reduce/surface_fit.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/fit/fewest_patches.h"
#include "core/fit/knot_spread.h"
#include "core/fit/linear_fit.h"
#include "core/fit/weight_search.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The search over a surface's weights gets about this many multiplications: a few seconds.
constexpr double weightSearchBudget = 4e9;

Coordinates coordinatesOf(const SurfaceSource& source) {
    return source.rational ? Coordinates::Homogeneous : Coordinates::Cartesian;
}

KnotLine lineWithPoints(const SurfaceSource& source, int direction, const Request& request, int points) {
    const int degree = request.degree[direction];
    KnotLine line = creaseLine(source.surface, direction, degree, {coordinatesOf(source)});
    if (line.points() > points)
        line = creaseLine(source.surface, direction, degree, {.keepsSpeedJumps = false});
    if (request.knots == KnotPlacement::Uniform)
        line.breakpoints = {line.breakpoints.front(), line.breakpoints.back()};
    if (line.points() > points)
        throw InvalidInput("points: keeping the creases takes at least " + std::to_string(line.points()) + " along " +
                           "uv"[direction] + "; ask for more, or for uniform knots");
    std::vector<double> widths(line.spans());
    for (int k = 0; k < line.spans(); ++k)
        widths[k] = line.breakpoints[k + 1].at - line.breakpoints[k].at;
    return line.respread(widths, line.spans() + points - line.points());
}

KnotLines chooseLines(const SurfaceSource& source, const Request& request) {
    KnotLines lines;
    for (int direction = 0; direction < 2; ++direction)
        lines[direction] =
            request.points ? lineWithPoints(source, direction, request, (*request.points)[direction])
                           : originalLine(source.surface, direction, request.degree[direction], coordinatesOf(source));
    // Neighbours meet only on the same knots, so with matched boundaries the inside has no say in them.
    if (request.knots == KnotPlacement::Uniform || request.matchBoundaries ||
        (lines[0].spans() == lines[0].leastSpans() && lines[1].spans() == lines[1].leastSpans()))
        return lines;
    KnotLines best = lines;
    double least = HUGE_VAL;
    for (int round = 0; round < 5 && least > 0; ++round) {
        const auto errors = GridFit(source, lines, integratingNodes(source, lines)).errors();
        if (errors.l2 < least) {
            least = errors.l2;
            best = lines;
        }
        for (int direction = 0; direction < 2 && least > 0; ++direction)
            lines[direction] = lines[direction].respread(
                needsOf(errors.spans[direction], errors.worst, lines[direction].degree + 2), lines[direction].spans());
    }
    return best;
}

/// Coons's blend of a net's four outer lines. Unlike zeros, it is as smooth across a seam as they are.
void fillInside(std::vector<Weighted>& net, Extent size) {
    const auto at = [&](int i, int j) -> Weighted& { return net[i * size.v + j]; };
    const int m = size.u - 1, n = size.v - 1;
    for (int i = 1; i < m; ++i) {
        const double s = 1.0 * i / m;
        const auto between = [&](int j) { return (1 - s) * at(0, j) + s * at(m, j); };
        for (int j = 1; j < n; ++j)
            at(i, j) =
                between(j) + (1 - 1.0 * j / n) * (at(i, 0) - between(0)) + (1.0 * j / n) * (at(i, n) - between(n));
    }
}

/// A net whose four outer lines are each fitted to a boundary curve alone.
std::vector<Weighted> fittedRim(const SurfaceSource& source, const KnotLines& lines) {
    const Extent size{lines[0].points(), lines[1].points()};
    std::vector<Weighted> rim(static_cast<std::size_t>(size.u) * size.v);
    for (int direction = 0; direction < 2; ++direction) {
        const KnotLine &line = lines[direction], &across = lines[1 - direction];
        for (const int k : {0, across.points() - 1}) {
            // The curve goes as a strip of no width, so that its seam is kept just as the surface's is.
            const Spline curve = isoCurve(source.surface, direction,
                                          (k == 0 ? across.breakpoints.front() : across.breakpoints.back()).at);
            Surface strip{{curve.degree, 1}, {curve.knots, {0, 0, 1, 1}}, {count(curve.points), 2}};
            for (const Point point : curve.points)
                strip.points.insert(strip.points.end(), 2, point);
            for (const double weight : curve.weights)
                strip.weights.insert(strip.weights.end(), 2, weight);
            const SurfaceSource own(strip, source.rational ? Weighting::Homogeneous : Weighting::Polynomial, true,
                                    source.stop);
            const KnotLines ownLines{line, KnotLine{1, {{0, 2}, {1, 2}}}};
            const Surface fit = own.placed(ownLines, GridFit(own, ownLines, integratingNodes(own, ownLines)).net());
            for (int i = 0; i < line.points(); ++i)
                rim[direction == 0 ? i * size.v + k : k * size.v + i] =
                    weighted(fit.points[2 * i] - source.frame.origin(),
                             source.rational ? fit.weights[2 * i] / source.frame.weightScale() : 1);
        }
    }
    fillInside(rim, size);
    return rim;
}

/// How many steps of the search over all weights and points together the budget allows.
int affordableSteps(const SurfaceSource& source, const GridFit& fit) {
    const KnotLines& lines = fit.lines();
    const auto nodes = integratingNodes(source, lines);
    const double band = 4.0 * (lines[0].degree * fit.size().v + lines[1].degree + 1),
                 acting = (lines[0].degree + 1) * (lines[1].degree + 1);
    const double rows = 3.0 * count(nodes[0].weights) * count(nodes[1].weights);
    const double perRow = factoringFor((lines[0].degree + lines[1].degree) * 2 / 3) == Factoring::Givens
                              ? 2 * band * band
                              : 3 * acting * acting;
    return static_cast<int>(
        std::min(20.0, weightSearchBudget / (2.0 * count(fit.net()) * band * band + rows * perRow)));
}

std::vector<Weighted> searchedNet(const SurfaceSource& source, const GridFit& fit, bool keepsRim, int steps) {
    const Samples samples = fit.jointSamples();
    const Extent size = fit.size();
    std::vector<int> fixedPoints, held;
    for (int k = 0; k < count(fit.net()); ++k) {
        const bool onU = k < size.v || k >= (size.u - 1) * size.v, onV = k % size.v == 0 || k % size.v == size.v - 1;
        if (!(keepsRim ? onU || onV : source.keepsCorners && onU && onV))
            continue;
        fixedPoints.push_back(k);
        for (int unknown = 0; unknown < (keepsRim ? 4 : 3); ++unknown)
            held.push_back(4 * k + unknown);
    }
    const auto pointsFor = [&](const std::vector<double>& weights) {
        throwIfStopped(source.stop);
        BandedLeastSquares system(count(weights), samples.band(), samples.factoring);
        for (const int k : fixedPoints)
            system.fix(k, {fit.net()[k].projected()});
        addPointRows(system, samples, weights, Coordinates::Cartesian);
        return mapped(system.solve(), [](Weighted value) { return value.scaled; });
    };
    const auto start = mapped(fit.net(), [](Weighted value) { return value.weight; });
    const ControlNet net =
        searchWeights({samples, 3, source.weightFloor() / std::ranges::max(start), steps, pointsFor, {}, held}, start);
    std::vector<Weighted> result(net.points.size());
    for (int k = 0; k < count(result); ++k)
        result[k] = weighted(net.points[k], net.weights[k]);
    return result;
}

} // namespace

Surface fitSurface(const Surface& surface, const Request& request, Weighting weighting) {
    if (request.ends != Ends() && request.ends != Ends(End::free()))
        throw InvalidInput("a surface keeps its corners or not: its ends are C0 or free, not " + nameOf(request.ends));
    if (request.points && static_cast<double>(request.points->u) * request.points->v > limits::controlPoints)
        throw InvalidInput("points: the result would pass the limit of 10,000,000");
    if (request.polynomial || !differ(surface.weights))
        weighting = Weighting::Polynomial;
    const SurfaceSource source(surface, weighting, request.ends == Ends() || request.matchBoundaries, request.stop);
    if (request.tolerance) {
        if (request.matchBoundaries)
            throw InvalidInput("matched boundaries need the same knots on neighbouring patches, but a tolerance gives "
                               "each its own; give a count of points too");
        return fitWithFewestPatches(source, request.degree, *request.tolerance,
                                    {coordinatesOf(source), visibleAngle, request.tolerance});
    }

    const KnotLines lines = chooseLines(source, request);
    GridFit fit(source, lines, integratingNodes(source, lines),
                request.matchBoundaries ? fittedRim(source, lines) : std::vector<Weighted>{});
    Surface linear = source.placed(lines, fit.net());
    if (weighting != Weighting::Rational)
        return linear;
    // Moving the weights freely would open a seam, and on a large net it costs too much. Then only the points move.
    const int steps = lines[0].seamOrders + lines[1].seamOrders > 0 ? 0 : affordableSteps(source, fit);
    if (steps < 2)
        fit.refitPoints();
    Surface better =
        source.placed(lines, steps < 2 ? fit.net() : searchedNet(source, fit, request.matchBoundaries, steps));
    return averageDistances(surface, better, request.stop).l2 <= averageDistances(surface, linear, request.stop).l2
               ? better
               : linear;
}

} // namespace ballpoint
