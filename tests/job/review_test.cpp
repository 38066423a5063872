#include "core/check/mobility.h"
#include "core/job/check_job.h"
#include "core/job/summary.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "tests/support/expect.h"
#include "tests/support/printing.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

Candidate candidateIn(const std::string& text, const Shape& original, const CandidateOptions& options = {}) {
    return readCandidates(text, "txt", {{{.shape = original}}}, options).shapes.at(0);
}

ResultPtr checked(const std::string& text, const Shape& original, std::optional<Ends> ends = {},
                  const CandidateOptions& options = {}) {
    return runCheck(checkJobFor({.shape = original}, {}, candidateIn(text, original, options), {}, ends));
}

Digits digitsIn(std::initializer_list<const char*> numbers) {
    Digits digits = Digits::none();
    for (const char* number : numbers)
        digits.include(number);
    return digits;
}

std::string rereadingOf(const std::string& text, const Shape& original) {
    const auto rereading = checked(text, original)->review->rereading;
    return rereading ? describe(*rereading) : "";
}

} // namespace

class ReviewTest : public QObject {
    Q_OBJECT

private slots:
    void digitsGiveHalfAUnitInTheLastPlace() {
        QCOMPARE(digitsIn({"420.000000", "0.000000"}).roundingOf(0.1), 5e-7);
        QCOMPARE(digitsIn({"420", "329.692", "0.0123457"}).roundingOf(420), 5e-4);
        QCOMPARE(digitsIn({"1.2346e+05", "-1.0000D+02"}).roundingOf(123460), 5.0);
        QCOMPARE(digitsIn({"0,25"}).roundingOf(0), 0.005);
        QCOMPARE(digitsIn({"0.10000000000000001"}).roundingOf(0.1), 0.0);
    }

    void anOptimumStaysOneHoweverItIsPrinted_data() {
        QTest::addColumn<QByteArray>("format");
        for (const char* format : {"%.6f", "%g", "%.4e", "%.9f", "%.17g"})
            QTest::newRow(format) << QByteArray(format);
    }
    void anOptimumStaysOneHoweverItIsPrinted() {
        QFETCH(QByteArray, format);
        Random random(1);
        const std::array all{End::free(), End::c(0), End::c(1), End::c(2)};
        for (int trial = 0; trial < 32; ++trial) {
            const Curve curve = random.curve(9);
            const Ends ends{all.at(trial % 4), all.at(trial / 4 % 4)};
            const Method method = trial % 5 == 0 ? Method::Minimax : Method::LeastSquares;
            const std::string text =
                printed(reduce(curve, {.degree = 6, .ends = ends, .method = method}).shape, format);
            for (const auto asked : {std::optional<Ends>(), std::optional(ends)}) {
                const ResultPtr result = checked(text, curve, asked, {.family = curve.basis.family});
                QCOMPARE(nameOf(result->review->assessment.ends.kept), nameOf(ends));
                const Gap gap = standingOf(result).value_or(Gap{});
                QVERIFY(result->holds());
                QVERIFY(gap.isClosed && gap.isOptimum);
                QCOMPARE(gap.method, method);
            }
        }
    }

    void geometricAndRationalEndsSurvivePrinting() {
        Random random(2);
        for (int trial = 0; trial < 12; ++trial) {
            const Curve curve = trial % 2 == 0 ? random.rational(9) : random.bezier(9);
            const End end = std::array{End::g(1), End::g(2), End::c(1)}.at(trial % 3);
            const Candidate own = candidateIn(printed(reduce(curve, {.degree = 6, .ends = end}).shape, "%g"), curve);
            QVERIFY(judgeEnds(curve, own.shape, own.digits, end).areMet());
            QVERIFY(!judgeEnds(curve, own.shape, {}, end).areMet());
        }
    }

    void anEndMissedBeyondItsDigitsFailsAndSaysByHowMuch() {
        const Curve curve = Random(3).bezier(7);
        const Shape best = reduce(curve, {.degree = 5, .ends = End::c(1)}).shape;
        const ResultPtr result = checked(printed(withPointsMoved(best, {4}, {0, 1e-4}), "%.6f"), curve, End::c(1));
        const EndsFound& ends = result->review->assessment.ends;
        QVERIFY(!result->holds());
        QVERIFY(!standingOf(result));
        QVERIFY(ends.isMet(0));
        QCOMPARE(ends.misses[1].quantity, EndQuantity::Derivative);
        EXPECT_NEAR(ends.misses[1].size, 5e-4, 1e-5);
    }

    void numbersTypedByHandDoNotSeemToKeepEverything() {
        const Curve curve{{}, {{0, 0}, {1, 2}, {2, -1}, {3, 2}, {4, 0}}};
        const ResultPtr result = checked("0 0\n1 2\n3 2\n4 0\n", curve);
        QCOMPARE(nameOf(result->review->assessment.ends.kept), "G1");
        QVERIFY(!standingOf(result).value_or(Gap{.isClosed = true}).isClosed);
    }

    void aTableWithNoHeaderIsReadLikeItsOriginal_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<ReduceOptions>("options");
        QTest::addColumn<QString>("reading");
        QTest::newRow("weights") << "qin-guan-rational" << ReduceOptions{.degree = 5} << "x, y, w";
        QTest::newRow("space") << "wang-ball" << ReduceOptions{.degree = 5} << "x, y, z";
        QTest::newRow("disks") << "disk-tightest" << ReduceOptions{.degree = 5} << "Wang–Bézier (L = 2)";
        QTest::newRow("boxes") << "interval-tightest" << ReduceOptions{.degree = 4} << "xlow, xhigh, ylow, yhigh";
        QTest::newRow("a net") << "rational-patch" << ReduceOptions{.degree = Extent(3, 5)} << "4 by 6";
        QTest::newRow("even knots") << "qin-guan-nurbs"
                                    << ReduceOptions{.degree = 3, .points = 13, .knots = KnotPlacement::Uniform}
                                    << "degree 3 with even knots";
    }
    void aTableWithNoHeaderIsReadLikeItsOriginal() {
        QFETCH(QString, name);
        QFETCH(ReduceOptions, options);
        QFETCH(QString, reading);
        const Shape original = example(name.toStdString()), result = reduce(original, options).shape;
        const auto family = basisOf(original) ? std::optional(basisOf(original)->family) : std::nullopt;
        const Candidate own = candidateIn(printed(result, "%.17g"), original, {.family = family});
        QCOMPARE(kindOf(own.shape), kindOf(result));
        EXPECT_AT_MOST(maxDistance(own.shape, result).max, 1e-9);
        QVERIFY2(QString::fromStdString(own.reading).contains(reading), own.reading.c_str());
    }

    void otherLayoutsAreToldApart() {
        const Curve plane{{}, {{0, 0}, {1, 2}, {2, -1}, {3, 2}, {4, 0}}};
        const Shape wanted = Curve{{}, {{0, 0}, {2, 3}, {4, 0}}};
        QVERIFY(candidateIn("0 0 0\n1 2 3\n2 4 0\n", plane).shape == wanted);
        QVERIFY(candidateIn("[\n [\n  0,\n  0\n ],\n [\n  2,\n  3\n ],\n [\n  4,\n  0\n ]\n]", plane).shape == wanted);
        QVERIFY(readDrawing("[[0, 0], [2, 3], [4, 0]]", "json").drawing.entries.at(0).shape == wanted);
        const IntervalCurve boxes{{}, {{{0, 5}, {1, 6}}, {{2, 9}, {3, 10}}, {{7, 5}, {8, 6}}}};
        QCOMPARE(bounds(candidateIn("0 5 1 6\n7 5 8 6\n", boxes).shape), (Box{{0, 5}, {8, 6}}));
        EXPECT_REFUSED("line 1", candidateIn("nan nan\n1 1\n4 0\n", plane));
        EXPECT_REFUSED("line 2", candidateIn("[[0, 0],\n[NaN, 1], [4, 0]]", plane));
        EXPECT_REFUSED("the original has 1 and this file has 2",
                       candidateIn("[[[0, 0], [1, 1]], [[0, 0], [1, 1]]]", plane));
    }

    void aMisreadingIsPointedOut() {
        const Shape ball = example("wang-ball"), rational = example("qin-guan-rational");
        Curve own = std::get<Curve>(reduce(ball, {.degree = 5}).shape);
        QCOMPARE(rereadingOf(printed(convert(own, {Basis{}}), "%g"), ball), "");
        QCOMPARE(rereadingOf(printed(own, "%g"), ball), "in the Wang–Ball basis");
        std::ranges::reverse(own.points);
        QCOMPARE(rereadingOf(printed(own, "%g"), ball), "reversed and in the Wang–Ball basis");
        own = std::get<Curve>(reduce(rational, {.degree = 5}).shape);
        for (int i = 0; i < count(own.points); ++i)
            own.points[i] = own.weights[i] * own.points[i];
        QCOMPARE(rereadingOf(printed(own, "%g"), rational), "with its points divided by their weights");
    }

    void aLeakHasNoRatio() {
        const Shape disks = example("disk-tightest");
        DiskCurve own = std::get<DiskCurve>(reduce(disks, {.degree = 5}).shape);
        const CandidateOptions basis{.family = own.basis.family};
        QVERIFY(standingOf(checked(printed(own, "%.17g"), disks, {}, basis)).value_or(Gap{}).isClosed);
        own.radii[2] /= 2;
        const ResultPtr result = checked(printed(own, "%.17g"), disks, {}, basis);
        QVERIFY(!result->holds());
        QVERIFY(!result->review->assessment.thickness);
        QVERIFY(!result->review->leaksByRounding);
    }

    void theBestKeepsThePinsThatTheCandidateDoes() {
        const Entry entry{.shape = Random(5).bezier(8), .pins = {0.4}};
        for (const auto& pins : {entry.pins, std::vector<double>{}}) {
            const std::string text = printed(reduce(entry.shape, {.degree = 5, .pins = pins}).shape, "%.6f");
            const ResultPtr result = runCheck(checkJobFor(entry, {}, candidateIn(text, entry.shape), {}, {}));
            QVERIFY(standingOf(result).value_or(Gap{}).isClosed);
            QCOMPARE(result->review->assessment.missedPins, 1 - count(pins));
        }
    }

    void theOddOneOfABatchIsFoundInOneLongTable() {
        const auto [drawing, text] = batchWithOneWrong({.size = 30, .wrong = 17, .by = 0.02, .seed = 6});
        std::vector<ResultPtr> results;
        for (const Candidate& own : readCandidates(text, "txt", drawing).shapes)
            results.push_back(runCheck(checkJobFor(drawing.entries[results.size()], {}, own, {}, {})));
        QCOMPARE(summarise(results).firstToSee(), 17);
        QCOMPARE(summarise(results).asGood, 29);
    }

    void anOptimumForLooserEndsThanTheOriginalsIsPointedTo() {
        const Target target{ReduceOptions{.degree = 5}};
        const Entry entry{.shape = Random(8).bezier(7)};
        const auto results = mapped(std::array{End::c(1), End::free(), End::c(0)}, [&](End end) {
            const std::string text = printed(reduce(entry.shape, {.degree = 5, .ends = end}).shape, "%g");
            return runCheck(checkJobFor(entry, target, candidateIn(text, entry.shape), {}, {}));
        });
        QCOMPARE(summarise(results).failed, 0);
        QCOMPARE(summarise(results).looser, std::vector{1});
        QCOMPARE(summarise(results).firstToSee(), 1);
    }

    void noEditOfATryBreaksItsEndsOrBeatsTheOptimum() {
        Random random(7);
        for (int trial = 0; trial < 40; ++trial) {
            const Curve curve = trial % 2 == 0 ? random.rational(9) : random.bezier(9);
            const Ends ends{std::array{End::c(0), End::c(1), End::g(1), End::g(2)}.at(trial / 2 % 4), End::g(1)};
            const Shape best = reduce(curve, {.degree = 6, .ends = ends}).shape;
            Shape edited = best;
            for (int index = 0; index <= 6; ++index)
                edited = withPointsMoved(edited, {index}, 0.1 * Point{random.uniform() - 0.5, random.uniform() - 0.5});
            const Shape held = heldToEnds(best, edited, ends);
            QVERIFY(judgeEnds(curve, held, {}, ends).areMet());
            QCOMPARE(controlPoints(held)[3], controlPoints(edited)[3]);
            QVERIFY(controlPoints(held)[5] != controlPoints(best)[5]);
            EXPECT_AT_MOST(averageDistances(curve, best).l2, averageDistances(curve, held).l2);
        }
    }
};

BALLPOINT_TEST(ReviewTest)
#include "review_test.moc"
