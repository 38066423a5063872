#include "core/fit/curve/step_limits.h"

#include "core/base/support.h"
#include "core/shape/access.h"

#include <algorithm>

namespace ballpoint {

std::vector<double> steppedWeights(std::vector<double> weights, const std::vector<double>& step, Unknowns unknowns,
                                   double leastShare) {
    // The fit is nearly linear in the weights themselves. Below a half an exponential takes over, to keep them
    // positive.
    constexpr Interval trusted{-3, 10};
    double ceiling = HUGE_VAL; // held weights cannot rise to the floor, so the others must not run away from them
    for (int i = 0; i < count(weights); ++i) {
        const double change = std::clamp(step[unknowns.weight(i)], trusted.low, trusted.high);
        weights[i] *= change > -0.5 ? 1 + change : 0.5 * std::exp(2 * change + 1);
        if (change == 0)
            ceiling = std::min(ceiling, weights[i] / leastShare);
    }
    const double floor = leastShare * std::min(ceiling, std::ranges::max(weights));
    for (int i = 0; i < count(weights); ++i)
        if (step[unknowns.weight(i)] != 0)
            weights[i] = std::clamp(weights[i], floor, ceiling);
    return weights;
}

Tether::Tether(const Samples& samples, const std::vector<Point>& start) : box_(samples.bounds()) {
    // Control points of a high degree lie a few sizes out in any case.
    constexpr double usualSizes = 4, slack = 1.5;
    longest_ = slack * std::max(reachOf(start), usualSizes * size());
}

double Tether::reachOf(const std::vector<Point>& points) const {
    return length(including(boundsOf(points), box_.middle()).size());
}

double Tether::roundingCost() const {
    constexpr double share = 3e-15;
    return share * size() * share * size();
}

double leastDamping(Factoring factoring) {
    // Normal equations square the condition, and so keep half the digits.
    return factoring == Factoring::Cholesky ? 1e-9 : 1e-20;
}

} // namespace ballpoint
