#include "core/fit/surface/grid_fit.h"

#include "core/base/support.h"
#include "core/fit/curve/gauss_newton.h"
#include "core/fit/curve/linear_fit.h"
#include "core/fit/curve/step_limits.h"
#include "core/solve/descent.h"

#include <algorithm>

namespace ballpoint {
namespace {

constexpr Unknowns unknowns{.axes = 3, .hasWeights = true};

/// How many steps over all weights and points together fit into a few seconds.
int affordableSteps(const GridFit& fit) {
    constexpr double multiplications = 4e9, mostSteps = 15;
    const KnotLines& lines = fit.lines();
    const double band = unknowns.block() * (lines[0].degree * fit.size().v + lines[1].degree + 1.0),
                 acting = (lines[0].degree + 1) * (lines[1].degree + 1);
    const double perRow = fit.jointFactoring() == Factoring::Givens ? 2 * band * band : 3 * acting * acting;
    const double perStep = 2.0 * count(fit.net()) * band * band + unknowns.axes * perRow * fit.sampleCount();
    return static_cast<int>(std::min(mostSteps, multiplications / perStep));
}

class WeightSearch {
public:
    WeightSearch(const SurfaceSource& source, const GridFit& fit)
        : source_(source), size_(fit.size()), samples_(fit.jointSamples()),
          points_(mapped(fit.net(), [](Weighted value) { return value.projected(); })),
          weights_(mapped(fit.net(), [](Weighted value) { return value.weight; })) {
        for (int k = 0; k < count(points_) && fit.keepsRim(); ++k) {
            const int i = k / size_.v, j = k % size_.v;
            if (i == 0 || j == 0 || i == size_.u - 1 || j == size_.v - 1) {
                fix(k);
                held_.push_back(unknowns.weight(k));
            }
        }
        for (int corner = 0; corner < 4; ++corner)
            if (source.keepsCorner(corner))
                fix(cornersOf(size_)[corner]);
    }

    std::vector<Weighted> run(int mostSteps) {
        points_ = pointsFor(weights_);
        const Tether tether(samples_, points_);
        const double leastShare = source_.weightFloor() / std::ranges::max(weights_), firstWeight = weights_.front();
        double damping = 1;
        const DescentLimits limits{
            .mostSteps = mostSteps, .enough = tether.roundingCost(), .leastDamping = leastDamping(samples_.factoring)};
        descend(samples_.cost(points_, weights_), damping, limits, [&](double ownDamping, double before) {
            const auto step = gaussNewtonStep(
                {.samples = samples_, .points = points_, .weights = weights_, .unknowns = unknowns, .held = held_},
                ownDamping);
            auto weights = steppedWeights(weights_, step, unknowns, leastShare);
            auto points = pointsFor(weights);
            const double after = samples_.cost(points, weights);
            if (!(after < before && tether.allows(points)))
                return before;
            points_ = std::move(points);
            weights_ = std::move(weights);
            return after;
        });
        flattenRims();
        std::vector<Weighted> net(points_.size());
        for (int k = 0; k < count(net); ++k) // a common factor changes nothing
            net[k] = weighted(points_[k], weights_[k] * firstWeight / weights_.front());
        return net;
    }

private:
    void fix(int point) {
        fixed_.push_back(point);
        for (int axis = 0; axis < unknowns.axes; ++axis)
            held_.push_back(unknowns.coordinate(point, axis));
    }

    [[nodiscard]] std::vector<Point> pointsFor(const std::vector<double>& weights) const {
        throwIfStopped(source_.stop);
        BandedLeastSquares system(count(weights), samples_.band(), samples_.factoring);
        for (const int k : fixed_)
            system.fix(k, {points_[k]});
        addPointRows(system, samples_, weights, Coordinates::Cartesian);
        return mapped(system.solve(), [](Weighted value) { return value.scaled; });
    }

    /// Puts each flat rim back, and lets the inside follow.
    void flattenRims() {
        for (const FlatRim& rim : source_.flatRims) {
            for (const int k : rim.indicesIn(size_)) {
                if (std::ranges::count(fixed_, k) == 0)
                    points_[k] = points_[k] - rim.offset({points_[k], 1});
            }
        }
        for (const FlatRim& rim : source_.flatRims)
            std::ranges::copy(rim.indicesIn(size_), std::back_inserter(fixed_));
        if (!source_.flatRims.empty())
            points_ = pointsFor(weights_);
    }

    const SurfaceSource& source_;
    Extent size_;
    Samples samples_;
    std::vector<Point> points_;
    std::vector<double> weights_;
    /// Points that stay, and the unknowns of a step that do.
    std::vector<int> fixed_, held_;
};

} // namespace

std::vector<Weighted> netForTrueDistance(const SurfaceSource& source, GridFit fit) {
    const bool isClosed = fit.lines()[0].seamOrders + fit.lines()[1].seamOrders > 0;
    if (const int steps = isClosed ? 0 : affordableSteps(fit); steps > 1)
        return WeightSearch(source, fit).run(steps);
    fit.refitPoints();
    return fit.net();
}

} // namespace ballpoint
