#include "core/job/survey.h"

#include "core/reduce/methods.h"

#include <algorithm>
#include <chrono>

namespace ballpoint {
namespace {

/// How many degrees to each side of the chosen one are tried, unless each costs next to nothing.
constexpr int costlyReach = 6;
/// Beyond this many points, lines within a tolerance run into the millions.
constexpr int mostPointsForLines = 1000;

/// With no settings, a shape is as if its own degree were asked for.
ReduceOptions optionsOf(const ShapeResult& result) {
    return result.job.options.value_or(ReduceOptions{.degree = degreeOf(result.subject())});
}

DegreeMeasure measureFor(const Shape& shape, const ReduceOptions& options) {
    if (isBand(shape))
        return DegreeMeasure::Thickness;
    return seeksFewestPoints(shape, options) ? DegreeMeasure::Points : DegreeMeasure::Error;
}

} // namespace

Survey surveyDegrees(const ShapeResult& result, const std::stop_token& stop) {
    const Shape& shape = result.subject();
    const ReduceOptions options = optionsOf(result);
    const int own = std::max(result.before.degree.u, result.before.degree.v);
    const int lower = options.simplify ? own : own - 1;
    const int highest = hasTooManyPoints(shape, options) ? std::max(own, options.degree.value_or(0).u) : lower;
    const int chosen = std::min(options.degree.value_or(3).u, highest);
    const bool cheap = kindOf(shape) == Kind::Curve && !isRational(shape) && !options.tolerance &&
                       options.method.value_or(Method::LeastSquares) == Method::LeastSquares;
    const int reach = cheap ? highest : costlyReach;
    Survey survey{measureFor(shape, options)};
    for (int degree = std::max(1, chosen - reach); degree <= std::min(highest, chosen + reach); ++degree) {
        if (degree == 1 && chosen != 1 && options.tolerance &&
            (kindOf(shape) == Kind::Surface || pointCount(shape) > mostPointsForLines))
            continue;
        ShapeJob job = result.job;
        job.options.emplace(options).degree = degree;
        const ResultPtr trial = runJob(std::move(job), stop);
        if (trial->concession == Concession::LowerDegree)
            break;
        // A degree that the ends or the count of points rule out has no bar.
        if (const auto& reduction = trial->reduction)
            survey.degrees.push_back(
                {degree, reduction->verdict.error.max, trial->after.points, meanThickness(reduction->shape)});
    }
    return survey;
}

std::vector<MethodTrial> compareMethods(const Outcome& outcome, const std::stop_token& stop) {
    std::vector<MethodTrial> trials;
    for (const MethodInfo& info : allMethods()) {
        if (!appliesTo(info.method, outcome.original))
            continue;
        ShapeJob job = outcome.result->job;
        job.options.emplace(optionsOf(*outcome.result)).method = info.method;
        const auto start = std::chrono::steady_clock::now();
        const ResultPtr result = runJob(std::move(job), stop);
        const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
        trials.push_back({info.method, outcomeOf(result, outcome.scale, stop), took.count()});
    }
    return trials;
}

Checked checkCandidate(const Shape& original, const Shape& candidate, const CheckOptions& options,
                       std::optional<Ends> ends, const std::stop_token& stop) {
    const Verdict verdict = check(original, candidate, options, stop);
    // Ballpoint's own results are the best at equal parameters, and no yardstick by shape.
    return {original, candidate, verdict, averagesOf(original, candidate, verdict, stop),
            options.measure == Measure::Parameter ? assess(original, candidate, ends, stop)
                                                  : Assessment{keptEnds(original, candidate)}};
}

} // namespace ballpoint
