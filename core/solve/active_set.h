#pragma once

#include <functional>
#include <vector>

namespace ballpoint {

struct HeldSolution {
    std::vector<double> values;
    /// The objective's slope in each unknown. Only those of the held ones are read.
    std::vector<double> slopes;
};

/// The minimum of a convex quadratic over values of at least `floor`, by block principal pivoting (Júdice and Pires,
/// "A block principal pivoting algorithm for large-scale strictly monotone linear complementarity problems", 1994).
/// `solveHolding` gives the minimum with the listed unknowns held at the floor.
[[nodiscard]] std::vector<double>
minimiseAbove(double floor, const std::function<HeldSolution(const std::vector<int>&)>& solveHolding);

} // namespace ballpoint
