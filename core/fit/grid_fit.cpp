#include "core/fit/grid_fit.h"

#include "core/base/support.h"
#include "core/fit/end_conditions.h"
#include "core/fit/linear_fit.h"
#include "core/shape/access.h"
#include "core/solve/active_set.h"

#include <algorithm>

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

std::vector<SparseRow> seamRows(const KnotLine& line) {
    const auto knots = line.knots();
    const int n = line.points(), orders = std::min(line.seamOrders, n - 2);
    const double unit = endUnit(knots, line.degree);
    const auto start = bspline::endJets(knots, line.degree, bspline::Side::Start, orders, unit);
    const auto end = bspline::endJets(knots, line.degree, bspline::Side::End, orders, unit);
    std::vector<SparseRow> rows(orders);
    for (int r = 0; r < orders; ++r)
        for (int i = 0; i <= r; ++i)
            rows[r].insert(rows[r].end(), {{i, start(r, i)}, {n - 1 - i, (r % 2 == 0 ? -1 : 1) * end(r, i)}});
    return rows;
}

/// The fit in one direction, of many columns at once.
class AxisFit {
public:
    AxisFit(const KnotLine& line, const Samples& axis, const std::vector<Weighted>& rows, bool holdsEnds)
        : sides_(count(rows) / axis.size()), system_(line.points(), axis.band(), axis.factoring, sides_) {
        if (holdsEnds) {
            system_.fix(0, {});
            system_.fix(line.points() - 1, {});
        }
        axis.forEachRun(
            [&](int from, int to) { system_.add(axis.run(from, to, &rows[static_cast<std::size_t>(from) * sides_])); });
        values = system_.solve();
        seam_.emplace(system_, seamRows(line));
        for (int side = 0; side < sides_; ++side)
            seam_->impose(&values[side], sides_);
    }

    /// How the control values give way to a unit force on one of them.
    [[nodiscard]] std::vector<double> response(int index) const {
        auto result = system_.response({{index, 1}});
        seam_->impose(result.data());
        return result;
    }

    std::vector<Weighted> values;

private:
    int sides_;
    BandedLeastSquares system_;
    std::optional<Constraints> seam_;
};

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

std::vector<int> cornersOf(Extent size) {
    return {0, size.v - 1, (size.u - 1) * size.v, size.u * size.v - 1};
}

} // namespace

SurfaceSource::SurfaceSource(const Surface& original, Weighting weighting, bool corners, std::stop_token token)
    : surface(original), frame(original.points, original.weights), net(frame.lifted(original.points, original.weights)),
      rational(weighting != Weighting::Polynomial), keepsCorners(corners), stop(std::move(token)) {}

std::vector<double> SurfaceSource::breaks(int direction) const {
    return bspline::breaks(knotsOf(surface, direction), surface.degree[direction]);
}

std::vector<Weighted> SurfaceSource::valuesAt(const std::vector<double>& u, const std::vector<double>& v) const {
    auto values = alongV({knotsOf(surface, 1), surface.degree.v, v},
                         alongU({knotsOf(surface, 0), surface.degree.u, u}, net, surface.size.v), surface.size.v);
    if (!rational)
        for (Weighted& value : values)
            value = {value.projected(), 1};
    return values;
}

double SurfaceSource::weightFloor() const {
    return weightFloorShare * std::ranges::min(net, {}, &Weighted::weight).weight;
}

Surface SurfaceSource::placed(const KnotLines& lines, const std::vector<Weighted>& local) const {
    Surface result{{lines[0].degree, lines[1].degree},
                   {lines[0].knots(), lines[1].knots()},
                   {lines[0].points(), lines[1].points()}};
    frame.lower(local, result.points, result.weights);
    if (!rational)
        result.weights.clear();
    bool clamped = true;
    for (int direction = 0; direction < 2; ++direction) {
        const auto knots = knotsOf(surface, direction);
        clamped &= bspline::isClampedAtStart(knots, surface.degree[direction]) &&
                   bspline::isClampedAtEnd(knots, surface.degree[direction]);
    }
    for (int k = 0; k < 4 && keepsCorners && clamped; ++k)
        result.points[cornersOf(result.size)[k]] = surface.points[cornersOf(surface.size)[k]];
    if (surface.knots[0].empty() && lines[0].spans() == 1 && lines[1].spans() == 1)
        result.knots = {};
    return result;
}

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
    if (!rim_.empty()) {
        rest = alongV(axes_[1].basis, alongU(axes_[0].basis, rim_, size_.v), size_.v);
        for (int k = 0; k < count(rest); ++k)
            rest[k] = targets[k] - rest[k];
    }
    AxisFit u(lines_[0], axes_[0], rim_.empty() ? targets : rest, !rim_.empty());
    const AxisFit v(lines_[1], axes_[1], transposed(u.values, axes_[1].size()), !rim_.empty());
    halfway_ = std::move(u.values);
    net_ = transposed(v.values, size_.u);
    for (int k = 0; k < count(rim_); ++k)
        net_[k] += rim_[k];

    std::vector<int> corners;
    if (source_->keepsCorners && rim_.empty()) {
        corners = cornersOf(size_);
        const auto ends = [&](int direction) {
            return std::vector{lines_[direction].breakpoints.front().at, lines_[direction].breakpoints.back().at};
        };
        hold(net_, size_, u, v, corners, source_->valuesAt(ends(0), ends(1)));
    }
    const auto fitted = mapped(net_, [](Weighted value) { return value.weight; });
    const double floor = source_->weightFloor();
    const auto weights =
        !source_->rational ? std::vector(net_.size(), 1.0) : minimiseAbove(floor, [&](std::vector<int> held) {
            throwIfStopped(source_->stop);
            HeldSolution solution{fitted, std::vector<double>(fitted.size())};
            if (held.empty())
                return solution;
            std::vector wanted(held.size(), floor);
            for (const int corner : corners) {
                held.push_back(corner);
                wanted.push_back(fitted[corner]);
            }
            const auto forces = hold(solution.values, size_, u, v, held, wanted);
            for (int k = 0; k < count(held); ++k)
                solution.slopes[held[k]] = forces[k];
            return solution;
        });
    for (int k = 0; k < count(net_); ++k)
        net_[k].weight = weights[k];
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
    Errors errors;
    std::array<std::vector<double>, 2> own;
    for (int direction = 0; direction < 2; ++direction)
        own[direction] = errors.nodes[direction] = std::vector<double>(axes_[direction].size());
    for (int i = 0; i < axes_[0].size(); ++i) {
        for (int j = 0; j < columns; ++j) {
            const Point target = targets_[i * columns + j].projected();
            const Point error = axes_[1].basis.apply(j, &rows[i * size_.v]).projected() - target;
            const Point byU = axes_[0].basis.apply(i, &halfway_[j], columns).projected() - target, byV = error - byU;
            const double square = dot(error, error);
            own[0][i] = std::max(own[0][i], dot(byU, byU));
            own[1][j] = std::max(own[1][j], dot(byV, byV));
            errors.nodes[0][i] = std::max(errors.nodes[0][i], square);
            errors.nodes[1][j] = std::max(errors.nodes[1][j], square);
            errors.l2 += axes_[0].weights[i] * axes_[1].weights[j] * square;
        }
    }
    for (int direction = 0; direction < 2; ++direction) {
        const auto breaks = lines_[direction].breaks();
        auto& spans = errors.spans[direction] = std::vector<double>(lines_[direction].spans());
        for (int s = 0, span = 0; s < axes_[direction].size(); ++s) {
            const double t = axes_[direction].parameters[s], error = std::sqrt(own[direction][s]);
            if (t <= breaks[span + 1])
                spans[span] = std::max(spans[span], error);
            if (span + 1 < count(spans) && t >= breaks[span + 1])
                spans[++span] = error;
            errors.nodes[direction][s] = std::sqrt(errors.nodes[direction][s]);
        }
    }
    errors.l2 = std::sqrt(errors.l2);
    errors.worst = std::ranges::max(errors.nodes[0]);
    return errors;
}

void GridFit::reweigh(const Errors& errors) {
    for (int direction = 0; direction < 2; ++direction)
        for (int s = 0; s < axes_[direction].size(); ++s)
            axes_[direction].weights[s] *= 0.05 + errors.nodes[direction][s] / errors.worst;
    solve(targets_);
}

Samples GridFit::jointSamples() const {
    const Collocation &u = axes_[0].basis, &v = axes_[1].basis;
    Samples joint;
    joint.factoring = factoringFor((u.width + v.width - 2) * 2 / 3);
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

std::array<Nodes, 2> integratingNodes(const SurfaceSource& source, const KnotLines& lines) {
    const auto nodes = [&](int direction) {
        const int perCell = std::max(source.surface.degree[direction], lines[direction].degree) + 1;
        return gaussNodes(source.breaks(direction), lines[direction].breaks(), perCell,
                          differ(source.surface.weights) ? 2 : 1);
    };
    return {nodes(0), nodes(1)};
}

} // namespace ballpoint
