#pragma once

#include "core/shape/pieces.h"

#include <optional>
#include <string>

namespace ballpoint::svg {

/// One A command, and what a reader makes of it.
struct WrittenArc {
    std::string command;
    /// On the ranges and at the parameters of the pieces that it stands for.
    std::vector<Piece> pieces;
    /// How far those may lie from the arc that the command's numbers define exactly.
    double uncertainty = 0;
    /// Whether they are the pieces that it stands for, as nearly as that allows.
    bool isFaithful = false;
};

/// Writes elliptical arcs as one that leads from `start` to `end` on the ellipse of the first. `magnitude` is the
/// path's largest coordinate. Plain radii are preferred while they keep the uncertainty within `allowance`.
[[nodiscard]] WrittenArc writeArc(std::span<const Piece> conics, Point start, Point end, double magnitude,
                                  double allowance);

} // namespace ballpoint::svg
