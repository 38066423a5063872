#include "core/shape/validate.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint {
namespace {

using std::to_string;

/// How large a coordinate may be, and that number as messages spell it.
struct Reach {
    double largest;
    const char* text;
};
constexpr Reach stored{limits::coordinate, "1e15"};
/// Squares of such numbers, and their products with weights, are still far from overflowing.
constexpr Reach computable{1e100, "1e100"};

[[noreturn]] void refuseCoordinate(double value, std::string_view field, int index, Reach reach) {
    throw InvalidInput(indexed(field, index) + ": " +
                       (std::isnan(value)
                            ? "it is not a number"
                            : exactText(value) + " is past the limit of " + reach.text + " for coordinates"));
}

void checkCoordinate(double value, std::string_view field, int index, Reach reach) {
    if (!(std::abs(value) <= reach.largest))
        refuseCoordinate(value, field, index, reach);
}

void checkPoints(const std::vector<Point>& points, Dimension dimension, Reach reach) {
    for (int i = 0; i < count(points); ++i) {
        for (int axis = 0; axis < 3; ++axis)
            checkCoordinate(points[i][axis], "points", i, reach);
        if (dimension == Dimension::Plane && points[i].z != 0)
            throw InvalidInput(indexed("points", i) + ": a plane shape cannot have a z coordinate");
    }
}

void checkOnePerPoint(std::string_view field, int size, int points) {
    if (size != points)
        throw InvalidInput(std::string(field) + ": there are " + to_string(size) + " for " + to_string(points) +
                           " points");
}

void checkWeights(const std::vector<double>& weights, int points) {
    if (weights.empty())
        return;
    checkOnePerPoint("weights", count(weights), points);
    for (int i = 0; i < points; ++i)
        if (!(weights[i] > 0) || !std::isfinite(weights[i]))
            throw InvalidInput(indexed("weights", i) + ": a weight must be positive, not " + exactText(weights[i]));
    const auto [least, most] = std::ranges::minmax(weights);
    if (most / least > limits::weightRatio)
        throw InvalidInput("weights: they differ by more than the limit, a factor of 1e100");
}

void checkBasis(Basis basis, std::string_view field, int points) {
    if (points < 2 || points > limits::degree + 1)
        throw InvalidInput(std::string(field) + ": a curve needs 2 to 65 (degree 1 to 64), not " + to_string(points));
    validate(basis, points - 1);
}

void checkKnots(const std::vector<double>& knots, const std::string& field, int degree, int points, Reach reach) {
    validate(Basis{}, degree);
    if (points <= degree)
        throw InvalidInput("points: degree " + to_string(degree) + " needs at least " + to_string(degree + 1) +
                           ", not " + to_string(points));
    if (count(knots) != points + degree + 1)
        throw InvalidInput(field + ": " + to_string(points) + " points of degree " + to_string(degree) + " need " +
                           to_string(points + degree + 1) + " knots, not " + to_string(count(knots)));
    for (int i = 0; i < count(knots); ++i) {
        checkCoordinate(knots[i], field, i, reach);
        const double step = i == 0 ? 0 : knots[i] - knots[i - 1];
        if (step < 0)
            throw InvalidInput(indexed(field, i) + ": knots must not decrease, but " + exactText(knots[i]) +
                               " follows " + exactText(knots[i - 1]));
        if (step > 0 && step < limits::knotSpacing)
            throw InvalidInput(indexed(field, i) + ": knots that differ must do so by the limit of 1e-200 or more");
    }
    if (bspline::range(knots, degree).width() == 0)
        throw InvalidInput(field + ": the parameter range is empty");
}

void checkBandBasis(Basis basis, const std::vector<double>& knots, std::string_view field, int points, Reach reach) {
    if (knots.empty())
        return checkBasis(basis, field, points);
    if (basis != Basis{})
        throw InvalidInput("knots: only the bezier basis takes knots, not " + std::string(nameOf(basis.family)));
    within("knots", [&] { validate(basis, count(knots) - points - 1); });
    checkKnots(knots, "knots", count(knots) - points - 1, points, reach);
}

void checkWithin(const Curve& curve, Reach reach) {
    checkBasis(curve.basis, "points", count(curve.points));
    checkPoints(curve.points, curve.dimension, reach);
    if (!curve.weights.empty() && curve.basis.family != Family::Bezier)
        throw InvalidInput("weights: only the bezier basis takes weights, not " +
                           std::string(nameOf(curve.basis.family)));
    checkWeights(curve.weights, count(curve.points));
}

void checkWithin(const DiskCurve& disk, Reach reach) {
    checkBandBasis(disk.basis, disk.knots, "points", count(disk.centres), reach);
    checkPoints(disk.centres, Dimension::Plane, reach);
    checkOnePerPoint("radii", count(disk.radii), count(disk.centres));
    for (int i = 0; i < count(disk.radii); ++i) {
        checkCoordinate(disk.radii[i], "radii", i, reach);
        if (disk.radii[i] < 0)
            throw InvalidInput(indexed("radii", i) + ": a radius cannot be negative, as " + exactText(disk.radii[i]) +
                               " is");
    }
}

void checkWithin(const IntervalCurve& curve, Reach reach) {
    checkBandBasis(curve.basis, curve.knots, "intervals", count(curve.boxes), reach);
    for (int i = 0; i < count(curve.boxes); ++i) {
        const auto& [low, high] = curve.boxes[i];
        if (low.z != 0 || high.z != 0)
            throw InvalidInput(indexed("intervals", i) + ": a box cannot have a z coordinate");
        for (int axis = 0; axis < 2; ++axis) {
            checkCoordinate(low[axis], "intervals", i, reach);
            checkCoordinate(high[axis], "intervals", i, reach);
            if (low[axis] > high[axis])
                throw InvalidInput(indexed("intervals", i) + ": the " + "xy"[axis] + " interval runs backwards, from " +
                                   exactText(low[axis]) + " to " + exactText(high[axis]));
        }
    }
}

void checkWithin(const Spline& spline, Reach reach) {
    checkKnots(spline.knots, "knots", spline.degree, count(spline.points), reach);
    checkPoints(spline.points, spline.dimension, reach);
    checkWeights(spline.weights, count(spline.points));
}

void checkWithin(const Surface& surface, Reach reach) {
    for (int direction = 0; direction < 2; ++direction) {
        const int degree = surface.degree[direction], size = surface.size[direction];
        validate(Basis{}, degree);
        if (!surface.knots[0].empty() || !surface.knots[1].empty())
            checkKnots(surface.knots[direction], indexed("knots", direction), degree, size, reach);
        else if (size != degree + 1)
            throw InvalidInput("points: without knots, degree " + to_string(degree) + " needs " +
                               to_string(degree + 1) + " points along " + "uv"[direction] + ", not " + to_string(size));
    }
    if (surface.points.size() != static_cast<std::size_t>(surface.size.u) * surface.size.v)
        throw InvalidInput("points: their count does not match the size of the net");
    checkPoints(surface.points, Dimension::Space, reach);
    checkWeights(surface.weights, count(surface.points));
}

void checkPoints(const Path& path, Reach reach) {
    // Nearly every path is level and within reach, which is quick to see.
    bool isPlain = isLevel(path) && std::abs(path.plane.origin.z) <= reach.largest;
    for (const PlanePoint point : path.points)
        isPlain &= std::abs(point.x) + std::abs(point.y) <= reach.largest;
    for (int i = 0; i < count(path.points) && !isPlain; ++i)
        for (const Point point = path.plane.at(path.points[i]); const double own : {point.x, point.y, point.z})
            checkCoordinate(own, "points", i, reach);
}

void checkWithin(const Path& path, Reach reach) {
    if (path.segments.empty() || path.segments.front().startsApart)
        throw InvalidInput("segments: a path needs one that leaves its start");
    long points = 1, arcs = 0;
    for (int i = 0; i < count(path.segments); ++i) {
        const auto [kind, node, startsApart, spans] = path.segments[i];
        if (kind > SegmentKind::Arc || node > NodeKind::Symmetric)
            throw InvalidInput(indexed("segments", i) + ": it is of no known kind");
        if (spans < 1 || (spans > 1 && kind != SegmentKind::Arc))
            throw InvalidInput(indexed("segments", i) + ": it cannot have " + to_string(spans) + " spans");
        points += startsApart + static_cast<long>(spans) * degreeOf(kind);
        arcs += kind == SegmentKind::Arc ? spans : 0;
    }
    if (points != count(path.points))
        throw InvalidInput("points: the segments need " + to_string(points) + ", not " + to_string(path.points.size()));
    if (arcs != count(path.arcWeights))
        throw InvalidInput("arcWeights: the arcs need " + to_string(arcs) + ", not " +
                           to_string(path.arcWeights.size()));
    for (int i = 0; i < count(path.arcWeights); ++i)
        if (const double weight = path.arcWeights[i]; !(weight * limits::weightRatio >= 1 && weight <= 1))
            throw InvalidInput(indexed("arcWeights", i) + ": an arc's lies between 1e-100 and 1, unlike " +
                               exactText(weight));
    checkPoints(path, reach);
    if (path.isClosed && path.points.front() != path.points.back())
        throw InvalidInput("points: a closed path must end where it starts");
}

void checkWithin(const Shape& shape, Reach reach) {
    limits::require(pointCount(shape), limits::storedPoints, "points: there are");
    std::visit([&](const auto& own) { checkWithin(own, reach); }, shape);
}

} // namespace

void validate(const Shape& shape) {
    checkWithin(shape, stored);
}

template <class Own>
void requireComputable(const Own& shape) {
    checkWithin(shape, computable);
}

template void requireComputable(const Shape&);
template void requireComputable(const Curve&);
template void requireComputable(const DiskCurve&);
template void requireComputable(const IntervalCurve&);
template void requireComputable(const Spline&);
template void requireComputable(const Surface&);
template void requireComputable(const Path&);

bool isValid(const Shape& shape) {
    try {
        validate(shape);
        return true;
    } catch (const InvalidInput&) {
        return false;
    }
}

void requireDirection(int direction) {
    if (direction != 0 && direction != 1)
        throw InvalidInput("direction: it must be 0 for u or 1 for v, not " + to_string(direction));
}

} // namespace ballpoint
