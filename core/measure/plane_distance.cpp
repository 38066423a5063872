// Between two matches that lie on one span of each curve, the difference of the two is a cubic. Its Bézier points
// follow from the points and velocities at those matches, and their hull bounds it. An arc is taken for the cubic with
// the same ends and velocities, and what it departs from that is added. Parts are split at foot points, as in the
// general proof.

#include "core/measure/plane_distance.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/measure/path_level.h"
#include "core/path/segment.h"
#include "core/path/subpath.h"

namespace ballpoint {
namespace {

/// In ε times the largest coordinate M, from the common origin. A span's powers add up to at most 27 M, so a point is
/// off by under 130 and a third of a velocity by under 400, arcs included. A Bézier point of the difference is then off
/// by under 1,100 in each coordinate, and the departure of each arc by under 4,000.
constexpr double planeRoundings = 16384;
/// Of the tolerance. More rounding than this would loosen a bound.
constexpr double mostNoiseShare = 1e-4;
/// Of coordinates whose products neither underflow nor overflow, even four at a time.
constexpr Interval safeMagnitudes{1e-60, 1e60};

/// A point of a curve whose span k is on [k, k + 1]. At a node, the velocity is that of the span named.
struct SpanPlace {
    double t = 0;
    int span = 0;
    PlanePoint point, velocity;
};

class PowerSpans {
public:
    PowerSpans(PlanePoint origin, std::size_t expected) : origin_(origin) { spans_.reserve(expected); }

    /// `weight` is that of an arc's inner point, which is above 0 and at most 1.
    void add(std::span<const PlanePoint> points, double weight) {
        std::array<PlanePoint, 4> p;
        for (int k = 0; k < count(points); ++k) {
            p[k] = points[k] - origin_;
            magnitude_ = std::max({magnitude_, std::abs(p[k].x), std::abs(p[k].y)});
        }
        const PlanePoint first = weight * p[1] - p[0], second = p[2] - weight * p[1];
        switch (points.size()) {
        case 2: spans_.push_back({{p[0], first}}); break;
        case 3: spans_.push_back({{p[0], 2 * first, second - first}, 2 * (1 - weight)}); break;
        default: spans_.push_back({{p[0], 3 * first, 3 * (second - first), (p[3] - p[0]) - 3 * second}});
        }
    }

    [[nodiscard]] double magnitude() const { return magnitude_; }

    /// At a node, on the span that arrives there.
    [[nodiscard]] SpanPlace at(double t) const { return on(std::clamp(ceilOf(t) - 1, 0, count(spans_) - 1), t); }

    [[nodiscard]] SpanPlace on(int span, double t) const {
        const auto& [c, dip] = spans_[span];
        const double u = t - span;
        const PlanePoint point = c[0] + u * (c[1] + u * (c[2] + u * c[3]));
        const PlanePoint velocity = c[1] + u * (2 * c[2] + 3 * u * c[3]);
        if (dip == 0)
            return {t, span, point, velocity};
        const double inverse = 1 / (1 - dip * u * (1 - u));
        const PlanePoint projected = inverse * point;
        return {t, span, projected, inverse * (velocity - dip * (2 * u - 1) * projected)};
    }

    /// Takes a place at a node over to the next span, if the way to `to` leads along that.
    void leave(SpanPlace& from, const SpanPlace& to) const {
        if (from.span < to.span && from.t == from.span + 1)
            from = on(from.span + 1, from.t);
    }

    /// Within the range, and downhill from the guess.
    [[nodiscard]] SpanPlace nearest(PlanePoint point, double guess, Interval range) const {
        constexpr int mostRounds = 8;
        // Of the gap's angle with the normal. The distance is then within a twenty-thousandth of its least.
        constexpr double nearEnough = 0.01;
        SpanPlace best = at(guess);
        double reach = 1;
        for (int round = 0; round < mostRounds; ++round) {
            const PlanePoint gap = point - best.point;
            const double pull = inner(gap, best.velocity), speedSquared = inner(best.velocity, best.velocity);
            if (pull * pull <= nearEnough * nearEnough * inner(gap, gap) * speedSquared || speedSquared == 0)
                break;
            const double t = std::min(std::max(best.t + reach * pull / speedSquared, range.low), range.high);
            if (t == best.t)
                break;
            const SpanPlace next = at(t);
            const bool isNearer = inner(point - next.point, point - next.point) < inner(gap, gap);
            best = isNearer ? next : best;
            reach = isNearer ? 1 : reach / 2;
        }
        return best;
    }

    /// How far a part of one span lies at most from the cubic H with the same ends and velocities. On s in [0, 1] an
    /// arc is N / W, and N - W·H is a quintic with double roots at both ends: s²(1 - s)² times a linear function, which
    /// the two highest terms of W·H give.
    [[nodiscard]] double departure(const SpanPlace& from, const SpanPlace& to) const {
        const double dip = spans_[from.span].dip;
        if (dip == 0)
            return 0;
        const double width = to.t - from.t;
        const double w1 = dip * width * (2 * (from.t - from.span) - 1), w2 = dip * width * width;
        const PlanePoint chord = to.point - from.point;
        const PlanePoint h2 = 3 * chord - width * (2 * from.velocity + to.velocity);
        const PlanePoint h3 = width * (from.velocity + to.velocity) - 2 * chord;
        const PlanePoint atStart = w2 * h2 + (w1 + 2 * w2) * h3, atEnd = atStart + w2 * h3;
        const double leastWeight = 1 - dip / 4;
        return std::sqrt(std::max(inner(atStart, atStart), inner(atEnd, atEnd))) / (16 * leastWeight);
    }

private:
    /// The polynomial with these coefficients, over 1 - dip · u(1 - u).
    struct Powers {
        std::array<PlanePoint, 4> coefficients;
        double dip = 0;
    };

    PlanePoint origin_;
    std::vector<Powers> spans_;
    double magnitude_ = 0;
};

std::optional<PowerSpans> powerSpansOf(const Path& path, PlanePoint origin, double height) {
    const auto isOfEllipse = [](double weight) { return weight > 0 && weight <= 1; };
    if (path.plane != PathPlane{{0, 0, height}} || hasJump(path) || !std::ranges::all_of(path.arcWeights, isOfEllipse))
        return std::nullopt;
    PowerSpans spans(origin, path.segments.size() + path.arcWeights.size());
    forEachSpan(path, [&](const PathSpan& span) { spans.add(span.points, span.weight); });
    return spans;
}

/// Empty unless its control points are those of its Bézier pieces. It gives the knots between those too.
std::optional<PowerSpans> powerSpansOf(const Spline& spline, PlanePoint origin, double height,
                                       std::vector<double>& breaks) {
    const int degree = spline.degree, last = count(spline.points) - 1;
    const auto isAtHeight = [height](Point point) { return point.z == height; };
    if (degree > 3 || last % degree != 0 || !spline.weights.empty() || !std::ranges::all_of(spline.points, isAtHeight))
        return std::nullopt;
    for (int node = 0; node <= last; node += degree) {
        const double knot = spline.knots[node + 1];
        const bool isRepeated = node > 0 && knot == breaks.back();
        if (knot != spline.knots[node + degree] || isRepeated)
            return std::nullopt;
        breaks.push_back(knot);
    }
    const auto points = mapped(spline.points, inPlane);
    PowerSpans spans(origin, breaks.size());
    for (int node = 0; node < last; node += degree)
        spans.add(std::span(points).subspan(node, degree + 1), 1);
    return spans;
}

/// A place on the original and its partner on the candidate.
struct Tie {
    SpanPlace a, b;

    [[nodiscard]] PlanePoint gap() const { return a.point - b.point; }
};

/// In a hairpin the nearest point can lie on the wrong side, so a step that misses the tolerance is also tried with
/// both parameters running evenly.
enum class Partner { Nearest, InStep };

class PlanePair {
public:
    [[nodiscard]] static std::optional<PlanePair> of(const Shape& original, const Path& candidate, double tolerance) {
        const PlanePoint origin = candidate.points.front();
        const double height = candidate.plane.origin.z;
        std::vector<double> breaks;
        auto a = match(
            original, [&](const Path& path) { return powerSpansOf(path, origin, height); },
            [&](const Spline& spline) { return powerSpansOf(spline, origin, height, breaks); },
            [](const auto&) { return std::optional<PowerSpans>(); });
        auto b = a ? powerSpansOf(candidate, origin, height) : std::nullopt;
        if (!b)
            return std::nullopt;
        const double magnitude = std::max(a->magnitude(), b->magnitude());
        const double noise = planeRoundings * epsilon * magnitude;
        const bool isSafe = magnitude > safeMagnitudes.low && magnitude < safeMagnitudes.high;
        if (!isSafe || !(noise <= mostNoiseShare * tolerance))
            return std::nullopt;
        return PlanePair{std::move(*a), std::move(*b), std::move(breaks), noise};
    }

    [[nodiscard, gnu::flatten]] Tie tieAt(Match match) const {
        return {a.at(breaks.empty() ? match.original : parameterOnPath(breaks, match.original)), b.at(match.candidate)};
    }

    [[nodiscard]] double originalsParameter(double t) const {
        if (breaks.empty())
            return t;
        const int span = std::min(floorOf(t), count(breaks) - 2);
        return std::lerp(breaks[span], breaks[span + 1], t - span);
    }

    /// Visits the parts between two ties. `isSettled` gets the bound of each that lies on one span of both curves, and
    /// its depth, and says whether it may stay whole. `goesOn` gets each new tie, and can end the walk.
    template <class IsSettled, class GoesOn>
    bool cover(Tie from, const Tie& to, Partner partner, IsSettled& isSettled, GoesOn& goesOn, int depth = 0) const {
        a.leave(from.a, to.a);
        b.leave(from.b, to.b);
        const bool hasNode = from.a.span < to.a.span || from.b.span < to.b.span;
        if (!hasNode && isSettled(boundBetween(from, to), depth++))
            return true;
        const Tie middle = tieBetween(from, to, partner);
        return goesOn(middle) && cover(from, middle, partner, isSettled, goesOn, depth) &&
               cover(middle, to, partner, isSettled, goesOn, depth);
    }

    PowerSpans a, b;
    /// Empty if the original is a path, whose parameters are those of its spans.
    std::vector<double> breaks;
    double noise = 0;

private:
    [[nodiscard, gnu::flatten]] double boundBetween(const Tie& from, const Tie& to) const {
        const double thirdOfA = (to.a.t - from.a.t) * (1.0 / 3), thirdOfB = (to.b.t - from.b.t) * (1.0 / 3);
        const PlanePoint first = from.gap(), last = to.gap();
        const PlanePoint second = first + (thirdOfA * from.a.velocity - thirdOfB * from.b.velocity);
        const PlanePoint third = last - (thirdOfA * to.a.velocity - thirdOfB * to.b.velocity);
        const double square = std::max(std::max(inner(first, first), inner(second, second)),
                                       std::max(inner(third, third), inner(last, last)));
        return std::sqrt(square) + a.departure(from.a, to.a) + b.departure(from.b, to.b) + noise;
    }

    /// At a node if there is one, or else half way. That is along the original, unless its partner runs far ahead, as
    /// round the tip of a hairpin.
    [[nodiscard, gnu::flatten]] Tie tieBetween(const Tie& from, const Tie& to, Partner partner) const {
        constexpr double farAhead = 4;
        const auto squaredReach = [](const SpanPlace& first, const SpanPlace& last) {
            return (last.t - first.t) * (last.t - first.t) *
                   (inner(first.velocity, first.velocity) + inner(last.velocity, last.velocity));
        };
        const bool keepsPace =
            from.a.t < to.a.t && farAhead * farAhead * squaredReach(from.a, to.a) >= squaredReach(from.b, to.b);
        const bool cutsA = from.a.span < to.a.span || (from.b.span >= to.b.span && keepsPace);
        const auto& [ownFrom, ownTo] = cutsA ? std::tie(from.a, to.a) : std::tie(from.b, to.b);
        const int middleNode = (ownFrom.span + ownTo.span + 1) / 2;
        const double t = ownFrom.span < ownTo.span ? middleNode : 0.5 * (ownFrom.t + ownTo.t);
        const SpanPlace own = (cutsA ? a : b).at(t);

        const PowerSpans& other = cutsA ? b : a;
        const Interval range = cutsA ? Interval{from.b.t, to.b.t} : Interval{from.a.t, to.a.t};
        const double share = ownFrom.t < ownTo.t ? (t - ownFrom.t) / (ownTo.t - ownFrom.t) : 0;
        const double inStep = std::min(range.low + share * range.width(), range.high);
        const SpanPlace theirs =
            partner == Partner::InStep ? other.at(inStep) : other.nearest(own.point, inStep, range);
        return cutsA ? Tie{own, theirs} : Tie{theirs, own};
    }
};

/// What is known so far of the largest distance of a path.
struct PathBound {
    double tolerance = 0;
    double max = 0, level = 0;
    /// Of the largest distance found, and where that is along the original's spans.
    double furthestSquare = -1, furthestAt = 0;

    void sample(const Tie& tie) {
        const double square = inner(tie.gap(), tie.gap());
        if (square <= furthestSquare)
            return;
        furthestSquare = square;
        furthestAt = tie.a.t;
        level = pathSplitLevel(std::sqrt(square), tolerance);
    }

    /// False if the part that has this bound is worth splitting.
    bool takes(double hull, int depth) {
        if (hull > level && depth < deepestPairedSplit)
            return false;
        max = std::max(max, hull);
        return true;
    }
};

/// Visits the two ties of each step of a pairing.
template <class Visit>
void forEachStep(std::span<const Tie> ties, const std::stop_token& stop, Visit visit) {
    for (int k = 1; k < count(ties); ++k) {
        throwIfStopped(stop);
        const bool crossesSeam = ties[k].b.t < ties[k - 1].b.t;
        if (!crossesSeam)
            visit(ties[k - 1], ties[k]);
    }
}

} // namespace

std::optional<Bound> provePlanePath(const Shape& original, const Path& candidate, const Pairing& pairing,
                                    double tolerance, const std::stop_token& stop) {
    const auto pair = PlanePair::of(original, candidate, tolerance);
    if (!pair)
        return std::nullopt;
    PathBound proven{tolerance};
    const auto ties = mapped(pairing, [&](Match match) { return pair->tieAt(match); });
    for (const Tie& tie : ties)
        proven.sample(tie);
    const auto covered = [&](PathBound own, const Tie& from, const Tie& to, Partner partner) {
        const auto isSettled = [&](double hull, int depth) { return own.takes(hull, depth); };
        const auto goesOn = [&](const Tie& tie) {
            own.sample(tie);
            return true;
        };
        pair->cover(from, to, partner, isSettled, goesOn);
        return own;
    };
    forEachStep(ties, stop, [&](const Tie& from, const Tie& to) {
        const PathBound nearest = covered(proven, from, to, Partner::Nearest);
        const bool misses = nearest.max > std::max(proven.max, tolerance);
        proven = misses ? std::ranges::min(nearest, covered(proven, from, to, Partner::InStep), {}, &PathBound::max)
                        : nearest;
    });
    return Bound{proven.max, std::sqrt(proven.furthestSquare), pair->originalsParameter(proven.furthestAt)};
}

std::optional<std::vector<Excess>> findPlaneExcesses(const Shape& original, const Path& candidate,
                                                     const Pairing& pairing, double tolerance,
                                                     const std::stop_token& stop) {
    const auto pair = PlanePair::of(original, candidate, tolerance);
    if (!pair)
        return std::nullopt;
    // It stays zero while the step holds.
    double excess = 0;
    const auto isWithin = [&](const Tie& tie) {
        if (const double distance = norm(tie.gap()) + 2 * pair->noise; distance > tolerance)
            excess = distance;
        return excess == 0;
    };
    const auto isSettled = [&](double hull, int depth) {
        if (hull > tolerance && depth >= deepestSplitForTolerance)
            excess = hull;
        return hull <= tolerance || excess > 0;
    };
    std::vector<Excess> excesses;
    const auto ties = mapped(pairing, [&](Match match) { return pair->tieAt(match); });
    forEachStep(ties, stop, [&](const Tie& from, const Tie& to) {
        for (const Partner partner : {Partner::Nearest, Partner::InStep}) {
            excess = 0;
            if (isWithin(from) && isWithin(to))
                pair->cover(from, to, partner, isSettled, isWithin);
            if (excess == 0)
                return;
        }
        const Interval step{from.b.t, to.b.t};
        excesses.push_back({{step}, step.middle(), excess});
    });
    return excesses;
}

} // namespace ballpoint
