#include "core/fit/end_conditions.h"

#include "core/basis/series.h"
#include "core/fit/geometric_ends.h"

#include <algorithm>

namespace ballpoint {
namespace {

std::vector<double> columnOf(const Matrix<double>& matrix, int column) {
    std::vector<double> values(matrix.rows());
    for (int r = 0; r < matrix.rows(); ++r)
        values[r] = matrix(r, column);
    return values;
}

SparseRow operator+(SparseRow a, const SparseRow& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

/// The end's series runs backwards, so across a seam its odd terms change sign.
double seamFactor(int order) {
    return order % 2 == 0 ? -1 : 1;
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

void EndConditions::pin(BandedLeastSquares& system) const {
    for (int side = 0; side < 2; ++side) {
        std::vector<Point> terms(section_.ends[side].isGeometric() ? 1 : section_.ends[side].points());
        for (int r = 0; r < count(terms); ++r)
            terms[r] = wanted(side, r);
        const auto points = pointsWith(side, terms);
        for (int r = 0; r < count(points); ++r)
            system.fix(indexFrom(side, r), {points[r]});
    }
}

void EndConditions::impose(const BandedLeastSquares& solved, std::vector<Point>& points) const {
    if (section_.ends.points() > count(points)) {
        points[1] = section_.apex().value_or(points[1]);
        return;
    }
    std::vector<SparseRow> rows;
    std::vector<GeometricEnd> geometric;
    for (int side = 0; side < 2; ++side) {
        const End end = section_.ends[side];
        if (!end.isGeometric())
            continue;
        for (int r = 1; r <= end.order; ++r)
            rows.push_back(derivativeRow(side, r));
        GeometricEnd own{wanted(side, 1), end.order == 2 ? std::optional(wanted(side, 2)) : std::nullopt};
        if (length(section_.jets[side][1]) <= 1e-10 * section_.size) // a handle of no length still has a direction
            own.first = end.order == 1 ? unit_ * section_.size * section_.tangents[side] : Point{};
        geometric.push_back(own);
    }
    for (int r = section_.firstSeamOrder(); r < section_.seamOrders; ++r)
        rows.push_back(derivativeRow(0, r) + derivativeRow(1, r, seamFactor(r)));
    if (rows.empty())
        return;
    const Constraints constraints(solved, std::move(rows));
    if (geometric.empty())
        return constraints.impose(points.data());
    const auto chosen = nearestGeometricJets(geometric, constraints.valuesFor(points.data()), constraints.stiffness());
    constraints.impose(points.data(), 1, chosen);
    // Uneven weights make those rows nearly alike, so the points that they bind are set again, exactly.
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

SparseRow EndConditions::linearisedRow(int side, int order, int axis, int axes, double factor) const {
    const Matrix<double>& jets = basisJets_[side];
    std::vector<double> coordinates(jets.rows());
    for (int i = 0; i < jets.rows(); ++i)
        coordinates[i] = fit_.points[indexFrom(side, i)][axis];
    const auto curve = jets * coordinates;
    SparseRow row;
    for (int i = 0; i <= order; ++i) {
        // A weight's logarithm moves the curve by its basis function times the way from the curve to its point.
        const double byWeight = jets(order, i) * coordinates[i] - series::product(columnOf(jets, i), curve)[order];
        row.push_back({indexFrom(side, i) * (axes + 1) + axis, factor * jets(order, i)});
        if (order > 0)
            row.push_back({indexFrom(side, i) * (axes + 1) + axes, factor * byWeight});
    }
    return row;
}

std::vector<SparseRow> EndConditions::linearised(int axes) const {
    std::vector<SparseRow> rows;
    for (int axis = 0; axis < axes; ++axis) {
        for (int side = 0; side < 2; ++side)
            for (int r = 0; r < section_.ends[side].points(); ++r)
                rows.push_back(linearisedRow(side, r, axis, axes, 1));
        for (int r = section_.firstSeamOrder(); r < section_.seamOrders; ++r)
            rows.push_back(linearisedRow(0, r, axis, axes, 1) + linearisedRow(1, r, axis, axes, seamFactor(r)));
    }
    return rows;
}

} // namespace ballpoint
