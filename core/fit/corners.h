#pragma once

// Where a path must be cut, so that a smooth fit of each part can follow it.

#include "core/fit/joint.h"
#include "core/shape/evaluator.h"

namespace ballpoint {

/// A turn of less than 30 degrees may be a facet of a smooth curve.
inline constexpr double facetAngle = 0.52;

/// Up to 15 degrees, a vertex of a polyline may be one of a flattened curve, however long its edges.
inline constexpr double flatteningAngle = 0.262;
/// In tolerances. A sharp joint with no other this near is no pixel step.
inline constexpr double isolation = 5;

/// Whether a path goes on from its end to its start.
enum class Course { Open, Loop };

/// Of the joints before these pieces, which turn by more than `facetAngle`, those that show at the scale of the
/// tolerance. In a crowd of them, the one furthest out stands for all.
[[nodiscard]] std::vector<int> cornersAmong(const Evaluator& curve, const std::vector<int>& sharp, double tolerance,
                                            Course course);

/// The pieces before which `rule` cuts the path, in order. Piece 0 is never one.
[[nodiscard]] std::vector<int> breaksOf(const Evaluator& curve, const BreakRule& rule);

/// The same curve with a break at each cusp inside a piece, where it comes to rest and turns back.
[[nodiscard]] Evaluator withBreaksAtCusps(const Spline& spline);

} // namespace ballpoint
