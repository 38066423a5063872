#include "core/solve/peaks.h"

#include "core/base/support.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace ballpoint {

std::vector<double> chebyshevNodes(int steps) {
    std::vector<double> nodes(steps + 1);
    for (int i = 0; i <= steps; ++i)
        nodes[i] = (1 - std::cos(std::numbers::pi * i / steps)) / 2;
    return nodes;
}

std::vector<Peak> peaksOf(const std::vector<double>& nodes, const std::function<double(double)>& function) {
    const auto values = mapped(nodes, function);
    const int last = count(nodes) - 1;
    std::vector<Peak> peaks;
    for (int i = 0; i <= last; ++i) {
        if ((i > 0 && values[i - 1] >= values[i]) || (i < last && values[i + 1] > values[i]))
            continue;
        Peak peak{nodes[i], values[i]};
        const int k = std::clamp(i, 1, last - 1);
        const double before = (values[k] - values[k - 1]) / (nodes[k] - nodes[k - 1]),
                     after = (values[k + 1] - values[k]) / (nodes[k + 1] - nodes[k]);
        if (before > after) {
            const double t = std::clamp(std::lerp(std::midpoint(nodes[k - 1], nodes[k]),
                                                  std::midpoint(nodes[k], nodes[k + 1]), before / (before - after)),
                                        nodes.front(), nodes.back());
            if (const double value = function(t); value > peak.value)
                peak = {t, value};
        }
        peaks.push_back(peak);
    }
    return peaks;
}

} // namespace ballpoint
