#include "tests/support/reference.h"

#include "core/base/support.h"
#include "core/formats/file_format.h"
#include "core/shape/access.h"
#include "core/shape/pieces.h"

#include <algorithm>
#include <fstream>

namespace ballpoint::testing {
namespace {

using Values = std::vector<Quad>;
using Vector = std::array<Quad, 3>;

Quad choose(int n, int k) {
    Quad result = 1;
    for (int i = 1; i <= k; ++i)
        result = result * (n - k + i) / i;
    return result;
}

Quad power(Quad base, int exponent) {
    Quad result = 1;
    for (; exponent > 0; exponent /= 2, base *= base)
        if (exponent % 2 == 1)
            result *= base;
    return result;
}

/// The first half of each basis, as the papers define it.
Quad leftFunction(Basis basis, int n, int i, Quad t) {
    const int h = n / 2;
    const Quad s = 1 - t;
    if (basis.family == Family::WangBall)
        return power(2 * t, i) * power(s, i < h ? i + 2 : n - h);
    if (basis.family == Family::WangBezier) {
        const int l = basis.position;
        if (i < h - l)
            return choose(n - 2 * l, i) * power(t, i) * power(s, n - 2 * l - i);
        return power(2, i - h + l) * choose(n - 2 * l, h - l) * power(t, i) * power(s, i < h ? i + 2 : n - h);
    }
    const int k = basis.family == Family::Bezier ? h : basis.position;
    return i < n - h - k ? choose(h + k + i, i) * power(t, i) * power(s, h + k + 1)
                         : choose(n, i) * power(t, i) * power(s, n - i);
}

/// The Cox–de Boor recursion.
Values splineFunctions(const std::vector<double>& knots, int degree, double t) {
    const int n = count(knots) - degree - 1;
    int span = degree;
    for (int k = degree; k < n; ++k)
        if (knots[k] <= t && knots[k] < knots[k + 1])
            span = k;
    Values values(knots.size());
    values[span] = 1;
    const auto ramp = [&](int from, int to) {
        return knots[to] > knots[from] ? (Quad(t) - knots[from]) / (Quad(knots[to]) - knots[from]) : 0;
    };
    for (int p = 1; p <= degree; ++p)
        for (int i = span - p; i <= span; ++i)
            values[i] = ramp(i, i + p) * values[i] + (1 - ramp(i + 1, i + p + 1)) * values[i + 1];
    values.resize(n);
    return values;
}

/// Each control point's share of the shape.
Values sharesOf(const Shape& shape, double t, double v) {
    Values shares;
    const int n = degreeOf(shape).u;
    if (const auto* surface = std::get_if<Surface>(&shape)) {
        const Values alongV = splineFunctions(knotsOf(*surface, 1), surface->degree.v, v);
        for (const Quad& u : splineFunctions(knotsOf(*surface, 0), n, t))
            for (const Quad& own : alongV)
                shares.push_back(u * own);
    } else if (const auto* knots = curveKnotsOf(shape)) {
        shares = splineFunctions(*knots, n, t);
    } else {
        for (int i = 0; i <= n; ++i)
            shares.push_back(2 * i <= n ? leftFunction(*basisOf(shape), n, i, t)
                                        : leftFunction(*basisOf(shape), n, n - i, 1 - Quad(t)));
    }
    if (const auto* weights = weightsOf(shape); weights && !weights->empty()) {
        Quad sum = 0;
        for (int i = 0; i < count(shares); ++i)
            sum += shares[i] *= (*weights)[i];
        for (Quad& share : shares)
            share /= sum;
    }
    return shares;
}

/// Relative to `origin`, so that the reference's own rounding shrinks with the shape.
template <class PointOf>
Vector combined(const Values& shares, Point origin, PointOf pointOf) {
    Vector sum{};
    for (int i = 0; i < count(shares); ++i)
        for (int axis = 0; axis < 3 && shares[i] != 0; ++axis)
            sum[axis] += shares[i] * (Quad(pointOf(i)[axis]) - origin[axis]);
    return sum;
}

Vector centreOf(const Shape& shape, Point origin, double t, double v) {
    if (kindOf(shape) == Kind::Path) { // by its own pieces, and not by the spline that the proofs use
        const std::vector<Piece> pieces = piecesOf(shape);
        const int span = std::clamp(static_cast<int>(t), 0, count(pieces) - 1);
        return centreOf(pieces[span].curve, origin, t - span, v);
    }
    const Values shares = sharesOf(shape, t, v);
    const auto* curve = std::get_if<IntervalCurve>(&shape);
    if (!curve)
        return combined(shares, origin, [&](int i) { return (*pointsOf(shape))[i]; });
    const Vector low = combined(shares, origin, [&](int i) { return curve->boxes[i].low; }),
                 high = combined(shares, origin, [&](int i) { return curve->boxes[i].high; });
    return {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, 0};
}

Wide distanceBetween(const Shape& a, const Shape& b, double t, double v) {
    const Point origin = controlPoints(a).front();
    const Vector p = centreOf(a, origin, t, v), q = centreOf(b, origin, t, v);
    Quad square = 0;
    for (int axis = 0; axis < 3; ++axis)
        square += (p[axis] - q[axis]) * (p[axis] - q[axis]);
    return squareRoot(static_cast<Wide>(square));
}

} // namespace

Point exactPoint(const Shape& shape, double t, double v) {
    const Vector p = centreOf(shape, {}, t, v);
    return {static_cast<double>(p[0]), static_cast<double>(p[1]), static_cast<double>(p[2])};
}

double exactDistance(const Shape& a, const Shape& b, double t, double v) {
    return static_cast<double>(distanceBetween(a, b, t, v));
}

double exactRoom(const Shape& inner, const Shape& outer, double t) {
    const Values own = sharesOf(inner, t, 0), other = sharesOf(outer, t, 0);
    if (const auto* disk = std::get_if<DiskCurve>(&inner)) {
        const auto radius = [](const DiskCurve& curve, const Values& shares) {
            return combined(shares, {}, [&](int i) { return Point{curve.radii[i]}; })[0];
        };
        return static_cast<double>(radius(std::get<DiskCurve>(outer), other) - radius(*disk, own) -
                                   distanceBetween(inner, outer, t, 0));
    }
    const Point origin = controlPoints(inner).front();
    const auto corner = [&](const Shape& shape, const Values& shares, Point Box::*side) {
        return combined(shares, origin, [&](int i) { return std::get<IntervalCurve>(shape).boxes[i].*side; });
    };
    const Vector low = corner(inner, own, &Box::low), high = corner(inner, own, &Box::high),
                 below = corner(outer, other, &Box::low), above = corner(outer, other, &Box::high);
    return static_cast<double>(
        std::min({low[0] - below[0], low[1] - below[1], above[0] - high[0], above[1] - high[1]}));
}

double exactGrowth(const Shape& inner, const Shape& outer, double t) {
    const auto reachOf = [&](const Shape& band) {
        const Values shares = sharesOf(band, t, 0);
        Vector sum{};
        const auto* disks = std::get_if<DiskCurve>(&band);
        for (int i = 0; i < count(shares); ++i) {
            for (int axis = 0; axis < 2; ++axis) {
                const Box* box = disks ? nullptr : &std::get<IntervalCurve>(band).boxes[i];
                sum[axis] += shares[i] * (disks ? Quad(disks->radii[i]) : (Quad(box->high[axis]) - box->low[axis]) / 2);
            }
        }
        return sum;
    };
    const Vector own = reachOf(inner), other = reachOf(outer);
    return static_cast<double>(std::max(other[0] - own[0], other[1] - own[1]));
}

double sampledDistance(const Shape& a, const Shape& b, int steps) {
    const bool surface = kindOf(a) == Kind::Surface;
    const int along = surface ? steps / 10 : steps;
    double largest = 0;
    for (int i = 0; i <= along; ++i)
        for (int j = 0; j <= (surface ? along : 0); ++j)
            largest = std::max(largest, exactDistance(a, b, parameterRange(a, 0).at(1.0 * i / along),
                                                      parameterRange(a, 1).at(1.0 * j / along)));
    return largest;
}

double sampledRoom(const Shape& inner, const Shape& outer, int steps) {
    double least = HUGE_VAL;
    for (int i = 0; i <= steps; ++i)
        least = std::min(least, exactRoom(inner, outer, 1.0 * i / steps));
    return least;
}

double papersMean(const Shape& a, const Shape& b) {
    double sum = 0;
    for (int k = 0; k < 100; ++k)
        sum += exactDistance(a, b, k / 99.0);
    return sum / 100;
}

double gapBetween(const std::vector<Point>& a, const std::vector<Point>& b) {
    if (a.size() != b.size())
        return HUGE_VAL;
    double largest = 0;
    for (int i = 0; i < count(a); ++i)
        largest = std::isnan(length(a[i] - b[i])) ? HUGE_VAL : std::max(largest, length(a[i] - b[i]));
    return largest;
}

bool canWrite(std::string_view ending) {
    constexpr bool hasModels = BALLPOINT_HAS_CAD;
    return hasModels || infoOf(formatToWrite(ending)).kind != DrawingKind::Model;
}

std::string contentOf(const std::string& path) {
    std::ifstream in(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
}

Shape example(const std::string& name) {
    return readDrawing(contentOf(BALLPOINT_SOURCE "/resources/examples/" + name + ".ballpoint"))
        .drawing.entries.front()
        .shape;
}

} // namespace ballpoint::testing
