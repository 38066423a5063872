#include "core/formats/table/airfoil_rows.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
#include "core/formats/svg/numbers.h"
#include "core/measure/partner.h"
#include "core/reduce/verdict.h"
#include "core/shape/evaluator.h"
#include "core/shape/interpolate.h"
#include "core/shape/magnitude.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint::table {
namespace {

/// Programs that join the points by lines expect about this many.
constexpr int usualPoints = 100;
/// A corner halves its error with each round.
constexpr int mostRounds = 40;

/// The table's own, if the curve is still the one through them.
std::vector<TablePoint> tableRows(std::span<const TablePoint> table, const Evaluator& fit) {
    const auto isOnCurve = [&](const TablePoint& row) { return fit.at(row.at) == row.point; };
    return table.size() == fit.breaks().size() && std::ranges::all_of(table, isOnCurve)
               ? std::vector(table.begin(), table.end())
               : std::vector<TablePoint>{};
}

std::vector<TablePoint> evenRows(const Evaluator& fit) {
    const auto& breaks = fit.breaks();
    const int steps = std::max(1, usualPoints / fit.pieceCount());
    std::vector<TablePoint> rows{{breaks.front(), fit.at(breaks.front())}};
    for (int span = 0; span + 1 < count(breaks); ++span) {
        for (int step = 1; step <= steps; ++step) {
            const double t = std::lerp(breaks[span], breaks[span + 1], 1.0 * step / steps);
            rows.push_back({t, fit.at(t)});
        }
    }
    return rows;
}

/// To the digits that are written, and without any that repeats the one before.
void tidy(std::vector<TablePoint>& rows, int decimals) {
    for (TablePoint& row : rows)
        row.point = {roundedTo(decimals, row.point.x), roundedTo(decimals, row.point.y)};
    rows.erase(std::unique(rows.begin(), rows.end(), [](const auto& a, const auto& b) { return a.point == b.point; }),
               rows.end());
}

/// Adds a row in the middle of each step on which the spline through the rows strays. Returns false if there is none.
bool refine(std::vector<TablePoint>& rows, const Evaluator& fit, const Evaluator& through, double allowance) {
    const auto& knots = through.breaks();
    std::vector<TablePoint> finer{rows.front()};
    for (int k = 1; k < count(rows); ++k) {
        const Interval own{rows[k - 1].at, rows[k].at}, other{knots[k - 1], knots[k]};
        const auto strays = [&](double share) {
            const Point point = through.at(other.at(share));
            return length(fit.at(nearestParameter(fit, point, own.at(share), own)) - point) > allowance;
        };
        if (std::ranges::any_of(std::array{0.25, 0.5, 0.75}, strays))
            finer.push_back({own.middle(), fit.at(own.middle())});
        finer.push_back(rows[k]);
    }
    std::swap(rows, finer);
    return rows.size() > finer.size();
}

} // namespace

Encoded airfoilRowsOf(const Shape& curve, const EncodeOptions& options) {
    const std::stop_token& stop = options.stop;
    const double whole = options.allowance(), least = leastTolerance(options.original);
    const double allowance = std::max({whole - (options.tolerance ? options.spent() : 0), rowsShare * whole, least});
    const Evaluator fit(curve);
    std::vector<TablePoint> rows = tableRows(tablePointsOf(options.origin), fit);
    const int decimals = svg::decimalsFor(rows.empty() ? allowance : least);
    if (rows.empty())
        rows = evenRows(fit);
    Spline through;
    for (int round = 1;; ++round) {
        throwIfStopped(stop);
        tidy(rows, decimals);
        limits::requireRoomForFit(count(rows));
        through = interpolate(mapped(rows, [](const TablePoint& row) { return row.point; }), Dimension::Plane);
        const Evaluator read(through);
        if (round == mostRounds || read.pieceCount() + 1 != count(rows) || !refine(rows, fit, read, allowance / 2))
            break;
    }
    Pairing pairing;
    if (const auto knots = bspline::breaks(through.knots, through.degree); knots.size() == rows.size())
        for (int k = 0; k < count(rows); ++k)
            pairing.push_back({k + 1 == count(rows) ? fit.range().high : rows[k].at, knots[k]});
    Encoded encoded{.gap = judge(curve, through, pairing, {allowance, Measure::Shape}, stop).error.max,
                    .counts = countsOf(inControlForm(curve))};
    for (const TablePoint& row : rows)
        encoded.text += exactText(row.point.x) + ' ' + exactText(row.point.y) + '\n';
    encoded.remarks.notes.push_back("an airfoil file holds points on the curve, here " + std::to_string(rows.size()) +
                                    ", and the bound is for the cubic spline through them");
    return encoded;
}

} // namespace ballpoint::table
