#include "core/lessons/survey.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/job/job.h"
#include "core/job/summary.h"
#include "core/lessons/derivation.h"

#include <algorithm>
#include <chrono>

namespace ballpoint {
namespace {

/// How many degrees to each side of the chosen one are tried, unless each costs next to nothing.
constexpr int costlyReach = 6;
/// Beyond this many points, lines within a tolerance run into the millions.
constexpr int mostPointsForLines = 1000;

/// The round numbers in a decade, and how many of them are tried to each side of the chosen tolerance.
constexpr std::array roundSteps{1, 2, 5};
constexpr int finerSteps = 3, coarserSteps = 3;

/// Step 0 is 1. It is the very number that typing it would give.
double roundNumber(int step) {
    const auto decade = static_cast<int>(std::floor(1.0 * step / roundSteps.size()));
    const int digit = roundSteps.at(step - decade * count(roundSteps));
    return parseNumber(std::to_string(digit) + 'e' + std::to_string(decade)).value_or(0);
}

/// With no settings, a shape is as if its own degree were asked for.
ReduceOptions optionsOf(const ShapeResult& result) {
    return result.job.options.value_or(ReduceOptions{.degree = degreeOf(result.subject())});
}

SurveyMeasure measureFor(const Shape& shape, const Goal& goal) {
    if (seeksFewest(goal))
        return SurveyMeasure::Points;
    return isBand(shape) ? SurveyMeasure::Thickness : SurveyMeasure::Error;
}

} // namespace

Survey surveyDegrees(const ShapeResult& result, const std::stop_token& stop) {
    const Shape& shape = result.subject();
    const ReduceOptions options = optionsOf(result);
    const int own = std::max(result.before.degree.u, result.before.degree.v);
    const int lower = options.simplify || std::holds_alternative<ToBand>(result.goal) ? own : own - 1;
    const int highest = hasTooManyPoints(shape, result.goal) ? std::max(own, options.degree.value_or(0).u) : lower;
    const int chosen = std::min(options.degree.value_or(3).u, highest);
    const auto predicted = predictedErrors(result);
    const int reach = predicted.empty() || options.tolerance ? costlyReach : highest;
    Survey survey{measureFor(shape, result.goal)};
    for (int degree = std::max(1, chosen - reach); degree <= std::min(highest, chosen + reach); ++degree) {
        if (degree == 1 && chosen != 1 && (options.tolerance || options.growth) &&
            (kindOf(shape) == Kind::Surface || options.growth || pointCount(shape) > mostPointsForLines))
            continue;
        ShapeJob job = result.job;
        job.options.emplace(options).degree = degree;
        const ResultPtr trial = runJob(std::move(job), stop);
        if (trial->concession == Concession::LowerDegree)
            break;
        // A degree that the ends or the count of points rule out has no bar.
        if (const auto& reduction = trial->reduction)
            survey.degrees.push_back({degree, reduction->verdict.error.max, trial->after.points,
                                      meanThickness(reduction->shape), reduction->verdict.leak(),
                                      degree < count(predicted) ? predicted[degree] : std::nullopt});
    }
    return survey;
}

Survey surveyTolerances(Drawing drawing, int outlines, const Scale& scale, const std::stop_token& stop) {
    Survey survey{.measure = SurveyMeasure::Segments, .shapes = outlines};
    if (outlines == 0 || !drawing.target.reduction)
        return survey;
    const ReduceOptions chosen = *drawing.target.reduction;
    const auto middle =
        static_cast<int>(std::lround(roundSteps.size() * std::log10(scale.shown(chosen.tolerance.value_or(1)))));
    for (int step = middle - finerSteps; step <= middle + coarserSteps; ++step) {
        ReduceOptions& options = drawing.target.reduction.emplace(chosen);
        if (step != middle) {
            options.tolerance = scale.typed({roundNumber(step)});
            options.thorough = false; // at every tolerance it would take too long for a glance
        }
        const auto results = reduceDrawing(drawing, {.destination = {drawing.target.format}, .stop = stop}).results;
        if (const Summary summary = summarise(std::span(results).first(outlines)); summary.refused == 0)
            survey.tolerances.push_back({options.tolerance.value_or(1), summary.after.segments});
    }
    return survey;
}

std::vector<MethodTrial> compareMethods(const Outcome& outcome, const std::stop_token& stop) {
    std::vector<MethodTrial> trials;
    for (const MethodInfo& info : allMethods()) {
        if (outcome.result->job.asksForPath() || !appliesTo(info.method, outcome.original))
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

} // namespace ballpoint
