#include "core/fit/weight_search.h"

#include "core/base/support.h"
#include "core/fit/end_conditions.h"
#include "core/fit/linear_fit.h"
#include "core/shape/access.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The fit's point at each sample, and its rational basis functions there in the layout of the samples' own.
struct Evaluation {
    std::vector<Point> points;
    Collocation shares;
};

Evaluation evaluate(const Samples& samples, const ControlNet& net) {
    Evaluation fit{std::vector<Point>(samples.size()), samples.basis};
    const int width = samples.basis.width;
    for (int s = 0; s < samples.size(); ++s) {
        const std::span shares(&fit.shares.values[static_cast<std::size_t>(s) * width], width);
        const double sum = samples.weighRow(s, net.weights, shares);
        for (double& share : shares)
            share /= sum;
        fit.points[s] = samples.fitted(s, net.points, net.weights);
    }
    return fit;
}

/// How strongly each log-weight acts on the curve: Marquardt's scale for its damping.
std::vector<double> leverage(const Samples& samples, const ControlNet& net, const Evaluation& fit) {
    std::vector<double> result(net.weights.size());
    for (int s = 0; s < samples.size(); ++s) {
        for (int k = 0; k < samples.basis.width; ++k) {
            const int i = samples.basis.first[s] + samples.offsets[k];
            const Point pull = fit.shares.row(s)[k] * (net.points[i] - fit.points[s]);
            result[i] += samples.weights[s] * dot(pull, pull);
        }
    }
    const double least = 1e-4 * std::ranges::max(result);
    for (double& value : result)
        value += least;
    return result;
}

/// How each coordinate of the fit moves with the points and the log-weights, and how far it has to go.
void addStepRows(BandedLeastSquares& system, const WeightProblem& problem, const ControlNet& net,
                 const Evaluation& fit) {
    const Samples& samples = problem.samples;
    const int axes = problem.axes, block = axes + 1, width = samples.basis.width;
    std::vector<std::vector<int>> offsets(axes);
    for (int axis = 0; axis < axes; ++axis)
        for (const int offset : samples.offsets)
            offsets[axis].insert(offsets[axis].end(), {offset * block + axis, offset * block + axes});
    std::vector<double> rows;
    std::vector<Weighted> sides;
    samples.forEachRun([&](int from, int to) {
        rows.resize(offsets[0].size() * (to - from));
        sides.resize(to - from);
        const RowRun run = samples.run(from, to, sides.data());
        for (int axis = 0; axis < axes; ++axis) {
            auto value = rows.begin();
            for (int s = from; s < to; ++s) {
                const double here = fit.points[s][axis];
                for (int k = 0; k < width; ++k) {
                    const double share = fit.shares.row(s)[k];
                    *value++ = share;
                    *value++ = share * (net.points[run.first + run.offsets[k]][axis] - here);
                }
                sides[s - from].weight = samples.targets[s].projected()[axis] - here;
            }
            system.add({run.first * block, offsets[axis], run.weights, rows.data(), run.sides});
        }
    });
}

std::vector<double> steppedWeights(const WeightProblem& problem, const ControlNet& net, double damping) {
    const Samples& samples = problem.samples;
    const int n = count(net.weights), axes = problem.axes, block = axes + 1;
    BandedLeastSquares system(n * block, samples.band() * block, samples.factoring);
    const Evaluation fit = evaluate(samples, net);
    const auto scales = leverage(samples, net, fit);
    for (int i = 0; i < n; ++i)
        system.damp(i * block + axes, damping * scales[i]);
    for (const int index : problem.held)
        system.fix(index, {});

    addStepRows(system, problem, net, fit);
    auto step = mapped(system.solve(), [](Weighted value) { return value.weight; });
    if (problem.conditions)
        Constraints(system, problem.conditions(net)).impose(step.data());

    std::vector<double> weights = net.weights;
    for (int i = 0; i < n; ++i) {
        // The curve is nearly linear in the weights themselves; the exponential takes over to keep them positive.
        const double change = std::clamp(step[i * block + axes], -3.0, 10.0);
        weights[i] *= change > -0.5 ? 1 + change : 0.5 * std::exp(2 * change + 1);
    }
    // Held weights cannot rise to the floor, so the others must not run away from them either.
    double ceiling = HUGE_VAL;
    for (int i = 0; i < n; ++i)
        if (step[i * block + axes] == 0)
            ceiling = std::min(ceiling, weights[i] / problem.leastShare);
    const double floor = problem.leastShare * std::min(ceiling, std::ranges::max(weights));
    for (int i = 0; i < n; ++i)
        if (step[i * block + axes] != 0)
            weights[i] = std::clamp(weights[i], floor, ceiling);
    return weights;
}

} // namespace

ControlNet searchWeights(const WeightProblem& problem, std::vector<double> weights) {
    ControlNet net{problem.pointsFor(weights), {}};
    net.weights = std::move(weights);
    double cost = problem.samples.cost(net.points, net.weights), damping = 1e-4;
    const Box own = boundsOf(mapped(problem.samples.targets, [](Weighted target) { return target.projected(); }));
    const double rounding = 1e-29 * dot(own.size(), own.size()), firstWeight = net.weights.front();
    // A tiny weight on a far point can shave the error a little, but nobody could edit such a result.
    const auto reachOf = [&](const ControlNet& other) {
        return length(including(boundsOf(other.points), own.middle()).size());
    };
    const double allowedReach = std::max(reachOf(net), 4 * length(own.size())) * 1.5;
    for (int step = 0, slowSteps = 0; step < problem.mostSteps && slowSteps < 3 && damping < 100 && cost > rounding;
         ++step) {
        ControlNet trial{{}, steppedWeights(problem, net, damping)};
        trial.points = problem.pointsFor(trial.weights);
        const double trialCost = problem.samples.cost(trial.points, trial.weights);
        if (trialCost < cost && reachOf(trial) <= allowedReach) {
            slowSteps = trialCost > 0.998 * cost ? slowSteps + 1 : 0;
            net = std::move(trial);
            cost = trialCost;
            damping = std::max(damping / 5, problem.samples.factoring == Factoring::Cholesky ? 1e-13 : 1e-24);
        } else {
            damping *= 8;
        }
    }
    const double drift = net.weights.front() / firstWeight; // a common factor changes nothing
    for (double& weight : net.weights)
        weight /= drift;
    return net;
}

void searchWeights(const Section& section, const Samples& samples, Spline& fit, int mostSteps) {
    const int axes = static_cast<int>(section.dimension);
    const auto pointsFor = [&](const std::vector<double>& weights) {
        fit.weights = weights;
        fitPoints(section, samples, fit);
        return fit.points;
    };
    const auto conditions = [&](const ControlNet& net) {
        fit.points = net.points;
        fit.weights = net.weights;
        // With one point for both tangents, holding the points' pace as well would leave the weights no freedom.
        if (section.ends.points() <= count(net.points))
            return EndConditions(section, fit).linearised(axes);
        std::vector<SparseRow> rows;
        for (int i = 0; i < count(net.points); ++i)
            for (int axis = 0; axis < axes; ++axis)
                rows.push_back({{i * (axes + 1) + axis, 1}});
        return rows;
    };
    const Interval own = weightRange(section);
    ControlNet net = searchWeights(
        {samples, axes, searchedWeightShare * own.low / own.high, mostSteps, pointsFor, conditions}, fit.weights);
    fit.points = std::move(net.points);
    fit.weights = std::move(net.weights);
}

} // namespace ballpoint
