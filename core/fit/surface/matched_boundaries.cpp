// With a tolerance, each boundary gets its own knots by halving the spans that miss. The surface takes the knots of
// both opposite boundaries, which holds their fits exactly, and halves further where its inside needs it. Halving needs
// more points than free knots do, but it comes out the same whichever way a boundary runs, and two boundaries' knots
// nest instead of leaving slivers between them.

#include "core/fit/surface/matched_boundaries.h"

#include "core/base/support.h"
#include "core/fit/surface/grid_fit.h"
#include "core/fit/surface/patch_trial.h"
#include "core/measure/search.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Next to a boundary the surface has the boundary's error and its own, so the boundary leaves room for that.
constexpr double boundaryShare = 0.7;

KnotLine firstLine(const SurfaceSource& source, int direction, int degree, double tolerance) {
    return source.exactLine(direction, degree)
        .value_or(creaseLine(source.surface, direction, degree,
                             {.coordinates = source.coordinates(), .tolerance = tolerance}));
}

/// One side of a surface. It goes as a strip of no width, so that its seam is kept just as the surface's is.
class Boundary {
public:
    Boundary(const SurfaceSource& whole, int direction, int side)
        : whole_(whole),
          strip_(stripAlong(isoCurve(whole.surface, direction, parameterRange(whole.surface, 1 - direction).at(side)))),
          source_(strip_, whole.rational ? Weighting::Homogeneous : Weighting::Polynomial, Corners::Kept, {},
                  whole.stop) {
        source_.flatRims.clear(); // a linear fit of a flat curve is flat
    }

    [[nodiscard]] KnotLine lineWithin(int degree, double tolerance) const {
        KnotLine line = firstLine(source_, 0, degree, tolerance);
        const Operand original(strip_);
        GrowthWatch watch(source_);
        for (int round = 0; round < mostSpanHalvings; ++round) {
            const auto excesses = findExcesses(original, Operand(fitOn(line)), tolerance, source_.stop);
            if (excesses.empty() ||
                !watch.isWorthGrowing(line.points(), std::ranges::max(excesses, {}, &Excess::distance).distance))
                break;
            line = line.halvedAt(mapped(excesses, [](const Excess& excess) { return excess.cell.u.middle(); }));
        }
        return line;
    }

    /// The fit on `line`, written on the knots of `finer` in the whole surface's frame.
    [[nodiscard]] std::vector<Weighted> valuesOn(const KnotLine& line, const KnotLine& finer) const {
        const Surface fit = fitOn(line);
        std::vector<Weighted> values(line.points());
        for (int i = 0; i < count(values); ++i)
            values[i] = weighted(fit.points[2 * i] - whole_.frame.origin(),
                                 whole_.rational ? fit.weights[2 * i] / whole_.frame.weightScale() : 1);
        return finer.points() == line.points() ? values
                                               : bspline::refined(line.knots(), line.degree, values, finer.knots());
    }

private:
    [[nodiscard]] Surface fitOn(const KnotLine& line) const {
        const KnotLines lines{line, KnotLine{1, {{0, 2}, {1, 2}}}};
        return GridFit(source_, lines, source_.integratingNodes(lines)).surface();
    }

    const SurfaceSource& whole_;
    Surface strip_;
    SurfaceSource source_;
};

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

/// `own[side][direction]` is the line that the boundary along `direction` on that side is fitted on.
std::vector<Weighted> rimOn(const SurfaceSource& source, const KnotLines& lines, const std::array<KnotLines, 2>& own) {
    const Extent size{lines[0].points(), lines[1].points()};
    std::vector<Weighted> rim(static_cast<std::size_t>(size.u) * size.v);
    for (int direction = 0; direction < 2; ++direction) {
        for (int side = 0; side < 2; ++side) {
            const auto values = Boundary(source, direction, side).valuesOn(own[side][direction], lines[direction]);
            const auto indices = sideIndices(size, 1 - direction, side);
            for (int i = 0; i < count(values); ++i)
                rim[indices[i]] = values[i];
        }
    }
    fillInside(rim, size);
    return rim;
}

} // namespace

Surface stripAlong(const Spline& curve) {
    Surface strip{{curve.degree, 1}, {curve.knots, {0, 0, 1, 1}}, {count(curve.points), 2}};
    for (const Point point : curve.points)
        strip.points.insert(strip.points.end(), 2, point);
    for (const double weight : curve.weights)
        strip.weights.insert(strip.weights.end(), 2, weight);
    return strip;
}

std::vector<Weighted> fittedRim(const SurfaceSource& source, const KnotLines& lines) {
    return rimOn(source, lines, {lines, lines});
}

Surface fitWithMatchedBoundaries(const SurfaceSource& source, Extent degree, double tolerance) {
    KnotLines lines;
    std::array<KnotLines, 2> own;
    for (int direction = 0; direction < 2; ++direction) {
        lines[direction] = firstLine(source, direction, degree[direction], tolerance);
        for (int side = 0; side < 2; ++side) {
            own[side][direction] =
                Boundary(source, direction, side).lineWithin(degree[direction], boundaryShare * tolerance);
            lines[direction] = merged(lines[direction], own[side][direction]);
        }
    }
    const Operand original(source.surface);
    GrowthWatch watch(source);
    for (int round = 0;; ++round) {
        const double points = 1.0 * lines[0].points() * lines[1].points();
        requireRoomForPatch(points);
        Surface fit = GridFit(source, lines, source.spreadNodes(lines), rimOn(source, lines, own)).surface();
        const auto excesses = findExcesses(original, Operand(fit), tolerance * (1 - surfaceTightness), source.stop);
        if (excesses.empty() || round == 2 * mostSpanHalvings ||
            !watch.isWorthGrowing(points, std::ranges::max(excesses, {}, &Excess::distance).distance))
            return fit;
        lines = halvedAtMisses(lines, excesses, source);
    }
}

} // namespace ballpoint
