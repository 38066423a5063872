#include "core/fit/knot_spread.h"

#include "core/base/support.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

namespace ballpoint {

std::vector<double> needsOf(const std::vector<double>& errors, double goal, double power) {
    auto needs = mapped(errors, [&](double error) { return std::pow(std::min(error / goal, 1e100), 1 / power); });
    const double least = std::max(0.1 * sumOf(needs) / count(needs), 1e-30);
    for (double& need : needs)
        need = std::max(need, std::min(least, 0.25));
    return needs;
}

double sumOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

std::vector<double> spread(std::span<const double> breaks, std::span<const double> needs, int spans) {
    const double each = sumOf(needs) / spans;
    std::vector<double> result;
    result.reserve(spans + 1);
    result.push_back(breaks.front());
    double passed = 0;
    for (int k = 1, span = 0; k < spans; ++k) {
        while (span + 1 < count(needs) && passed + needs[span] < k * each)
            passed += needs[span++];
        const double at = std::lerp(breaks[span], breaks[span + 1], (k * each - passed) / needs[span]);
        if (at > result.back() && at < breaks.back())
            result.push_back(at); // parameters can run out of digits
    }
    result.push_back(breaks.back());
    return result;
}

std::vector<int> apportion(const std::vector<double>& needs, std::vector<int> least, int total) {
    std::priority_queue<std::pair<double, int>> neediest;
    for (int k = 0; k < count(needs); ++k)
        neediest.emplace(needs[k] / least[k], k);
    for (int given = std::accumulate(least.begin(), least.end(), 0); given < total; ++given) {
        const int k = neediest.top().second;
        neediest.pop();
        neediest.emplace(needs[k] / ++least[k], k);
    }
    return least;
}

std::vector<double> innerBreaks(const std::vector<double>& breaks) {
    return {breaks.begin() + 1, breaks.end() - 1};
}

} // namespace ballpoint
