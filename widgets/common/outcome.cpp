#include "widgets/common/outcome.h"

#include "core/base/support.h"
#include "core/fit/joint.h"
#include "core/shape/access.h"

#include <algorithm>
#include <chrono>

namespace ballpoint {
namespace {

Structure structureOf(const Shape& shape) {
    if (const auto* surface = std::get_if<Surface>(&shape)) {
        const auto spans = [&](int direction) {
            return count(bspline::breaks(knotsOf(*surface, direction), surface->degree[direction])) - 1;
        };
        return {spans(0) * spans(1)};
    }
    if (kindOf(shape) != Kind::Spline)
        return {};
    const Path path(shape);
    return {path.pieceCount(), leastContinuity(path)};
}

} // namespace

OutcomePtr computeOutcome(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop) {
    auto outcome = std::make_shared<Outcome>(Outcome{shape, options});
    try {
        const auto start = std::chrono::steady_clock::now();
        const Reduction& reduction = outcome->reduction.emplace(reduce(shape, options, stop));
        outcome->seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        outcome->averages = averagesOf(shape, reduction.shape, reduction.verdict, stop);
        outcome->profile = sampleErrors(shape, reduction.shape, reduction.verdict.pairing);
        outcome->before = structureOf(shape);
        outcome->after = structureOf(reduction.shape);
    } catch (const InvalidInput& refusal) {
        outcome->reduction.reset();
        outcome->refusal = refusal.what();
    }
    return outcome;
}

const Reduction* changeIn(const OutcomePtr& outcome) {
    return outcome && outcome->reduction && !outcome->reduction->unchanged ? &*outcome->reduction : nullptr;
}

std::vector<DegreeResult> surveyDegrees(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop) {
    const Extent own = degreeOf(shape);
    const int highest = std::max(own.u, own.v) - 1, chosen = std::min(options.degree.value_or(3).u, highest);
    const bool cheap = kindOf(shape) == Kind::Curve && !isRational(shape) && !options.tolerance &&
                       options.method.value_or(Method::LeastSquares) == Method::LeastSquares;
    const int reach = cheap ? highest : 6;
    std::vector<DegreeResult> results;
    for (int degree = std::max(1, chosen - reach); degree <= std::min(highest, chosen + reach); ++degree) {
        // Flat facets within a tolerance run into the millions.
        if (degree == 1 && chosen != 1 && options.tolerance &&
            (kindOf(shape) == Kind::Surface || pointCount(shape) > 1000))
            continue;
        ReduceOptions trial = options;
        trial.degree = degree;
        try {
            const Reduction reduction = reduce(shape, trial, stop);
            results.push_back(
                {degree, reduction.verdict.error.max, pointCount(reduction.shape), meanThickness(reduction.shape)});
        } catch (const InvalidInput&) {
            // The ends or the count of points rule this degree out, so it has no bar.
        }
    }
    return results;
}

std::vector<OutcomePtr> compareMethods(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop) {
    std::vector<OutcomePtr> outcomes;
    for (const MethodInfo& info : allMethods()) {
        ReduceOptions trial = options;
        trial.method = info.method;
        if (appliesTo(info.method, shape))
            outcomes.push_back(computeOutcome(shape, trial, stop));
    }
    return outcomes;
}

ReduceOptions defaultOptions(const Shape& shape) {
    const auto lower = [](int n) { return std::max({1, std::min(3, n - 1), n - 2}); };
    const Extent own = degreeOf(shape);
    const int both = lower(std::max(own.u, own.v));
    return {.degree = Extent(std::min(own.u, both), std::min(own.v, both))};
}

ReduceOptions adaptedTo(const Shape& shape, ReduceOptions options) {
    const bool surface = kindOf(shape) == Kind::Surface;
    if (options.method && !appliesTo(*options.method, shape))
        options.method.reset();
    if (surface || isBand(shape))
        options.measure = Measure::Parameter;
    if (surface && options.ends != Ends(End::free()))
        options.ends = {};
    for (int side = 0; side < 2 && isBand(shape); ++side)
        if (options.ends[side].isGeometric())
            options.ends[side] = End::c(0);
    if (!infoOf(options.method.value_or(defaultMethod(shape))).makesSplines)
        options.points.reset();
    if (!options.points)
        options.knots = KnotPlacement::Fitted;
    if (!options.tolerance)
        options.simplify = false;
    if (!options.degree && (!options.tolerance || options.points))
        options.degree = defaultOptions(shape).degree;
    return options;
}

} // namespace ballpoint
