#pragma once

#include "core/solve/banded.h"

#include <stop_token>

namespace ballpoint {

/// Minimises a linear cost over free unknowns, subject to second-order cones that each touch a few neighbouring
/// unknowns. Each step of its interior-point method takes linear time, and the count of steps hardly grows with the
/// size, where the simplex method needs a pivot for every unknown. The unknowns should be of about unit size.
class ConeProgram {
public:
    struct Term {
        int unknown;
        Point coefficient;
    };

    struct Solution {
        std::vector<double> x;
        /// No x that meets the constraints costs less. It is minus infinity if the method did not converge.
        double leastCost;
    };

    ConeProgram() = default;
    ConeProgram(std::vector<double> cost, double constantCost, Factoring factoring);

    /// offset + Σ coefficient · unknown must have z ≥ |(x, y)|. With no x and y, that is a linear inequality. The terms
    /// come in the order of their unknowns.
    void require(Point offset, std::span<const Term> terms);
    /// Stops when the cost is within `gap` of the least, as a share. If the constraints cannot all be met, x breaks
    /// some. Throws Cancelled if stopped.
    [[nodiscard]] Solution solve(double gap, const std::stop_token& stop = {});

private:
    class Solver;

    struct Cone {
        Point offset;
        int firstTerm, termCount;
        /// How many of z, x and y it uses, in that order.
        int axes;
    };

    std::vector<double> cost_;
    double constantCost_ = 0;
    Factoring factoring_ = Factoring::Cholesky;
    std::vector<Cone> cones_;
    std::vector<Term> terms_;
    int band_ = 1;
};

} // namespace ballpoint
