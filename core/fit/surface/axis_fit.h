#pragma once

#include "core/fit/curve/samples.h"
#include "core/fit/surface/knot_line.h"
#include "core/solve/constraints.h"

namespace ballpoint {

enum class AxisEnds { Free, HeldAtZero };

/// A surface's least-squares fit in one direction, of many columns at once. It keeps the seam and the empty spans.
class AxisFit {
public:
    /// `rows` has the columns' targets for each of the samples in turn.
    AxisFit(const KnotLine& line, const Samples& axis, const std::vector<Weighted>& rows, AxisEnds ends);

    /// How the control values give way to a unit force on one of them.
    [[nodiscard]] std::vector<double> response(int index) const;
    /// The cheapest change of the control values that moves the one at this end by 1 and leaves the other end.
    [[nodiscard]] std::vector<double> endShift(int side) const;

    /// The columns' values for each control point in turn.
    std::vector<Weighted> values;

private:
    int points_, columns_;
    BandedLeastSquares system_;
    std::vector<SparseRow> repeats_;
    std::optional<Constraints> kept_;
};

} // namespace ballpoint
