// Files are written, read back and measured by sampling, which shares nothing with the proofs.

#include "core/job/job.h"
#include "core/shape/pieces.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// Lines, arcs of any sweep, quadratics and cubics, some with retracted handles, in a square of side 100.
std::string randomPath(Random& random) {
    const auto number = [&](int low, int high) {
        return std::to_string(random.integer(100 * low, 100 * high) / 100.0) + ' ';
    };
    const auto point = [&] { return number(0, 100) + number(0, 100); };
    std::string data = 'M' + point();
    for (int left = random.integer(1, 6); left > 0; --left) {
        const std::string radius = number(5, 80), end = point();
        switch (random.integer(0, 5)) {
        case 0: data += 'L' + end; break;
        case 1: data += 'Q' + point() + end; break;
        case 2: data += 'C' + point().append(end).append(end); break;
        case 3: data += 'S' + point() + end; break;
        default:
            data += 'A' + radius;
            data += random.chance(0.5) ? radius : number(5, 80);
            data += number(0, 180);
            data += std::array{"0 0 ", "0 1 ", "1 0 ", "1 1 "}[random.integer(0, 3)] + end;
        }
    }
    return random.chance(0.3) ? data + 'Z' : data;
}

Drawing randomDrawing(Random& random) {
    if (random.chance(0.5))
        return readDrawing("<svg><path d='" + randomPath(random) + "'/></svg>").drawing;
    const std::array<Shape, 5> shapes{random.curve(random.integer(3, 9)), random.rational(random.integer(2, 6)),
                                      random.spline(random.integer(2, 5), 9), random.nurbs(3, 7), random.disk(5)};
    return {{{"", transformed(shapes[random.integer(0, 4)], Affine::scaling({100, 100, 100}))}}};
}

ReduceOptions randomOptions(Random& random) {
    ReduceOptions options{.degree = random.integer(1, random.chance(0.5) ? 3 : 6)};
    if (random.chance(0.15))
        return options;
    options.tolerance = std::pow(10.0, random.uniform(options.degree == Extent(1) ? -1 : -2.5, 0.5));
    if (random.chance(0.15))
        options.degree.reset();
    options.simplify = random.chance(0.3);
    options.measure = random.chance(0.15) ? Measure::Shape : Measure::Parameter;
    return options;
}

} // namespace

class WrittenTest : public QObject {
    Q_OBJECT

private slots:
    void aFileIsWithinItsReportedBound_data() {
        QTest::addColumn<std::string>("ending");
        QTest::addColumn<int>("cases");
        QTest::newRow("SVG") << std::string("svg") << 300;
        QTest::newRow("DXF") << std::string("dxf") << 60;
        QTest::newRow("geomdl") << std::string("geomdl") << 30;
        QTest::newRow("STEP") << std::string("step") << 30;
        QTest::newRow("IGES") << std::string("iges") << 30;
    }

    /// BALLPOINT_SEED draws other shapes.
    void aFileIsWithinItsReportedBound() {
        QFETCH(std::string, ending);
        QFETCH(int, cases);
        if (!canWrite(ending))
            QSKIP("this build has no OpenCASCADE");
        Random random(cases + 1000 * qEnvironmentVariableIntValue("BALLPOINT_SEED"));
        int changed = 0;
        for (int trial = 0; trial < cases; ++trial) {
            Drawing drawing = randomDrawing(random);
            const ReduceOptions options = randomOptions(random);
            drawing.entries.front().reduction = options;
            if (isBand(drawing.entries.front().shape))
                drawing.entries.front().reduction.emplace(options).measure = Measure::Parameter;
            const Delivery delivery = deliver(drawing, ending, {.destination = {.bands = BandForm::CentreCurve}});
            const ShapeResult& result = *delivery.results.front();
            const Reduction reduction = result.reduction.value_or(Reduction{});
            const auto back = readDrawing(delivery.bytes).drawing.entries;
            if (ending == "step" && back.empty())
                continue; // a line is analytic geometry there, and no shape
            QCOMPARE(count(back), 1);
            constexpr double searchPrecision = 1e-9;
            EXPECT_AT_MOST(distanceAsDrawn(result.subject(), back.front().shape),
                           reduction.verdict.error.max + searchPrecision);
            EXPECT_AT_MOST(reduction.verdict.error.max, options.tolerance.value_or(HUGE_VAL));
            QVERIFY(reduction.verdict.holds());
            QVERIFY(degreeOf(back.front().shape).u <= options.degree.value_or(limits::degree).u);
            if (ending == "svg")
                QCOMPARE(count(segmentsOf(back.front().shape)), result.after.segments.value_or(0));
            // What the canvas shows is that file, but for the rounding of a model's numbers.
            EXPECT_AT_MOST(distanceAsDrawn(reduction.shape, back.front().shape), 1e-4);
            changed += !reduction.unchanged;
        }
        QVERIFY(changed > cases / 3);
    }

    void simplifyingNeverAddsSegments() {
        Random random(2);
        for (int trial = 0; trial < 100; ++trial) {
            const std::string data = randomPath(random);
            Drawing drawing = readDrawing("<svg><path d='" + data + "'/></svg>").drawing;
            drawing.target.reduction = {.degree = 3, .tolerance = random.uniform(0.01, 5), .simplify = true};
            if (trial % 3 == 1)
                drawing.target.reduction = {.tolerance = random.uniform(0.01, 40), .simplify = true};
            if (trial % 3 == 2)
                drawing.target.reduction = {.degree = 3, .tolerance = 1e-6, .simplify = true};
            const Delivery delivery = deliver(drawing, "svg");
            const Counts &before = delivery.results.front()->before, &after = delivery.results.front()->after;
            QCOMPARE(before.segments.value_or(0), QString::fromStdString(data).count(QRegularExpression("[LQCSAZ]")));
            QVERIFY(after.segments <= before.segments);
        }
    }

    void tooFewDigitsAreCountedAgainstTheTolerance() {
        const Drawing drawing{{{"", transformed(Random(3).bezier(5), Affine::scaling({9, 9, 1})),
                                ReduceOptions{.degree = 3, .tolerance = 0.01}}}};
        for (const int digits : {0, 1, 3, 6}) {
            const Delivery delivery = deliver(drawing, "svg", {{.digits = digits}});
            const Verdict verdict = delivery.results.front()->reduction.value_or(Reduction{}).verdict;
            QVERIFY(!QString::fromStdString(delivery.results.front()->text)
                         .contains(QRegularExpression(QString("\\.\\d{%1}").arg(digits + 1))));
            EXPECT_AT_MOST(
                distanceAsDrawn(drawing.entries[0].shape, readDrawing(delivery.bytes).drawing.entries.at(0).shape),
                verdict.error.max);
            QCOMPARE(verdict.holds(), digits >= 3);
        }
    }

    void aSurfacesBoundariesShareOneTolerance() {
        const Shape surface = example("nurbs-surface");
        const Delivery delivery = deliver({{{"", surface, ReduceOptions{.degree = 2, .tolerance = 0.02}}}}, "svg");
        const double bound = delivery.results.front()->reduction.value_or(Reduction{}).verdict.error.max;
        EXPECT_AT_MOST(bound, 0.02);
        const auto back = readDrawing(delivery.bytes).drawing.entries;
        const auto boundaries = curvesOf(delivery.results.front()->subject());
        QCOMPARE(back.size(), boundaries.size());
        for (int k = 0; k < count(back); ++k)
            EXPECT_AT_MOST(distanceAsDrawn(boundaries[k], back[k].shape), bound);
    }

    void aModelsBoundCoversItsPrintedDigits() {
        if (!canWrite("step"))
            QSKIP("this build has no OpenCASCADE");
        Random random(4);
        const Shape far = transformed(random.nurbs(3, 9), Affine::moving({5000, 0, 0}));
        for (const char* ending : {"step", "iges"}) {
            const Delivery delivery = deliver({{{"", far, ReduceOptions{.degree = 3, .tolerance = 1e-7}}}}, ending);
            const Verdict verdict = delivery.results.front()->reduction.value_or(Reduction{}).verdict;
            const double moved = maxDistance(far, readDrawing(delivery.bytes).drawing.entries.at(0).shape).reached;
            QVERIFY(moved > 0);
            EXPECT_AT_MOST(moved, verdict.error.max);
            QCOMPARE(verdict.holds(), std::string_view(ending) == "step");
        }
    }
};

BALLPOINT_TEST(WrittenTest)
#include "written_test.moc"
