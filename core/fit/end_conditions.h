#pragma once

#include "core/fit/section.h"
#include "core/solve/constraints.h"

namespace ballpoint {

/// A section's ends and seam as equations on the control points of a fit with given knots and weights.
class EndConditions {
public:
    EndConditions(const Section& section, const Spline& fit);

    /// Fixes the control points that the ends decide outright.
    void pin(BandedLeastSquares& system) const;
    /// Then moves the solution to meet geometric ends, with their lengths chosen best, and the seam.
    void impose(const BandedLeastSquares& solved, std::vector<Point>& points) const;
    /// Equations that keep all the conditions to first order as the points and the logarithms of the weights move.
    /// Control point i has its coordinates at i · (axes + 1), and its weight after them.
    [[nodiscard]] std::vector<SparseRow> linearised(int axes) const;

private:
    [[nodiscard]] int indexFrom(int side, int i) const;
    [[nodiscard]] SparseRow derivativeRow(int side, int order, double factor = 1) const;
    [[nodiscard]] SparseRow linearisedRow(int side, int order, int axis, int axes, double factor) const;
    [[nodiscard]] Point wanted(int side, int order) const;
    /// The control points from one end that give the fit this series there.
    [[nodiscard]] std::vector<Point> pointsWith(int side, const std::vector<Point>& terms) const;

    const Section& section_;
    const Spline& fit_;
    /// The unit of the series, as a share of the section's width.
    double unit_ = 1;
    /// Per end, the series of the fit's rational basis functions, as in bspline::endJets().
    std::array<Matrix<double>, 2> basisJets_;
};

/// The shortest end span of the knots: a unit in which both ends' series are of modest size.
[[nodiscard]] double endUnit(const bspline::Knots& knots, int degree);

} // namespace ballpoint
