#pragma once

#include "core/shape/path.h"

#include <optional>

namespace ballpoint {

enum class Coordinates { Cartesian, Homogeneous };

/// How two pieces of a path meet, as measured. Knots alone can promise less.
struct Joint {
    /// How many derivatives agree; -1 if the path jumps.
    int continuity = 0;
    /// Between the two tangents, in radians.
    double angle = 0;
    /// About how far the path would move if its velocity were made continuous.
    double kink = 0;
};

/// The joint where `piece` starts, measured up to `highest` derivatives. Before piece 0 comes the last piece.
[[nodiscard]] Joint jointBefore(const Path& path, int piece, int highest, Coordinates coordinates);

/// The unit tangent on leaving one end of a piece into it; zero if the piece is a point.
[[nodiscard]] Point inwardDirection(const Path& path, int piece, bspline::Side side);

/// A turn of a degree can be seen.
inline constexpr double visibleAngle = 0.0175;

/// Which joints a result must repeat a knot at.
struct BreakRule {
    Coordinates coordinates = Coordinates::Cartesian;
    /// A sharper turn always stays.
    double cornerAngle = visibleAngle;
    /// A milder joint stays if its kink is larger than this. Empty keeps every jump in velocity.
    std::optional<double> smallestKink;
    bool keepsSpeedJumps = true;

    [[nodiscard]] bool breaksAt(Joint joint) const;
};

/// The least continuity at the path's inner breaks, measured up to its degree; empty for a single piece.
[[nodiscard]] std::optional<int> leastContinuity(const Path& path);

} // namespace ballpoint
