#include "core/solve/descent.h"

#include <algorithm>

namespace ballpoint {

void descend(double cost, double& damping, const DescentLimits& limits, const TryStep& tryStep) {
    // Damping rises faster than it falls, so that it cannot swing between two values for ever. At the ceiling steps
    // are too short to matter.
    constexpr double fall = 5, rise = 8, ceiling = 1e6;
    damping = std::min(damping, ceiling / rise);
    for (int step = 0, slowSteps = 0;
         step < limits.mostSteps && slowSteps < limits.patience && damping < ceiling && cost > limits.enough; ++step) {
        const double reached = tryStep(damping, cost);
        if (!(reached < cost)) {
            damping *= rise;
            continue;
        }
        slowSteps = reached > (1 - limits.leastGain) * cost ? slowSteps + 1 : 0;
        cost = reached;
        damping = std::max(damping / fall, limits.leastDamping);
    }
}

} // namespace ballpoint
