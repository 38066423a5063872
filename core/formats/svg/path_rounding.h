#pragma once

// Which numbers stand for the nodes, handles and radii of a path.

#include "core/fit/fit_rules.h"
#include "core/formats/svg/arc_writer.h"

#include <set>

namespace ballpoint::svg {

/// How far rounding may turn a tangent. A node or a handle that would turn one further gets more decimals.
struct Turning {
    /// In radians, on each side of a smooth node. At a corner it may be a share of the corner's own turn.
    double atSmoothNodes = 0;
    Mitres mitres;
    /// How far that may move the tip of a mitre.
    double ofMitres = 0;
    /// Then they keep their tangents as the longest mitre would need.
    bool endsMayJoin = false;
};

/// The nodes of the original that keep their numbers, if those are short.
enum class KeptNodes { None, Ends, All };

struct Rounding {
    /// Empty keeps every number, and drops only the noise in its last digits.
    std::optional<int> decimals;
    std::optional<Turning> turning;
    /// Whether circular arcs are rounded too. Others never are, since a small step of an end can move the centre far.
    bool roundsCircles = false;
    /// How far a handle may move the curve, to save a digit.
    double handleShift = 0;
    KeptNodes kept = KeptNodes::None;
    /// Needed unless no nodes are kept.
    const Shape* original = nullptr;
};

/// The most that rounding to these decimals moves a curve.
[[nodiscard]] double roundingShift(int decimals);
/// A piece that is as straight as this is written as a line.
[[nodiscard]] double straightnessAt(std::optional<int> decimals);

/// One command's worth of spans, with the numbers that it is to be written with.
struct RoundedSegment {
    std::span<const Span> spans;
    Point start, end;
    /// The inner points of a quadratic or a cubic.
    std::array<Point, 2> handles;
    /// Those of its ends. Empty for an arc that keeps its numbers.
    std::optional<int> decimals;
    /// For a circular arc that is rounded.
    std::optional<Arc> circle;
};

class PathRounder {
public:
    /// `spans` are all those of the curve, and `magnitude` is their largest coordinate. It refers to `rounding`.
    PathRounder(std::span<const Span> spans, const Rounding& rounding, double magnitude);

    /// For spans that follow on, and are each of a kind.
    [[nodiscard]] std::vector<RoundedSegment> subpath(std::span<const Span> spans, bool isLoop) const;
    /// Without decimals, it only loses its noise.
    [[nodiscard]] Point rounded(Point point, std::optional<int> decimals) const;

private:
    class Subpath;

    [[nodiscard]] std::optional<Point> shortPoint(Point point) const;
    void keepNodesOf(const Shape& original, std::span<const Span> spans);

    const Rounding& rounding_;
    double magnitude_, noise_;
    std::set<std::pair<double, double>> kept_;
};

} // namespace ballpoint::svg
