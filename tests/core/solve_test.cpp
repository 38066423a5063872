// The solvers, against Eigen's dense answers.

#include "core/solve/active_set.h"
#include "core/solve/cone_program.h"
#include "core/solve/constraints.h"
#include "core/solve/descent.h"
#include "core/solve/linear_program.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"

#include <Eigen/LU>

#include <glpk.h>
#include <numeric>
#include <thread>

using namespace ballpoint;
using namespace ballpoint::testing;
using Eigen::MatrixXd;
using Eigen::VectorXd;

namespace {

MatrixXd randomMatrix(Random& random, int rows, int columns) {
    return MatrixXd::NullaryExpr(rows, columns, [&] { return random.uniform(-1, 1); });
}

Matrix<double> ours(const MatrixXd& matrix) {
    Matrix<double> result(static_cast<int>(matrix.rows()), static_cast<int>(matrix.cols()));
    for (int i = 0; i < result.rows(); ++i)
        for (int j = 0; j < result.columns(); ++j)
            result(i, j) = matrix(i, j);
    return result;
}

MatrixXd dense(const Matrix<double>& matrix) {
    return MatrixXd::NullaryExpr(matrix.rows(), matrix.columns(), [&](Eigen::Index i, Eigen::Index j) {
        return matrix(static_cast<int>(i), static_cast<int>(j));
    });
}

VectorXd dense(const std::vector<double>& values) {
    return Eigen::Map<const VectorXd>(values.data(), count(values));
}

/// The least of x·Hx / 2 − g·x with Cx = d, from Lagrange's equations.
VectorXd constrainedMinimum(const MatrixXd& hessian, const VectorXd& gradient, const MatrixXd& rows,
                            const VectorXd& values) {
    const auto n = hessian.rows(), k = rows.rows();
    MatrixXd system(n + k, n + k);
    system << hessian, rows.transpose(), rows, MatrixXd::Zero(k, k);
    VectorXd side(n + k);
    side << gradient, values;
    return system.partialPivLu().solve(side).head(n);
}

constexpr int unknowns = 12, band = 4;

/// Adds random runs of every length to the system, and the same rows to dense normal equations.
void addRandomRows(Random& random, BandedLeastSquares& system, MatrixXd& hessian, VectorXd& gradient) {
    const std::array offsets{0, 1, 3};
    for (int first = 0; first + band <= unknowns; ++first) {
        const int rows = 1 + (first + 3) % 7;
        const auto values = random.numbers(rows * count(offsets), -1, 1), weights = random.numbers(rows, 0.1, 2);
        const auto sides = mapped(random.numbers(rows, -1, 1), [](double side) { return Weighted{{}, side}; });
        system.add({first, offsets, weights, values.data(), sides.data()});
        for (int r = 0; r < rows; ++r) {
            VectorXd row = VectorXd::Zero(unknowns);
            for (int k = 0; k < count(offsets); ++k)
                row[first + offsets[k]] = values[r * count(offsets) + k];
            hessian += weights[r] * row * row.transpose();
            gradient += weights[r] * sides[r].weight * row;
        }
    }
}

} // namespace

class SolveTest : public QObject {
    Q_OBJECT

private slots:
    void bandedLeastSquaresAgreeWithDenseOnes_data() {
        QTest::addColumn<Factoring>("factoring");
        QTest::newRow("Cholesky") << Factoring::Cholesky;
        QTest::newRow("Givens") << Factoring::Givens;
    }
    void bandedLeastSquaresAgreeWithDenseOnes() {
        QFETCH(Factoring, factoring);
        Random random(1);
        for (int trial = 0; trial < 20; ++trial) {
            BandedLeastSquares system(unknowns, band, factoring);
            MatrixXd hessian = MatrixXd::Zero(unknowns, unknowns), rows = MatrixXd::Zero(3, unknowns);
            VectorXd gradient = VectorXd::Zero(unknowns);
            const VectorXd wanted = randomMatrix(random, 3, 1);
            const int fixed = trial % unknowns, damped = (trial + 5) % unknowns;
            system.fix(fixed, {{}, wanted[0]});
            rows(0, fixed) = 1;
            system.damp(damped, hessian(damped, damped) = 0.7);
            addRandomRows(random, system, hessian, gradient);
            auto solution = mapped(system.solve(), [](Weighted value) { return value.weight; });
            EXPECT_AT_MOST(
                (dense(solution) - constrainedMinimum(hessian, gradient, rows.topRows(1), wanted.head(1))).norm(),
                1e-10);

            rows.bottomRows(2) = randomMatrix(random, 2, unknowns);
            std::vector<SparseRow> sparse(2);
            for (int k = 0; k < 2 * unknowns; ++k)
                sparse[k % 2].push_back({k / 2, rows(1 + k % 2, k / 2)});
            Constraints(system, sparse).impose(solution.data(), 1, {wanted[1], wanted[2]});
            EXPECT_AT_MOST((dense(solution) - constrainedMinimum(hessian, gradient, rows, wanted)).norm(), 1e-10);
        }
    }

    void singularMatricesHaveAPseudoInverseAndARoot() {
        Random random(2);
        for (int rank = 1; rank <= 5; ++rank) {
            const MatrixXd factor = randomMatrix(random, rank, 5), matrix = factor.transpose() * factor;
            EXPECT_AT_MOST((matrix * dense(pseudoInverse(ours(matrix))) * matrix - matrix).norm(), 1e-9);
            const MatrixXd root = dense(squareRoot(ours(matrix)));
            EXPECT_AT_MOST((root.transpose() * root - matrix).norm(), 1e-9);
        }
    }

    void theActiveSetIsTheBestOfAllSets() {
        constexpr int n = 6;
        constexpr double floor = 0.1;
        Random random(3);
        for (int trial = 0; trial < 20; ++trial) {
            const MatrixXd factor = randomMatrix(random, n + 2, n), hessian = factor.transpose() * factor;
            const VectorXd gradient = randomMatrix(random, n, 1);
            const auto holding = [&](const std::vector<int>& held) {
                MatrixXd rows = MatrixXd::Zero(count(held), n);
                for (int k = 0; k < count(held); ++k)
                    rows(k, held[k]) = 1;
                return constrainedMinimum(hessian, gradient, rows, VectorXd::Constant(count(held), floor));
            };
            const auto costOf = [&](const VectorXd& x) { return x.dot(hessian * x) / 2 - gradient.dot(x); };
            double least = HUGE_VAL;
            for (int set = 0; set < 1 << n; ++set) {
                std::vector<int> held(n);
                std::iota(held.begin(), held.end(), 0);
                std::erase_if(held, [=](int i) { return (set >> i) % 2 == 0; });
                if (const VectorXd x = holding(held); x.minCoeff() >= floor - 1e-12)
                    least = std::min(least, costOf(x));
            }
            const auto found = minimiseAbove(floor, [&](const std::vector<int>& held) {
                const VectorXd x = holding(held), slopes = hessian * x - gradient;
                return HeldSolution{{x.begin(), x.end()}, {slopes.begin(), slopes.end()}};
            });
            EXPECT_NEAR(costOf(dense(found)), least, 1e-9);
        }
    }

    void aLinearProgramEndsAtTheVertexOfItsBindingRows() {
        Random random(4);
        const MatrixXd rows = randomMatrix(random, 4, 4);
        const VectorXd least = randomMatrix(random, 4, 1), cost = rows.transpose() * VectorXd::Ones(4);
        LinearProgram program({cost.begin(), cost.end()});
        for (int i = 0; i < 4; ++i)
            program.require({rows.row(i).begin(), rows.row(i).end()}, least[i]);
        EXPECT_AT_MOST((dense(program.solve().value_or(std::vector(4, 0.0))) - rows.partialPivLu().solve(least)).norm(),
                       1e-9);
    }

    void aLinearProgramSurvivesAnErrorATimeLimitAndAStop() {
        QVERIFY(!LinearProgram({}).solve()); // GLPK takes no rows for an error, and would abort
        const auto solved = [](std::chrono::milliseconds limit, const std::stop_token& stop) {
            LinearProgram program({1}, limit);
            program.require({2}, 6);
            return program.solve(stop);
        };
        QVERIFY(!solved({}, {}));
        const std::stop_source stopped;
        stopped.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled, solved(LinearProgram::usualTimeLimit, stopped.get_token()));
        QVERIFY(solved(LinearProgram::usualTimeLimit, {}) == std::vector{3.0});
    }

    void aHostsOwnProblemsOutliveOursAndTheirThread() {
        int blocksBefore = 0, blocksAfter = 0, blocksAtEnd = 0;
        bool isSolved = false;
        std::thread([&] {
            // Made before anything of ours on this thread, so it ends after all of that.
            thread_local const struct Host {
                int& blocks;
                ~Host() {
                    glp_mem_usage(&blocks, nullptr, nullptr, nullptr);
                    glp_free_env();
                }
            } host{blocksAtEnd};
            glp_add_rows(glp_create_prob(), 3);
            glp_mem_usage(&blocksBefore, nullptr, nullptr, nullptr);
            isSolved = !LinearProgram({}).solve() && reduce(Random(1).interval(7), {.degree = 4}).verdict.holds();
            glp_mem_usage(&blocksAfter, nullptr, nullptr, nullptr);
        }).join();
        QVERIFY(isSolved);
        QVERIFY(blocksBefore > 0);
        QCOMPARE(blocksAfter, blocksBefore);
        QCOMPARE(blocksAtEnd, blocksBefore);
    }

    void aConeProgramFindsTheSmallestDiskAroundThreePoints() {
        using Term = ConeProgram::Term;
        for (const Factoring factoring : {Factoring::Cholesky, Factoring::Givens}) {
            ConeProgram program({0, 0, 1}, 10, factoring);
            for (const Point point : {Point{6, 2}, {-2, 6}, {-2, -2}, {1, 1}}) // the first three are 5 from (1, 2)
                program.require(-1 * point, std::array{Term{0, {1, 0, 0}}, Term{1, {0, 1, 0}}, Term{2, {0, 0, 1}}});
            const auto [x, leastCost] = program.solve(1e-8);
            EXPECT_AT_MOST(length(Point{x[0], x[1], x[2]} - Point{1, 2, 5}), 1e-5);
            EXPECT_NEAR(leastCost, 15, 1e-4);
            program.require({0, 0, 4}, std::array{Term{2, {0, 0, -1}}});
            QCOMPARE(program.solve(1e-8).leastCost, -HUGE_VAL);
        }
    }

    void bothDescentsGetDownRosenbrocksValley() {
        const auto residuals = [](const std::vector<double>& x) {
            return std::vector{10 * (x[1] - x[0] * x[0]), 1 - x[0]};
        };
        std::vector x{-1.2, 1.0};
        EXPECT_AT_MOST((dense(minimiseSquares(residuals, x)) - VectorXd::Ones(2)).norm(), 1e-8);
        double damping = 1;
        descend(dense(residuals(x)).squaredNorm(), damping, {.mostSteps = 100, .enough = 1e-24},
                [&](double own, double cost) {
                    MatrixXd slopes(2, 2);
                    slopes << -20 * x[0], 10, -1, 0;
                    const MatrixXd damped = slopes.transpose() * slopes + own * MatrixXd::Identity(2, 2);
                    const VectorXd step = damped.partialPivLu().solve(slopes.transpose() * dense(residuals(x)));
                    const std::vector next{x[0] - step[0], x[1] - step[1]};
                    const double reached = dense(residuals(next)).squaredNorm();
                    x = reached < cost ? next : x;
                    return reached;
                });
        EXPECT_AT_MOST((dense(x) - VectorXd::Ones(2)).norm(), 1e-8);
    }
};

BALLPOINT_TEST(SolveTest)
#include "solve_test.moc"
