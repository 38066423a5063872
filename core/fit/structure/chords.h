#pragma once

#include "core/base/support.h"
#include "core/fit/corners.h"
#include "core/path/subpath.h"

#include <utility>

namespace ballpoint {

/// An outline as the polyline in which its structure is sought. Lengths are in tolerances, and round a loop indices,
/// places and arc lengths go on past either end.
class Chords {
public:
    struct Vertex {
        PlanePoint point;
        /// On the outline: the number of a piece, and a share of its parameters.
        double place = 0;
        /// Whether the chord that arrives here stands for part of a curve.
        bool endsCurve = false;
        double arcLength = 0;
    };

    /// It works out the arc lengths. `error` is how far the chords may lie from the curves that they stand for.
    Chords(std::vector<Vertex> vertices, Course course, double error);

    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] double length() const { return vertices_.back().arcLength; }
    [[nodiscard]] bool isLoop() const { return course_ == Course::Loop; }
    [[nodiscard]] double error() const { return error_; }
    [[nodiscard]] bool hasCurves() const { return hasCurves_; }
    /// Arc lengths that differ by less are the same, but for rounding.
    [[nodiscard]] double leastStep() const { return leastStepOf(length()); }
    /// As much of it as the outline has.
    [[nodiscard]] Interval clipped(Interval arcLengths) const;

    /// Inlined, it reads only what its caller wants of the vertex.
    [[nodiscard, gnu::always_inline]] Vertex vertex(int index) const {
        if (index >= 0 && index <= size())
            return vertices_[index];
        if (!isLoop())
            return index < 0 ? vertices_.front() : vertices_.back();
        const int laps = lapOf(index);
        const Vertex& own = vertices_[index - laps * size()];
        return {own.point, own.place + laps * vertices_.back().place, own.endsCurve, own.arcLength + laps * length()};
    }
    /// From a vertex to the next.
    [[nodiscard]] PlanePoint step(int index) const { return vertex(index + 1).point - vertex(index).point; }
    /// In radians, positive to the left.
    [[nodiscard]] double turnAt(int index) const { return angleBetween(step(index - 1), step(index)); }
    /// The last vertex at or before the arc length that has one after it.
    [[nodiscard]] int vertexBefore(double arcLength) const;
    [[nodiscard]] int vertexNear(double arcLength) const;

    [[nodiscard]] PlanePoint at(double arcLength) const { return at(arcLength, vertexBefore(arcLength)); }
    /// For a caller that knows vertexBefore().
    [[nodiscard]] PlanePoint at(double arcLength, int before) const {
        const Vertex from = vertex(before), to = vertex(before + 1);
        return Chord{from.point, to.point}.at(shareOf(arcLength, from, to));
    }
    /// It is exact at a vertex.
    [[nodiscard]] double placeAt(double arcLength) const;
    [[nodiscard]] double arcLengthAt(double place) const;

    /// A point of the outline that has been found already.
    struct Spot {
        double arcLength = 0;
        PlanePoint point;
        /// As vertexBefore().
        int before = 0;
    };
    [[nodiscard]] Spot spotAt(double arcLength) const {
        const int before = vertexBefore(arcLength);
        return {arcLength, at(arcLength, before), before};
    }
    /// The same, and quicker if it is only a few vertices from another.
    [[nodiscard]] Spot spotAt(double arcLength, const Spot& near) const;

    /// Visits the points at both ends of a part and the vertices in between, each with its arc length.
    template <class Visit>
    [[gnu::flatten]] void forEachPoint(const Spot& from, const Spot& to, Visit visit) const {
        visit(from.point, from.arcLength);
        const int last = to.before - (vertex(to.before).arcLength >= to.arcLength);
        // One lap at a time, so that the inner loop has no index to bring back.
        for (int index = from.before + 1; index <= last;) {
            const int laps = lapOf(index), first = index - laps * size();
            const int vertices = std::min(last + 1 - index, size() - first);
            const double before = laps * length();
            for (const Vertex& own : std::span(vertices_).subspan(first, vertices))
                visit(own.point, own.arcLength + before);
            index += vertices;
        }
        visit(to.point, to.arcLength);
    }
    template <class Visit>
    void forEachPoint(Interval part, Visit visit) const {
        const Spot from = spotAt(part.low);
        forEachPoint(from, spotAt(part.high, from), visit);
    }

    struct Foot {
        double arcLength = 0, distance = HUGE_VAL;
    };
    /// Where a part comes nearest to the point.
    [[nodiscard]] Foot footOf(PlanePoint point, Interval part) const;
    /// The largest distance of a part's points from a Chord or a Circle.
    template <class Figure>
    [[nodiscard]] double distanceFrom(const Figure& figure, Interval part) const {
        double largest = 0;
        forEachPoint(part, [&](PlanePoint point, double) { largest = std::max(largest, figure.distanceTo(point)); });
        return largest;
    }

private:
    [[nodiscard]] static double leastStepOf(double length) { return 1e-12 * (1 + length); }
    [[nodiscard]] static double shareOf(double arcLength, const Vertex& from, const Vertex& to) {
        return std::clamp((arcLength - from.arcLength) / (to.arcLength - from.arcLength), 0.0, 1.0);
    }
    [[nodiscard]] int lapOf(int index) const {
        if (index < 0)
            return (index + 1) / size() - 1;
        return index < 2 * size() ? index >= size() : index / size();
    }
    template <double Vertex::*Measure>
    [[nodiscard]] int vertexBefore(double value) const;

    std::vector<Vertex> vertices_;
    int size_;
    Course course_;
    double error_;
    bool hasCurves_ = false;
};

} // namespace ballpoint
