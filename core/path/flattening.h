#pragma once

// A curve as chords that stay within a given distance of it.

#include "core/basis/weighted.h"
#include "core/path/subpath.h"

namespace ballpoint {

struct Flattening {
    std::vector<PlanePoint> points;
    /// For each point, the curve's parameter. Between two, a chord keeps pace with its part of the curve.
    std::vector<double> parameters;

    /// A Bézier piece, by its homogeneous control points, that starts where the last one ends.
    void add(std::span<const Weighted> piece, Interval range, double error);
    /// The same for the part of it that has these parameters.
    void add(std::span<const Weighted> piece, Interval range, Interval part, double error);
    void add(const PlaneSpan& span, Interval range, double error);
};

} // namespace ballpoint
