#pragma once

#include "core/path/segment.h"

#include <optional>
#include <string>

namespace ballpoint::svg {

/// Path data has no command above the cubic.
inline constexpr int highestDegree = 3;

struct PathStyle {
    /// Whether a path that ends where it starts is closed with Z.
    bool closes = false;
    /// The most that this may add to WrittenPath::uncertainty.
    double arcAllowance = HUGE_VAL;
    /// Empty keeps every number, and drops only the noise in its last digits.
    std::optional<int> decimals;
    /// Whether short handles get more decimals, so that smooth nodes stay smooth and corners keep their angles.
    bool keepsDirections = false;
    /// Whether circular arcs are rounded too. Others never are, since a small step of an end can move the centre far.
    bool roundsCircles = false;
    /// Nodes that keep their numbers, if those are short, whatever `decimals` says.
    std::vector<Point> keptNodes;
    Naming naming = Naming::AsItIs;
};

/// Path data, and what it draws.
struct WrittenPath {
    std::string data;
    /// The numbers as written, at the parameters of the pieces that they came from, so that it can be proven against
    /// whatever those stand for. A path stays one, unless it is spelt in other kinds than its own.
    Shape shape;
    /// How far `shape` may lie from what the text defines exactly.
    double uncertainty = 0;
    /// Of the commands: the highest degree, the count of points, and the count of those that draw.
    int degree = 1, points = 0, segments = 0;
};

/// The most that writing with these decimals moves a curve.
[[nodiscard]] double roundingShift(int decimals);
/// The least WrittenPath::uncertainty of a path that is not written bit for bit.
[[nodiscard]] double leastUncertainty(double magnitude, int degree);

/// Writes each piece of a plane curve as the line, quadratic, cubic or arc that it is, with y negated. Empty if one is
/// none of these.
[[nodiscard]] std::optional<WrittenPath> writePath(const Shape& curve, const PathStyle& style);

} // namespace ballpoint::svg
