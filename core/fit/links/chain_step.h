#pragma once

// One damped Newton step for a chain, from the normal equations of its links.

#include "core/fit/links/chain.h"

#include <array>

namespace ballpoint {

/// A node moves along its direction and across it, and turns.
enum NodeUnknown { NodeAlong, NodeAcross, NodeTurn, NodeUnknowns };

/// The numbers that set a link are those of its first node, the lengths of its two handles if it has any, and those of
/// its last node.
inline constexpr int unknownsOfArc = 2 * NodeUnknowns, unknownsWithHandles = unknownsOfArc + 2;

/// A residual of less weight is left out of a step. Damping then stands in for it, so that no node is left adrift.
inline constexpr double leastWeight = 1e-3;

/// Each row has its right-hand side last. Only the entries from the diagonal on are used.
template <int Unknowns>
using LinkEquations = std::array<std::array<double, Unknowns + 1>, Unknowns>;

/// Whether a step could change the chain at all.
[[nodiscard]] bool canMove(const Chain& chain);

/// Sets the nodes and handles of `next`, which is as long as the chain, to those after the step. It uses up the
/// equations. `damping` is what it costs to move a number by the span of its link, or to turn a direction by a radian.
template <int Unknowns>
void takeStep(const Chain& chain, std::span<LinkEquations<Unknowns>> equations, double damping, Chain& next);

} // namespace ballpoint
