#include "core/base/parallel.h"
#include "core/measure/search.h"
#include "core/shape/access.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <atomic>
#include <mutex>
#include <numeric>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

Shape anyShape(Random& random, int kind) {
    const int degree = random.chance(0.03) ? random.integer(13, 64) : random.integer(2, 9), low = std::min(degree, 7);
    switch (kind) {
    case 0: return random.curve(degree, random.chance(0.5) ? Dimension::Plane : Dimension::Space);
    case 1: return random.rational(degree);
    case 2:
    case 3:
        if (random.chance(0.4))
            return random.bandAlong(random.spline(low, low + random.integer(1, 6)),
                                    kind == 2 ? Kind::Disk : Kind::Interval);
        return kind == 2 ? Shape(random.disk(degree)) : random.interval(degree);
    case 4: return random.spline(low, low + random.integer(1, 6));
    case 5: return random.nurbs(low, low + random.integer(1, 6));
    default: return kind == 6 ? random.surface(2 + degree % 2, 4) : random.rationalSurface(2 + degree % 2, 4);
    }
}

/// Coincident or collinear points, wild weights and crowded knots.
void degenerate(Shape& shape, Random& random) {
    if (auto* points = pointsOf(shape); points && random.chance(0.2)) {
        const bool straight = random.chance(0.5);
        for (Point& point : *points)
            point = straight ? Point{point.x, 2 * point.x} : random.chance(0.7) ? points->front() : point;
    }
    if (auto* weights = weightsOf(shape); weights && random.chance(0.3))
        for (double& weight : *weights)
            weight = std::pow(10.0, random.uniform(-6, 6));
    if (auto* knots = curveKnotsOf(shape) ? storedKnotsOf(shape, 0) : nullptr; knots && random.chance(0.3))
        for (double& knot : *knots)
            knot = std::pow(knot, 9);
}

/// A real reduction, the same shape written otherwise (where rounding is all there is), or a stranger.
Shape candidateFor(const Shape& shape, int kind, Random& random) {
    const int degree = degreeOf(shape).u, way = random.integer(0, 2);
    try {
        const Method method = kind == 2 ? Method::Chebyshev : kind == 3 ? Method::Kharitonov : Method::Homogeneous;
        if (way == 0 && degree <= 12 && isBand(shape) && (curveKnotsOf(shape) || random.chance(0.3)))
            return reduce(shape, {.degree = random.integer(2, 3), .growth = std::pow(10.0, random.uniform(-3, -1))})
                .shape;
        if (way == 0 && degree <= 12)
            return reduce(shape, {.degree = random.integer(1, degree - 1),
                                  .method = isBand(shape) && random.chance(0.3) ? Method::Tightest : method})
                .shape;
        if (way == 1)
            return convert(shape, {.degree = std::min(limits::degree, degree + 1)});
    } catch (const InvalidInput&) {
        // Some bands have no such form, and then a stranger will do.
    }
    return anyShape(random, kind);
}

QString faultIn(int seed) {
    Random random(seed);
    const int kind = seed % 50 < 48 ? seed % 6 : seed % 50 - 42;
    Shape shape = anyShape(random, kind);
    degenerate(shape, random);
    Shape candidate = candidateFor(shape, kind, random);
    const double scale = std::pow(10.0, random.chance(0.2) ? random.uniform(-290, 8) : random.uniform(-3, 3)),
                 away = random.chance(0.3) ? std::min(1e14, scale * std::pow(10.0, random.uniform(0, 14))) : 0;
    const Affine map = Affine::moving({away, -away}) * Affine::scaling({scale, scale, scale});
    shape = transformed(shape, map);
    candidate = transformed(candidate, map);
    if (largestCoordinate(candidate) > limits::coordinate)
        return {};

    const Verdict verdict = check(shape, candidate);
    const Bound& bound = verdict.error;
    const double size = std::max(largestCoordinate(shape), largestCoordinate(candidate)),
                 slack = kind >= 6 ? 1e-2 : 1e-3;
    if (!(bound.max <= bound.reached * (1 + slack) + 1e-11 * size))
        return "a loose bound: " + beside(bound.max, bound.reached);
    const Enclosure enclosure = verdict.enclosure.value_or(Enclosure{});
    const std::array telling{bound.at, enclosure.at, 1.0};
    for (int sample = 0; sample < 8; ++sample) {
        const double t = sample < count(telling) ? telling[sample] : random.uniform(),
                     v = sample == 0 ? bound.atV : random.uniform();
        const double distance = exactDistance(shape, candidate, t, v),
                     room = verdict.enclosure ? exactRoom(shape, candidate, t) : 0;
        if (!(distance <= bound.max))
            return "a distance above the bound: " + beside(distance, bound.max);
        if (!(room >= enclosure.margin))
            return "less room than the margin: " + beside(room, enclosure.margin);
        if (verdict.growth && !(exactGrowth(shape, candidate, t) <= *verdict.growth))
            return "more growth than the bound: " + beside(exactGrowth(shape, candidate, t), *verdict.growth);
        if (enclosure.encloses && room < -limits::relativeTolerance * largestCoordinate(shape))
            return "a false enclosure";
    }
    return {};
}

ReduceOptions anyOptions(const Shape& shape, int kind, Random& random) {
    const auto anyEnd = [&] {
        return std::array{End::free(), End::c(0), End::c(0), End::c(1), End::c(2), End::g(1), End::g(2)}[random.integer(
            0, kind >= 6 ? 2 : 6)];
    };
    ReduceOptions options{.degree = random.integer(1, 5),
                          .ends = kind >= 6 ? anyEnd() : Ends(anyEnd(), anyEnd()),
                          .polynomial = random.chance(0.2)};
    if (const auto method = static_cast<Method>(random.integer(0, 5)); appliesTo(method, shape))
        options.method = method;
    if (kind < 6 && !isBand(shape) && random.chance(0.15))
        options.measure = Measure::Shape;
    if (random.chance(0.25))
        options.points = random.integer(6, 12);
    if (random.chance(0.5))
        options.tolerance = std::pow(10.0, random.uniform(kind >= 6 ? -1.5 : -4, -1));
    if (isBand(shape) && random.chance(0.4))
        options.growth = std::pow(10.0, random.uniform(-3.5, -1));
    options.simplify = options.tolerance && random.chance(0.3);
    options.matchBoundaries = kind >= 6 && random.chance(0.3);
    options.thorough = random.chance(0.02);
    return options;
}

/// Whatever is asked of an awkward shape, the answer is a result or a refusal with a reason of its own; and where
/// the count of points is free, the tolerance is met. Counts the results.
QString faultInRequest(int seed, std::atomic<int>& results) {
    Random random(seed);
    const int kind = seed % 30 < 28 ? seed % 6 : seed % 30 - 22;
    Shape shape = anyShape(random, kind);
    if (degreeOf(shape).u > 16)
        return {};
    degenerate(shape, random);
    if (auto* weights = weightsOf(shape))
        for (double& weight : *weights)
            weight = std::clamp(weight, 0.03, 30.0);
    const ReduceOptions options = anyOptions(shape, kind, random);
    try {
        const Reduction result = reduce(shape, options);
        results += result.unchanged ? 0 : 1;
        if (!std::isfinite(result.verdict.error.max))
            return "an error that is not finite";
        const bool choosesPoints =
            !options.points && infoOf(result.method).makesSplines && (!isBand(shape) || options.growth);
        if (choosesPoints && (result.verdict.toleranceMet == false || result.verdict.growthMet == false))
            return "a tolerance or a growth that is not met";
        if (result.method != Method::Kharitonov && !result.verdict.enclosure.value_or(Enclosure{true}).encloses)
            return "a leak";
    } catch (const InvalidInput& refusal) {
        if (QString(refusal.what()).contains("cannot be stored") || QString(refusal.what()).contains("limit") ||
            QString(refusal.what()).contains("pairing"))
            return refusal.what();
    }
    return {};
}

/// Empty if there are none.
QString faultsAmong(int cases, const std::function<QString(int)>& faultOf) {
    std::mutex mutex;
    QStringList faults;
    forEachInParallel(cases, [&](int seed) {
        const QString fault = faultOf(seed);
        const std::scoped_lock lock(mutex);
        if (!fault.isEmpty())
            faults << QString("seed %1: %2").arg(seed).arg(fault);
    });
    return faults.isEmpty() ? "" : QString("%1 faults\n").arg(faults.size()) + faults.mid(0, 10).join('\n');
}

} // namespace

class ProofTest : public QObject {
    Q_OBJECT

private slots:
    void aGapThatEvenSamplesMissIsFound() {
        const Curve wave{{}, {{0, 0}, {20, 18}, {40, -39}, {60, 39}, {80, -18}, {100, 0}}},
            line{{}, {{0, 0}, {100, 0}}};
        EXPECT_NEAR(maxDistance(wave, line).max, 3.40446, 3.4e-3);
        QVERIFY(check(wave, line, {3.4044}).toleranceMet == false && check(wave, line, {3.4045}).toleranceMet == true);
    }

    void aNearMissIsNotBlamedOnTheNextSpan() {
        // Two arches of heights 0.99995 and 0.5001. The second's control point lies just beyond the tolerance.
        const Spline arches{2, {0, 0, 0, 0.5, 0.5, 1, 1, 1}, {{0, 0}, {0, 1.9999}, {0, 0}, {0, 1.0002}, {0, 0}}};
        const Operand point(Curve{{}, {{0, 0}, {0, 0}}});
        QVERIFY(findExcesses(point, Operand(arches), 1, {}).empty());
        QCOMPARE(findExcesses(point, Operand(arches), 0.9, {}).size(), 1U);
    }

    void averagesAgreeWithTheirIntegrals() {
        const Averages averages =
            averageDistances(Curve{{}, {{0, -1}, {3, 2}}}, Curve{{}, {{0, 0}, {3, 0}}}); // |3t - 1|
        EXPECT_NEAR(averages.l2, 1, 1e-12);
        EXPECT_NEAR(averages.mean, 5.0 / 6, 1e-5);
    }

    void otherRangesAreComparedByFraction() {
        const Spline spline = Random(1).nurbs(4, 12);
        Spline moved = spline;
        for (double& knot : moved.knots)
            knot = 7 * knot - 3;
        EXPECT_AT_MOST(maxDistance(spline, moved).max, 1e-10);
        moved.points.back().x += 0.25;
        EXPECT_NEAR(maxDistance(spline, moved).max, 0.25, 1e-3);
    }

    /// BALLPOINT_CASES sets how many.
    void noBoundIsBelowARealDistance() {
        const int cases =
            qEnvironmentVariableIsSet("BALLPOINT_CASES") ? qEnvironmentVariableIntValue("BALLPOINT_CASES") : 6000;
        const QString faults = faultsAmong(cases, faultIn);
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
    }

    void anyRequestEndsInAResultOrAReason() {
        std::atomic<int> results = 0;
        const QString faults = faultsAmong(3000, [&](int seed) { return faultInRequest(seed, results); });
        QVERIFY2(faults.isEmpty(), qPrintable(faults));
        // The rest are low enough already, or ask for more at their ends than their degree has room for.
        QVERIFY2(results >= 1300, qPrintable(QString::number(results)));
    }
};

BALLPOINT_TEST(ProofTest)
#include "proof_test.moc"
