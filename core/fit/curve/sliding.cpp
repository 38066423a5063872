#include "core/fit/curve/sliding.h"

#include "core/base/support.h"
#include "core/basis/double_lanes.h"
#include "core/basis/fixed_size.h"
#include "core/fit/curve/end_conditions.h"
#include "core/fit/curve/foot_points.h"
#include "core/fit/curve/linear_fit.h"
#include "core/fit/knot_spread.h"

namespace ballpoint {
namespace {

/// Measured: 0.1 to 0.4 do about as well. More slides too slowly, and less overshoots in bends.
constexpr double curvatureDamping = 0.2;
/// In radians. A straight span is held back as if it turned this much, since it may slide into a bend.
constexpr double leastTurn = 0.3;

double meanMiss(const FitState& fit) {
    double squares = 0, total = 0;
    for (int s = 0; s < fit.samples.size(); ++s) {
        squares += fit.samples.weights[s] * dot(fit.misses[s], fit.misses[s]);
        total += fit.samples.weights[s];
    }
    return std::sqrt(squares / total);
}

/// A slide of d leaves the tangent by the curvature times d², so a distance along the original counts as much as the
/// error times the curvature.
double alongShareIn(const FitState& fit, int from, int to, double error) {
    const int last = std::min(to, fit.samples.size() - 1);
    const Point start = fit.samples.target(from), middle = fit.samples.target((from + last) / 2),
                end = fit.samples.target(last);
    const double first = length(middle - start), second = length(end - middle);
    if (!(first > 0 && second > 0))
        return 1;
    const double turn = 2 * length((end - middle) / second - (middle - start) / first);
    return std::min(1.0, curvatureDamping * error * (turn + leastTurn) / (first + second));
}

/// The normal equations of one run of samples. The unknowns are `Axes` coordinates for each control point.
template <int Axes, class Width>
class RunEquations {
public:
    using Vector = Eigen::Matrix<double, Axes, 1>;
    using Metric = Eigen::Matrix<double, Axes, Axes>;

    explicit RunEquations(Width width) : width_(width) {}

    void clear() {
        std::fill_n(blocks_.begin(), width_ * width_, Metric::Zero());
        std::fill_n(pulls_.begin(), int{width_}, Vector::Zero());
    }

    /// Adds the square of what is left of `miss`, as `metric` weighs it.
    void add(const double* basis, const Metric& metric, const Vector& miss) {
        const int width = width_;
        const Vector pull = metric.lazyProduct(miss);
#pragma GCC unroll 4
        for (int k = 0; k < width; ++k) {
            pulls_[k] += basis[k] * pull;
            const Metric own = basis[k] * metric;
#pragma GCC unroll 4
            for (int l = k; l < width; ++l)
                blocks_[k * width + l] += basis[l] * own;
        }
    }

    void addTo(BandedLeastSquares& system, int firstPoint) const {
        const int width = width_;
#pragma GCC unroll 4
        for (int k = 0; k < width; ++k) {
#pragma GCC unroll 4
            for (int axis = 0; axis < Axes; ++axis) {
                const auto [row, side] = system.normalEquation((firstPoint + k) * Axes + axis);
                side.weight += pulls_[k][axis];
                for (int other = axis; other < Axes; ++other)
                    row[other - axis] += blocks_[k * width + k](other, axis);
#pragma GCC unroll 4
                for (int l = k + 1; l < width; ++l)
                    Vector::Map(row + (l - k) * Axes - axis) += blocks_[k * width + l].col(axis);
            }
        }
    }

private:
    static constexpr int most = std::min(mostWidth<Width>, highestCholeskyDegree + 1);

    Width width_;
    std::array<Metric, most * most> blocks_;
    std::array<Vector, most> pulls_;
};

template <int Axes, class Width>
[[gnu::flatten]] void addEquations(const FitState& fit, Width width, double error, BandedLeastSquares& system) {
    using Equations = RunEquations<Axes, Width>;
    using Vector = typename Equations::Vector;
    const Samples& samples = fit.samples;
    const auto vectorOf = [](const Point& point) { return Vector(lanesOf<4>(point).head<Axes>()); };
    Equations equations(width);
    samples.forEachRun([&](int from, int to) {
        const double alongShare = alongShareIn(fit, from, to, error);
        equations.clear();
        for (int s = from; s < to; ++s) {
            const Vector velocity = vectorOf(fit.velocities[s]), miss = vectorOf(fit.misses[s]);
            const double square = velocity.squaredNorm();
            const bool isInner = s > 0 && s + 1 < samples.size();
            const bool slides = isInner && canFollow(miss.dot(velocity), square, miss.squaredNorm());
            const double relief = slides ? samples.weights[s] * (1 - alongShare) / square : 0;
            typename Equations::Metric metric = (-relief * velocity).lazyProduct(velocity.transpose());
            metric += samples.weights[s] * Equations::Metric::Identity();
            equations.add(samples.basis.row(s), metric, miss);
        }
        equations.addTo(system, samples.basis.first[from]);
    });
}

} // namespace

void slide(const Section& section, FitState& fit) {
    throwIfStopped(section.stop);
    const Unknowns unknowns{static_cast<int>(section.dimension)};
    Spline& spline = fit.spline;
    BandedLeastSquares system(count(spline.points) * unknowns.axes, (spline.degree + 1) * unknowns.axes,
                              Factoring::Cholesky);
    const EndConditions ends(section, spline);
    for (const int index : ends.held(unknowns))
        system.fix(index, {});
    const double error = meanMiss(fit);
    withWidth(spline.degree + 1, [&](auto width) {
        if (section.dimension == Dimension::Plane)
            addEquations<2>(fit, width, error, system);
        else
            addEquations<3>(fit, width, error, system);
    });
    auto step = mapped(system.solve(), [](Weighted value) { return value.weight; });
    if (auto conditions = ends.linearised(unknowns); !conditions.empty())
        Constraints(system, std::move(conditions)).impose(step.data());
    if (!std::isfinite(sumOf(step)))
        return;
    for (int i = 0; i < count(spline.points); ++i)
        for (int axis = 0; axis < unknowns.axes; ++axis)
            spline.points[i][axis] += step[unknowns.coordinate(i, axis)];
    findFootPoints(section, fit);
    if (section.ends.isGeometric()) { // the step keeps those only to first order
        fitPoints(section, fit.samples, spline);
        findFootPoints(section, fit);
    }
}

} // namespace ballpoint
