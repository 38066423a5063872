#include "core/fit/curve/end_conditions.h"

#include "core/base/support.h"
#include "core/basis/series.h"
#include "core/fit/curve/geometric_ends.h"
#include "core/fit/frame.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

std::vector<double> columnOf(const Matrix<double>& matrix, int column) {
    std::vector<double> values(matrix.rows());
    for (int r = 0; r < matrix.rows(); ++r)
        values[r] = matrix(r, column);
    return values;
}

Matrix<double> cornerOf(const Matrix<double>& matrix, int size) {
    Matrix<double> corner(size, size);
    for (int i = 0; i < size; ++i)
        for (int j = 0; j < size; ++j)
            corner(i, j) = matrix(i, j);
    return corner;
}

SparseRow operator+(SparseRow a, const SparseRow& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

} // namespace

double endUnit(const bspline::Knots& knots, int degree) {
    const int n = bspline::controlCount(knots, degree);
    return std::min(knots[degree + 1] - knots[degree], knots[n] - knots[n - 1]);
}

EndConditions::EndConditions(const Section& section, const Spline& fit) : section_(section), fit_(fit) {
    const double unit = endUnit(fit.knots, fit.degree);
    unit_ = unit / section.range().width();
    for (int side = 0; side < 2; ++side) {
        const int orders = std::max(section.ends[side].points(), section.seamOrders);
        if (orders <= 1 && section.seamOrders == 0)
            continue; // the end point alone needs no series, and that is the common case
        Matrix<double>& jets = basisJets_[side] =
            bspline::endJets(fit.knots, fit.degree, static_cast<bspline::Side>(side), orders, unit);
        if (fit.weights.empty())
            continue;
        std::vector<double> weights(orders);
        for (int i = 0; i < orders; ++i)
            weights[i] = fit.weights[indexFrom(side, i)];
        const auto denominator = jets * weights;
        for (int i = 0; i < orders; ++i) {
            const auto function = series::quotient(columnOf(jets, i), denominator);
            for (int r = 0; r < orders; ++r)
                jets(r, i) = weights[i] * function[r];
        }
    }
}

int EndConditions::indexFrom(int side, int i) const {
    return side == 0 ? i : bspline::controlCount(fit_.knots, fit_.degree) - 1 - i;
}

Point EndConditions::wanted(int side, int order) const {
    return order == 0 ? section_.jets[side][0] : std::pow(unit_, order) * section_.jets[side][order];
}

SparseRow EndConditions::derivativeRow(int side, int order, double factor) const {
    SparseRow row;
    for (int i = 0; i <= order; ++i)
        row.push_back({indexFrom(side, i), factor * basisJets_[side](order, i)});
    return row;
}

SparseRow EndConditions::valueRow(double t) const {
    const int degree = fit_.degree, span = bspline::spanAt(fit_.knots, degree, t);
    std::vector<double> values(degree + 1);
    bspline::basisValues(fit_.knots, degree, span, t, values.data());
    for (int k = 0; k <= degree && !fit_.weights.empty(); ++k)
        values[k] *= fit_.weights[span - degree + k];
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    SparseRow row(degree + 1);
    for (int k = 0; k <= degree; ++k)
        row[k] = {span - degree + k, values[k] / sum};
    return row;
}

Point EndConditions::pinned(double t) const {
    return section_.curve->local(section_.curve->pieceAt(t), t).projected();
}

std::vector<Point> EndConditions::pointsWith(int side, const std::vector<Point>& terms) const {
    std::vector<Point> points(terms.size()); // at first from the end point, whose own term then drops out
    for (int r = 1; r < count(terms); ++r) {
        Point rest = terms[r];
        for (int i = 1; i < r; ++i)
            rest = rest - basisJets_[side](r, i) * points[i];
        points[r] = rest / basisJets_[side](r, r);
    }
    for (Point& point : points)
        point += terms[0];
    return points;
}

void EndConditions::fix(BandedLeastSquares& system) const {
    for (int side = 0; side < 2; ++side) {
        for (int i = 0; i < fit_.degree && section_.holds[side]; ++i)
            system.fix(indexFrom(side, i), {fit_.points[indexFrom(side, i)]});
        const End end = section_.ends[side];
        if (end.points() == 0)
            continue;
        if (end.points() == 1 || end.isGeometric()) {
            system.fix(indexFrom(side, 0), {wanted(side, 0)});
            continue;
        }
        std::vector<Point> terms(end.points());
        for (int r = 0; r < count(terms); ++r)
            terms[r] = wanted(side, r);
        const auto points = pointsWith(side, terms);
        for (int r = 0; r < count(points); ++r)
            system.fix(indexFrom(side, r), {points[r]});
    }
}

void EndConditions::setBoundPoints(const std::vector<Point>& chosen, std::vector<Point>& points) const {
    // Uneven weights make the rows of the constraints nearly alike, so the points that they bind are set again,
    // exactly.
    for (int side = 0, next = 0; side < 2; ++side) {
        if (!section_.ends[side].isGeometric())
            continue;
        std::vector terms{wanted(side, 0)};
        while (count(terms) < section_.ends[side].points())
            terms.push_back(chosen[next++]);
        const auto own = pointsWith(side, terms);
        for (int r = 1; r < count(own); ++r)
            points[indexFrom(side, r)] = own[r];
    }
}

void EndConditions::impose(const BandedLeastSquares& solved, std::vector<Point>& points) const {
    if (section_.ends.points() > count(points)) {
        points[1] = section_.apex().value_or(points[1]);
        return;
    }
    std::vector<SparseRow> rows;
    for (int side = 0; side < 2; ++side)
        for (int r = 1; r <= section_.ends[side].order && section_.ends[side].isGeometric(); ++r)
            rows.push_back(derivativeRow(side, r));
    for (int r = section_.firstSeamOrder(); r < section_.seamOrders; ++r)
        rows.push_back(derivativeRow(0, r) + derivativeRow(1, r, seamFactor(r)));
    if (rows.empty() && section_.pins.empty())
        return;
    const auto pinRows = mapped(section_.pins, [this](double t) { return valueRow(t); });
    const auto pins = mapped(section_.pins, [this](double t) { return pinned(t); });
    // The ends' and the seam's values come first. Those of a seam are zero.
    const auto withPins = [&, own = rows.size()](std::vector<Point> values) {
        values.resize(own);
        values.insert(values.end(), pins.begin(), pins.end());
        return values;
    };
    const int ofEnds = count(rows);
    rows.insert(rows.end(), pinRows.begin(), pinRows.end());
    const Constraints constraints(solved, std::move(rows));
    if (!section_.ends.isGeometric())
        return constraints.impose(points.data(), 1, withPins({}));
    // With the pins met and then held, moving the ends costs what their corner of the stiffness says.
    if (!pins.empty())
        Constraints(solved, pinRows).impose(points.data(), 1, pins);
    auto preferred = constraints.valuesFor(points.data());
    preferred.resize(ofEnds);
    std::vector<GeometricEnd> geometric;
    for (int side = 0, next = 0; side < 2; ++side) {
        const End end = section_.ends[side];
        if (!end.isGeometric())
            continue;
        GeometricEnd own{wanted(side, 1), end.order == 2 ? std::optional(wanted(side, 2)) : std::nullopt};
        // A retracted handle has a direction but no length. It takes that of the free fit's, so an exact fit stays so.
        if (section_.rests[side])
            own.first = end.order == 1 ? length(preferred[next]) * section_.tangents[side] : Point{};
        geometric.push_back(own);
        next += end.order;
    }
    const auto chosen = nearestGeometricJets(geometric, preferred, cornerOf(constraints.stiffness(), ofEnds));
    constraints.impose(points.data(), 1, withPins(chosen));
    setBoundPoints(chosen, points);
}

std::vector<Point> EndConditions::seriesAt(int side) const {
    std::vector<Point> points(basisJets_[side].rows());
    for (int i = 0; i < count(points); ++i)
        points[i] = fit_.points[indexFrom(side, i)];
    return basisJets_[side] * points;
}

std::vector<EndConditions::Slope> EndConditions::slopesOf(int side, int order, Unknowns unknowns) const {
    const Matrix<double>& jets = basisJets_[side];
    const auto curve = seriesAt(side);
    std::vector<Slope> slopes;
    for (int i = 0; i <= order; ++i) {
        const int point = indexFrom(side, i);
        for (int axis = 0; axis < unknowns.axes; ++axis)
            slopes.push_back({unknowns.coordinate(point, axis), jets(order, i) * unitAlong(axis)});
        // A weight's logarithm moves the curve by its basis function times the way from the curve to its point.
        if (unknowns.hasWeights)
            slopes.push_back({unknowns.weight(point),
                              jets(order, i) * fit_.points[point] - series::product(columnOf(jets, i), curve)[order]});
    }
    // A term depends on as many inner knots as its order. They are few, so finite differences do.
    constexpr double differenceStep = 1e-6;
    const int n = count(fit_.points), m = fit_.degree;
    for (int i = 1; unknowns.hasKnots && i <= std::min(order, n - m - 1); ++i) {
        const int knot = side == 0 ? m + i : n - i;
        Spline moved = fit_;
        moved.knots[knot] += differenceStep * (fit_.knots[knot + 1] - fit_.knots[knot]);
        const EndConditions other(section_, moved);
        const Point term = std::pow(unit_ / other.unit_, order) * other.seriesAt(side)[order];
        slopes.push_back({unknowns.knot(knot), (term - curve[order]) / (moved.knots[knot] - fit_.knots[knot])});
    }
    return slopes;
}

SparseRow EndConditions::along(const std::vector<Slope>& slopes, Point direction) {
    return mapped(slopes, [=](Slope slope) { return SparseEntry{slope.unknown, dot(slope.value, direction)}; });
}

void EndConditions::addGeometricRows(int side, Unknowns unknowns, std::vector<SparseRow>& rows) const {
    const auto frame = frameAlong(section_.tangents[side], section_.dimension);
    const auto first = slopesOf(side, 1, unknowns);
    const auto curve = seriesAt(side);
    const double speed = length(curve[1]);
    for (int way = 1; way < unknowns.axes; ++way) {
        rows.push_back(along(first, frame[way]));
        // The curvature is the second term's part across the tangent, over the square of the first.
        if (section_.ends[side].order == 2 && speed > 0)
            rows.push_back(along(slopesOf(side, 2, unknowns), frame[way]) +
                           along(first, -2 * dot(curve[2], frame[way]) / speed * frame[0]));
    }
}

/// The knots are left out, since the points are fitted to the pins again after every step.
void EndConditions::addPinRows(double t, Unknowns unknowns, std::vector<SparseRow>& rows) const {
    std::vector<Slope> slopes;
    for (const auto [point, share] : valueRow(t)) {
        for (int axis = 0; axis < unknowns.axes; ++axis)
            slopes.push_back({unknowns.coordinate(point, axis), share * unitAlong(axis)});
        if (unknowns.hasWeights)
            slopes.push_back({unknowns.weight(point), share * (fit_.points[point] - pinned(t))});
    }
    for (int axis = 0; axis < unknowns.axes; ++axis)
        rows.push_back(along(slopes, unitAlong(axis)));
}

std::vector<int> EndConditions::held(Unknowns unknowns) const {
    const int n = count(fit_.points);
    std::vector<int> indices;
    for (int i = 0; i < n; ++i) {
        const bool isKeptEnd =
            (i == 0 && section_.ends.start.points() > 0) || (i == n - 1 && section_.ends.end.points() > 0);
        for (int axis = 0; axis < unknowns.axes && (isKeptEnd || section_.ends.points() > n); ++axis)
            indices.push_back(unknowns.coordinate(i, axis));
    }
    for (int side = 0; side < 2; ++side)
        for (int i = 0; i < fit_.degree && section_.holds[side]; ++i)
            for (int own = 0; own < unknowns.block(); ++own)
                indices.push_back(unknowns.coordinate(indexFrom(side, i), 0) + own);
    for (int i = 0; unknowns.hasKnots && i < fit_.degree; ++i)
        indices.insert(indices.end(), {unknowns.knot(1 + i), unknowns.knot(n + i)});
    return indices;
}

std::vector<SparseRow> EndConditions::linearised(Unknowns unknowns) const {
    std::vector<SparseRow> rows;
    if (section_.ends.points() > count(fit_.points))
        return rows; // all points are held, at the ends and where their tangents meet
    for (int side = 0; side < 2; ++side) {
        if (section_.ends[side].isGeometric()) {
            addGeometricRows(side, unknowns, rows);
            continue;
        }
        for (int r = 1; r < section_.ends[side].points(); ++r) {
            const auto slopes = slopesOf(side, r, unknowns);
            for (int axis = 0; axis < unknowns.axes; ++axis)
                rows.push_back(along(slopes, unitAlong(axis)));
        }
    }
    for (int r = section_.firstSeamOrder(); r < section_.seamOrders; ++r) {
        const auto atStart = slopesOf(0, r, unknowns), atEnd = slopesOf(1, r, unknowns);
        for (int axis = 0; axis < unknowns.axes; ++axis)
            rows.push_back(along(atStart, unitAlong(axis)) + along(atEnd, seamFactor(r) * unitAlong(axis)));
    }
    for (const double t : section_.pins)
        addPinRows(t, unknowns, rows);
    return rows;
}

} // namespace ballpoint
