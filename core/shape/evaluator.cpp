#include "core/shape/evaluator.h"

#include "core/basis/bernstein.h"
#include "core/basis/series.h"
#include "core/shape/access.h"
#include "core/shape/unchecked.h"

namespace ballpoint {
namespace {

/// Equal weights are left out, so that a polynomial need not be divided by them.
const std::vector<double> noWeights;

} // namespace

Evaluator::Evaluator(const Shape& shape) : Evaluator(unchecked::toSpline(shape)) {}

Evaluator::Evaluator(const Spline& spline)
    : degree_(spline.degree), rational_(differ(spline.weights)),
      frame_(spline.points, rational_ ? spline.weights : noWeights), binomials_(binomials<double>(degree_)),
      lowerBinomials_(binomials<double>(degree_ - 1)) {
    const auto values = frame_.lifted(spline.points, spline.weights);
    const auto& knots = spline.knots;
    std::size_t pieces = 0;
    for (int span = degree_; span < count(values); ++span)
        pieces += knots[span] < knots[span + 1] ? 1 : 0;
    breaks_.reserve(pieces + 1);
    smoothness_.reserve(pieces);
    coefficients_.reserve(pieces * (degree_ + 1));
    int previous = 0;
    for (int span = degree_; span < count(values); ++span) {
        if (knots[span] == knots[span + 1])
            continue;
        breaks_.push_back(knots[span]);
        smoothness_.push_back(std::max(-1, degree_ - (span - previous)));
        previous = span;
        coefficients_.insert(coefficients_.end(), values.begin() + span - degree_, values.begin() + span + 1);
        bspline::toBezier(knots, degree_, span, {knots[span], knots[span + 1]}, &coefficients_.back() - degree_);
    }
    breaks_.push_back(bspline::range(knots, degree_).high);
    smoothness_.front() = -1;
}

std::span<const Weighted> Evaluator::coefficients(int piece) const {
    return std::span(coefficients_).subspan(static_cast<std::size_t>(piece) * (degree_ + 1), degree_ + 1);
}

Weighted Evaluator::local(int piece, double t) const {
    return bernstein::value(coefficients(piece).data(), binomials_, (t - breaks_[piece]) / range(piece).width());
}

std::pair<Point, Point> Evaluator::localWithVelocity(int piece, double t) const {
    // The last step of de Casteljau's algorithm gives both.
    const double width = range(piece).width(), x = (t - breaks_[piece]) / width;
    const Weighted* values = coefficients(piece).data();
    const auto [before, after] = bernstein::valuesOfNeighbours(values, lowerBinomials_, x);
    const Weighted value = (1 - x) * before + x * after, slope = (degree_ / width) * (after - before);
    const Point point = value.projected();
    return {point, (slope.scaled - slope.weight * point) / value.weight};
}

std::vector<Weighted> Evaluator::homogeneousJet(int piece, double t, int orders, double unit) const {
    const auto values = coefficients(piece);
    const double width = range(piece).width();
    return bernsteinJet({values.begin(), values.end()}, (t - breaks_[piece]) / width, orders, unit / width);
}

std::vector<Point> Evaluator::jet(int piece, double t, int orders, double unit) const {
    return projectedJet(homogeneousJet(piece, t, orders, unit));
}

std::vector<Weighted> bernsteinJet(std::vector<Weighted> polynomial, double t, int orders, double unit) {
    std::vector<Weighted> jet(orders);
    for (int r = 0; r < orders && !polynomial.empty(); ++r) {
        jet[r] = bernstein::value(polynomial, t);
        const int n = bernstein::degree(polynomial);
        for (int i = 0; i < n; ++i)
            polynomial[i] = (unit * n / (r + 1)) * (polynomial[i + 1] - polynomial[i]);
        polynomial.pop_back();
    }
    return jet;
}

std::vector<Point> projectedJet(const std::vector<Weighted>& jet) {
    return series::quotient(mapped(jet, [](Weighted term) { return term.scaled; }),
                            mapped(jet, [](Weighted term) { return term.weight; }));
}

} // namespace ballpoint
