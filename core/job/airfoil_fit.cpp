// An airfoil file holds points on a curve, and is read as the cubic spline through them. So points are taken from the
// result, and more are added where that spline strays from it, until it is proven close.

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/svg/numbers.h"
#include "core/job/fitting.h"
#include "core/measure/partner.h"
#include "core/reduce/verdict.h"
#include "core/shape/evaluator.h"
#include "core/shape/interpolate.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The least share of a tolerance that is left for the way from the result to its points.
constexpr double pointsShare = 0.05;
/// Programs that join the points by lines expect about this many.
constexpr int usualPoints = 100;
/// A corner halves its error with each round.
constexpr int mostRounds = 40;

/// The table's own, if the curve is still the one through them.
std::vector<TablePoint> tableRows(const ShapeResult& result, const Evaluator& path) {
    const auto& table = result.job.source.tablePoints;
    const auto isOnCurve = [&](const TablePoint& row) { return path.at(row.at) == row.point; };
    return table.size() == path.breaks().size() && std::ranges::all_of(table, isOnCurve) ? table
                                                                                         : std::vector<TablePoint>{};
}

std::vector<TablePoint> evenRows(const Evaluator& path) {
    const auto& breaks = path.breaks();
    const int steps = std::max(1, usualPoints / path.pieceCount());
    std::vector<TablePoint> rows{{breaks.front(), path.at(breaks.front())}};
    for (int span = 0; span + 1 < count(breaks); ++span) {
        for (int step = 1; step <= steps; ++step) {
            const double t = std::lerp(breaks[span], breaks[span + 1], 1.0 * step / steps);
            rows.push_back({t, path.at(t)});
        }
    }
    return rows;
}

/// To the digits that are written, and without any that repeats the one before.
void tidy(std::vector<TablePoint>& rows, int decimals) {
    for (TablePoint& row : rows)
        row.point = {svg::roundedTo(decimals, row.point.x), svg::roundedTo(decimals, row.point.y)};
    rows.erase(std::unique(rows.begin(), rows.end(), [](const auto& a, const auto& b) { return a.point == b.point; }),
               rows.end());
}

/// Adds a row in the middle of each step on which the spline through the rows strays. Returns false if there is none.
bool refine(std::vector<TablePoint>& rows, const Evaluator& path, const Evaluator& through, double allowance) {
    const auto& knots = through.breaks();
    std::vector<TablePoint> finer{rows.front()};
    for (int k = 1; k < count(rows); ++k) {
        const Interval own{rows[k - 1].at, rows[k].at}, other{knots[k - 1], knots[k]};
        const auto strays = [&](double share) {
            const Point point = through.at(other.at(share));
            return length(path.at(nearestParameter(path, point, own.at(share), own)) - point) > allowance;
        };
        if (std::ranges::any_of(std::array{0.25, 0.5, 0.75}, strays))
            finer.push_back({own.middle(), path.at(own.middle())});
        finer.push_back(rows[k]);
    }
    std::swap(rows, finer);
    return rows.size() > finer.size();
}

} // namespace

void fitForAirfoil(ShapeResult& result, const std::stop_token& stop) {
    const auto tolerance = toleranceOf(result.job);
    const double whole = conversionTolerance(result.job, result.subject()), least = leastTolerance(result.subject());
    auto options = optionsFor(result);
    if (options && tolerance)
        options->tolerance = toleranceLeft(whole, pointsShare * whole, result.subject());
    Reduction& reduction = result.reduction.emplace(reduceIfAsked(result, options, stop));
    const double allowance =
        std::max({whole - (tolerance ? reduction.verdict.error.max : 0), pointsShare * whole, least});
    const Evaluator path(reduction.shape);
    std::vector<TablePoint> rows = tableRows(result, path);
    const int decimals = svg::decimalsFor(rows.empty() ? allowance : least);
    if (rows.empty())
        rows = evenRows(path);
    Spline through;
    for (int round = 1;; ++round) {
        throwIfStopped(stop);
        tidy(rows, decimals);
        requirePointCount(count(rows));
        through = interpolate(mapped(rows, [](const TablePoint& row) { return row.point; }), Dimension::Plane);
        if (round == mostRounds || Evaluator(through).pieceCount() + 1 != count(rows) ||
            !refine(rows, path, Evaluator(through), allowance / 2))
            break;
    }
    Pairing pairing;
    if (const auto knots = Evaluator(through).breaks(); knots.size() == rows.size())
        for (int k = 0; k < count(rows); ++k)
            pairing.push_back({k + 1 == count(rows) ? path.range().high : rows[k].at, knots[k]});
    addToBound(reduction.verdict, judge(reduction.shape, through, pairing, {allowance, Measure::Shape}, stop).error.max,
               tolerance);
    result.after = countsOf(reduction.shape);
    for (const TablePoint& row : rows)
        result.pathData += exactText(row.point.x) + ' ' + exactText(row.point.y) + '\n';
    result.remarks.notes.push_back("an airfoil file holds points on the curve, here " + std::to_string(rows.size()) +
                                   ", and the bound is for the cubic spline through them");
}

} // namespace ballpoint
