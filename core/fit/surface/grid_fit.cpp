#include "core/fit/surface/grid_fit.h"

#include "core/base/support.h"
#include "core/fit/surface/axis_fit.h"
#include "core/solve/active_set.h"

#include <algorithm>
#include <cassert>

namespace ballpoint {
namespace {

std::vector<Weighted> transposed(const std::vector<Weighted>& values, int columns) {
    const std::size_t rows = values.size() / columns;
    std::vector<Weighted> result(values.size());
    for (std::size_t i = 0; i < rows; ++i)
        for (int j = 0; j < columns; ++j)
            result[j * rows + i] = values[i * columns + j];
    return result;
}

/// Moves `net` as cheaply as possible until the listed entries have the wanted values. Returns the forces needed.
template <class Value>
std::vector<Value> hold(std::vector<Value>& net, Extent size, const AxisFit& u, const AxisFit& v,
                        const std::vector<int>& entries, std::vector<Value> wanted) {
    const auto alongU = mapped(entries, [&](int entry) { return u.response(entry / size.v); });
    const auto alongV = mapped(entries, [&](int entry) { return v.response(entry % size.v); });
    Matrix<double> compliance(count(entries), count(entries));
    for (int a = 0; a < count(entries); ++a) {
        wanted[a] = wanted[a] - net[entries[a]];
        for (int b = 0; b < count(entries); ++b)
            compliance(a, b) = alongU[b][entries[a] / size.v] * alongV[b][entries[a] % size.v];
    }
    auto forces = pseudoInverse(compliance) * wanted;
    for (int a = 0; a < count(entries); ++a)
        for (int i = 0; i < size.u; ++i)
            for (int j = 0; j < size.v; ++j)
                net[i * size.v + j] += (alongU[a][i] * alongV[a][j]) * forces[a];
    return forces;
}

/// Moves the weights as cheaply as possible until none is below the floor. Those of `corners` stay.
void raiseWeights(std::vector<Weighted>& net, Extent size, const AxisFit& u, const AxisFit& v,
                  const std::vector<int>& corners, const SurfaceSource& source) {
    const auto fitted = mapped(net, [](Weighted value) { return value.weight; });
    const double floor = source.weightFloor();
    const auto weights = minimiseAbove(floor, [&](std::vector<int> held) {
        throwIfStopped(source.stop);
        HeldSolution solution{fitted, std::vector<double>(fitted.size())};
        if (held.empty())
            return solution;
        std::vector wanted(held.size(), floor);
        for (const int corner : corners) {
            held.push_back(corner);
            wanted.push_back(fitted[corner]);
        }
        const auto forces = hold(solution.values, size, u, v, held, wanted);
        for (int k = 0; k < count(held); ++k)
            solution.slopes[held[k]] = forces[k];
        return solution;
    });
    for (int k = 0; k < count(net); ++k)
        net[k].weight = weights[k];
}

/// Moves each line of the net that ends on the rim as cheaply as possible until that end lies on the flat. Lines that
/// end in a kept corner do so already, so one rim does not disturb another.
void flatten(std::vector<Weighted>& net, Extent size, const FlatRim& rim, const AxisFit& across) {
    const auto offsets = mapped(rim.indicesIn(size), [&](int k) { return rim.offset(net[k]); });
    const auto shift = across.endShift(rim.side);
    for (int i = 0; i < size.u; ++i)
        for (int j = 0; j < size.v; ++j)
            net[i * size.v + j].scaled += rim.direction == 0 ? -shift[i] * offsets[j] : -shift[j] * offsets[i];
}

/// The largest of the samples' values in each span. A sample on a break belongs to both spans.
std::vector<double> largestBySpan(const std::vector<double>& squares, const Samples& axis, const KnotLine& line) {
    const auto breaks = line.breaks();
    std::vector<double> spans(line.spans());
    for (int s = 0, span = 0; s < axis.size(); ++s) {
        const double t = axis.parameters[s], error = std::sqrt(squares[s]);
        if (t <= breaks[span + 1])
            spans[span] = std::max(spans[span], error);
        if (span + 1 < count(spans) && t >= breaks[span + 1])
            spans[++span] = error;
    }
    return spans;
}

} // namespace

GridFit::GridFit(const SurfaceSource& source, KnotLines lines, std::array<Nodes, 2> nodes, std::vector<Weighted> rim)
    : source_(&source), lines_(std::move(lines)), size_(lines_[0].points(), lines_[1].points()),
      targets_(source.valuesAt(nodes[0].parameters, nodes[1].parameters)), rim_(std::move(rim)) {
    for (int direction = 0; direction < 2; ++direction)
        axes_[direction] = samplesAt(std::move(nodes[direction]), lines_[direction].knots(), lines_[direction].degree);
    solve(targets_);
}

void GridFit::solve(const std::vector<Weighted>& targets) {
    throwIfStopped(source_->stop);
    std::vector<Weighted> rest;
    if (keepsRim()) {
        rest = alongV(axes_[1].basis, alongU(axes_[0].basis, rim_, size_.v), size_.v);
        for (int k = 0; k < count(rest); ++k)
            rest[k] = targets[k] - rest[k];
    }
    const AxisEnds ends = keepsRim() ? AxisEnds::HeldAtZero : AxisEnds::Free;
    AxisFit u(lines_[0], axes_[0], keepsRim() ? rest : targets, ends);
    const AxisFit v(lines_[1], axes_[1], transposed(u.values, axes_[1].size()), ends);
    halfway_ = std::move(u.values);
    net_ = loose_ = transposed(v.values, size_.u);
    for (int k = 0; k < count(rim_); ++k)
        net_[k] += rim_[k];

    const auto rangeOf = [&](int direction) {
        return std::vector{lines_[direction].breakpoints.front().at, lines_[direction].breakpoints.back().at};
    };
    const auto cornerValues = source_->valuesAt(rangeOf(0), rangeOf(1));
    std::vector<int> corners;
    std::vector<Weighted> wanted;
    for (int k = 0; k < 4 && !keepsRim(); ++k) {
        if (source_->keepsCorner(k)) {
            corners.push_back(cornersOf(size_)[k]);
            wanted.push_back(cornerValues[k]);
        }
    }
    hold(net_, size_, u, v, corners, wanted);
    if (source_->rational)
        raiseWeights(net_, size_, u, v, corners, *source_);
    for (int k = 0; k < count(net_) && !source_->rational; ++k)
        net_[k].weight = 1;
    for (int k = 0; k < count(source_->flatRims) && !keepsRim(); ++k)
        flatten(net_, size_, source_->flatRims[k], source_->flatRims[k].direction == 0 ? u : v);
}

void GridFit::refitPoints() {
    auto targets = alongV(axes_[1].basis, alongU(axes_[0].basis, net_, size_.v), size_.v);
    for (int k = 0; k < count(targets); ++k)
        targets[k].scaled = targets[k].weight * targets_[k].projected();
    solve(targets);
}

GridFit::Errors GridFit::errors() const {
    const int columns = axes_[1].size();
    const auto rows = alongU(axes_[0].basis, net_, size_.v);
    Errors errors{{std::vector<double>(axes_[0].size()), std::vector<double>(columns)}};
    for (int i = 0; i < axes_[0].size(); ++i) {
        for (int j = 0; j < columns; ++j) {
            const Point error =
                axes_[1].basis.apply(j, &rows[i * size_.v]).projected() - targets_[i * columns + j].projected();
            const double square = dot(error, error);
            errors.nodes[0][i] = std::max(errors.nodes[0][i], square);
            errors.nodes[1][j] = std::max(errors.nodes[1][j], square);
            errors.l2 += axes_[0].weights[i] * axes_[1].weights[j] * square;
        }
    }
    for (auto& squares : errors.nodes)
        squares = mapped(squares, [](double square) { return std::sqrt(square); });
    errors.l2 = std::sqrt(errors.l2);
    errors.worst = std::ranges::max(errors.nodes[0]);
    return errors;
}

std::array<std::vector<double>, 2> GridFit::spanErrors() const {
    assert(!keepsRim());
    // Putting a corner back moves the fit by the error of both directions. Charged to one of them, that would draw its
    // knots to the border without end, so the errors are those of the loose fit.
    const int columns = axes_[1].size();
    const auto rows = alongU(axes_[0].basis, loose_, size_.v);
    std::vector<double> alongFirst(axes_[0].size()), alongSecond(columns);
    for (int i = 0; i < axes_[0].size(); ++i) {
        for (int j = 0; j < columns; ++j) {
            const Point halfway = axes_[0].basis.apply(i, &halfway_[j], columns).projected();
            const Point byU = halfway - targets_[i * columns + j].projected();
            const Point byV = axes_[1].basis.apply(j, &rows[i * size_.v]).projected() - halfway;
            alongFirst[i] = std::max(alongFirst[i], dot(byU, byU));
            alongSecond[j] = std::max(alongSecond[j], dot(byV, byV));
        }
    }
    return {largestBySpan(alongFirst, axes_[0], lines_[0]), largestBySpan(alongSecond, axes_[1], lines_[1])};
}

void GridFit::reweigh(const Errors& errors) {
    constexpr double leastFactor = 0.05; // a whole row loses its say at once, so the floor is higher than on curves
    for (int direction = 0; direction < 2; ++direction)
        for (int s = 0; s < axes_[direction].size(); ++s)
            axes_[direction].weights[s] *= leastFactor + errors.nodes[direction][s] / errors.worst;
    solve(targets_);
}

Factoring GridFit::jointFactoring() const {
    // The conditions of the two directions multiply. Two thirds of the degrees' sum is where the digits run out.
    return factoringFor((lines_[0].degree + lines_[1].degree) * 2 / 3);
}

Samples GridFit::jointSamples() const {
    const Collocation &u = axes_[0].basis, &v = axes_[1].basis;
    Samples joint;
    joint.factoring = jointFactoring();
    joint.basis.width = u.width * v.width;
    for (int k = 0; k < joint.basis.width; ++k)
        joint.offsets.push_back(k / v.width * size_.v + k % v.width);
    std::vector<std::pair<int, int>> order; // by first control point, as Givens rotations need
    for (int i = 0; i < u.rows(); ++i)
        for (int j = 0; j < v.rows(); ++j)
            order.emplace_back(u.first[i] * size_.v + v.first[j], i * v.rows() + j);
    std::ranges::sort(order);
    for (const auto& [first, sample] : order) {
        const int i = sample / v.rows(), j = sample % v.rows();
        joint.basis.first.push_back(first);
        for (int k = 0; k < joint.basis.width; ++k)
            joint.basis.values.push_back(u.row(i)[k / v.width] * v.row(j)[k % v.width]);
        joint.weights.push_back(axes_[0].weights[i] * axes_[1].weights[j]);
        joint.targets.push_back(targets_[sample]);
    }
    return joint;
}

} // namespace ballpoint
