#pragma once

#include "core/fit/surface/grid_fit.h"
#include "core/fit/surface/surface_source.h"
#include "core/measure/search.h"

namespace ballpoint {

/// A surface's fit on trial knots, and what its errors say about the knots that a target needs.
struct PatchTrial {
    PatchTrial(const SurfaceSource& source, const KnotLines& lines);

    GridFit fit;
    GridFit::Errors errors;
    std::array<std::vector<double>, 2> spanErrors;
    /// Whether it has points enough to see all of the original, so that the errors follow their power law.
    bool isResolved;

    [[nodiscard]] Extent spans() const { return {fit.lines()[0].spans(), fit.lines()[1].spans()}; }
    [[nodiscard]] int points() const { return fit.size().u * fit.size().v; }
    [[nodiscard]] std::vector<double> needs(int direction, double target) const;
    /// The counts of spans with the fewest points whose two errors add up to the target. Throws InvalidInput if those
    /// are sure to pass the limit.
    [[nodiscard]] Extent estimate(double target) const;
};

// What keeps a search for a surface's knots within bounded time and memory.

/// Each control point costs some forty samples of 32 bytes, several times over.
inline constexpr double mostPatchPoints = 500'000;
/// A span has run out of digits after this many.
inline constexpr int mostSpanHalvings = 40;

/// Throws InvalidInput, naming the limit, if `points` is above it.
void requireRoomForPatch(double points);

/// Halves the spans in which a proof failed: in the direction that causes more of the sampled error there, and in one
/// where the miss lies in a sliver of the span, which the samples may not have seen.
[[nodiscard]] KnotLines halvedAtMisses(const KnotLines& lines, const std::vector<Excess>& misses,
                                       const SurfaceSource& source);

/// Tells when more control points no longer help, as happens when rounding is in the way.
class GrowthWatch {
public:
    explicit GrowthWatch(const SurfaceSource& source) : points_(static_cast<double>(source.net.size())) {}

    /// Notes a fit. False if the points have multiplied since the error last halved, or are about to pass the limit.
    [[nodiscard]] bool isWorthGrowing(double points, double error);

private:
    /// A fit with fewer points than the original may not see its detail yet, so the count starts from there.
    double points_, error_ = HUGE_VAL;
};

} // namespace ballpoint
