#pragma once

#include "core/base/direction.h"
#include "core/measure/measure.h"
#include "core/shape/evaluator.h"

#include <optional>

namespace ballpoint {

enum class Coordinates { Cartesian, Homogeneous };

/// How two pieces of a path meet, as measured. Knots alone can promise less.
struct Joint {
    /// How many derivatives agree; -1 if the path jumps.
    int continuity = 0;
    /// Between the limits of the two tangents, in radians. Empty pieces are looked past.
    double angle = 0;
    /// About how far the path would move if its velocity were made continuous and kept from zero.
    double kink = 0;
    /// The part of `kink` that shows in a drawing, where a change of speed does not.
    double visibleKink = 0;
    /// Both pieces come to rest here, so the path can turn though its derivatives agree.
    bool rests = false;
};

/// Joint::visibleKink, for two pieces that meet at this angle.
[[nodiscard]] double visibleKinkOf(double angle, double shorterReach);

/// The joint where `piece` starts, measured up to `highest` derivatives. Before piece 0 comes the last piece.
[[nodiscard]] Joint jointBefore(const Evaluator& curve, int piece, int highest, Coordinates coordinates);

/// Whether the path ends where it starts, but for rounding. It is quicker to tell than the whole joint there.
[[nodiscard]] bool endsAtItsStart(const Evaluator& curve);

/// How far a piece's control points lie from its start at most; zero for an empty piece, which only rounding moves.
[[nodiscard]] double reachOf(const Evaluator& curve, int piece);
/// Whether the piece has next to no speed at this end: its handle there is retracted.
[[nodiscard]] bool isAtRest(const Evaluator& curve, int piece, bspline::Side side);

enum class Tangent {
    /// The limit of the direction, however short the handle that sets it.
    Exact,
    /// The direction that a drawing shows. A retracted handle does not set it.
    Visible
};

/// The unit tangent on leaving one end of a piece into it, or into the first beyond it that is not empty. Zero if the
/// path ends first.
[[nodiscard]] Point inwardDirection(const Evaluator& curve, int piece, bspline::Side side, Tangent tangent);

/// What becomes of turns that the tolerance hides.
enum class Detail { Kept, Smoothed };

/// Which joints a result must repeat a knot at.
struct BreakRule {
    Coordinates coordinates = Coordinates::Cartesian;
    /// By shape, a change of speed alone is no reason.
    Measure measure = Measure::Parameter;
    /// A joint that is no corner stays only if its kink is larger than this. Empty keeps every kink.
    std::optional<double> tolerance;
    /// Smoothing needs a tolerance, and leaves it to breaksOf() to say what is a corner.
    Detail detail = Detail::Kept;

    [[nodiscard]] bool breaksAt(Joint joint) const;
};

/// The least continuity at the path's inner breaks, measured up to its degree; empty for a single piece.
[[nodiscard]] std::optional<int> leastContinuity(const Evaluator& curve);

} // namespace ballpoint
