#include "core/fit/tangent_step.h"

#include "core/base/support.h"
#include "core/fit/end_conditions.h"

#include <numeric>

namespace ballpoint {

std::vector<Point> tangentStep(const Section& section, const Samples& samples, const std::vector<Point>& tangents,
                               const Spline& fit, double damping) {
    throwIfStopped(section.stop);
    if (section.ends.points() > count(fit.points))
        return fit.points;
    const int axes = static_cast<int>(section.dimension), width = samples.basis.width;
    BandedLeastSquares system(count(fit.points) * axes, width * axes, samples.factoring);
    std::vector<int> offsets(static_cast<std::size_t>(width) * axes);
    std::iota(offsets.begin(), offsets.end(), 0);
    std::vector<double> shares(width), rows(offsets.size() * axes), weights(axes);
    std::vector<Weighted> sides(axes);
    for (int s = 0; s < samples.size(); ++s) {
        const int first = samples.basis.first[s];
        const double sum = samples.weighRow(s, fit.weights, shares), speed = length(tangents[s]);
        const Point residual = samples.targets[s].projected() - samples.fitted(s, fit.points, fit.weights);
        const Point along = speed > 0 ? tangents[s] / speed : Point{1, 0, 0};
        const Point across = cross(axes == 2 || std::abs(along.z) < 0.5 ? Point{0, 0, 1} : Point{1, 0, 0}, along),
                    normal = across / length(across);
        const std::array frame{along, normal, cross(along, normal)};
        for (int way = 0; way < axes; ++way) {
            for (int k = 0; k < width; ++k)
                for (int axis = 0; axis < axes; ++axis)
                    rows[(way * width + k) * axes + axis] = shares[k] / sum * frame[way][axis];
            sides[way].weight = dot(residual, frame[way]);
            weights[way] = samples.weights[s] * (way == 0 && speed > 0 ? damping : 1);
        }
        system.add({first * axes, offsets, weights, rows.data(), sides.data()});
    }
    auto step = mapped(system.solve(), [](Weighted value) { return value.weight; });
    auto conditions = EndConditions(section, fit).linearised(axes);
    for (SparseRow& condition : conditions) { // the weights stay, so their unknowns drop out
        std::erase_if(condition, [&](SparseEntry entry) { return entry.index % (axes + 1) == axes; });
        for (SparseEntry& entry : condition)
            entry.index -= entry.index / (axes + 1);
    }
    Constraints(system, std::move(conditions)).impose(step.data());
    std::vector<Point> points = fit.points;
    for (int k = 0; k < count(step); ++k)
        points[k / axes][k % axes] += step[k];
    return points;
}

} // namespace ballpoint
