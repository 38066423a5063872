#include "core/fit/surface/knot_line.h"

#include "core/base/support.h"
#include "core/fit/knot_spread.h"
#include "core/fit/surface/flat_rims.h"
#include "core/shape/access.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

/// Weights that differ by no more than this share are the same, as files print them.
constexpr double printedWeightRounding = 1e-9;

/// The roughest joint among the net's lines at the start of each piece; the first is the seam.
std::vector<Joint> jointsAlong(const Surface& surface, int direction, int highest, Coordinates coordinates) {
    Spline line{surface.degree[direction], knotsOf(surface, direction), {}, {}, Dimension::Space};
    std::vector<Joint> joints(bspline::breaks(line.knots, line.degree).size() - 1,
                              {.continuity = highest + 1, .rests = true});
    for (int k = 0; k < surface.size[1 - direction]; ++k) {
        line.points.clear();
        line.weights.clear();
        for (const int index : lineIndices(surface.size, 1 - direction, k)) {
            line.points.push_back(surface.points[index]);
            if (!surface.weights.empty())
                line.weights.push_back(surface.weights[index]);
        }
        const Evaluator curve(line);
        for (int piece = 0; piece < curve.pieceCount(); ++piece) {
            // Lines of the net that close make a closed surface only if their weights close too.
            Joint own = jointBefore(curve, piece, highest, piece == 0 ? Coordinates::Homogeneous : coordinates);
            const double before = curve.coefficients((piece == 0 ? curve.pieceCount() : piece) - 1).back().weight;
            if (std::abs(before / curve.coefficients(piece).front().weight - 1) > printedWeightRounding)
                own.continuity = -1;
            Joint& all = joints[piece];
            all = {std::min(all.continuity, own.continuity), std::max(all.angle, own.angle),
                   std::max(all.kink, own.kink), std::max(all.visibleKink, own.visibleKink), all.rests && own.rests};
        }
    }
    return joints;
}

std::vector<Interval> emptySpansOf(const Surface& surface, int direction) {
    const auto knots = knotsOf(surface, direction);
    const int degree = surface.degree[direction];
    std::vector<Interval> spans;
    for (int line = 1, repeats = 0; line < surface.size[direction]; ++line) {
        repeats = repeatsLine(surface, direction, line - 1, 0) ? repeats + 1 : 0;
        if (repeats >= degree && knots[line] < knots[line + 1])
            spans.push_back({knots[line], knots[line + 1]});
    }
    return spans;
}

int creaseMultiplicity(Joint joint, int degree) {
    return joint.continuity < 0 ? degree + 1 : degree;
}

template <class Multiplicity>
KnotLine lineOf(const Surface& surface, int direction, int degree, Coordinates coordinates, Multiplicity multiplicity) {
    const auto breaks = bspline::breaks(knotsOf(surface, direction), surface.degree[direction]);
    const auto joints = jointsAlong(surface, direction, degree - 1, coordinates);
    const int seamOrders = std::min(joints[0].continuity + 1, joints[0].rests ? 1 : degree);
    KnotLine line{degree, {{breaks.front(), degree + 1}}, seamOrders, emptySpansOf(surface, direction)};
    for (int k = 1; k < count(joints); ++k)
        if (const int repeats = multiplicity(joints[k]); repeats > 0)
            line.breakpoints.push_back({breaks[k], repeats});
    line.breakpoints.push_back({breaks.back(), degree + 1});
    return line;
}

} // namespace

std::vector<double> KnotLine::breaks() const {
    return mapped(breakpoints, [](bspline::Breakpoint own) { return own.at; });
}

std::vector<double> KnotLine::widths() const {
    std::vector<double> result(spans());
    for (int k = 0; k < spans(); ++k)
        result[k] = breakpoints[k + 1].at - breakpoints[k].at;
    return result;
}

bspline::Knots KnotLine::knots() const {
    bspline::Knots result;
    for (const auto [at, multiplicity] : breakpoints)
        result.insert(result.end(), std::max(1, multiplicity), at);
    return result;
}

int KnotLine::spanAt(double t) const {
    const auto first = breakpoints.begin() + 1;
    return static_cast<int>(std::ranges::upper_bound(first, breakpoints.end() - 1, t, {}, &bspline::Breakpoint::at) -
                            first);
}

int KnotLine::points() const {
    return bspline::controlCount(knots(), degree);
}

int KnotLine::leastSpans() const {
    return static_cast<int>(
               std::ranges::count_if(breakpoints, [](bspline::Breakpoint own) { return own.multiplicity > 0; })) -
           1;
}

std::vector<int> KnotLine::repeatedLines() const {
    const auto all = emptySpans.empty() ? bspline::Knots() : knots();
    std::vector<int> lines;
    for (int span = degree; span + degree + 1 < count(all); ++span) {
        const auto holdsIt = [&](Interval empty) { return empty.low <= all[span] && all[span + 1] <= empty.high; };
        if (all[span] == all[span + 1] || std::ranges::none_of(emptySpans, holdsIt))
            continue;
        for (int line = std::max(span - degree, lines.empty() ? 0 : lines.back() + 1); line < span; ++line)
            lines.push_back(line);
    }
    return lines;
}

KnotLine KnotLine::respread(const std::vector<double>& needs, int spans) const {
    std::vector<int> fixed;
    for (int k = 0; k < count(breakpoints); ++k)
        if (breakpoints[k].multiplicity > 0)
            fixed.push_back(k);
    const auto needsBefore = [&](int k) { return std::span(needs).subspan(fixed[k - 1], fixed[k] - fixed[k - 1]); };
    std::vector<double> totals;
    for (int k = 1; k < count(fixed); ++k)
        totals.push_back(sumOf(needsBefore(k)));
    const auto shares = apportion(totals, std::vector(totals.size(), 1), spans);
    const auto all = breaks();
    KnotLine line{degree, {breakpoints.front()}, seamOrders, emptySpans};
    for (int k = 1; k < count(fixed); ++k) {
        const auto own = std::span(all).subspan(fixed[k - 1], fixed[k] - fixed[k - 1] + 1);
        for (const double at : innerBreaks(spread(own, needsBefore(k), shares[k - 1])))
            line.breakpoints.push_back({at, 0});
        line.breakpoints.push_back(breakpoints[fixed[k]]);
    }
    return line;
}

KnotLine KnotLine::halvedAt(const std::vector<double>& parameters) const {
    KnotLine middles{degree};
    for (const double t : parameters)
        middles.breakpoints.push_back({std::midpoint(breakpoints[spanAt(t)].at, breakpoints[spanAt(t) + 1].at), 0});
    return merged(*this, middles);
}

KnotLine merged(KnotLine line, const KnotLine& other) {
    auto& all = line.breakpoints;
    all.insert(all.end(), other.breakpoints.begin(), other.breakpoints.end());
    std::ranges::sort(all, {}, [](bspline::Breakpoint own) { return std::pair(own.at, -own.multiplicity); });
    all.erase(std::unique(all.begin(), all.end(), [](auto a, auto b) { return a.at == b.at; }), all.end());
    return line;
}

KnotLine originalLine(const Surface& surface, int direction, int degree, Coordinates coordinates) {
    return lineOf(surface, direction, degree, coordinates, [&](Joint joint) {
        return joint.rests ? creaseMultiplicity(joint, degree) : degree - std::min(joint.continuity, degree - 1);
    });
}

KnotLine creaseLine(const Surface& surface, int direction, int degree, const BreakRule& rule) {
    return lineOf(surface, direction, degree, rule.coordinates,
                  [&](Joint joint) { return rule.breaksAt(joint) ? creaseMultiplicity(joint, degree) : 0; });
}

} // namespace ballpoint
