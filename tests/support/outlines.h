#pragma once

// Seeded shapes like those in people's files, and plain measures of what a designer would see in them.

#include "tests/support/random_shapes.h"

namespace ballpoint::testing {

/// A convex closed path of cubics about 200 across, as drawing programs write them: lines with retracted handles,
/// sharp and rounded corners, and now and then a node twice.
struct ConvexOutline {
    Spline spline;
    std::vector<Point> corners;
};
[[nodiscard]] ConvexOutline convexOutline(Random& random);

/// A smooth closed quintic about 2 across.
[[nodiscard]] Spline blob(Random& random);
/// A closed quintic of length 1 whose two sides meet in a thin wedge, at rest.
[[nodiscard]] Spline airfoil(Random& random);
/// A solid of revolution about a tilted axis. It has a pole where v is 0, and a plane rim where v is 1.
[[nodiscard]] Surface dome(Random& random);
/// A quintic patch like a blend between two faces: long, thin and gently twisted.
[[nodiscard]] Surface fillet(Random& random);

/// The curve as a fine polyline with no empty steps.
[[nodiscard]] std::vector<Point> polylineOf(const Shape& curve, int stepsPerSpan = 100);
/// The sum of the sizes of a plane polyline's turns, in degrees.
[[nodiscard]] double totalTurning(const std::vector<Point>& line);
[[nodiscard]] bool crossesItself(const std::vector<Point>& line);
[[nodiscard]] double distanceTo(const std::vector<Point>& line, Point point);
/// The largest distance from a sample of either curve to the other curve.
[[nodiscard]] double distanceAsDrawn(const Shape& one, const Shape& other);

} // namespace ballpoint::testing
