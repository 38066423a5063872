#include "core/fit/curve/gauss_newton.h"

#include "core/base/support.h"
#include "core/fit/curve/foot_points.h"
#include "core/fit/frame.h"
#include "core/solve/constraints.h"

#include <algorithm>
#include <cassert>

namespace ballpoint {
namespace {

/// At a damping of 1: how much a log-weight is held back, as a share of its own effect on the fit.
constexpr double weightDamping = 1e-4;
/// How much a distance along the original counts, over the relative error. Measured: 0.05 to 1 do about as well.
constexpr double slideDamping = 0.25;
/// What it costs to change a span's width by a factor of e, in the average span's squared errors.
constexpr double gapDamping = 3;

/// An unknown that acts on a run of samples.
struct Column {
    enum class Kind { Coordinate, Weight, Knot };
    /// From the run's first unknown.
    int offset;
    Kind kind;
    /// Which of the run's points or knots, and for a coordinate which axis.
    int index, axis = 0;
};

std::vector<Column> columnsOf(const Linearisation& problem) {
    const Unknowns unknowns = problem.unknowns;
    const auto& offsets = problem.samples.offsets;
    std::vector<Column> columns;
    for (int k = 0; k < count(offsets); ++k) {
        for (int axis = 0; axis < unknowns.axes; ++axis)
            columns.push_back({unknowns.coordinate(offsets[k], axis), Column::Kind::Coordinate, k, axis});
        if (unknowns.hasWeights)
            columns.push_back({unknowns.weight(offsets[k]), Column::Kind::Weight, k});
    }
    for (int k = 0; unknowns.hasKnots && k < 2 * (count(offsets) - 1); ++k)
        columns.push_back({unknowns.knot(k + 1), Column::Kind::Knot, k});
    std::ranges::sort(columns, {}, &Column::offset);
    return columns;
}

class StepEquations {
public:
    StepEquations(const Linearisation& problem, double damping)
        : problem_(problem), samples_(problem.samples), columns_(columnsOf(problem)), damping_(damping),
          shares_(static_cast<std::size_t>(samples_.size()) * samples_.basis.width), fitted_(samples_.size()),
          system_(unknownCount(), columns_.back().offset + 1, samples_.factoring) {
        for (int s = 0; s < samples_.size(); ++s) {
            const std::span shares(&shares_[s * width()], width());
            const double sum = samples_.weighRow(s, problem.weights, shares);
            for (int k = 0; k < width(); ++k)
                fitted_[s] += (shares[k] /= sum) * problem.points[pointOf(s, k)];
        }
        for (const int index : problem.held)
            system_.fix(index, {});
        if (problem.unknowns.hasWeights)
            dampWeights();
    }

    std::vector<double> solve() {
        const bool byShape = !problem_.velocities.empty();
        // At equal parameters each axis has rows of its own, which the other axes' coordinates are not in.
        std::vector<std::vector<Column>> groups(byShape ? 1 : problem_.unknowns.axes, columns_);
        for (int axis = 0; axis < count(groups) && !byShape; ++axis)
            std::erase_if(groups[axis],
                          [=](Column own) { return own.kind == Column::Kind::Coordinate && own.axis != axis; });
        const auto offsets =
            mapped(groups, [](const auto& group) { return mapped(group, [](Column own) { return own.offset; }); });
        const double gapWeight = problem_.unknowns.hasKnots ? damping_ * gapDamping * costPerSpan() : 0;
        samples_.forEachRun([&](int from, int to) {
            for (int group = 0; group < count(groups); ++group) {
                for (int s = from; s < to; ++s) {
                    if (byShape)
                        addShapeRows(s);
                    else
                        addRow(s, groups[group], unitAlong(group), samples_.weights[s]);
                }
                flush(from, offsets[group]);
            }
            if (problem_.unknowns.hasKnots)
                dampGap(from, gapWeight);
        });
        auto step = mapped(system_.solve(), [](Weighted value) { return value.weight; });
        Constraints(system_, problem_.conditions).impose(step.data());
        return step;
    }

private:
    [[nodiscard]] int width() const { return samples_.basis.width; }
    [[nodiscard]] int pointOf(int sample, int k) const { return samples_.basis.first[sample] + samples_.offsets[k]; }
    [[nodiscard]] Point miss(int sample) const { return samples_.target(sample) - fitted_[sample]; }
    [[nodiscard]] int unknownCount() const {
        return problem_.unknowns.block() * std::max(count(problem_.points), count(problem_.knots) - 2);
    }

    /// A weight's logarithm moves the fit by its basis function times the way from the fit to its point.
    [[nodiscard]] Point weightSlope(int sample, int k) const {
        return shares_[sample * width() + k] * (problem_.points[pointOf(sample, k)] - fitted_[sample]);
    }

    [[nodiscard]] double costPerSpan() const {
        double cost = 0;
        for (int s = 0; s < samples_.size(); ++s)
            cost += samples_.weights[s] * dot(miss(s), miss(s));
        return cost / (count(problem_.points) - width() + 1);
    }

    /// Marquardt's scale: each log-weight is damped by how strongly it acts, and even one that does not act a little.
    void dampWeights() {
        constexpr double leastShare = 1e-4;
        std::vector<double> leverage(problem_.points.size());
        for (int s = 0; s < samples_.size(); ++s)
            for (int k = 0; k < width(); ++k)
                leverage[pointOf(s, k)] += samples_.weights[s] * dot(weightSlope(s, k), weightSlope(s, k));
        const double least = leastShare * std::ranges::max(leverage);
        for (int i = 0; i < count(leverage); ++i)
            system_.damp(problem_.unknowns.weight(i), damping_ * weightDamping * (leverage[i] + least));
    }

    /// Holds back the logarithm of the width of the span that a run lies in.
    void dampGap(int sample, double weight) {
        const int degree = width() - 1, span = samples_.basis.first[sample] + degree;
        const double gap = problem_.knots[span + 1] - problem_.knots[span];
        rows_ = {-1 / gap, 1 / gap};
        weights_ = {weight};
        sides_.assign(1, {});
        flush(sample, std::array{problem_.unknowns.knot(degree), problem_.unknowns.knot(degree + 1)});
    }

    void addShapeRows(int sample) {
        const auto frame = frameAlong(problem_.velocities[sample], static_cast<Dimension>(problem_.unknowns.axes));
        const Point own = miss(sample), velocity = problem_.velocities[sample];
        const bool isInner = sample > 0 && sample + 1 < samples_.size();
        const bool slides = isInner && canFollow(dot(own, velocity), dot(velocity, velocity), dot(own, own));
        const double weight = samples_.weights[sample];
        addRow(sample, columns_, frame[0],
               slides ? weight * std::min(1.0, damping_ * slideDamping * problem_.relativeError) : weight);
        for (int way = 1; way < problem_.unknowns.axes; ++way)
            addRow(sample, columns_, frame[way], weight);
    }

    /// How the fit moves along `direction` at one sample, and how far it has to go.
    void addRow(int sample, const std::vector<Column>& columns, Point direction, double weight) {
        const std::array axes{direction.x, direction.y, direction.z};
        const double* shares = &shares_[sample * width()];
        rows_.resize(rows_.size() + columns.size());
        double* value = &rows_[rows_.size() - columns.size()];
        for (const Column& column : columns) {
            if (column.kind == Column::Kind::Coordinate)
                *value++ = shares[column.index] * axes[column.axis];
            else if (column.kind == Column::Kind::Weight)
                *value++ = dot(weightSlope(sample, column.index), direction);
            else
                *value++ = dot(problem_.knotSlopes[sample * 2 * (width() - 1) + column.index], direction);
        }
        weights_.push_back(weight);
        sides_.push_back({{}, dot(miss(sample), direction)});
    }

    void flush(int sample, std::span<const int> offsets) {
        system_.add(
            {samples_.basis.first[sample] * problem_.unknowns.block(), offsets, weights_, rows_.data(), sides_.data()});
        rows_.clear();
        weights_.clear();
        sides_.clear();
    }

    const Linearisation& problem_;
    const Samples& samples_;
    std::vector<Column> columns_;
    double damping_;
    /// The rational basis functions and the fit's point at each sample.
    std::vector<double> shares_;
    std::vector<Point> fitted_;
    BandedLeastSquares system_;
    /// The rows of the current run.
    std::vector<double> rows_, weights_;
    std::vector<Weighted> sides_;
};

} // namespace

std::vector<double> gaussNewtonStep(const Linearisation& problem, double damping) {
    assert(!problem.unknowns.hasWeights || problem.weights.size() == problem.points.size());
    assert(problem.unknowns.hasKnots != problem.knotSlopes.empty());
    return StepEquations(problem, damping).solve();
}

} // namespace ballpoint
