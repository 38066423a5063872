// Each figure that an example's text quotes, and each effect that it promises.

#include "app/examples.h"
#include "core/check/assess.h"
#include "core/fit/joint.h"
#include "core/job/job.h"
#include "core/job/outcome.h"
#include "core/job/summary.h"
#include "core/lessons/derivation.h"
#include "core/shape/access.h"
#include "core/shape/construction.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"
#include "widgets/common/words.h"

#include <QAbstractButton>
#include <QAction>
#include <QRegularExpression>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

using Changes = std::function<void(ReduceOptions&)>;

/// With the example's own settings, changed as its text asks.
OutcomePtr run(const std::string& name, const Changes& change = {}, int index = 0) {
    Drawing drawing = exampleNamed(name).drawing;
    ReduceOptions options = drawing.target.reduction.value_or(ReduceOptions{});
    if (change)
        change(options);
    drawing.target.reduction = options;
    return outcomeOf(runJob(jobFor(drawing.entries.at(index), drawing, {drawing.target.format})));
}

Reduction resultOf(const OutcomePtr& outcome) {
    return outcome->reduction.value_or(Reduction{});
}

Changes by(Method method, std::optional<int> degree = {}) {
    return [=](ReduceOptions& options) {
        options.method = method;
        if (degree)
            options.degree = *degree;
    };
}

QString textOf(const std::string& name) {
    const Example own = exampleNamed(name);
    return qt(own.hint + ' ' + own.published);
}

double papersMeanOf(const OutcomePtr& outcome) {
    return papersMean(outcome->original, resultOf(outcome).shape);
}

/// The tops of the error's peaks.
std::vector<double> peaksOf(const OutcomePtr& outcome) {
    const auto errors = mapped(outcome->profile.samples, std::mem_fn(&ErrorSample::distance));
    std::vector<double> peaks;
    for (int k = 1; k + 1 < count(errors); ++k)
        if (errors[k] > errors[k - 1] && errors[k] >= errors[k + 1])
            peaks.push_back(errors[k]);
    return peaks;
}

} // namespace

class ExamplesTest : public QObject {
    Q_OBJECT

private slots:
    void quotedFiguresHold_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("quoted");
        QTest::addColumn<double>("measured");
        const auto row = [](const char* name, const char* quoted, double measured) {
            QTest::addRow("%s %s", name, quoted) << name << quoted << measured;
        };
        const auto points = [](const OutcomePtr& outcome) { return outcome->after.points; };
        const auto steps = [](Evaluation way) { return constructionAt(example("wang-ball"), 0.5, way).interpolations; };
        row("liu-wang", "1.3858637", run("liu-wang")->averages.l2);
        row("wang-ball", "10", steps(Evaluation::Own));
        row("wang-ball", "28", steps(Evaluation::ThroughBezier));
        row("tolerance", "14", points(run("tolerance")));
        row("tolerance", "10", points(run("tolerance", [](ReduceOptions& own) { own.measure = Measure::Shape; })));
        row("disk-chebyshev", "25.56", meanThickness(resultOf(run("disk-chebyshev")).shape));
        row("disk-chebyshev", "15.7", meanThickness(resultOf(run("disk-chebyshev", by(Method::Tightest))).shape));
        row("ismail", "0.02375", resultOf(run("ismail")).verdict.leak().value_or(0));
        row("qin-guan-rational", "0.000037", papersMeanOf(run("qin-guan-rational")));
        row("qin-guan-rational", "0.00094", papersMeanOf(run("qin-guan-rational", by(Method::LeastSquares, 5))));
        row("qin-guan-rational", "0.0014", papersMeanOf(run("qin-guan-rational", by(Method::Homogeneous))));
        row("qin-guan-rational", "0.0093", papersMeanOf(run("qin-guan-rational", by(Method::Homogeneous, 5))));
        Curve weights;
        const Shape floored = example("weight-floor");
        for (const double weight : *weightsOf(floored))
            weights.points.push_back({weight, 0});
        row("weight-floor", "0.35", -reduceLeastSquares(weights, 2).points[1].x);
    }
    void quotedFiguresHold() {
        QFETCH(QString, name);
        QFETCH(QString, quoted);
        QFETCH(double, measured);
        QVERIFY(textOf(name.toStdString()).contains(quoted));
        QCOMPARE(QString::number(measured, 'f', static_cast<int>(quoted.section('.', 1).size())), quoted);
    }

    void quotedLimitsHold() {
        QVERIFY(textOf("qin-guan-nurbs").contains("under 0.001."));
        EXPECT_AT_MOST(papersMeanOf(run("qin-guan-nurbs")), 0.001);
        QVERIFY(textOf("qin-guan-pins").contains("under 0.00000001."));
        EXPECT_AT_MOST(papersMeanOf(run("qin-guan-pins")), 1e-8);
    }

    void thePinsHoldOnePieceAtEitherDegree() {
        for (const int degree : {25, 7}) {
            const OutcomePtr outcome = run("qin-guan-pins", by(Method::Homogeneous, degree));
            QCOMPARE(outcome->after.points, degree + 1);
            QCOMPARE(count(outcome->options.pins), 3);
            for (const double t : outcome->options.pins)
                EXPECT_AT_MOST(exactDistance(outcome->original, resultOf(outcome).shape, t), 1e-10);
        }
    }

    void minimaxLevelsItsPeaksAtACostInL2() {
        const OutcomePtr minimax = run("minimax"), squares = run("minimax", by(Method::LeastSquares));
        const auto [lowest, highest] = std::ranges::minmax(peaksOf(minimax));
        EXPECT_AT_MOST(highest, 1.02 * lowest);
        QVERIFY(highest < resultOf(squares).verdict.error.max);
        QVERIFY(squares->averages.l2 < minimax->averages.l2);
    }

    void keepingSpeedsCostsMoreThanKeepingDirections() {
        const OutcomePtr speeds = run("geometric-ends", [](ReduceOptions& own) { own.ends = End::c(1); });
        QVERIFY(resultOf(speeds).verdict.error.max > 1.5 * resultOf(run("geometric-ends")).verdict.error.max);
    }

    void theFloorHoldsAWeightAndLeastSquaresDoesBetter() {
        const OutcomePtr floored = run("weight-floor");
        QVERIFY(weightsAtFloor(floored->original, resultOf(floored)).at(1));
        Curve heavier = std::get<Curve>(floored->original);
        heavier.weights = {1, 0.5, 0.5, 1};
        const double error = resultOf(floored).verdict.error.max;
        QVERIFY(resultOf(run("weight-floor", by(Method::LeastSquares))).verdict.error.max < error);
        QVERIFY(reduce(heavier, floored->options).verdict.error.max < error);
    }

    void theClosedSplineIsAsSmoothAtItsSeam() {
        const Shape result = resultOf(run("closed")).shape;
        const Interval range = parameterRange(result);
        EXPECT_AT_MOST(gapBetween(derivativesAt(result, range.low, 2), derivativesAt(result, range.high, 2)), 1e-8);
    }

    void theLetterKeepsItsCornersAndSmoothJoints() {
        const auto cornersOf = [](const Shape& shape) {
            const Evaluator path(shape);
            int corners = 0;
            for (int piece = 1; piece < path.pieceCount(); ++piece)
                corners += jointBefore(path, piece, 0, Coordinates::Cartesian).angle > 0.02;
            return corners;
        };
        for (int index = 0; index < 3; ++index) {
            const OutcomePtr outcome = run("letter", {}, index);
            QCOMPARE(cornersOf(resultOf(outcome).shape), cornersOf(outcome->original));
        }
    }

    void theBandsEncloseAndKeepWhatIsSaid() {
        QVERIFY(resultOf(run("ismail", by(Method::Tightest))).verdict.holds());
        const OutcomePtr boxes = run("interval-tightest");
        QCOMPARE(nameOf(keptEnds(boxes->original, resultOf(boxes).shape)), "C0");
        QVERIFY(run("stroke", [](ReduceOptions& own) { own.growth = 0.5; })->after.spans > run("stroke")->after.spans);
    }

    void everyControlAndKeyThatATextNamesIsThere() {
        Driver editor;
        for (const Example& own : allExamples()) {
            editor.command(qt("example-" + own.name));
            QStringList names{"Points", "Error by degree"}; // the labels of a field and of the chart
            QStringList keys;
            for (const QAction* action : editor.window.actions())
                if (action->isEnabled()) {
                    names << action->iconText();
                    keys << action->shortcut().toString();
                }
            for (const QAbstractButton* button : editor.window.findChildren<QAbstractButton*>())
                if (button->isVisible())
                    names << button->text().remove('&');
            for (const auto& match : QRegularExpression("“(.*?)”").globalMatch(qt(own.hint)))
                QVERIFY2(names.contains(match.captured(1)), qPrintable(qt(own.name) + ": " + match.captured(1)));
            for (const auto& match : QRegularExpression("[Pp]ress ([A-Za-z+]+)").globalMatch(qt(own.hint)))
                QVERIFY2(keys.contains(match.captured(1)), qPrintable(qt(own.name) + ": " + match.captured(1)));
        }
    }
};

BALLPOINT_TEST(ExamplesTest)
#include "examples_test.moc"
