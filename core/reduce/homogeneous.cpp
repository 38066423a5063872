// Qin and Guan, "Degree reduction approximation of rational curves and surfaces" (2006): the least L2 distance
// between the shapes as polynomial splines in (w·P, w), about the centre of the original.

#include "core/fit/curve/linear_fit.h"
#include "core/reduce/spline_fit.h"

namespace ballpoint {

Spline homogeneousFit(const Section& section, const Samples& samples, Spline start, Weighting weighting) {
    if (weighting != Weighting::Polynomial)
        fitWeights(section, samples, start);
    fitPoints(section, samples, start, Coordinates::Homogeneous);
    return start;
}

Approximation byHomogeneous(const Shape& shape, const FitRequest& request) {
    const auto fit = [](const Section& section, Spline start, Weighting weighting, Measure) {
        const Samples samples = integratingSamples(section, start);
        return SectionFit{homogeneousFit(section, samples, std::move(start), weighting)};
    };
    return fitSpline(shape, request, {Weighting::Homogeneous, Norm::L2, fit});
}

} // namespace ballpoint
