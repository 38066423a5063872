#pragma once

// Cutting paths and putting them together, within their plane. They must not jump.

#include "core/shape/path_spans.h"
#include "core/shape/plane_point.h"

#include <array>
#include <optional>

namespace ballpoint {

/// The span or the chord that a parameter lies on. It is quicker than std::floor, which most builds call a library for.
[[nodiscard]] constexpr int floorOf(double t) {
    const auto whole = static_cast<int>(t);
    return whole > t ? whole - 1 : whole;
}

[[nodiscard]] constexpr int ceilOf(double t) {
    return -floorOf(-t);
}

/// One span of a path, on its own.
struct PlaneSpan {
    /// The first degreeOf(kind) + 1 count.
    std::array<PlanePoint, 4> points;
    /// Of an arc's inner point.
    double weight = 1;
    SegmentKind kind = SegmentKind::Line;
    /// It is one segment with the span before.
    bool continuesArc = false;

    [[nodiscard]] std::span<const PlanePoint> hull() const { return std::span(points).first(degreeOf(kind) + 1); }
    [[nodiscard]] Chord chord() const { return {points[0], points[degreeOf(kind)]}; }
    [[nodiscard]] PlanePoint at(double t) const;
    /// An arc's part has end weights of 1 again, and so is not linear in the parameter of the whole.
    [[nodiscard]] PlaneSpan part(Interval range) const;
    /// From a parameter of part() to that of the same point here.
    [[nodiscard]] double parameterFrom(Interval range, double t) const;
    /// How far its control points lie from its chord.
    [[nodiscard]] double bulge() const;
};

/// A path that gives any of its spans at once. Round a loop, parameters go on past either end. It refers to the path.
class IndexedPath {
public:
    explicit IndexedPath(const Path& path);

    [[nodiscard]] const Path& path() const { return *path_; }
    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] bool isPolyline() const { return spans_.empty(); }
    [[nodiscard]] PlaneSpan span(int index) const;
    [[nodiscard]] PlanePoint at(double t) const;
    /// The parameter within `range` at which it comes nearest to the point, if it passes that only once.
    [[nodiscard]] double nearest(PlanePoint point, Interval range) const;

    /// It is open, and keeps every bit of the spans that it has whole.
    [[nodiscard]] Path part(Interval range) const;
    /// From a parameter of part() to that of the same point here.
    [[nodiscard]] double parameterFrom(Interval range, double t) const;

private:
    /// The spans of one arc turn equally, so what part() has of an arc is cut anew: this much, into so many.
    struct ArcPart {
        Interval range;
        int spans = 0;
        /// Of each of the arc's own spans.
        double sweep = 0;
    };
    /// Empty unless the span is one of several in `range` of an arc which that does not have whole.
    [[nodiscard]] std::optional<ArcPart> arcPartAt(Interval range, int index) const;

    const Path* path_;
    /// Empty for a polyline.
    std::vector<PlaneSpan> spans_;
    int size_;
};

[[nodiscard]] bool hasJump(const Path& path);
/// Null unless the shape is a level path of lines that does not jump.
[[nodiscard]] inline const Path* levelPolylineIn(const Shape& shape) {
    const auto* path = std::get_if<Path>(&shape);
    return path && isPolyline(*path) && isLevel(*path) ? path : nullptr;
}

/// It is open, and lies in the plane z = 0.
[[nodiscard]] Path polylineThrough(std::vector<PlanePoint> points);
/// The span must start where the path ends, if that has begun.
void append(Path& path, const PlaneSpan& span);
void append(Path& path, const Path& next);
[[nodiscard]] Path reversed(Path path);

enum class PathEnd { First, Last };
[[nodiscard]] inline PlanePoint pointAt(PathEnd end, const Path& path) {
    return end == PathEnd::First ? path.points.front() : path.points.back();
}
/// A circular arc stays one. Returns how far any point of the path has moved at most.
double moveEnd(Path& path, PathEnd end, PlanePoint to);

} // namespace ballpoint
