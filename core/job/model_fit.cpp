// Fits for IGES and STEP. OpenCASCADE prints 10 and 13 digits, and the bound allows for that: the knots and weights
// are rounded here as they will be there, and the effect is proven; the points, which a placement may move first, get
// the most that rounding can do to numbers of their size.

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/model/bridge.h"
#include "core/job/fitting.h"
#include "core/reduce/verdict.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {
namespace {

/// For a shape above the highest degree that was asked for no other: low enough for every program that reads models.
constexpr int conversionDegree = 5;

double printed(double value, int decimals) {
    const double size = std::abs(value);
    const int lead = size >= 0.1 && size < 1000 ? static_cast<int>(std::floor(std::log10(size))) : 0;
    return parseNumber(roundedText(value, decimals + 1 + lead)).value_or(value);
}

Shape withPrintedKnotsAndWeights(const Shape& own, int decimals) {
    Shape shape = kindOf(own) == Kind::Surface ? own : toSpline(own);
    const auto print = [&](std::vector<double>& values) {
        for (double& value : values)
            value = printed(value, decimals);
    };
    print(*weightsOf(shape));
    if (auto* surface = std::get_if<Surface>(&shape))
        std::ranges::for_each(surface->knots, print);
    else
        print(std::get<Spline>(shape).knots);
    return shape;
}

/// How far writing can move the shape.
double roundingBound(const Shape& shape, const ShapeJob& job, const std::stop_token& stop) {
    const int decimals = modelDecimals(job.destination.format);
    const Shape stored = withPrintedKnotsAndWeights(shape, decimals);
    // Half the last decimal of 0.1, which has the fewest digits.
    const double share = 5 * std::pow(10.0, -decimals);
    const double reach = job.source.part != 0 && job.destination.format == Format::Step ? placementReach : 1;
    return maxDistance(shape, stored, {{}, stop}).max + std::numbers::sqrt3 * share * reach * largestCoordinate(stored);
}

bool isTooHigh(Extent degree) {
    return std::max(degree.u, degree.v) > highestModelDegree;
}

Extent lowestOf(Extent one, Extent other) {
    return {std::min(one.u, other.u), std::min(one.v, other.v)};
}

/// Spends the tolerance on the fit and the rounding together. The rounding is known only once there is a fit, so one
/// that comes too close to the tolerance is made again with room for it.
Reduction withinTolerance(const ShapeResult& result, std::optional<ReduceOptions> options,
                          const std::stop_token& stop) {
    constexpr int attempts = 3;
    const std::optional<double> tolerance = options ? options->tolerance : std::nullopt;
    for (int attempt = 1;; ++attempt) {
        Reduction reduction = reduceIfAsked(result, options, stop);
        const bool fitHolds = reduction.verdict.holds();
        const double rounding = roundingBound(reduction.shape, result.job, stop);
        addToBound(reduction.verdict, rounding, tolerance);
        if (!options || !tolerance || reduction.verdict.holds() || !fitHolds || reduction.unchanged ||
            attempt == attempts)
            return reduction;
        options->tolerance = toleranceLeft(*tolerance, 2 * attempt * rounding, result.subject());
    }
}

} // namespace

void fitForModel(ShapeResult& result, const std::stop_token& stop) {
    const ShapeJob& job = result.job;
    const Shape& subject = result.subject();
    auto options = optionsFor(result);
    if (options && options->degree && isTooHigh(lowestOf(*options->degree, degreeOf(subject)))) {
        options->degree = lowestOf(*options->degree, highestModelDegree);
        result.concession = Concession::LowerDegree;
    }
    Reduction reduction = withinTolerance(result, options, stop);
    if (isTooHigh(degreeOf(reduction.shape))) {
        const ReduceOptions converting{.degree = conversionDegree, .tolerance = conversionTolerance(job, subject)};
        reduction = withinTolerance(result, converting, stop);
        addToBound(reduction.verdict, 0, toleranceOf(job));
        result.concession = Concession::Converted;
    }
    if (job.isRescaled)
        addToBound(reduction.verdict, noiseAt(largestCoordinate(reduction.shape)), toleranceOf(job));
    result.after = countsOf(reduction.shape);
    result.reduction = std::move(reduction);
}

ResultPtr withSubstitute(const ShapeResult& result, Shape shape, const std::stop_token& stop) {
    auto own = std::make_shared<ShapeResult>(result);
    Verdict verdict = judge(result.subject(), shape, {}, {toleranceOf(result.job)}, stop);
    addToBound(verdict, roundingBound(shape, result.job, stop), toleranceOf(result.job));
    own->after = countsOf(shape);
    const Method method = result.reduction ? result.reduction->method : defaultMethod(shape);
    own->reduction = {std::move(shape), method, false, std::move(verdict)};
    return own;
}

} // namespace ballpoint
