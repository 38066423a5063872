#include "core/lessons/matrices.h"
#include "core/lessons/survey.h"
#include "core/shape/construction.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

std::vector<Point> imageOf(const Matrix<Fraction>& matrix, const std::vector<Point>& points) {
    std::vector<Point> image(matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            image[i] += matrix(i, j).value * points[j];
    return image;
}

double leastMinorOfOrderTwo(const Matrix<Fraction>& matrix) {
    double least = 0;
    for (int i = 0; i < matrix.rows(); ++i)
        for (int k = i + 1; k < matrix.rows(); ++k)
            for (int j = 0; j < matrix.columns(); ++j)
                for (int l = j + 1; l < matrix.columns(); ++l)
                    least = std::min(least,
                                     matrix(i, j).value * matrix(k, l).value - matrix(i, l).value * matrix(k, j).value);
    return least;
}

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT

private slots:
    void aConversionKeepsTheCurve() {
        Random random(1);
        for (int trial = 0; trial < 60; ++trial) {
            const int degree = random.integer(1, 14);
            const Curve curve = random.curve(degree);
            const Basis into = random.curve(degree).basis;
            const Curve converted{
                into, imageOf(exactMatrix({curve.basis, degree, into}), curve.points), {}, curve.dimension};
            EXPECT_AT_MOST(sampledDistance(curve, converted, 20), 1e-10 * largestCoordinate(curve));
        }
    }

    void powersOfTGiveTheSamePoints() {
        Random random(2);
        for (int degree = 1; degree < 10; ++degree) {
            const Curve curve = random.curve(degree);
            const auto coefficients = imageOf(exactMatrix({curve.basis, degree, powers}), curve.points);
            Point sum;
            for (int power = degree; power >= 0; --power)
                sum = 0.3 * sum + coefficients[power];
            EXPECT_AT_MOST(length(sum - exactPoint(curve, 0.3)), 1e-10 * largestCoordinate(curve));
        }
    }

    void fromPowersItIsMarsdensIdentity() {
        for (int position = 0; position <= 4; ++position) {
            const auto matrix = exactMatrix({powers, 9, Basis{Family::SaidBezier, position}});
            for (int power = 0; power <= 9; ++power)
                for (int i = 0; i <= 9; ++i)
                    EXPECT_NEAR(matrix(i, power).value, marsdenCoefficients(9, position, power)[i], 1e-14);
        }
    }

    void theExactReductionIsTheOneThatIsUsed() {
        for (const int degree : {5, 12, 31, 64}) {
            for (const Basis basis : {Basis{}, Basis{Family::SaidBezier, 2}, Basis{Family::WangBall}}) {
                const Ends ends = degree % 2 == 0 ? Ends(End::free(), End::c(2)) : Ends(End::c(0), End::c(1));
                const int lower = 2 * degree / 3;
                const auto exact = exactMatrix({basis, degree, {}, lower, ends});
                const auto used = leastSquaresMatrix(basis, degree, lower, ends);
                for (int i = 0; i <= lower; ++i)
                    for (int j = 0; j <= degree; ++j)
                        EXPECT_NEAR(exact(i, j).value, used(i, j), 1e-9 * (1 + std::abs(used(i, j))));
            }
        }
    }

    void aMatrixIsPrintedInEachWay() {
        const auto matrix = exactMatrix({Basis{}, 3, Basis{Family::SaidBall}});
        QCOMPARE(csvOf(matrix, Notation::Fractions), "1,0,0,0\n-1/2,3/2,0,0\n0,0,3/2,-1/2\n0,0,0,1\n");
        QVERIFY(latexOf(matrix, Notation::Fractions).find("-\\frac{1}{2} & \\frac{3}{2} & 0 & 0 \\\\\n") !=
                std::string::npos);
        QCOMPARE(exactMatrix({Basis{Family::SaidBall}, 3, Basis{}})(1, 1).value, 2.0 / 3);
    }

    void anImpossibleMatrixIsRefused() {
        EXPECT_REFUSED("position", exactMatrix({Basis{}, 5, Basis{Family::WangBezier, 3}}));
        EXPECT_REFUSED("degree", exactMatrix({powers, 65, Basis{}}));
        EXPECT_REFUSED("not linear", exactMatrix({Basis{}, 7, {}, 5, End::g(1)}));
        EXPECT_REFUSED("fix 6 control points", exactMatrix({Basis{}, 7, {}, 3, End::c(2)}));
    }

    void onlySaidsBasesCutCorners() {
        for (int position = 0; position <= 3; ++position)
            EXPECT_AT_MOST(-leastMinorOfOrderTwo(exactMatrix({Basis{Family::SaidBezier, position}, 7, Basis{}})),
                           1e-15);
        EXPECT_AT_MOST(leastMinorOfOrderTwo(exactMatrix({Basis{Family::WangBall}, 7, Basis{}})), -0.001);
    }

    void theBallBasesOwnAlgorithmsReachTheCurveInFewerSteps() {
        Random random(4);
        for (int degree = 3; degree <= 20; ++degree) {
            const int half = degree / 2, odd = degree - half;
            for (const auto& [family, steps] :
                 {std::pair(Family::WangBall, odd + 2 * half), {Family::SaidBall, odd + half * (half + 1)}}) {
                const Curve curve{{family}, random.bezier(degree).points};
                const double t = random.uniform();
                const Construction own = constructionAt(curve, t, Evaluation::Own);
                EXPECT_AT_MOST(length(own.point - exactPoint(curve, t)), 1e-13 * largestCoordinate(curve));
                QCOMPARE(own.interpolations, steps);
                const Construction other = constructionAt(curve, t, Evaluation::ThroughBezier);
                EXPECT_AT_MOST(length(other.point - own.point), 1e-13 * largestCoordinate(curve));
                QCOMPARE(other.interpolations, degree * (degree + 1) / 2);
            }
        }
    }

    void theL2ErrorIsKnownBeforehand() {
        const Shape curve = example("liu-wang");
        const Survey survey = surveyDegrees(*runJob({curve, ReduceOptions{.degree = 5}}), {});
        QCOMPARE(count(survey.degrees), 6);
        for (const DegreeResult& own : survey.degrees)
            EXPECT_NEAR(own.predictedL2.value_or(0),
                        averageDistances(curve, reduce(curve, {.degree = own.degree}).shape).l2, 1e-9);
        const ResultPtr pinned = runJob({curve, ReduceOptions{.degree = 5, .pins = {0.5}}});
        QVERIFY(!surveyDegrees(*pinned, {}).degrees.back().predictedL2);
    }
};

BALLPOINT_TEST(LessonsTest)
#include "lessons_test.moc"
