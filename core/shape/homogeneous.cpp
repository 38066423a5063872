#include "core/shape/homogeneous.h"

#include "core/base/support.h"
#include "core/shape/access.h"

#include <algorithm>

namespace ballpoint {

HomogeneousFrame::HomogeneousFrame(const std::vector<Point>& points, const std::vector<double>& weights)
    : origin_(boundsOf(points).middle()), hasWeights_(!weights.empty()) {
    if (hasWeights_)
        weightScale_ = 1 / normalisingFactor(std::ranges::max(weights));
}

std::vector<Weighted> HomogeneousFrame::lifted(const std::vector<Point>& points,
                                               const std::vector<double>& weights) const {
    std::vector<Weighted> values(points.size());
    for (int i = 0; i < count(points); ++i)
        values[i] = weighted(points[i] - origin_, hasWeights_ ? weights[i] / weightScale_ : 1);
    return values;
}

void HomogeneousFrame::lower(const std::vector<Weighted>& values, std::vector<Point>& points,
                             std::vector<double>& weights) const {
    points = mapped(values, [this](Weighted value) { return origin_ + value.scaled / value.weight; });
    if (hasWeights_)
        weights = mapped(values, [this](Weighted value) { return value.weight * weightScale_; });
    else
        weights.clear();
}

double normalisingFactor(double size) {
    return size > 0 ? std::ldexp(1.0, std::clamp(-std::ilogb(size), -1022, 1022)) : 1;
}

} // namespace ballpoint
