// Each quantity at an end is compared with the original's. What the printed digits explain is found to first order:
// each number near that end is moved by half a unit in its last place, and the sizes of the effects are added.

#include "core/check/kept_ends.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/binomial.h"
#include "core/fit/joint.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/edit.h"
#include "core/shape/fields.h"
#include "core/shape/geometry.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {
namespace {

using bspline::Side;

constexpr double agreement = 1e-7;
/// Digits that leave a quantity open by more than this share of its size are no evidence that it was kept. Numbers
/// typed by hand would otherwise seem to keep everything.
constexpr double mostTellingShare = 0.05;

/// One quantity at one end. Derivatives are terms of a series, so that all orders are of like size.
struct Comparison {
    EndQuantity quantity = EndQuantity::Point;
    int order = 0;
    double miss = 0;
    /// What a double's arithmetic explains, and what the printed digits do.
    double computed = 0, printed = 0;
    double size = 1;
    /// From a term to a derivative.
    double factor = 1;

    [[nodiscard]] bool showsKept() const {
        return miss <= computed + (printed <= mostTellingShare * size ? printed : 0);
    }
    [[nodiscard]] EndMiss asMiss() const { return {quantity, order, factor * miss, factor * (computed + printed)}; }
};

/// The point and the derivatives in order, and then the direction and the curvature.
struct EndComparison {
    std::vector<Comparison> all;

    [[nodiscard]] int orders() const { return count(all) - 2; }
    /// Those that the condition is about. A curve at rest has no curvature to compare.
    [[nodiscard]] std::vector<Comparison> of(End end) const {
        if (!end.isGeometric())
            return {all.begin(), all.begin() + std::max(1, end.points())};
        std::vector own{all.front(), all[orders()]};
        if (end.order == 2 && std::isfinite(all.back().miss))
            own.push_back(all.back());
        return own;
    }
};

/// Copies of the shape, each with one number near an end moved by its rounding.
std::vector<Shape> roundedOtherwise(const Shape& shape, Digits digits, Side side) {
    std::vector<Shape> copies;
    for (int k = 0; k <= degreeOf(shape).u && !digits.areFull(); ++k) {
        const int i = side == Side::Start ? k : pointCount(shape) - 1 - k;
        Point roundings;
        for (const Field field : fieldsOf(shape))
            if (const auto axis = axisOf(field))
                roundings[*axis] = std::max(roundings[*axis], digits.roundingOf(numberOf(shape, i, field)));
        for (int axis = 0; axis < static_cast<int>(dimensionOf(shape)); ++axis) {
            Point by;
            by[axis] = roundings[axis];
            copies.push_back(withPointsMoved(shape, {i}, by));
        }
        if (isRational(shape)) {
            double& weight = numberOf(copies.emplace_back(shape), i, Field::Weight);
            weight += digits.roundingOf(weight);
        }
    }
    return copies;
}

/// Which curve of a shape is looked at: an interval curve has two.
enum class Edge { Centre, Lower, Upper };

Evaluator curveAlong(const Shape& shape, Edge edge) {
    if (edge == Edge::Centre)
        return Evaluator(shape);
    const auto& boxes = std::get<IntervalCurve>(shape);
    return Evaluator(edge == Edge::Lower ? lowerOf(boxes) : upperOf(boxes));
}

int pieceAt(const Evaluator& curve, Side side) {
    return side == Side::Start ? 0 : curve.pieceCount() - 1;
}

/// In the order of EndComparison. `unit` is a share of the parameter range.
std::vector<Point> quantitiesOf(const Evaluator& curve, Side side, int orders, double unit) {
    const bool start = side == Side::Start;
    auto all = curve.jet(pieceAt(curve, side), start ? curve.range().low : curve.range().high, orders,
                         (start ? unit : -unit) * curve.range().width());
    all[0] += curve.origin();
    const double speed = length(all[1]);
    const Point curvature = 2 * cross(all[1] / speed, all[2] / speed) / speed;
    all.push_back(inwardDirection(curve, pieceAt(curve, side), side, Tangent::Exact));
    all.push_back(curvature);
    return all;
}

EndComparison compareEnd(const Shape& original, const Shape& candidate, Edge edge, Side side, Digits digits,
                         int leastOrders) {
    const Evaluator a = curveAlong(original, edge), b = curveAlong(candidate, edge);
    const int orders = std::max({3, leastOrders, std::min(a.degree(), b.degree()) + 1});
    const auto shareOf = [&](const Evaluator& curve) {
        return curve.range(pieceAt(curve, side)).width() / curve.range().width();
    };
    const double unit = std::min(shareOf(a), shareOf(b)), size = length(bounds(original).size());
    const auto own = quantitiesOf(a, side, orders, unit), other = quantitiesOf(b, side, orders, unit);
    std::vector<Point> play(own.size());
    for (const Shape& copy : roundedOtherwise(candidate, digits, side)) {
        const auto moved = quantitiesOf(curveAlong(copy, edge), side, orders, unit);
        for (int k = 0; k < count(play); ++k)
            for (int axis = 0; axis < 3; ++axis)
                play[k][axis] += std::fmax(0, std::abs(moved[k][axis] - other[k][axis]));
    }
    EndComparison end;
    const auto add = [&](EndQuantity quantity, int order, double computed, double ownSize, double factor) {
        const int k = count(end.all);
        end.all.push_back({quantity, order, length(own[k] - other[k]), computed, length(play[k]), ownSize, factor});
    };
    const double rounding = 64 * epsilon * (size + length(own[0]));
    add(EndQuantity::Point, 0, agreement * size + rounding, size, 1);
    for (int order = 1; order < orders; ++order)
        add(EndQuantity::Derivative, order,
            agreement * length(own[order]) + std::ldexp(rounding, order) * std::max(1.0, binomial(a.degree(), order)),
            std::max(length(own[order]), unit * size), end.all.back().factor * order / (unit * a.range().width()));
    add(EndQuantity::Direction, 1, 10 * agreement, 1, 1);
    const double bend = length(own.back()) + 2 / size;
    add(EndQuantity::Curvature, 2, 10 * agreement * bend, bend, 1);
    return end;
}

EndComparison compareEnd(const Shape& original, const Shape& candidate, Side side, Digits digits, int leastOrders) {
    if (kindOf(original) != Kind::Interval || kindOf(candidate) != Kind::Interval)
        return compareEnd(original, candidate, Edge::Centre, side, digits, leastOrders);
    EndComparison both = compareEnd(original, candidate, Edge::Lower, side, digits, leastOrders);
    const EndComparison upper = compareEnd(original, candidate, Edge::Upper, side, digits, leastOrders);
    const auto excessOf = [](const Comparison& own) { return own.miss - own.computed - own.printed; };
    for (int k = 0; k < count(both.all); ++k)
        both.all[k] = std::ranges::max(both.all[k], upper.all[k], {}, excessOf);
    return both;
}

End strongestIn(const EndComparison& end, const Shape& candidate) {
    int equal = 0;
    while (equal < end.orders() && end.all[equal].showsKept())
        ++equal;
    if (equal == 0)
        return End::free();
    const bool sameTangent = kindOf(candidate) != Kind::Interval && end.all[end.orders()].showsKept();
    if (equal < 3 && sameTangent && end.all.back().showsKept())
        return End::g(2);
    return equal < 2 && sameTangent ? End::g(1) : End::c(std::min(equal - 1, degreeOf(candidate).u));
}

EndMiss missOf(const EndComparison& end, End condition) {
    const auto misses = mapped(end.of(condition), [](const Comparison& own) { return own.asMiss(); });
    const auto first = std::ranges::find_if_not(misses, &EndMiss::isExplained);
    return first == misses.end() ? misses.back() : *first;
}

Comparison comparePoints(const Shape& original, const Shape& candidate, Digits digits, double u, double v) {
    const auto at = [&](const Shape& shape) {
        return pointAt(shape, parameterRange(shape, 0).at(u), parameterRange(shape, 1).at(v));
    };
    const double size = length(bounds(original).size());
    return {.miss = length(at(original) - at(candidate)),
            .computed = agreement * size,
            .printed = roundingOf(candidate, digits),
            .size = size};
}

EndsFound judgeCorners(const Shape& original, const Shape& candidate, Digits digits, std::optional<Ends> asked) {
    EndsFound found{.asked = asked};
    for (int side = 0; side < 2; ++side) {
        const Comparison worse =
            std::ranges::max(comparePoints(original, candidate, digits, side, 0),
                             comparePoints(original, candidate, digits, side, 1), {}, &Comparison::miss);
        found.misses.at(side) = worse.asMiss();
        if (!worse.showsKept())
            found.kept = End::free();
    }
    return found;
}

} // namespace

EndsFound judgeEnds(const Shape& original, const Shape& candidate, Digits digits, std::optional<Ends> asked) {
    if (kindOf(original) == Kind::Surface)
        return judgeCorners(original, candidate, digits, asked);
    EndsFound found{.asked = asked};
    for (int side = 0; side < 2; ++side) {
        const EndComparison end =
            compareEnd(original, candidate, static_cast<Side>(side), digits, asked.value_or(Ends())[side].points());
        found.kept[side] = strongestIn(end, candidate);
        found.misses.at(side) = missOf(end, asked.value_or(found.kept)[side]);
    }
    return found;
}

std::vector<double> keptPins(const Shape& original, const Shape& candidate, Digits digits, std::vector<double> pins) {
    const Interval range = parameterRange(original);
    std::erase_if(pins, [&](double t) {
        return !comparePoints(original, candidate, digits, (t - range.low) / range.width(), 0).showsKept();
    });
    return pins;
}

double roundingOf(const Shape& shape, Digits digits) {
    const Box box = bounds(shape);
    Point roundings;
    for (int axis = 0; axis < static_cast<int>(dimensionOf(shape)); ++axis)
        roundings[axis] = digits.roundingOf(std::max(-box.low[axis], box.high[axis]));
    double rounding = length(roundings);
    // A weight that changes by a share of itself moves the shape by at most that share of the way to its point.
    if (isRational(shape)) {
        const auto shareOf = [&](double weight) { return digits.roundingOf(weight) / weight; };
        rounding += std::ranges::max(mapped(*weightsOf(shape), shareOf)) * length(box.size());
    }
    return rounding;
}

std::string describe(const EndMiss& miss) {
    constexpr int digits = 3;
    switch (miss.quantity) {
    case EndQuantity::Point: return "the point by " + roundedText(miss.size, digits);
    case EndQuantity::Derivative: break;
    case EndQuantity::Direction: {
        const double angle = 2 * std::asin(std::min(1.0, miss.size / 2));
        return "the direction by " + roundedText(angle * 180 / std::numbers::pi, digits) + "°";
    }
    case EndQuantity::Curvature: return "the curvature by " + roundedText(miss.size, digits);
    }
    const std::string name = miss.order == 1 ? "the first derivative" : "derivative " + std::to_string(miss.order);
    return name + " by " + roundedText(miss.size, digits);
}

} // namespace ballpoint
