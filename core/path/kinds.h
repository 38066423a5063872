#pragma once

// A path is a plane spline with a mark for each of its segments. The spline holds the geometry, at one degree, and the
// marks hold what that cannot: which command or entity draws each segment, and which nodes are meant to be smooth.

#include <string_view>
#include <vector>

namespace ballpoint {

/// An arc is part of a circle or of an ellipse.
enum class SegmentKind { Line, Quadratic, Cubic, Arc };

struct SegmentMark {
    SegmentKind kind = SegmentKind::Line;
    /// How many spans of the spline it takes. Only a long arc takes more than one.
    int spans = 1;
    /// Whether it leaves its first node in the direction in which the path arrives there.
    bool smooth = false;
    /// Whether the editor also keeps the two handles at that node of one length.
    bool symmetric = false;

    friend bool operator==(const SegmentMark&, const SegmentMark&) = default;
};
using SegmentMarks = std::vector<SegmentMark>;

/// What a path may be made of. Lines are always allowed, and cubics allow quadratics. The arcs are circular, but
/// CubicsAndArcs also leaves elliptical ones as they are.
enum class PathKinds { Lines, Arcs, Quadratics, Cubics, CubicsAndArcs };

/// As in files and on the command line, such as "cubics,arcs".
[[nodiscard]] std::string_view nameOf(PathKinds kinds);
/// Throws InvalidInput for an unknown name.
[[nodiscard]] PathKinds pathKindsNamed(std::string_view name);

} // namespace ballpoint
