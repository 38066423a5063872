#include "core/check/counterparts.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/grid.h"

#include <algorithm>
#include <atomic>

namespace ballpoint {
namespace {

/// Even, so that the middle sample is the same whichever way a shape runs.
constexpr int stepsAlongEdge = 16, stepsAcrossFace = 6;

/// One of the ways in which the same geometry can be given.
struct Turn {
    bool reversesU = false, reversesV = false, swaps = false;

    /// Where entry (i, j) of the turned grid is in one of the given size.
    [[nodiscard]] int sourceOf(int i, int j, Extent size) const {
        Extent at = swaps ? Extent(j, i) : Extent(i, j);
        if (reversesU)
            at.u = size.u - 1 - at.u;
        if (reversesV)
            at.v = size.v - 1 - at.v;
        return at.u * size.v + at.v;
    }
};

std::vector<Turn> turnsOf(const Shape& shape) {
    std::vector<Turn> turns(directionsOf(shape) == 2 ? 8 : 2); // each direction reversed, and two swapped
    for (int k = 0; k < count(turns); ++k)
        turns[k] = {(k & 1) != 0, (k & 2) != 0, (k & 4) != 0};
    return turns;
}

std::vector<double> mirrored(std::vector<double> knots) {
    const double sum = knots.empty() ? 0 : knots.front() + knots.back(); // one patch has none
    std::ranges::reverse(knots);
    for (double& knot : knots)
        knot = sum - knot;
    return knots;
}

template <class Value>
std::vector<Value> turned(const std::vector<Value>& grid, Extent size, Turn turn) {
    const int columns = turn.swaps ? size.u : size.v;
    std::vector<Value> result(grid.size());
    for (int k = 0; k < count(grid); ++k)
        result[k] = grid[turn.sourceOf(k / columns, k % columns, size)];
    return result;
}

Shape turned(const Shape& shape, Turn turn) {
    if (kindOf(shape) != Kind::Surface) {
        Spline spline = toSpline(shape);
        spline.points = turned(spline.points, {count(spline.points), 1}, turn);
        spline.weights = turned(spline.weights, {count(spline.weights), 1}, turn);
        spline.knots = turn.reversesU ? mirrored(spline.knots) : spline.knots;
        return spline;
    }
    Surface surface = std::get<Surface>(shape);
    surface.points = turned(surface.points, surface.size, turn);
    surface.weights = turned(surface.weights, surface.size, turn);
    if (turn.reversesU)
        surface.knots[0] = mirrored(surface.knots[0]);
    if (turn.reversesV)
        surface.knots[1] = mirrored(surface.knots[1]);
    if (turn.swaps) {
        std::swap(surface.knots[0], surface.knots[1]);
        std::swap(surface.degree.u, surface.degree.v);
        std::swap(surface.size.u, surface.size.v);
    }
    return surface;
}

/// A few points at even parameters.
struct Likeness {
    explicit Likeness(const Shape& shape) : points(evenSamples(shape, stepsAlongEdge, stepsAcrossFace)) {
        if (directionsOf(shape) == 2)
            size = stepsAcrossFace + 1;
    }

    [[nodiscard]] Point middle() const { return points[points.size() / 2]; }
    [[nodiscard]] double distanceTo(const Likeness& other, Turn turn) const {
        double largest = 0;
        for (int k = 0; k < count(points); ++k)
            largest = std::max(largest, length(points[k] - other.points[turn.sourceOf(k / size.v, k % size.v, size)]));
        return largest;
    }

    Extent size{stepsAlongEdge + 1, 1};
    std::vector<Point> points;
};

struct Reading {
    explicit Reading(const Shape& own) : shape(&own), likeness(own), box(bounds(own)) {}

    const Shape* shape;
    Likeness likeness;
    Box box;
};

/// The part with the original's parameters. Empty unless the shape has them all, and more.
std::optional<Shape> cutLike(const Shape& original, const Shape& whole) {
    const auto* surface = std::get_if<Surface>(&whole);
    std::array<Interval, 2> ranges;
    bool isLarger = false;
    for (int direction = 0; direction < (surface ? 2 : 1); ++direction) {
        constexpr double printedShare = 1e-8;
        const Interval own = parameterRange(whole, direction), wanted = parameterRange(original, direction);
        Interval& range = ranges[direction] = {std::max(own.low, wanted.low), std::min(own.high, wanted.high)};
        if (range.width() < (1 - printedShare) * wanted.width())
            return std::nullopt;
        isLarger = isLarger || range != own;
    }
    if (!isLarger)
        return std::nullopt;
    return surface ? Shape(segment(*surface, ranges[0], ranges[1])) : segment(toSpline(whole), ranges[0]);
}

/// The search for one shape's counterpart.
class Nearest {
public:
    explicit Nearest(const Shape& original) : original_(original), wanted_(original), turns_(turnsOf(original)) {}

    void consider(const Reading& reading) {
        if (reading.likeness.size != wanted_.size || length(reading.likeness.middle() - wanted_.middle()) >= distance)
            return;
        for (const Turn turn : turns_) {
            if (const double own = wanted_.distanceTo(reading.likeness, turn); own < distance) {
                distance = own;
                shape = turned(*reading.shape, turn);
            }
        }
    }

    /// A reader cuts a spline to its trims, and so a little differently once those have been reduced.
    void considerCut(const Reading& reading) {
        const Point margin = distance * Point{1, 1, 1};
        const Box near{reading.box.low - margin, reading.box.high + margin};
        const auto isNear = [&](Point point) { return including(near, point) == near; };
        if (distance == 0 || reading.likeness.size != wanted_.size || !std::ranges::all_of(wanted_.points, isNear))
            return;
        for (const Turn turn : {Turn{}, Turn{.reversesU = true}}) // a writer's way to turn a face over
            if (const auto cut = cutLike(original_, turned(*reading.shape, turn)))
                consider(Reading(*cut));
    }

    /// Whether the original is a point, or a surface that is no more than a line.
    [[nodiscard]] bool isVoid() const {
        constexpr double roundingShare = 1e-10;
        const double rounding = roundingShare * largestCoordinate(original_);
        const auto& points = wanted_.points;
        const int columns = wanted_.size.v;
        for (int k = 0; k + columns < count(points); ++k) {
            const Point alongU = points[k + columns] - points[k];
            const Point alongV = (k + 1) % columns == 0 ? Point() : points[k + 1] - points[k];
            if (columns == 1 ? length(alongU) > rounding
                             : length(cross(alongU, alongV)) > rounding * (length(alongU) + length(alongV)))
                return false;
        }
        return true;
    }

    std::optional<Shape> shape;
    /// Between their samples.
    double distance = HUGE_VAL;

private:
    const Shape& original_;
    Likeness wanted_;
    std::vector<Turn> turns_;
};

} // namespace

std::vector<Shape> counterpartsByPlace(Loaded& candidate, const Drawing& original) {
    const auto parts = mapped(candidate.drawing.entries, [](const Entry& entry) { return Reading(entry.shape); });
    const auto others = mapped(candidate.otherReadings, [](const Shape& shape) { return Reading(shape); });
    std::vector<Shape> shapes(original.entries.size());
    std::atomic<int> voids = 0;
    forEachInParallel(count(shapes), [&](int index) {
        const Entry& entry = original.entries[index];
        Nearest nearest(entry.shape);
        if (nearest.isVoid()) {
            shapes[index] = entry.shape;
            ++voids;
            return;
        }
        for (const auto* readings : {&parts, &others})
            for (const Reading& reading : *readings)
                nearest.consider(reading);
        if (!nearest.shape)
            throw InvalidInput("it has nothing to compare with " + placeOf(entry, index));
        for (const Reading& reading : others)
            nearest.considerCut(reading);
        shapes[index] = std::move(*nearest.shape);
    });
    candidate.remarks.note("each of the model's shapes is compared with the candidate's that lies nearest");
    if (voids > 0)
        candidate.remarks.note("faces of no area and edges of no length (" + std::to_string(voids) +
                               ") are not compared, since readers drop them");
    return shapes;
}

} // namespace ballpoint
