// The inner loops of path fitting, each against a plain way to the same answer.

#include "core/base/direction.h"
#include "core/fit/links/link_form.h"
#include "core/fit/path/cone_cast.h"
#include "core/fit/structure/line_fit.h"
#include "core/measure/partner.h"
#include "core/measure/plane_distance.h"
#include "core/network/contact.h"
#include "core/shape/geometry.h"
#include "tests/support/expect.h"
#include "tests/support/outlines.h"
#include "tests/support/tally.h"

#include <numeric>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

PlanePoint pointWithin(Random& random, double reach) {
    return {random.uniform(-reach, reach), random.uniform(-reach, reach)};
}

PlanePoint headingOf(double radians) {
    return inPlane(turnOf(radians));
}

/// About 100 long. It has the directions of its nodes.
Link bentLink(Random& random, SegmentKind kind) {
    const double heading = random.uniform(-3, 3), bend = random.uniform(0.1, 0.8);
    const PlanePoint start = pointWithin(random, 50);
    const double handle = kind == SegmentKind::Quadratic ? 50 / std::cos(bend) : random.uniform(25, 45);
    return {kind,
            {start, headingOf(heading + bend)},
            {start + 100 * headingOf(heading), headingOf(heading - bend), 100},
            handle,
            handle};
}

/// With one of its numbers changed, in the order of its slopes.
Link nudged(Link link, int unknown, int unknowns, double step) {
    const int ofLast = unknown - (unknowns - NodeUnknowns);
    if (unknown >= NodeUnknowns && ofLast < 0) {
        (unknown == NodeUnknowns ? link.lead : link.trail) += step;
        return link;
    }
    ChainNode& node = ofLast < 0 ? link.from : link.to;
    const int own = ofLast < 0 ? unknown : ofLast;
    if (own == NodeTurn)
        node.direction = turnedBy(headingOf(step), node.direction);
    else
        node.point = node.point + step * (own == NodeAlong ? node.direction : leftOf(node.direction));
    return link;
}

template <class Form>
bool hasTheSlopesOf(const Link& link, double t, PlanePoint normal) {
    constexpr double step = 1e-6;
    const auto slopes = Form(link, {}).slopes(inEveryLane<double>(t), PointLanes<double>::all(normal));
    for (int unknown = 0; unknown < Form::unknowns; ++unknown) {
        const PlanePoint shift = nudged(link, unknown, Form::unknowns, step).pointAt(t) - link.pointAt(t);
        if (!(std::abs(inner(shift, normal) / step - slopes[unknown][0]) < 1e-3))
            return false;
    }
    return true;
}

/// Of points that are put on the link's normals.
template <class Form>
bool findsFeetOn(const Link& link, Random& random) {
    using Real = typename Form::Real;
    PointLanes<Real> points;
    Lanes<Real> guesses;
    std::array<PlanePoint, laneCount> feet;
    for (int lane = 0; lane < laneCount; ++lane) {
        const double t = random.uniform(0.1, 0.9);
        feet[lane] = link.pointAt(t);
        const PlanePoint normal = leftOf(normalised(link.pointAt(t + 1e-6) - feet[lane]));
        const PlanePoint point = feet[lane] + random.uniform(-2, 2) * normal - link.from.point;
        points.x[lane] = static_cast<Real>(point.x);
        points.y[lane] = static_cast<Real>(point.y);
        guesses[lane] = static_cast<Real>(t + random.uniform(-0.1, 0.1));
    }
    const Lanes<Real> found = Form(link, link.from.point).feetOf(points, guesses, Lanes<Real>::Ones());
    for (int lane = 0; lane < laneCount; ++lane)
        if (!(norm(link.pointAt(found[lane]) - feet[lane]) < 0.1))
            return false;
    return true;
}

/// Of all kinds of segment, and a copy whose points are each moved a little. Their parameters go together.
std::pair<Path, Path> nearbyPaths(Random& random, double shift) {
    Path one{{pointWithin(random, 100)}};
    for (int left = random.integer(1, 4); left > 0; --left) {
        const auto kind = static_cast<SegmentKind>(random.integer(0, 3));
        one.segments.push_back({kind});
        for (int k = 0; k < degreeOf(kind); ++k)
            one.points.push_back(one.points.back() + PlanePoint{30, 0} + pointWithin(random, 25));
        if (kind == SegmentKind::Arc)
            one.arcWeights.push_back(random.uniform(0.2, 0.99));
    }
    Path other = one;
    for (PlanePoint& point : other.points)
        point = point + pointWithin(random, shift);
    for (double& weight : other.arcWeights)
        weight *= 1 - random.uniform(0, shift / 50);
    return {one, other};
}

Pairing endToEnd(const Path& path) {
    return {{0, 0}, {1.0 * spanCount(path), 1.0 * spanCount(path)}};
}

Chords wanderingChords(Random& random, Course course) {
    std::vector<Chords::Vertex> vertices(random.integer(3, 40));
    for (int k = 1; k < count(vertices); ++k)
        vertices[k] = {vertices[k - 1].point + PlanePoint{1, 0} + pointWithin(random, 0.9), 1.0 * k};
    if (course == Course::Loop)
        vertices.push_back({{}, 1.0 * count(vertices)});
    return {vertices, course, 0};
}

bool polylinesCross(const PlaneSpan& one, const PlaneSpan& other) {
    constexpr int steps = 40;
    const auto chordsOf = [](const PlaneSpan& span) {
        std::array<Chord, steps> chords;
        for (int k = 0; k < steps; ++k)
            chords[k] = {span.at(1.0 * k / steps), span.at((k + 1.0) / steps)};
        return chords;
    };
    const auto theirs = chordsOf(other);
    return std::ranges::any_of(chordsOf(one), [&](const Chord& own) {
        return std::ranges::any_of(theirs, [&](const Chord& next) { return own.crosses(next); });
    });
}

} // namespace

class PathKernelsTest : public QObject {
    Q_OBJECT

private slots:
    void slopesAreThoseOfTheLink() {
        Tally tally;
        for (int seed = 0; seed < 20; ++seed) {
            Random random(seed);
            const double t = random.uniform();
            const Link cubic = bentLink(random, SegmentKind::Cubic), arc = bentLink(random, SegmentKind::Arc);
            tally.add(seed, [&] { return hasTheSlopesOf<PolynomialForm<double>>(cubic, t, headingOf(seed)); });
            const PlanePoint normal = leftOf(normalised(arc.pointAt(t + 1e-7) - arc.pointAt(t)));
            tally.add(seed, [&] { return hasTheSlopesOf<ArcForm<double>>(arc, t, normal); });
        }
        EXPECT_ALL(tally);
    }

    void feetLieOnTheNormals() {
        Tally tally;
        for (int seed = 0; seed < 30; ++seed) {
            Random random(seed);
            for (const SegmentKind kind : {SegmentKind::Line, SegmentKind::Quadratic, SegmentKind::Cubic}) {
                tally.add(seed, [&] { return findsFeetOn<PolynomialForm<float>>(bentLink(random, kind), random); });
                tally.add(seed, [&] { return findsFeetOn<PolynomialForm<double>>(bentLink(random, kind), random); });
            }
            tally.add(seed, [&] { return findsFeetOn<ArcForm<float>>(bentLink(random, SegmentKind::Arc), random); });
        }
        EXPECT_ALL(tally);
    }

    void aStepSolvesTheEquationsOfAllLinks() {
        constexpr int links = 3, unknowns = unknownsWithHandles, stride = unknowns - NodeUnknowns;
        constexpr int total = stride * links + NodeUnknowns;
        Random random(1);
        // The rows are so heavy that the damping does not show, and one step meets them all.
        auto wanted = random.numbers(total, -0.1, 0.1);
        std::fill_n(wanted.begin(), NodeUnknowns, 0);
        std::fill_n(wanted.rbegin(), NodeUnknowns, 0);
        std::vector<LinkEquations<unknowns>> equations(links);
        for (int row = 0; row < 20 * links; ++row) {
            const int link = row % links;
            auto slopes = random.numbers(unknowns, -1e3, 1e3);
            slopes.push_back(std::inner_product(slopes.begin(), slopes.end(), wanted.begin() + stride * link, 0.0));
            for (int i = 0; i < unknowns; ++i)
                for (int j = i; j <= unknowns; ++j)
                    equations[link][i][j] += slopes[i] * slopes[j];
        }
        std::vector<ChainNode> nodes;
        for (int k = 0; k <= links; ++k)
            nodes.push_back({{10.0 * k, 0}, {1, 0}, 10.0 * k});
        const Chain chain = chainThrough(nodes, SegmentKind::Cubic);
        Chain next = chain;
        takeStep<unknowns>(chain, equations, 0, next);
        for (int link = 0; link < links; ++link) {
            const auto own = std::span(wanted).subspan(stride * link);
            EXPECT_NEAR(next[link].from.arcLength - chain[link].from.arcLength, own[NodeAlong], 1e-7);
            EXPECT_NEAR(angleBetween(chain[link].from.direction, next[link].from.direction), own[NodeTurn], 1e-4);
            EXPECT_NEAR(next[link].lead - chain[link].lead, own[NodeUnknowns], 1e-7);
            EXPECT_NEAR(next[link].trail - chain[link].trail, own[NodeUnknowns + 1], 1e-7);
        }
        QCOMPARE(next.back().to.point, chain.back().to.point);
    }

    void roughAnglesAreNear() {
        for (int step = -310; step <= 310; ++step) {
            const double angle = step / 100.0;
            EXPECT_NEAR(roughAngleBetween(headingOf(1), 3 * headingOf(1 + angle)), angle,
                        3e-4 * std::abs(angle) + 1e-15);
        }
    }

    /// Far too long for floats.
    void fineTolerancesAreMetByFewSegments() {
        Random random(1);
        const Spline shape = blob(random);
        const auto segmentsAt = [&](double tolerance) {
            const Reduction result = reduce(shape, {.tolerance = tolerance, .to = PathKinds::Cubics});
            return result.verdict.holds() ? count(std::get<Path>(result.shape).segments) : HUGE_VAL;
        };
        // Even the error of a Hermite cubic falls with the fourth power of its length.
        EXPECT_AT_MOST(segmentsAt(1e-8), std::pow(1e5, 0.25) * segmentsAt(1e-3));
    }

    void thePlaneProofIsSoundAndAsTightAsTheGeneralOne() {
        // More than the polylines of distanceAsDrawn() lie from these curves.
        constexpr double chordError = 0.005;
        for (int seed = 0; seed < 100; ++seed) {
            Random random(seed);
            const auto [one, other] = nearbyPaths(random, 0.5);
            const Pairing pairing = endToEnd(one);
            const double least = distanceAsDrawn(one, other) - chordError;
            const double bound = provePlanePath(one, other, pairing, 2, {}).value().max;
            EXPECT_AT_MOST(least, bound);
            EXPECT_AT_MOST(bound, 1.02 * maxPairedDistance(one, other, pairing).max);
            QVERIFY(findPlaneExcesses(one, other, pairing, 1.001 * bound, {}).value().empty());
            QVERIFY(!findPlaneExcesses(one, other, pairing, least, {}).value().empty());
        }
    }

    /// So large a tolerance is met with no split, which leaves the hull and an arc's departure to do all the work.
    void thePlaneProofHoldsWithoutSplitting() {
        for (int seed = 0; seed < 200; ++seed) {
            Random random(seed);
            const double weight = random.uniform(0.05, 1), share = 2 * weight / 3;
            const PlanePoint from = pointWithin(random, 9), tip = pointWithin(random, 9), to = pointWithin(random, 9);
            const Path arc{{from, tip, to}, {{SegmentKind::Arc}}, {weight}};
            const Path cubic{{from, from + share * (tip - from), to + share * (tip - to), to}, {{SegmentKind::Cubic}}};
            const double bound = provePlanePath(arc, cubic, endToEnd(arc), 1e6, {}).value().max;
            for (int k = 0; k <= 20; ++k)
                EXPECT_AT_MOST(norm(IndexedPath(arc).at(k / 20.0) - IndexedPath(cubic).at(k / 20.0)), bound);
        }
    }

    void thePlaneProofTakesSplinesOfBezierPieces() {
        const std::vector<PlanePoint> points{{0, 0}, {1, 2}, {2, 0}, {3, -2}, {4, 0}};
        Spline spline{2, {3, 3, 3, 4, 4, 8, 8, 8}, mapped(points, inSpace)};
        Path path{points, {{SegmentKind::Quadratic}, {SegmentKind::Quadratic}}};
        path.points[3].y -= 0.2;
        const Pairing pairing{{3, 0}, {8, 2}};
        const Bound bound = provePlanePath(spline, path, pairing, 1, {}).value();
        EXPECT_NEAR(bound.max, 0.1, 1e-3);
        EXPECT_NEAR(bound.at, 6, 0.2);
        QVERIFY(!provePlanePath(spline, path, pairing, 1e-12, {}));
        spline.knots[4] = 5;
        QVERIFY(!provePlanePath(spline, path, pairing, 1, {}));
    }

    void conesAllowTheLinesThatPassEachVertex() {
        for (int seed = 0; seed < 100; ++seed) {
            Random random(seed);
            const PlanePoint apex = pointWithin(random, 100), stride = random.uniform(0.1, 2) * headingOf(seed);
            std::vector<PlanePoint> vertices(random.integer(1, 20));
            for (int k = 0; k < count(vertices); ++k)
                vertices[k] = apex + k * stride + pointWithin(random, 0.6);
            ConeCast cones;
            cones.cast(apex, vertices, 0.5);
            for (int trial = 0; trial < 30; ++trial) {
                const int last = random.integer(0, cones.reach() - 1);
                const Chord ray{apex, apex + 100 * headingOf(seed + random.uniform(-1, 1) * random.uniform())};
                const auto isPassed = [&](PlanePoint vertex) { return ray.distanceTo(vertex) <= 0.5; };
                QCOMPARE(cones.before(last).allows(ray.to - apex),
                         std::all_of(vertices.begin(), vertices.begin() + last, isPassed));
            }
        }
    }

    void aPartOfChordsHasItsVerticesOnAnyLap() {
        for (int seed = 0; seed < 100; ++seed) {
            Random random(seed);
            const Chords chords = wanderingChords(random, seed % 2 == 0 ? Course::Loop : Course::Open);
            const double low = random.uniform(-2, 0.9) * chords.length();
            const Interval part = chords.clipped({low, std::max(low, 0.0) + random.uniform(0.01, 2) * chords.length()});
            std::vector wanted{part.low};
            for (int index = -3 * chords.size(); index < 4 * chords.size(); ++index)
                if (const double own = chords.vertex(index).arcLength; own > part.low && own < part.high)
                    wanted.push_back(own);
            wanted.push_back(part.high);
            std::vector<double> visited;
            double furthest = 0;
            chords.forEachPoint(part, [&](PlanePoint point, double arcLength) {
                visited.push_back(arcLength);
                furthest = std::max(furthest, norm(point - chords.at(arcLength)));
            });
            QCOMPARE(visited, wanted);
            EXPECT_AT_MOST(furthest, 1e-9);
        }
    }

    void aLineCanBeSummedInParts() {
        Random random(1);
        const Chords chords = wanderingChords(random, Course::Open);
        const auto spotAt = [&](double share) { return chords.spotAt(share * chords.length()); };
        LineSums sums(spotAt(0.5).point);
        sums.add(chords, spotAt(0.5), spotAt(0.9));
        sums.add(chords, spotAt(0.2), spotAt(0.5));
        constexpr int samples = 2000;
        std::vector<PlanePoint> points;
        PlanePoint centre, spread;
        for (int k = 0; k < samples; ++k)
            centre = centre + (1.0 / samples) * points.emplace_back(spotAt(0.2 + 0.7 * (k + 0.5) / samples).point);
        for (const PlanePoint point : points)
            spread = spread + turnedBy(point - centre, point - centre);
        EXPECT_AT_MOST(norm(sums.line().point - centre), 1e-4);
        EXPECT_AT_MOST(norm(sums.line().direction - headingOf(std::atan2(spread.y, spread.x) / 2)), 1e-4);
    }

    void aTracesBoxesHoldJustItsVertices() {
        Random random(1);
        Path loop = polylineThrough(mapped(random.points(45), inPlane));
        loop.points.back() = loop.points.front();
        loop.isClosed = true;
        const Trace trace(loop, 0.01);
        for (int trial = 0; trial < 200; ++trial) {
            const double low = random.integer(-200, 200) / 4.0, high = low + random.integer(0, 170) / 4.0;
            PlaneBox wanted = PlaneBox::around(Chord{trace.at(low), trace.at(high)});
            for (int index = ceilOf(low); index < high; ++index)
                wanted.include(trace.vertex(index));
            QCOMPARE(trace.boxAround({low, high}).low, wanted.low);
            QCOMPARE(trace.boxAround({low, high}).high, wanted.high);
        }
    }

    void spansAreApartUnlessTheyCross() {
        Tally tally;
        for (int seed = 0; seed < 200; ++seed) {
            Random random(seed);
            std::array<PlaneSpan, 2> spans;
            for (PlaneSpan& span : spans) {
                span.kind = static_cast<SegmentKind>(random.integer(0, 3));
                span.weight = span.kind == SegmentKind::Arc ? random.uniform(0.3, 1) : 1;
                std::ranges::generate(span.points, [&] { return pointWithin(random, 1); });
            }
            tally.add(seed, [&] {
                return areApart({spans[0], {0, 1}}, {spans[1], {2, 3}}, 1e-6) != polylinesCross(spans[0], spans[1]);
            });
        }
        EXPECT_ALL(tally);
    }
};

BALLPOINT_TEST(PathKernelsTest)
#include "path_kernels_test.moc"
