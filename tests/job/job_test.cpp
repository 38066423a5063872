#include "core/job/job.h"
#include "core/job/settings.h"
#include "core/job/summary.h"
#include "core/shape/pieces.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

Drawing drawingOf(const std::string& data) {
    return readDrawing("<svg><path d='" + data + "'/></svg>").drawing;
}

QString pathFor(const std::string& data, const std::optional<ReduceOptions>& options) {
    Drawing drawing = drawingOf(data);
    drawing.target.reduction = options;
    return QString::fromStdString(deliver(drawing, "svg", {{.flattens = true}}).results.at(0)->text);
}

std::vector<int> degreesOf(const std::vector<ResultPtr>& results) {
    return mapped(results, [](const ResultPtr& result) { return result->after.degree.u; });
}

} // namespace

class JobTest : public QObject {
    Q_OBJECT

private slots:
    void aCountOfPointsRebuildsAPathForSvg() {
        const Shape cubics = reduce(Random(1).walk(40), {.degree = 3}).shape;
        const ResultPtr result = runJob({cubics, ReduceOptions{.degree = 3, .points = 9}, {Format::Svg}});
        QCOMPARE(result->after.segments, 6);
        const Shape fewer = result->reduction.value_or(Reduction{cubics}).shape;
        QCOMPARE(runJob({fewer, ReduceOptions{.degree = 3, .points = 12}, {Format::Svg}})->after.segments, 6);
    }

    void ownSettingsTakeThePlaceOfTheTarget() {
        Random random(1);
        Drawing drawing{
            {{"", random.bezier(7)}, {"", random.bezier(7), ReduceOptions{.degree = 5}}, {"", random.disk(6)}}};
        QCOMPARE(degreesOf(reduceDrawing(drawing, {}).results), (std::vector{7, 5, 6}));
        drawing.target.reduction = {.degree = 3, .ends = End::g(1), .method = Method::Minimax}; // neither suits a band
        QCOMPARE(degreesOf(reduceDrawing(drawing, {}).results), (std::vector{3, 5, 3}));
        QCOMPARE(degreesOf(reduceDrawing(drawing, {.overriding = withoutReduction}).results), (std::vector{7, 7, 6}));
    }

    void aRefusedShapeIsNamedAndStopsTheFileButNotTheOthers() {
        Random random(2);
        const Drawing drawing{
            {{"Fine", random.bezier(5), ReduceOptions{.degree = 3}},
             {"Edge", random.spline(5, 9), ReduceOptions{.degree = 3, .measure = Measure::Shape}, ModelOrigin{1}}}};
        const Summary summary = summarise(reduceDrawing(drawing, {}).results);
        QCOMPARE(summary.changed, 1);
        QCOMPARE(summary.trouble, std::optional(1));
        EXPECT_REFUSED("shape 2 \"Edge\": the shape measure does not fit a model", deliver(drawing, "json"));
    }

    void aKnownResultIsUsedOnlyWhileItsJobIsTheSame() {
        Random random(3);
        Drawing drawing{.entries = {{"", random.bezier(7)}, {"", random.bezier(7)}},
                        .target = {ReduceOptions{.degree = 3}}};
        identify(drawing.entries);
        const auto first = reduceDrawing(drawing, {}).results;
        JobOptions options{.known = {{drawing.entries[0].id, first[0]}, {drawing.entries[1].id, first[1]}}};
        drawing.entries[1].shape = random.bezier(7);
        QCOMPARE(reduceDrawing(drawing, options).results[0], first[0]);
        QVERIFY(reduceDrawing(drawing, options).results[1] != first[1]);
        options.destination.format = Format::Svg;
        QVERIFY(reduceDrawing(drawing, options).results[0] != first[0]);
    }

    void anUntouchedPathKeepsItsNumbersAndItsSegments_data() {
        QTest::addColumn<std::string>("data");
        QTest::newRow("every kind") << std::string("M.1.2L4.3 0Q5.7 1.1 4 2C3.3 3 2 1 1 2A2 1 30 0 1 0 1");
        QTest::newRow("three quarters") << std::string("M5 0A5 5 0 1 1 0-5");
        QTest::newRow("two halves") << std::string("M1.1 3A1.1 1.1 0 0 0 3.3 3 1.1 1.1 0 0 0 1.1 3Z");
        QTest::newRow("a dot") << std::string("M2 3L2 3");
    }

    void anUntouchedPathKeepsItsNumbersAndItsSegments() {
        QFETCH(std::string, data);
        QCOMPARE(pathFor(data, std::nullopt), data.c_str());
        QCOMPARE(pathFor(data, ReduceOptions{.degree = 3, .tolerance = 0.1}), data.c_str());
    }

    void quadraticsKeepTheArcsAndCornersAndGetShortNumbers() {
        const QString data =
            pathFor("M10 50A10 10 0 0 1 20 40C55 55 25 35 85.12345 95", ReduceOptions{.degree = 2, .tolerance = 0.5});
        QVERIFY2(data.startsWith("M10 50A10 10 0 0 1 20 40q"), qPrintable(data));
        QVERIFY2(data.endsWith(" 85.12345 95"), qPrintable(data));
        QCOMPARE(data.count(QRegularExpression("\\.\\d{4}")), 1); // short handles get a third decimal
        QVERIFY(!data.contains('C'));
    }

    void whatCannotBeSimplifiedStaysAsItIs() {
        const std::string half = "M0 0A5 5 0 0 1 10 0";
        QCOMPARE(pathFor(half, ReduceOptions{.tolerance = 3, .simplify = true}), half.c_str());
        QCOMPARE(pathFor(half, ReduceOptions{.degree = 3, .tolerance = 1e-9, .simplify = true}).count('A'), 1);
        QCOMPARE(reduceDrawing(drawingOf(half), {{Format::Dxf}}).results.at(0)->before.segments, std::optional(1));
        QCOMPARE(pathFor("M0 0C1 0 2 0 3 0", ReduceOptions{.ends = End::g(2), .tolerance = 0.1, .simplify = true}),
                 "M0 0C1 0 2 0 3 0");
    }

    void aPieceOfNoLengthMayBorderAnArc() {
        const QString data = pathFor("M0 0C3 9 6 -9 10 0C10 0 10 0 10 0A5 5 0 0 1 20 0",
                                     ReduceOptions{.degree = 2, .tolerance = 0.1, .measure = Measure::Shape});
        QVERIFY2(data.endsWith(" 10 0A5 5 0 0 1 20 0"), qPrintable(data));
    }

    void aRunLeavesAnArcAlongItsTangent() {
        const QString data =
            pathFor("M0 10A10 10 0 0 1 10 0C30 0 20 30 50 35", ReduceOptions{.degree = 2, .tolerance = 0.5});
        QCOMPARE(piecesOf(drawingOf(data.toStdString()).entries.at(0).shape).at(1).curve.points.at(1).y, 0.0);
    }

    void whatAFormatCannotHoldIsSaid_data() {
        QTest::addColumn<QString>("example");
        QTest::addColumn<int>("degree");
        QTest::addColumn<QString>("words");
        QTest::newRow("a high degree") << "liu-wang" << 5 << "fitted straight to cubics";
        QTest::newRow("weights") << "qin-guan-rational" << 3 << "fitted without them";
        QTest::newRow("passing through") << "liu-wang" << 7 << "written as cubics, proven within";
    }

    void whatAFormatCannotHoldIsSaid() {
        QFETCH(QString, example);
        QFETCH(int, degree);
        QFETCH(QString, words);
        const Delivery delivery =
            deliver({{{"", testing::example(example.toStdString()), ReduceOptions{.degree = degree}}}}, "svg");
        QCOMPARE(count(delivery.remarks.notes), 1);
        QVERIFY2(QString::fromStdString(delivery.remarks.notes[0]).contains(words), delivery.remarks.notes[0].c_str());
        QCOMPARE(delivery.results[0]->after.degree.u, 3);
    }

    void aFileWithNoThicknessIsNotSaidToEnclose() {
        const Drawing drawing{{{"", example("disk-tightest"), ReduceOptions{.degree = 3, .method = Method::Tightest}}}};
        for (const char* ending : {"json", "svg", "dxf"}) {
            const Delivery delivery = deliver(drawing, ending, {.destination = {.bands = BandForm::CentreCurve}});
            QVERIFY(!delivery.results[0]->reduction.value_or(Reduction{}).verdict.enclosure);
            QVERIFY(!delivery.remarks.omitted.empty());
        }
    }

    void onlyAFormatThatChangesTheFiguresDiffers() {
        const Drawing drawing{{{"", example("liu-wang"), ReduceOptions{.degree = 5}}}};
        const auto exact = reduceDrawing(drawing, {}).results;
        QVERIFY(!differ(exact, reduceDrawing(drawing, {{Format::Dxf}}).results));
        QVERIFY(!differ(exact, reduceDrawing(drawing, {{Format::Step}}).results));
        QVERIFY(differ(exact, reduceDrawing(drawing, {{Format::Svg}}).results));
    }

    void aDocumentOfTheFirstReleaseKeepsItsResults() {
        const Entry plain{"", example("liu-wang")}, set{"", plain.shape, ReduceOptions{.degree = 4}};
        const auto degreesFor = [](Drawing drawing) {
            drawing.target = startingTarget(drawing, Format::Ballpoint);
            return degreesOf(reduceDrawing(drawing, {{drawing.target.format}}).results);
        };
        QCOMPARE(degreesFor({{plain}}), std::vector{5});
        QCOMPARE(degreesFor({{set}}), std::vector{4});
        QCOMPARE(degreesFor({{plain, set}}), (std::vector{7, 4}));
    }
};

BALLPOINT_TEST(JobTest)
#include "job_test.moc"
