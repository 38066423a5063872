#include "core/measure/difference.h"

#include "core/base/text.h"
#include "core/basis/bernstein.h"
#include "core/basis/double_lanes.h"
#include "core/basis/knot_insertion.h"
#include "core/shape/access.h"
#include "core/shape/homogeneous.h"
#include "core/shape/unchecked.h"
#include "core/shape/validate.h"

// The rounding bound. Every step below forms convex combinations with shares that have small relative errors. After
// k roundings, each coefficient is therefore off by at most k·(ε/2)·R times its weight, and each weight by k·(ε/2)
// of itself, where R bounds the control points' distance from the cell's own origin. That moves a polynomial patch
// by at most k·(ε/2)·R and a rational one by at most 4 times as much, whatever its weights.

namespace ballpoint {
namespace {

/// Two shares of four roundings each side by side, then a product and a sum.
constexpr int roundingsPerBlend = 6;
/// For each direction: three binomials, their products and the sum's own start, with some to spare.
constexpr int roundingsPerProduct = 12;

double reach(Point point) {
    return std::abs(point.x) + std::abs(point.y) + std::abs(point.z);
}

/// A Ball curve's Bézier points are sums in extended precision, rounded once. A box's middle is rounded once more.
double conversionNoise(const Shape& shape, const std::vector<Point>& converted) {
    const bool isOfMiddles = kindOf(shape) == Kind::Interval;
    if (basisOrBezier(shape).family == Family::Bezier && !isOfMiddles)
        return 0;
    double stored = 0, own = 0;
    for (const Point point : converted)
        stored = std::max(stored, reach(point));
    for (const Point point : controlPoints(shape))
        own = std::max(own, reach(point));
    const double sums = (degreeOf(shape).u + 5) * 2 * wideEpsilon * own;
    return epsilon * stored + sums + (isOfMiddles ? epsilon * own : 0);
}

/// How far a spline can move when each knot moves by at most `shift`.
double knotShiftNoise(const Surface& net, int direction, double shift) {
    const int p = net.degree[direction], stride = direction == 0 ? net.size.v : 1;
    const auto& knots = net.knots[direction];
    const double weightRatio = net.weights.empty() ? 1 : std::ranges::max(net.weights) / std::ranges::min(net.weights);
    const double diameter = reach(boundsOf(net.points).size());
    double worst = 0;
    for (int k = 0; k < count(net.points); ++k) {
        const int i = direction == 0 ? k / net.size.v : k % net.size.v;
        if (i == 0)
            continue;
        const double step =
            net.weights.empty() ? reach(net.points[k] - net.points[k - stride]) : 2 * weightRatio * diameter;
        const double support = knots[i + p] - knots[i] - 2 * shift;
        worst = std::max(worst, support > p * shift ? step * p * shift / support : step * p);
    }
    return 2 * worst;
}

int spanNear(const Surface& net, int direction, double t, int guess) {
    const auto& knots = net.knots[direction];
    const int degree = net.degree[direction];
    if (degree == 0)
        return 0;
    for (int span = std::max(guess, degree); span <= guess + 1 && span < net.size[direction]; ++span)
        if (knots[span] <= t && t < knots[span + 1])
            return span;
    return bspline::spanAt(knots, degree, t);
}

Extent spansOf(const Surface& net, Cell cell, Extent guess) {
    return {spanNear(net, 0, cell.u.low, guess.u), spanNear(net, 1, cell.v.low, guess.v)};
}

/// A control point in the middle of those that act on these spans.
Point originOf(const Surface& net, Extent spans) {
    return net.points[(spans.u - net.degree.u / 2) * net.size.v + spans.v - net.degree.v / 2];
}

/// A power of two that keeps the squares of numbers up to `reach`, and of their roundings, from underflowing.
double scaleFor(double reach) {
    constexpr Interval harmless{0x1p-20, 0x1p20};
    return reach > harmless.low && reach < harmless.high ? 1 : normalisingFactor(reach);
}

/// What went into one side of a difference.
struct Provenance {
    double reach;
    /// How many roundings deep its Bernstein coefficients lie.
    int depth;
};

/// Sets the unit and the noise of the difference of `a` and `b`, which was worked out at this scale.
void boundRounding(const Operand& a, Provenance ofA, const Operand& b, Provenance ofB, double scale, Patch& result) {
    const Extent p = a.net.degree, q = b.net.degree;
    const int summands = (std::min(p.u, q.u) + 2) * (std::min(p.v, q.v) + 1);
    const int shared = summands + roundingsPerProduct * (p.v == 0 ? 1 : 2);
    const double rounding = epsilon / 2 * scale *
                            (result.rational ? 4 * (ofA.depth + ofB.depth + shared) * (ofA.reach + ofB.reach)
                                             : (ofA.depth + shared) * ofA.reach + (ofB.depth + shared) * ofB.reach);
    result.noise = 1.01 * rounding + scale * (a.noise + b.noise); // the 1 % covers all terms of second order
    result.unit = 1 / scale;
}

/// Two roundings move and weigh a control point, and the rest are its blends.
int depthAfter(int blends) {
    return 2 + roundingsPerBlend * blends;
}

/// Row k has the shares of a polynomial's coefficients in the k-th at a higher degree. Each takes five roundings.
std::vector<double> raisingShares(int from, int to) {
    const auto chooseFrom = binomials<double>(from), chooseRise = binomials<double>(to - from),
               chooseTo = binomials<double>(to);
    std::vector<double> shares(static_cast<std::size_t>(to + 1) * (from + 1));
    for (int i = 0; i <= from; ++i)
        for (int rise = 0; rise <= to - from; ++rise)
            shares[(i + rise) * (from + 1) + i] = chooseFrom[i] * chooseRise[rise] / chooseTo[i + rise];
    return shares;
}

bool liesAtHeight(const Surface& curve, int span, double z) {
    return std::ranges::all_of(std::span(curve.points).subspan(span - curve.degree.u, curve.degree.u + 1),
                               [=](const Point& point) { return point.z == z; });
}

/// The control points that act on one span of a polynomial curve, relative to an origin.
template <int Size>
struct Polygon {
    Polygon(const Surface& curve, int span, Point origin) : degree(curve.degree.u) {
        const DoubleLanes<Size> from = lanesOf<Size>(origin);
        for (int i = 0; i <= degree; ++i) {
            points[i] = lanesOf<Size>(curve.points[span - degree + i]) - from;
            provenance.reach = std::max(provenance.reach, points[i].abs().sum());
        }
    }

    /// Takes them to Bernstein form on a part of the span.
    void extract(const Surface& curve, int span, Interval part, double scale) {
        for (int i = 0; i <= degree && scale != 1; ++i)
            points[i] *= scale;
        withOriginalWidth(degree + 1, [&](auto width) {
            provenance.depth =
                depthAfter(bspline::insertKnots(curve.knots[0], width, span, part, points.data(), Fixed<1>()));
        });
    }

    int degree;
    std::array<DoubleLanes<Size>, limits::degree + 1> points;
    Provenance provenance{0, 0};
};

/// Fills `part` with the control points that act on a cell, relative to `origin`. Returns how far they reach.
double gather(const Surface& net, Extent spans, Point origin, Patch& part) {
    part.degree = net.degree;
    part.terms.clear();
    part.terms.reserve(static_cast<std::size_t>(net.degree.u + 1) * (net.degree.v + 1));
    double farthest = 0;
    for (int i = spans.u - net.degree.u; i <= spans.u; ++i) {
        for (int j = spans.v - net.degree.v; j <= spans.v; ++j) {
            const int k = i * net.size.v + j;
            part.terms.push_back({net.points[k] - origin, net.weights.empty() ? 1 : net.weights[k]});
            farthest = std::max(farthest, reach(part.terms.back().scaled));
        }
    }
    return farthest;
}

/// Takes gathered points to Bernstein form on the cell. Returns how many roundings deep they then lie.
int extract(const Surface& net, Extent spans, Cell cell, double scale, Patch& part) {
    for (Weighted& term : part.terms)
        term.scaled = term.weight * (scale * term.scaled);
    const int p = net.degree.u, q = net.degree.v;
    int depthU = 0, depthV = 0;
    if (q > 0)
        for (int i = 0; i <= p; ++i)
            depthV = bspline::toBezier(net.knots[1], q, spans.v, cell.v, &part.terms[i * (q + 1)]);
    for (int j = 0; j <= q; ++j)
        depthU = bspline::toBezier(net.knots[0], p, spans.u, cell.u, &part.terms[j], q + 1);
    return depthAfter(depthU + depthV);
}

/// Adds `term` times the product of a's basis with each of the basis of degree `other`, short of the last division.
template <class Term>
void addProducts(Extent own, Extent other, Patch& sum, Term term) {
    const auto ownU = binomials<double>(own.u), ownV = binomials<double>(own.v);
    const auto otherU = binomials<double>(other.u), otherV = binomials<double>(other.v);
    for (int i = 0, a = 0; i <= own.u; ++i)
        for (int j = 0; j <= own.v; ++j, ++a)
            for (int k = 0, b = 0; k <= other.u; ++k)
                for (int l = 0; l <= other.v; ++l, ++b)
                    sum.terms[(i + k) * (sum.degree.v + 1) + j + l] +=
                        (ownU[i] * otherU[k] * (ownV[j] * otherV[l])) * term(a, b);
}

void subtract(const Patch& a, const Patch& b, Patch& result) {
    const Extent p = a.degree, q = b.degree;
    const Extent n = result.degree =
        result.rational ? Extent{p.u + q.u, p.v + q.v} : Extent{std::max(p.u, q.u), std::max(p.v, q.v)};
    result.terms.assign(static_cast<std::size_t>(n.u + 1) * (n.v + 1), {});
    if (result.rational) {
        addProducts(p, q, result, [&](int i, int j) {
            const Weighted x = a.terms[i], y = b.terms[j];
            return Weighted{y.weight * x.scaled - x.weight * y.scaled, x.weight * y.weight};
        });
    } else {
        addProducts(p, {n.u - p.u, n.v - p.v}, result, [&](int i, int) { return Weighted{a.terms[i].scaled}; });
        addProducts(q, {n.u - q.u, n.v - q.v}, result, [&](int i, int) { return Weighted{-1 * b.terms[i].scaled}; });
    }
    const auto chooseU = binomials<double>(n.u), chooseV = binomials<double>(n.v);
    for (int i = 0, k = 0; i <= n.u; ++i) {
        for (int j = 0; j <= n.v; ++j, ++k) {
            result.terms[k] = (1 / (chooseU[i] * chooseV[j])) * result.terms[k];
            if (!result.rational)
                result.terms[k].weight = 1;
        }
    }
}

std::vector<double> mergedBreaks(const Surface& a, const Surface& b, int direction) {
    const auto &knotsOfA = a.knots[direction], &knotsOfB = b.knots[direction];
    const Interval range = bspline::range(knotsOfB, b.degree[direction]);
    const auto first = std::ranges::upper_bound(knotsOfA, range.low),
               last = std::ranges::lower_bound(knotsOfA, range.high);
    std::vector<double> merged(last - first + count(knotsOfB) - 2 * b.degree[direction]);
    std::merge(first, last, knotsOfB.begin() + b.degree[direction], knotsOfB.end() - b.degree[direction],
               merged.begin());
    merged.erase(std::unique(merged.begin(), merged.end()), merged.end());
    return merged;
}

} // namespace

Operand::Operand(const Shape& shape) {
    if (const auto* surface = std::get_if<Surface>(&shape)) {
        net = *surface;
        net.knots = {knotsOf(*surface, 0), knotsOf(*surface, 1)};
    } else {
        Spline spline = unchecked::toSpline(shape);
        noise = conversionNoise(shape, spline.points);
        const Extent size{count(spline.points), 1};
        net = {{spline.degree, 0},
               {std::move(spline.knots), {}},
               size,
               std::move(spline.points),
               std::move(spline.weights)};
    }
    if (!differ(net.weights))
        net.weights.clear();
    if (net.weights.empty())
        return;
    const double scale = normalisingFactor(std::ranges::max(net.weights));
    for (double& weight : net.weights)
        weight *= scale;
}

Interval Operand::range(int direction) const {
    return net.degree[direction] == 0 ? Interval{0, 1} : bspline::range(net.knots[direction], net.degree[direction]);
}

void Operand::alignWith(const Operand& other) {
    for (int direction = 0; direction < 2; ++direction) {
        const Interval from = range(direction), to = other.range(direction);
        if (from == to)
            continue;
        auto& knots = net.knots[direction];
        double shift = 0;
        for (double& knot : knots) {
            const double fraction = (knot - from.low) / from.width();
            if (knot != from.low && knot != from.high)
                shift =
                    std::max(shift, 4 * epsilon * (1 + std::abs(fraction)) * (std::abs(to.low) + std::abs(to.high)));
            knot = to.at(fraction);
        }
        if (shift > 0)
            noise += knotShiftNoise(net, direction, shift);
    }
}

Point Patch::at(double u, double v) const {
    if (degree.v == 0)
        return bernstein::value(terms, u).projected();
    std::vector<Weighted> column(degree.u + 1);
    for (int i = 0; i <= degree.u; ++i)
        column[i] = bernstein::value(&terms[i * (degree.v + 1)], binomials<double>(degree.v), v);
    return bernstein::value(column, u).projected();
}

template <int Size>
void Subtractor::subtractPolynomialCurves(Interval onA, Interval onB) {
    const Point origin = originOf(a_.net, spansOfA_);
    Polygon<Size> a(a_.net, spansOfA_.u, origin), b(b_.net, spansOfB_.u, origin);
    const double scale = scaleFor(std::max(a.provenance.reach, b.provenance.reach));
    a.extract(a_.net, spansOfA_.u, onA, scale);
    b.extract(b_.net, spansOfB_.u, onB, scale);
    const bool raisesB = b.degree <= a.degree;
    const Polygon<Size>& higher = raisesB ? a : b;
    const Polygon<Size>& lower = raisesB ? b : a;
    if (raising_.empty())
        raising_ = raisingShares(lower.degree, higher.degree);
    result_.degree = {higher.degree, 0};
    result_.terms.resize(higher.degree + 1);
    const double sign = raisesB ? 1 : -1;
    withWidth(lower.degree + 1, [&](auto given) {
        const int width = given;
        const double* shares = raising_.data();
        const DoubleLanes<Size>* own = higher.points.data();
        for (Weighted& term : result_.terms) {
            DoubleLanes<Size> raised = DoubleLanes<Size>::Zero();
#pragma GCC unroll 4
            for (int i = 0; i < width; ++i)
                raised += *shares++ * lower.points[i];
            term = {pointOf<Size>(sign * (*own++ - raised)), 1};
        }
    });
    boundRounding(a_, a.provenance, b_, b.provenance, scale, result_);
}

void Subtractor::subtractNets(Cell cellOfA, Cell cellOfB) {
    const Surface &a = a_.net, &b = b_.net;
    const Point origin = originOf(a, spansOfA_);
    const double reachOfA = gather(a, spansOfA_, origin, partOfA_), reachOfB = gather(b, spansOfB_, origin, partOfB_);
    const double scale = normalisingFactor(std::max(reachOfA, reachOfB));
    const Provenance ofA{reachOfA, extract(a, spansOfA_, cellOfA, scale, partOfA_)},
        ofB{reachOfB, extract(b, spansOfB_, cellOfB, scale, partOfB_)};
    subtract(partOfA_, partOfB_, result_);
    boundRounding(a_, ofA, b_, ofB, scale, result_);
}

const Patch& Subtractor::difference(Cell cellOfA, Cell cellOfB) {
    const Surface &a = a_.net, &b = b_.net;
    spansOfA_ = spansOf(a, cellOfA, spansOfA_);
    spansOfB_ = spansOf(b, cellOfB, spansOfB_);
    result_.rational = !a.weights.empty() || !b.weights.empty();
    if (result_.rational || a.degree.v > 0) {
        subtractNets(cellOfA, cellOfB);
        return result_;
    }
    const double height = a.points[spansOfA_.u].z;
    if (liesAtHeight(a, spansOfA_.u, height) && liesAtHeight(b, spansOfB_.u, height))
        subtractPolynomialCurves<2>(cellOfA.u, cellOfB.u);
    else
        subtractPolynomialCurves<4>(cellOfA.u, cellOfB.u);
    return result_;
}

void Subtractor::forEachCell(const std::function<void(Cell)>& visit) const {
    const auto u = mergedBreaks(a_.net, b_.net, 0);
    if (a_.net.degree.v == 0) {
        for (int i = 1; i < count(u); ++i)
            visit({{u[i - 1], u[i]}});
        return;
    }
    const auto v = mergedBreaks(a_.net, b_.net, 1);
    for (int i = 1; i < count(u); ++i)
        for (int j = 1; j < count(v); ++j)
            visit({{u[i - 1], u[i]}, {v[j - 1], v[j]}});
}

void requireComparable(const Shape& original, const Shape& candidate) {
    within("the original", [&] { requireComputable(original); });
    within("the candidate", [&] { requireComputable(candidate); });
    if (directionsOf(original) != directionsOf(candidate))
        throw InvalidInput("a " + std::string(describe(original)) + " cannot be compared with a " +
                           std::string(describe(candidate)));
}

void validate(const ProofOptions& options) {
    if (options.tolerance && !(*options.tolerance >= 0))
        throw InvalidInput("the tolerance must be zero or more, not " + exactText(*options.tolerance));
}

} // namespace ballpoint
