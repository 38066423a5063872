#include "core/base/limits.h"
#include "core/basis/basis_function.h"
#include "core/basis/bernstein.h"
#include "core/reduce/assess.h"
#include "core/reduce/jacobi.h"
#include "core/reduce/tightest.h"
#include "core/shape/band.h"
#include "core/solve/linear_program.h"

namespace ballpoint {
namespace {

/// Where the ends are kept there is no room to add afterwards, so each bound keeps this much, in units of its error.
constexpr double clearance = 2e-4;

/// The lower and upper bounds reduced by least squares, and what they miss.
struct Start {
    std::array<Curve, 2> bounds;
    std::array<std::vector<Point>, 2> errors;
    Corrections corrections;
    double rounding;
};

/// Corrects both bounds of one axis. The unknowns push the lower bound down, then the upper one up.
/// Returns false, and corrects nothing, if the program has no solution.
bool tightenAxis(const Start& start, int axis, IntervalCurve& band, const std::stop_token& stop) {
    const Corrections& corrections = start.corrections;
    const int size = corrections.size(), m = count(band.boxes) - 1;
    const auto nodes = chebyshevNodes(16 * (count(start.errors[0]) + 2));
    const auto missing = [&](int side, double t) {
        return (side == 0 ? -1 : 1) * bernstein::value(start.errors[side], t)[axis];
    };
    const auto width = [&](int i) { return start.bounds[1].points[i][axis] - start.bounds[0].points[i][axis]; };
    const auto rowOf = [&](std::vector<double> lower, const std::vector<double>& upper) {
        lower.resize(size);
        lower.insert(lower.end(), upper.begin(), upper.end());
        return lower;
    };
    double unit = 0;
    for (const double t : nodes)
        unit = std::max(
            {unit, corrections.omega(t) * std::abs(missing(0, t)), corrections.omega(t) * std::abs(missing(1, t))});
    bool inOrder = true;
    for (int i = 0; i <= m; ++i)
        inOrder &= width(i) >= -start.rounding;
    if (size == 0 || (unit <= start.rounding && inOrder))
        return inOrder;
    const double error = std::max(unit, start.rounding);
    for (int i = 0; i <= m; ++i)
        unit = std::max(unit, -1e-5 * width(i));
    const double room = clearance * error / unit;

    LinearProgram program(rowOf(corrections.means(), corrections.means()));
    const auto cut = [&](int side, double t) {
        const auto values = corrections.chebyshevAt(t);
        program.require(side == 0 ? rowOf(values, {}) : rowOf({}, values), missing(side, t) / unit + room);
    };
    for (const double t : chebyshevNodes(2 * m + 2))
        for (int side = 0; side < 2; ++side)
            cut(side, t);
    std::vector<bool> ordered(m + 1);
    std::vector<double> x;
    int rounds = 0;
    for (bool cuts = true; cuts;) {
        throwIfStopped(stop);
        const auto solution = ++rounds <= 40 ? program.solve() : std::nullopt;
        if (!solution)
            return false;
        cuts = *solution != x; // a cut within the solver's own tolerance changes nothing
        x = *solution;
        int added = 0;
        for (int side = 0; side < 2; ++side) {
            for (const Peak peak : peaksOf(nodes, [&](double t) {
                     return missing(side, t) / unit - dotFrom(corrections.chebyshevAt(t), x, side * size);
                 })) {
                if (peak.value <= -room / 2)
                    continue;
                cut(side, peak.t);
                ++added;
            }
        }
        for (int i = 0; i <= m; ++i) {
            const auto row = corrections.controlRow(i);
            if (ordered[i] || width(i) + unit * (dotFrom(row, x, 0) + dotFrom(row, x, size)) >= -start.rounding)
                continue;
            if (std::ranges::count(row, 0.0) == size)
                return false;
            program.require(rowOf(row, row), -width(i) / unit);
            ordered[i] = true;
            ++added;
        }
        cuts &= added > 0;
    }
    for (int i = 0; i <= m; ++i) {
        band.boxes[i].low[axis] -= unit * dotFrom(corrections.controlRow(i), x, 0);
        band.boxes[i].high[axis] += unit * dotFrom(corrections.controlRow(i), x, size);
    }
    return true;
}

/// Widens the boxes that the ends leave free until the proof holds. Empty if it never does.
std::optional<IntervalCurve> widenedToEnclose(const IntervalCurve& original, IntervalCurve band, Ends ends,
                                              double rounding) {
    const int m = count(band.boxes) - 1;
    std::vector<int> free;
    for (int i = 0; i <= m; ++i) {
        const BasisFunction function = basisFunction(band.basis, m, i);
        if (function.rising >= ends.start.points() && function.falling >= ends.end.points())
            free.push_back(i);
        for (int axis = 0; axis < 2; ++axis) {
            double &low = band.boxes[i].low[axis], &high = band.boxes[i].high[axis];
            if (low - high > 1e3 * rounding && (free.empty() || free.back() != i))
                return std::nullopt;
            if (low > high)
                std::swap(low, high);
        }
    }
    double step = 0;
    for (int round = 0; round < 60; ++round) {
        const Enclosure enclosure = proveEnclosure(original, band);
        if (enclosure.encloses)
            return band;
        step = std::max(2 * step, -enclosure.margin);
        if (free.empty() || step > limits::coordinate)
            break;
        for (const int i : free)
            band.boxes[i] = band.boxes[i] + Box{{-step, -step}, {step, step}};
    }
    return std::nullopt;
}

} // namespace

BandAttempt tightestIntervals(const IntervalCurve& original, const Request& request) {
    const int m = request.degree.u;
    const std::array own{lowerCurve(original), upperCurve(original)};
    const std::array bounds{reduceLeastSquares(own[0], m, request.ends), reduceLeastSquares(own[1], m, request.ends)};
    const Corrections corrections(bounds[0].basis, m, request.ends);
    const Start start{
        bounds,
        {corrections.deflatedDifference(own[0], bounds[0]), corrections.deflatedDifference(own[1], bounds[1])},
        corrections,
        4 * epsilon * largestCoordinate(original)};
    IntervalCurve band{bounds[0].basis, {}};
    for (int i = 0; i <= m; ++i)
        band.boxes.push_back({bounds[0].points[i], bounds[1].points[i]});
    const bool solvedX = tightenAxis(start, 0, band, request.stop), solvedY = tightenAxis(start, 1, band, request.stop);
    const auto result = widenedToEnclose(original, band, request.ends, start.rounding);
    if (!result)
        return {};
    const double before = meanThickness(original);
    return {*result,
            solvedX && solvedY &&
                meanThickness(*result) - before <= 1.005 * (meanThickness(band) - before) + 1e4 * start.rounding};
}

} // namespace ballpoint
