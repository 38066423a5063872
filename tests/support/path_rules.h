#pragma once

// The rules that a path of the fewest segments must keep, judged on samples with none of the fitter's code.

#include "core/path/kinds.h"
#include "core/path/outline.h"
#include "tests/support/random_shapes.h"

#include <string>

namespace ballpoint::testing {

/// Those of the path that the shape is or can be. Otherwise empty.
[[nodiscard]] std::vector<PathSegment> segmentsOf(const Shape& shape);

/// How far a corner or a line may move, in tolerances; how far a corner may change; and what counts as a kink.
struct Rounded {
    double shift = 0.1, cornerDegrees = 1.5, kinkDegrees = 1.5;
};
/// For SVG under cubics,arcs.
inline constexpr Rounded forFewestBytes{0.5, 5, 2};

/// What is wrong with `after` as a result for `before`, or nothing. `bound` is the error that was proven.
[[nodiscard]] std::string brokenRule(const Shape& before, const Shape& after, PathKinds kinds, double tolerance,
                                     double bound, Rounded rounded = {});

/// Each node's point, and the angle in degrees by which the path turns there. The ends of an open path turn by 0.
struct Turn {
    Point point;
    double degrees = 0;
};
[[nodiscard]] std::vector<Turn> turnsOf(const Shape& path);

/// From SVG path data, with y as it is written.
[[nodiscard]] Path pathOf(std::string_view data);

/// A closed outline about 200 across, of lines and smoothly joined cubics with corners between the runs.
[[nodiscard]] Path letter(Random& random);
/// The shape as a polyline, with each vertex moved by up to `noise` along either axis.
[[nodiscard]] Path flattened(const Shape& shape, int stepsPerSpan, double noise, Random& random);

} // namespace ballpoint::testing
