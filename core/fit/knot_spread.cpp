#include "core/fit/knot_spread.h"

#include "core/base/support.h"
#include "core/basis/double_lanes.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <queue>

namespace ballpoint {

std::vector<double> needsOf(const std::vector<double>& errors, double goal, double power) {
    // A span keeps a tenth of the mean need, but never so much that a quiet stretch could not shrink to a quarter.
    constexpr double shareOfMean = 0.1, highestFloor = 0.25;
    constexpr double leastNeed = 1e-30, largestRatio = 1e100; // which keep the sums finite and positive
    std::vector<double> needs = errors;
    auto values = Eigen::ArrayXd::Map(needs.data(), count(needs));
    values = (values * (1 / goal)).min(largestRatio);
    if (power == 4) // cubics, and quicker
        values = values.sqrt().sqrt();
    else
        std::ranges::transform(needs, needs.begin(), [=](double ratio) { return std::pow(ratio, 1 / power); });
    values = values.max(std::clamp(shareOfMean * sumOf(needs) / count(needs), leastNeed, highestFloor));
    return needs;
}

double sumOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

std::vector<double> spread(std::span<const double> breaks, std::span<const double> needs, int spans) {
    assert(breaks.size() == needs.size() + 1 && spans >= 1);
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

std::vector<Respread> stretchesAroundMisses(std::span<const double> breaks, const std::vector<double>& errors,
                                            double goal, double power, int added) {
    // A stretch takes in the spans that share control points with a miss. A longer one would move knots that are right.
    constexpr int margin = 3, longest = 16;
    constexpr double mostGrowth = 4;
    const auto needs = needsOf(errors, goal, power);
    const int spans = count(errors);
    std::vector<Respread> stretches;
    int done = 0;
    for (int span = 0; span < spans; ++span) {
        if (errors[span] <= goal)
            continue;
        const int first = std::max(done, span - margin);
        int end = std::min(spans, span + margin + 1);
        for (int next = span + 1; next < end && next - first < longest; ++next)
            if (errors[next] > goal)
                end = std::min(spans, next + margin + 1);
        const auto own = std::span(needs).subspan(first, end - first);
        const int wanted =
            std::max(count(own) + added, static_cast<int>(std::min(sumOf(own), mostGrowth * count(own))));
        stretches.push_back({first, end, spread(breaks.subspan(first, own.size() + 1), own, wanted)});
        done = end;
        span = end - 1;
    }
    return stretches;
}

std::vector<double> withStretches(std::span<const double> breaks, const std::vector<Respread>& stretches) {
    std::vector<double> result{breaks.front()};
    int done = 0;
    for (const Respread& stretch : stretches) {
        result.insert(result.end(), breaks.begin() + done + 1, breaks.begin() + stretch.first + 1);
        result.insert(result.end(), stretch.breaks.begin() + 1, stretch.breaks.end());
        done = stretch.end;
    }
    result.insert(result.end(), breaks.begin() + done + 1, breaks.end());
    return result;
}

std::vector<double> spreadAroundMisses(std::span<const double> breaks, const std::vector<double>& errors, double goal,
                                       double power, int added) {
    return withStretches(breaks, stretchesAroundMisses(breaks, errors, goal, power, added));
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
