#pragma once

// Levenberg and Marquardt's control of a Gauss–Newton descent, for problems whose steps are banded. Small dense ones go
// to minimiseSquares().

#include <functional>

namespace ballpoint {

struct DescentLimits {
    int mostSteps = 0;
    /// A cost at or below this ends the descent.
    double enough = 0;
    /// So do `patience` steps in a row that each take less than this share off the cost.
    double leastGain = 5e-3;
    int patience = 3;
    /// Below this the damping would drown in the rounding of the step's equations.
    double leastDamping = 1e-9;
};

/// Tries one step with the given damping. If that gets below `cost` it keeps the step, and returns the new cost.
using TryStep = std::function<double(double damping, double cost)>;

/// Descends from `cost`, and leaves `damping` fit for going on with. A damping of 1 should suit a first step.
void descend(double cost, double& damping, const DescentLimits& limits, const TryStep& tryStep);

} // namespace ballpoint
