#include "core/reduce/reduce.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/reduce/fit.h"
#include "core/reduce/verdict.h"
#include "core/shape/band_curves.h"
#include "core/shape/magnitude.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint {

Reduction reduce(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop) {
    validate(shape);
    return fitTo(shape, requestFor(shape, options), stop).reduction();
}

Verdict check(const Shape& original, const Shape& candidate, const CheckOptions& options, const std::stop_token& stop) {
    return judgeCandidate(original, candidate,
                          {options.tolerance, measureFor(original, candidate, options.measure), options.growth}, stop);
}

Averages averagesOf(const Shape& original, const Shape& candidate, const Verdict& verdict,
                    const std::stop_token& stop) {
    return verdict.pairing.empty() ? averageDistances(original, candidate, stop)
                                   : averagePairedDistances(original, candidate, verdict.pairing);
}

Shape toBand(const Shape& curve, Kind kind, double reach, const std::stop_token& stop) {
    // Too little to see beside the band's own thickness. A band with none gets a share of the curve's size.
    constexpr double shareOfReach = 1e-3, shareOfSize = 1e-6, clearance = 10;
    constexpr int leastDegree = 3;
    validate(curve);
    if (kind != Kind::Disk && kind != Kind::Interval)
        throw InvalidInput("a band is made of disks or of intervals");
    if (isBand(curve) || dimensionOf(curve) != Dimension::Plane)
        throw InvalidInput("only a curve or a spline in the plane can become a disk or interval curve");
    requireNumber("reach", reach);
    if (reach < 0)
        throw InvalidInput("a band cannot reach a negative distance from its curve");
    Reduction centre{curve};
    if (isRational(curve)) {
        const double tolerance = std::max({shareOfReach * reach, shareOfSize * length(sampledBounds(curve).size()),
                                           clearance * leastTolerance(curve), 1e-300});
        centre = reduce(
            inControlForm(curve),
            {.degree = std::max(leastDegree, degreeOf(curve).u), .tolerance = tolerance, .polynomial = true}, stop);
    }
    Shape band = bandAround(inControlForm(centre.shape), kind, reach + centre.verdict.error.max);
    validate(band);
    return band;
}

} // namespace ballpoint
