// SISL is under the AGPL, so nothing but the benchmarks may link it.

#include "core/base/support.h"
#include "core/shape/evaluator.h"
#include "core/shape/grid.h"
#include "tests/benchmarks/peers.h"

#include <memory>
#include <sisl.h>

namespace ballpoint::bench {
namespace {

using Owned = std::shared_ptr<SISLCurve>;

Owned owned(SISLCurve* curve) {
    return curve ? Owned(curve, freeCurve) : nullptr;
}

Spline splineOf(const Owned& curve) {
    if (!curve)
        return {};
    Spline spline{curve->ik - 1,
                  {curve->et, curve->et + curve->in + curve->ik},
                  std::vector<Point>(curve->in),
                  {},
                  static_cast<Dimension>(curve->idim)};
    for (int k = 0; k < curve->in * curve->idim; ++k)
        spline.points[k / curve->idim][k % curve->idim] = curve->ecoef[k];
    return spline;
}

/// SISL bounds each coordinate, so each gets its share of the distance.
std::vector<double> perAxis(const Spline& curve, double tolerance) {
    const int axes = static_cast<int>(curve.dimension);
    return std::vector(axes, tolerance / std::sqrt(axes));
}

} // namespace

PeerRun sislCubic(const Spline& curve, double tolerance) {
    const int axes = static_cast<int>(curve.dimension);
    std::vector<double> values, knots = curve.knots;
    for (int i = 0; i < count(curve.points); ++i) {
        for (int axis = 0; axis < axes; ++axis)
            values.push_back(curve.points[i][axis] * (curve.weights.empty() ? 1 : curve.weights[i]));
        if (!curve.weights.empty())
            values.push_back(curve.weights[i]);
    }
    const Owned input = owned(newCurve(count(curve.points), curve.degree + 1, knots.data(), values.data(),
                                       curve.weights.empty() ? 1 : 2, axes, 1));
    const auto output = std::make_shared<Owned>();
    const auto run = [=, allowed = perAxis(curve, tolerance)]() mutable {
        SISLCurve* result = nullptr;
        int status = 0;
        s1963(input.get(), allowed.data(), 1, 1, 1, 10, &result, &status);
        *output = owned(status < 0 ? nullptr : result);
    };
    return {run, [=] { return splineOf(*output); }};
}

PeerRun sislKnotRemoval(const Spline& curve, double tolerance) {
    const Evaluator path(curve);
    const int axes = static_cast<int>(curve.dimension);
    auto parameters = evenParameters(path.range(), std::max(199, 4 * path.pieceCount()));
    std::vector<double> points, velocities;
    for (const double t : parameters) {
        const auto [point, velocity] = path.localWithVelocity(path.pieceAt(t), t);
        for (int axis = 0; axis < axes; ++axis) {
            points.push_back(path.origin()[axis] + point[axis]);
            velocities.push_back(velocity[axis]);
        }
    }
    const auto output = std::make_shared<Owned>();
    const auto run = [=, allowed = perAxis(curve, tolerance)]() mutable {
        SISLCurve* result = nullptr;
        int status = 0;
        std::array<double, 3> errors{};
        s1962(points.data(), velocities.data(), count(parameters), axes, 3, parameters.data(), allowed.data(), 1, 1, 1,
              10, &result, errors.data(), &status);
        *output = owned(status < 0 ? nullptr : result);
    };
    return {run, [=] { return splineOf(*output); }};
}

} // namespace ballpoint::bench
