#include "core/fit/knot_line.h"

#include "core/base/support.h"
#include "core/fit/knot_spread.h"
#include "core/shape/access.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The roughest joint among the net's lines at the start of each piece; the first is the seam.
std::vector<Joint> jointsAlong(const Surface& surface, int direction, int highest, Coordinates coordinates) {
    Spline line{surface.degree[direction], knotsOf(surface, direction), {}, {}, Dimension::Space};
    std::vector<Joint> joints(bspline::breaks(line.knots, line.degree).size() - 1, {highest + 1});
    for (int k = 0; k < surface.size[1 - direction]; ++k) {
        line.points.clear();
        line.weights.clear();
        for (int i = 0; i < surface.size[direction]; ++i) {
            const int index = direction == 0 ? i * surface.size.v + k : k * surface.size.v + i;
            line.points.push_back(surface.points[index]);
            if (!surface.weights.empty())
                line.weights.push_back(surface.weights[index]);
        }
        const Path path(line);
        for (int piece = 0; piece < path.pieceCount(); ++piece) {
            // Lines of the net that close make a closed surface only if their weights close too.
            Joint own = jointBefore(path, piece, highest, piece == 0 ? Coordinates::Homogeneous : coordinates);
            const double before = path.coefficients((piece == 0 ? path.pieceCount() : piece) - 1).back().weight;
            if (std::abs(before / path.coefficients(piece).front().weight - 1) > 1e-9)
                own.continuity = -1;
            joints[piece] = {std::min(joints[piece].continuity, own.continuity),
                             std::max(joints[piece].angle, own.angle), std::max(joints[piece].kink, own.kink)};
        }
    }
    return joints;
}

template <class Multiplicity>
KnotLine lineOf(const Surface& surface, int direction, int degree, Coordinates coordinates, Multiplicity multiplicity) {
    const auto breaks = bspline::breaks(knotsOf(surface, direction), surface.degree[direction]);
    const auto joints = jointsAlong(surface, direction, degree - 1, coordinates);
    KnotLine line{degree, {{breaks.front(), degree + 1}}, std::min(joints[0].continuity + 1, degree)};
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

bspline::Knots KnotLine::knots() const {
    bspline::Knots result;
    for (const auto [at, multiplicity] : breakpoints)
        result.insert(result.end(), std::max(1, multiplicity), at);
    return result;
}

int KnotLine::points() const {
    return bspline::controlCount(knots(), degree);
}

int KnotLine::leastSpans() const {
    return static_cast<int>(
               std::ranges::count_if(breakpoints, [](bspline::Breakpoint own) { return own.multiplicity > 0; })) -
           1;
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
    KnotLine line{degree, {breakpoints.front()}, seamOrders};
    for (int k = 1; k < count(fixed); ++k) {
        const auto own = std::span(all).subspan(fixed[k - 1], fixed[k] - fixed[k - 1] + 1);
        for (const double at : innerBreaks(spread(own, needsBefore(k), shares[k - 1])))
            line.breakpoints.push_back({at, 0});
        line.breakpoints.push_back(breakpoints[fixed[k]]);
    }
    return line;
}

KnotLine originalLine(const Surface& surface, int direction, int degree, Coordinates coordinates) {
    return lineOf(surface, direction, degree, coordinates,
                  [&](Joint joint) { return degree - std::min(joint.continuity, degree - 1); });
}

KnotLine creaseLine(const Surface& surface, int direction, int degree, const BreakRule& rule) {
    return lineOf(surface, direction, degree, rule.coordinates,
                  [&](Joint joint) { return rule.breaksAt(joint) ? degree - joint.continuity : 0; });
}

} // namespace ballpoint
