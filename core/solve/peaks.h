#pragma once

#include <functional>
#include <vector>

namespace ballpoint {

/// Parameters that crowd towards 0 and 1, and include them.
[[nodiscard]] std::vector<double> chebyshevNodes(int steps);

struct Peak {
    double t, value;
};
/// The local maxima of `function` among `nodes`, each moved to the top of a parabola.
[[nodiscard]] std::vector<Peak> peaksOf(const std::vector<double>& nodes,
                                        const std::function<double(double)>& function);

} // namespace ballpoint
