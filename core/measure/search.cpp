#include "core/measure/search.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/basis/double_lanes.h"

#include <algorithm>
#include <array>
#include <limits>
#include <numbers>
#include <span>
#include <tuple>

namespace ballpoint {
namespace {

/// Halving closes the gap fourfold, so rounding ends a search long before these. At a cap the looser bound stands.
constexpr int deepestHalving = 100, mostHalvingsPerPatch = 50'000;

double gaugeOf(Gauge gauge, Point p) {
    if (gauge == Gauge::Length)
        return length(p);
    return gauge == Gauge::DiskLeak ? length({p.x, p.y}) + p.z : std::max(p.x, p.y);
}

/// De Casteljau at one half, in place: `first` becomes the first half and `second` the other.
void halveLine(Weighted* first, Weighted* second, int degree, int stride) {
    second[degree * stride] = first[degree * stride];
    for (int level = 1; level <= degree; ++level) {
        DoubleLanes<4> before = lanesOf<4>(first[(level - 1) * stride]);
        for (int i = level; i <= degree; ++i) {
            const DoubleLanes<4> own = lanesOf<4>(first[i * stride]);
            first[i * stride] = weightedOf<4>(0.5 * (before + own));
            before = own;
        }
        second[(degree - level) * stride] = first[degree * stride];
    }
}

/// The direction in which the net lies further from the patch, judged by its second differences.
int rougherDirection(const Weighted* terms, Extent degree, int depth) {
    if (degree.v == 0)
        return 0;
    const int columns = degree.v + 1;
    double alongU = 0, alongV = 0;
    const auto bend = [&](int k, int stride) {
        const Point second = terms[k - stride].projected() + terms[k + stride].projected() - 2 * terms[k].projected();
        return dot(second, second);
    };
    for (int i = 0; i <= degree.u; i += std::max(1, degree.u / 3)) {
        for (int j = 0; j <= degree.v; j += std::max(1, degree.v / 3)) {
            if (degree.u > 1)
                alongU = std::max(alongU, bend(std::clamp(i, 1, degree.u - 1) * columns + j, columns));
            if (degree.v > 1)
                alongV = std::max(alongV, bend(i * columns + std::clamp(j, 1, degree.v - 1), 1));
        }
    }
    // The samples above can miss a bend, so at times the depth decides.
    if (depth % 7 == 6 || alongU == alongV)
        return depth % 2;
    return alongU * degree.u * degree.u >= alongV * degree.v * degree.v ? 0 : 1;
}

/// Each cell is proven apart from the rest, or a near miss in one would loosen the bound of the next, and blame it.
template <class Visit>
void proveEachCell(const Operand& a, const Operand& b, MaximumSearch::Goal goal, const std::stop_token& stop,
                   Visit visit) {
    Subtractor subtractor(a, b);
    MaximumSearch search(goal);
    subtractor.forEachCell([&](Cell cell) {
        throwIfStopped(stop);
        search.restart();
        const double proven = search.include(subtractor.difference(cell, cell), cell);
        visit(Excess{cell, std::clamp(search.bound().at, cell.u.low, cell.u.high), proven});
    });
}

/// The parameters of the corner whose coefficient has this index.
std::pair<double, double> cornerOf(Cell cell, int index, int columns) {
    const bool inFirstRow = index < columns, inFirstColumn = index % columns == 0;
    const double u = inFirstRow ? cell.u.low : cell.u.high;
    if (columns == 1) // a curve
        return {u, 0};
    return {u, inFirstColumn ? cell.v.low : cell.v.high};
}

} // namespace

void MaximumSearch::assess(Node& node, const Weighted* terms, const Patch& patch) {
    const int size = count(patch.terms), columns = patch.degree.v + 1;
    const auto pointAt = [&](int k) { return patch.rational ? terms[k].projected() : terms[k].scaled; };
    double square = 0, upper = -HUGE_VAL;
    for (int k = 0; k < size && patch.rational; ++k)
        square = std::max(square, dot(terms[k].projected(), terms[k].projected()));
    for (int k = 0; k < size && !patch.rational; ++k)
        square = std::max(square, dot(terms[k].scaled, terms[k].scaled));
    for (int k = 0; k < size && goal_.gauge != Gauge::Length; ++k)
        upper = std::max(upper, gaugeOf(goal_.gauge, pointAt(k)));
    // Charged now: evaluating the gauge, and one more halving of a rounding for each level.
    const double reach = std::sqrt(square);
    node.noise += epsilon / 2 * reach * (std::max(patch.degree.u, patch.degree.v) + 8) * (patch.rational ? 4 : 1);
    node.upper = goal_.gauge == Gauge::Length ? reach : upper;

    const double record = bound_.reached / patch.unit;
    if (node.upper < record) // then no corner is a new one
        return;
    const std::array corners{0, size - 1, columns - 1, size - columns};
    for (const int k : std::span(corners).first(columns == 1 ? 2 : 4)) {
        const Point corner = pointAt(k);
        // Most corners are no record, which their squares show without a root.
        if (goal_.gauge == Gauge::Length && record > 0 && dot(corner, corner) < record * record)
            continue;
        const double value = patch.unit * gaugeOf(goal_.gauge, corner);
        if (value > bound_.reached) {
            bound_.reached = value;
            std::tie(bound_.at, bound_.atV) = cornerOf(node.cell, k, columns);
            bestWidth_ = node.cell.u.width();
        }
    }
}

void MaximumSearch::halve(const Patch& patch) {
    const std::size_t size = patch.terms.size(), start = (stack_.size() - 1) * size;
    if (terms_.size() < start + 2 * size)
        terms_.resize(start + 8 * size);
    Weighted *first = &terms_[start], *second = first + size;
    Node low = stack_.back();
    ++low.depth;
    Node high = low;
    const int columns = patch.degree.v + 1;
    if (rougherDirection(first, patch.degree, low.depth) == 0) {
        for (int j = 0; j < columns; ++j)
            halveLine(first + j, second + j, patch.degree.u, columns);
        low.cell.u.high = high.cell.u.low = low.cell.u.middle();
    } else {
        for (int i = 0; i <= patch.degree.u; ++i)
            halveLine(first + i * columns, second + i * columns, patch.degree.v, 1);
        low.cell.v.high = high.cell.v.low = low.cell.v.middle();
    }
    assess(low, first, patch);
    assess(high, second, patch);
    if (low.upper > high.upper) { // the more promising half goes on top
        std::swap(low, high);
        std::swap_ranges(first, second, second);
    }
    stack_.back() = low;
    stack_.push_back(high);
}

MaximumSearch::Ceiling MaximumSearch::ceilingOf(const Node& node, const Patch& patch) const {
    const double slope = goal_.gauge == Gauge::DiskLeak ? std::numbers::sqrt2 : 1;
    const double upper = patch.unit * node.upper, noise = patch.unit * slope * node.noise, sum = upper + noise;
    const double room = std::max(goal_.tightness * std::abs(bound_.reached), noise / 4);
    // The step up covers the sum, and underflow in the two products.
    const double underflow = node.noise > 0 ? 2 * std::numeric_limits<double>::denorm_min() : 0;
    return {sum + (epsilon * std::abs(sum) + underflow), sum <= goal_.floor || upper <= bound_.reached + room};
}

double MaximumSearch::proveByHalves(const Node& whole, const Patch& patch) {
    if (terms_.size() < patch.terms.size())
        terms_.resize(8 * patch.terms.size());
    std::ranges::copy(patch.terms, terms_.begin());
    stack_.reserve(16);
    stack_.assign(1, whole);
    double proven = -HUGE_VAL;
    for (int halvings = 0; !stack_.empty();) {
        const Node& node = stack_.back();
        const Ceiling ceiling = ceilingOf(node, patch);
        if (ceiling.isSettled || node.depth >= deepestHalving || ++halvings > mostHalvingsPerPatch) {
            proven = std::max(proven, ceiling.value);
            stack_.pop_back();
        } else {
            halve(patch);
        }
    }
    return proven;
}

double MaximumSearch::include(const Patch& patch, Cell cell) {
    const double reachedBefore = bound_.reached;
    Node whole{cell, 0, patch.noise, 0};
    assess(whole, patch.terms.data(), patch);
    const Ceiling ceiling = ceilingOf(whole, patch);
    const double proven = ceiling.isSettled ? ceiling.value : proveByHalves(whole, patch);
    if (bound_.reached > reachedBefore)
        bestCell_ = cell;
    bound_.max = std::max(bound_.max, proven);
    return proven;
}

void MaximumSearch::polish(Subtractor& subtractor) {
    const Patch& patch = subtractor.difference(bestCell_, bestCell_);
    const auto valueAt = [&](double x) { return patch.unit * gaugeOf(goal_.gauge, patch.at(x, 0)); };
    double x = (bound_.at - bestCell_.u.low) / bestCell_.u.width(),
           step = std::min(bestWidth_ / bestCell_.u.width(), 1.0 / 128);
    for (int round = 0; round < 2; ++round, step /= 4) { // the top of a parabola through three values
        const double middle = std::clamp(x, step, 1 - step);
        const double before = valueAt(middle - step), here = valueAt(middle), after = valueAt(middle + step);
        if (before + after >= 2 * here)
            return;
        const double top = std::clamp(middle + step / 2 * (before - after) / (before + after - 2 * here), 0.0, 1.0),
                     value = valueAt(top);
        if (!(value > bound_.reached))
            continue;
        x = top;
        bound_.reached = std::min(value, bound_.max);
        bound_.at = bestCell_.u.at(top);
    }
}

Bound maximise(const Operand& a, const Operand& b, MaximumSearch::Goal goal, const std::stop_token& stop) {
    Subtractor subtractor(a, b);
    MaximumSearch search(goal);
    subtractor.forEachCell([&](Cell cell) {
        throwIfStopped(stop);
        search.include(subtractor.difference(cell, cell), cell);
    });
    if (a.net.degree.v == 0)
        search.polish(subtractor);
    return search.bound();
}

std::vector<Excess> findExcesses(const Operand& original, const Operand& candidate, double tolerance,
                                 const std::stop_token& stop) {
    std::vector<Excess> excesses;
    proveEachCell(original, candidate, {Gauge::Length, curveTightness, tolerance}, stop, [&](const Excess& cell) {
        if (!(cell.distance <= tolerance))
            excesses.push_back(cell);
    });
    return excesses;
}

double boundTowards(const Operand& a, const Operand& b, double tolerance, const std::stop_token& stop) {
    double largest = 0;
    proveEachCell(a, b, {Gauge::Length, 0, tolerance}, stop, [&](const Excess& cell) {
        largest = std::isnan(cell.distance) ? HUGE_VAL : std::max(largest, cell.distance);
    });
    return largest;
}

} // namespace ballpoint
