#include "core/fit/surface/axis_fit.h"

#include "core/base/support.h"
#include "core/fit/curve/end_conditions.h"

#include <algorithm>

namespace ballpoint {
namespace {

std::vector<SparseRow> seamRows(const KnotLine& line) {
    const auto knots = line.knots();
    const int n = line.points(), orders = std::min(line.seamOrders, n - 2);
    const double unit = endUnit(knots, line.degree);
    const auto start = bspline::endJets(knots, line.degree, bspline::Side::Start, orders, unit);
    const auto end = bspline::endJets(knots, line.degree, bspline::Side::End, orders, unit);
    std::vector<SparseRow> rows(orders);
    for (int r = 0; r < orders; ++r)
        for (int i = 0; i <= r; ++i)
            rows[r].insert(rows[r].end(), {{i, start(r, i)}, {n - 1 - i, seamFactor(r) * end(r, i)}});
    return rows;
}

} // namespace

AxisFit::AxisFit(const KnotLine& line, const Samples& axis, const std::vector<Weighted>& rows, AxisEnds ends)
    : points_(line.points()), columns_(count(rows) / axis.size()),
      system_(points_, axis.band(), axis.factoring, columns_) {
    if (ends == AxisEnds::HeldAtZero) {
        system_.fix(0, {});
        system_.fix(points_ - 1, {});
    }
    axis.forEachRun(
        [&](int from, int to) { system_.add(axis.run(from, to, &rows[static_cast<std::size_t>(from) * columns_])); });
    values = system_.solve();
    for (const int repeated : line.repeatedLines())
        repeats_.push_back({{repeated, 1}, {repeated + 1, -1}});
    auto kept = seamRows(line);
    kept.insert(kept.end(), repeats_.begin(), repeats_.end());
    kept_.emplace(system_, std::move(kept));
    for (int column = 0; column < columns_; ++column)
        kept_->impose(&values[column], columns_);
}

std::vector<double> AxisFit::response(int index) const {
    auto result = system_.response({{index, 1}});
    if (kept_)
        kept_->impose(result.data());
    return result;
}

std::vector<double> AxisFit::endShift(int side) const {
    std::vector<double> shift(points_);
    std::vector<SparseRow> rows{{{0, 1}}, {{points_ - 1, 1}}};
    std::vector wanted{1.0 - side, 1.0 * side};
    rows.insert(rows.end(), repeats_.begin(), repeats_.end());
    wanted.resize(rows.size());
    Constraints(system_, rows).impose(shift.data(), 1, wanted);
    return shift;
}

} // namespace ballpoint
