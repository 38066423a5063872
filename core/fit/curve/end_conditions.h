#pragma once

#include "core/fit/curve/section.h"
#include "core/fit/curve/unknowns.h"
#include "core/solve/constraints.h"

namespace ballpoint {

/// A section's ends, seam and pins as equations on the control points of a fit with given knots and weights.
class EndConditions {
public:
    EndConditions(const Section& section, const Spline& fit);

    /// Fixes the control points that the ends decide outright.
    void fix(BandedLeastSquares& system) const;
    /// Then moves the solution to meet geometric ends, with their lengths chosen best, the seam and the pins.
    void impose(const BandedLeastSquares& solved, std::vector<Point>& points) const;
    /// The unknowns that a step must leave alone: kept end points, and the knots at the ends.
    [[nodiscard]] std::vector<int> held(Unknowns unknowns) const;
    /// Equations that keep the other conditions to first order as the unknowns move.
    [[nodiscard]] std::vector<SparseRow> linearised(Unknowns unknowns) const;

private:
    /// `chosen` are the derivatives at the geometric ends, in order.
    void setBoundPoints(const std::vector<Point>& chosen, std::vector<Point>& points) const;
    [[nodiscard]] int indexFrom(int side, int i) const;
    [[nodiscard]] SparseRow derivativeRow(int side, int order, double factor = 1) const;
    /// The fit's own series at one end.
    [[nodiscard]] std::vector<Point> seriesAt(int side) const;
    /// How one term of it moves with each unknown.
    struct Slope {
        int unknown;
        Point value;
    };
    [[nodiscard]] std::vector<Slope> slopesOf(int side, int order, Unknowns unknowns) const;
    void addGeometricRows(int side, Unknowns unknowns, std::vector<SparseRow>& rows) const;
    [[nodiscard]] static SparseRow along(const std::vector<Slope>& slopes, Point direction);
    /// The fit's rational basis functions at t.
    [[nodiscard]] SparseRow valueRow(double t) const;
    void addPinRows(double t, Unknowns unknowns, std::vector<SparseRow>& rows) const;
    [[nodiscard]] Point pinned(double t) const;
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

/// The end's series runs backwards, so across a seam its odd terms change sign.
[[nodiscard]] constexpr double seamFactor(int order) {
    return order % 2 == 0 ? -1 : 1;
}

} // namespace ballpoint
