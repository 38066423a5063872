#pragma once

#include "core/base/support.h"
#include "core/path/flattening.h"

#include <memory>

namespace ballpoint {

/// In tolerances: outlines that run together so closely have one border, and ends that lie so close meet.
inline constexpr double snapShare = 0.05;
/// In tolerances: how far a trace's chords may lie from their curve.
inline constexpr double traceShare = snapShare / 8;

/// The part of a range of positions that lies on one chord.
[[nodiscard]] inline Interval overlapOf(Interval range, int chord) {
    return {std::max<double>(range.low, chord), std::min<double>(range.high, chord + 1)};
}

/// An outline as chords, by which outlines of any kinds of segment are compared. A position counts chords from the
/// start, and round a loop goes on past either end. It refers to its path, which must not jump.
class Trace {
public:
    /// It goes by the tolerance that the path would be fitted to, which is less than this one if it is small.
    Trace(const Path& path, double tolerance);

    [[nodiscard]] const IndexedPath& path() const { return path_; }
    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] bool isLoop() const { return path_.path().isClosed; }
    [[nodiscard]] double tolerance() const { return tolerance_; }
    [[nodiscard]] double snap() const { return snapShare * tolerance_; }
    /// How far the chords may lie from the path.
    [[nodiscard]] double error() const { return path_.isPolyline() ? 0 : traceShare * tolerance_; }
    [[nodiscard]] double errorAt(double position) const;

    [[nodiscard]] PlanePoint vertex(int index) const {
        return vertices_[index >= 0 && index <= size_ ? index : wrapped(index, size_)];
    }
    [[nodiscard]] Chord chord(int index) const { return {vertex(index), vertex(index + 1)}; }
    [[nodiscard]] PlanePoint at(double position) const {
        const int index = floorOf(position);
        return position == index ? vertex(index) : chord(index).at(position - index);
    }
    [[nodiscard]] PlaneBox boxAround(Interval positions) const;

    [[nodiscard]] double parameterAt(double position) const;
    [[nodiscard]] double positionOf(double parameter) const;
    /// Whether two of the path's own spans meet there.
    [[nodiscard]] bool isNode(double position) const;
    /// Whether the way from one position to the other gets further than this from the first.
    [[nodiscard]] bool leaves(double from, double to, double distance) const;

private:
    /// Widens the box by a range of vertices on the first lap.
    void include(int first, int end, PlaneBox& box) const;

    IndexedPath path_;
    double tolerance_;
    /// Empty for a polyline, which is its own trace.
    std::unique_ptr<Flattening> chords_;
    std::vector<bool> isCurved_;
    std::span<const PlanePoint> vertices_;
    int size_;
    /// Around the vertices in blocks of one size. Any that are left over at the end have none.
    std::vector<PlaneBox> blocks_;
};

} // namespace ballpoint
