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

    [[nodiscard]] int size() const { return count(vertices_) - 1; }
    [[nodiscard]] double length() const { return vertices_.back().arcLength; }
    [[nodiscard]] bool isLoop() const { return course_ == Course::Loop; }
    [[nodiscard]] double error() const { return error_; }
    [[nodiscard]] bool hasCurves() const { return hasCurves_; }
    /// Arc lengths that differ by less are the same, but for rounding.
    [[nodiscard]] double leastStep() const { return 1e-12 * (1 + length()); }
    /// As much of it as the outline has.
    [[nodiscard]] Interval clipped(Interval arcLengths) const;

    [[nodiscard]] Vertex vertex(int index) const {
        if (index >= 0 && index <= size())
            return vertices_[index];
        return vertexBeyond(index);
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

    /// Visits the points at both ends of a part and the vertices in between, each with its arc length.
    template <class Visit>
    void forEachPoint(Interval part, Visit visit) const {
        int index = vertexBefore(part.low);
        visit(at(part.low, index), part.low);
        for (; hasChordAfter(index + 1) && vertex(index + 1).arcLength < part.high; ++index) {
            const Vertex next = vertex(index + 1);
            visit(next.point, next.arcLength);
        }
        visit(at(part.high, index), part.high);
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
    [[nodiscard]] static double shareOf(double arcLength, const Vertex& from, const Vertex& to) {
        return std::clamp((arcLength - from.arcLength) / (to.arcLength - from.arcLength), 0.0, 1.0);
    }
    [[nodiscard]] bool hasChordAfter(int index) const { return isLoop() || index < size(); }
    [[nodiscard]] Vertex vertexBeyond(int index) const;
    [[nodiscard]] int vertexBefore(double value, double Vertex::*measure) const;

    std::vector<Vertex> vertices_;
    Course course_;
    double error_;
    bool hasCurves_ = false;
};

} // namespace ballpoint
