#pragma once

#include "core/formats/svg/syntax.h"
#include "core/path/circular_arc.h"

namespace ballpoint::svg {

/// One A command, and what a reader makes of it.
struct WrittenArc {
    /// Empty if a reader would draw a line.
    std::optional<Arc> numbers;
    /// On the ranges and at the parameters of the pieces that it stands for.
    std::vector<Piece> pieces;
    /// How far those may lie from the arc that the command's numbers define exactly.
    double uncertainty = 0;
    /// Whether they are the pieces that it stands for, as nearly as that allows.
    bool isFaithful = false;
};

struct ArcSetting {
    /// As they are written.
    Point start, end;
    /// The path's largest coordinate.
    double magnitude = 0;
    /// Plain radii are preferred while they keep the uncertainty within this.
    double allowance = HUGE_VAL;
    /// Those of the ends. If there are any, a circle's radius gets just the digits that keep it as close as they are.
    std::optional<int> decimals;
    /// The numbers for a circle, if they have been chosen already.
    std::optional<Arc> circle;
};

/// How far a rounded arc may lie from the exact one.
struct ArcAllowance {
    double shift = 0;
    /// In radians, at its start and its end.
    std::array<double, 2> turns;
};

/// The arc from start to end with the shortest radius that keeps it so near to `exact`. Empty if none does.
[[nodiscard]] std::optional<Arc> shortestCircle(const CircularArc& exact, Point start, Point end,
                                                const ArcAllowance& allowance);

/// Writes elliptical arcs as one that leads from start to end on the ellipse of the first.
[[nodiscard]] WrittenArc writeArc(std::span<const Span> conics, const ArcSetting& setting);

} // namespace ballpoint::svg
