// The program corrects a tube that is near the optimum, in units of what that adds to the radius. The centre's unknowns
// are Chebyshev coefficients, and the radius has RadiusUnknowns. If the optimum turns out to be far below the unit, the
// program is set up again around it.
//
// It holds at samples, and each leak between them becomes one. A flat tube's program is linear, and goes to the simplex
// method. A round one's has cones, and goes to the interior-point method. So does a flat one's if the simplex method
// fails, or wanders among equally thin vertices that leak in ever new places.

#include "core/fit/band/tube_program.h"

#include "core/basis/bernstein.h"
#include "core/fit/band/radius_unknowns.h"
#include "core/solve/cone_program.h"
#include "core/solve/linear_program.h"
#include "core/solve/peaks.h"

#include <numeric>

namespace ballpoint {
namespace {

/// This share of the added radius may leak, and is made good afterwards. Where the radius keeps ends that cannot be
/// done evenly, so each new sample asks for as much room instead.
constexpr double leakShare = 2e-3, coneGap = 3e-4;
/// An optimum below this share of the unit is sought again in a smaller one.
constexpr double leastShareOfUnit = 0.03;
/// In the program's units, what the solver cannot tell from nothing.
constexpr double solverNoise = 1e-6;

Quad meanOf(const Column& bernsteinForm) {
    return std::accumulate(bernsteinForm.begin(), bernsteinForm.end(), Quad(0)) / count(bernsteinForm);
}

/// What stays the same from one program to the next.
struct Problem {
    const TubeColumns& original;
    Basis basis;
    const TubeRules& rules;
    Corrections moves, rises;
    std::vector<double> integrals;
    double meanRadius;
    /// Where leaks are sought at first, and to make sure.
    std::vector<double> nodes, fineNodes;

    /// The Chebyshev coefficients of (original - tube) / ω, with the ω of the radius.
    [[nodiscard]] std::vector<Point> errorOf(const TubeColumns& tube) const {
        std::vector<Point> series;
        for (int axis = 0; axis < 3; ++axis) {
            if (axis == 1 && rules.isFlat)
                continue;
            Column difference = bernstein::elevated(toBernstein(basis, tube[axis]), bernstein::degree(original[axis]));
            for (int i = 0; i < count(difference); ++i)
                difference[i] = original[axis][i] - difference[i];
            const auto coefficients = rises.deflated(difference);
            series.resize(coefficients.size());
            for (int k = 0; k < count(series); ++k)
                series[k][axis] = coefficients[k];
        }
        return series;
    }

    /// About what it would add to the mean radius to make the tube enclose, with no negative control radius.
    [[nodiscard]] double roughlyAdded(const TubeColumns& tube) const {
        const auto error = errorOf(tube);
        double largest = 0;
        for (const double t : nodes)
            largest = std::max(largest, rises.omega(t) * length(chebyshevSum(error, t)));
        return largest + std::min(negativeArea(tube[2]), meanRadius);
    }

    /// What it adds to the mean radius to raise the negative control radii to zero.
    [[nodiscard]] double negativeArea(const Column& radii) const {
        double area = 0;
        for (int i = 0; i < count(radii); ++i)
            area += integrals[i] * std::max(0.0, -static_cast<double>(radii[i]));
        return area;
    }

    [[nodiscard]] bool fixesNegativeRadius(const TubeColumns& tube) const {
        for (int i = 0; i < count(integrals); ++i) {
            bool isFixed = true;
            for (int k = 0; k < rises.size(); ++k)
                isFixed = isFixed && rises.controls()(i, k) == 0;
            if (isFixed && tube[2][i] < -rules.rounding * count(integrals))
                return true;
        }
        return false;
    }
};

/// The unknowns are the corrections of x, then of any y, then of the radius.
class TubeProgram {
public:
    TubeProgram(const Problem& problem, TubeColumns start, double unit)
        : problem_(problem), tube_(std::move(start)), unit_(unit), moveCount_(problem.moves.size()),
          riseCount_(problem.rises.size()), firstRise_(problem.rules.centreAxes() * moveCount_),
          radius_(problem.rises, problem.integrals, problem.meanRadius, unit),
          isSignRequired_(problem.integrals.size()) {
        radius_.bringIntoRange(tube_[2]);
        error_ = mapped(problem.errorOf(tube_), [&](Point coefficient) { return coefficient / unit; });
        startAdded_ =
            static_cast<double>(meanOf(toBernstein(problem.basis, tube_[2])) - meanOf(problem.original[2])) / unit;
        cost_ = rowOf(problem.rises.means());
        if (problem.rules.isFlat)
            linear_.emplace(cost_);
        cones_ = ConeProgram(cost_, startAdded_, Factoring::Cholesky);
        // These samples, with the control radii that are near zero, make it bounded.
        constexpr int samplesPerSwing = 3;
        constexpr double near = 100;
        for (const double t :
             chebyshevNodes((problem.rules.isFlat ? 1 : samplesPerSwing) * (count(problem.integrals) + 1)))
            for (const double side : sides())
                requireRoom(t, side, 0);
        for (int i = 0; i < count(isSignRequired_); ++i)
            if (const auto row = controlRow(i); slackOf(i) < near * std::sqrt(product(row, row)))
                requireSign(i);
    }

    struct Outcome {
        ThinnestTube thinnest;
        /// With what it still leaks.
        double added;
    };

    [[nodiscard]] std::optional<Outcome> solve(const std::stop_token& stop) {
        constexpr int mostSimplexRounds = 20, mostRounds = 40; // two and four times what is usual
        std::vector<double> x;
        double value = 0, leak = 0, clearance = 0, least = 0;
        for (int round = 0; round < mostRounds; ++round) {
            if (round == mostSimplexRounds)
                linear_.reset();
            auto next = optimum(stop);
            if (!next)
                break;
            x = std::move(next->x);
            value = std::max(0.0, startAdded_ + product(cost_, x));
            least = std::max(least, next->leastCost - clearance * problem_.rises.means()[0]);
            const double allowed = std::max(leakShare * value, solverNoise);
            clearance = problem_.rules.radiusEnds.points() > 0 ? allowed : 0;
            const auto leaksAmong = [&](const std::vector<double>& nodes) {
                leak = sampleLeaks(x, nodes, clearance);
                return leak > allowed - clearance && value + leak >= leastShareOfUnit;
            };
            const bool leaks = leaksAmong(problem_.nodes) || leaksAmong(problem_.fineNodes);
            if (cutNegativeRadii(x) || leaks)
                continue;
            // The simplex method lets a control radius be negative by a share of its usual size, which may be many
            // units.
            if (!linear_ || problem_.negativeArea(tubeFor(x)[2]) <= allowed * unit_)
                break;
            linear_.reset();
        }
        if (x.empty())
            return std::nullopt;
        Outcome outcome{{tubeFor(x), unit_ * least}, unit_ * (value + leak)};
        // The proof would widen both axes of a box by what either lacks, so each tube makes good its own leak.
        constexpr double spareShare = 1e-4;
        if (problem_.rules.radiusEnds.points() == 0)
            for (Quad& radius : outcome.thinnest.tube[2])
                radius += unit_ * (leak + spareShare * value);
        return outcome;
    }

private:
    static double product(const std::vector<double>& a, const std::vector<double>& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    }

    [[nodiscard]] std::optional<ConeProgram::Solution> optimum(const std::stop_token& stop) {
        if (auto x = linear_ ? linear_->solve(stop) : std::nullopt)
            return ConeProgram::Solution{*x, startAdded_ + product(cost_, *x)};
        linear_.reset();
        auto solution = cones_.solve(coneGap, stop);
        // Only the ends can leave no solution. Otherwise one that falls short of the optimum is still of use.
        if (!std::isfinite(solution.leastCost) && problem_.rules.radiusEnds.points() > 0)
            return std::nullopt;
        return solution;
    }

    /// A flat tube can leak below and above, and a round one all round.
    [[nodiscard]] std::vector<double> sides() const {
        return problem_.rules.isFlat ? std::vector{-1.0, 1.0} : std::vector{0.0};
    }

    /// row · x + offset.z must be at least the length of offset's x and y, with what `moves` add to each.
    void require(const std::vector<double>& row, Point offset, const std::vector<double>& moves = {}) {
        if (linear_)
            linear_->require(row, -offset.z);
        std::vector<ConeProgram::Term> terms;
        for (int k = 0; k < count(row); ++k) {
            Point coefficient{0, 0, row[k]};
            if (k < firstRise_ && !moves.empty())
                coefficient[k / moveCount_] = moves[k % moveCount_];
            if (coefficient != Point{})
                terms.push_back({k, coefficient});
        }
        cones_.require(offset, terms);
    }

    [[nodiscard]] TubeColumns tubeFor(const std::vector<double>& x) const {
        TubeColumns tube = tube_;
        for (int axis = 0; axis < problem_.rules.centreAxes(); ++axis)
            for (int i = 0; i < count(tube[axis]); ++i)
                for (int k = 0; k < moveCount_; ++k)
                    tube[axis][i] += problem_.moves.controls()(i, k) * unit_ * x[axis * moveCount_ + k];
        radius_.raise(tube[2], Column(x.begin() + firstRise_, x.end()));
        return tube;
    }

    /// A whole row, from its part for the radius.
    [[nodiscard]] std::vector<double> afterMoves(std::vector<double> rises) const {
        rises.insert(rises.begin(), firstRise_, 0);
        return rises;
    }

    /// From the values of the Chebyshev polynomials, which raise the radius and move a flat tube's centre to `side`.
    [[nodiscard]] std::vector<double> rowOf(const std::vector<double>& values, double side = 0) const {
        std::vector<double> row = afterMoves(radius_.rowFor(values));
        for (int k = 0; k < moveCount_; ++k)
            row[k] = side * values[k];
        return row;
    }

    /// The part of the centre's ω that the radius does not share.
    [[nodiscard]] double moveFactor(double t) const { return problem_.rules.isFlat ? 1 : problem_.moves.omega(t); }

    void requireRoom(double t, double side, double clearance) {
        const auto values = chebyshevValues(riseCount_, t);
        const Point error = chebyshevSum(error_, t);
        if (problem_.rules.isFlat)
            require(rowOf(values, side), {0, 0, -error.z - side * error.x - clearance});
        else
            require(rowOf(values), -1 * error,
                    mapped(values, [factor = moveFactor(t)](double value) { return factor * value; }));
    }

    /// Makes a sample of each leak, and returns the largest, or zero.
    double sampleLeaks(const std::vector<double>& x, const std::vector<double>& nodes, double clearance) {
        auto change = mapped(radius_.seriesOf(std::span(x).subspan(firstRise_)), [](double z) {
            return Point{0, 0, z};
        });
        for (int k = 0; k < firstRise_; ++k)
            change[k % moveCount_][k / moveCount_] = x[k];
        double largest = 0;
        for (const double side : sides()) {
            const auto leakAt = [&](double t) {
                const Point own = chebyshevSum(change, t);
                const double factor = moveFactor(t);
                const Point error = chebyshevSum(error_, t) - Point{factor * own.x, factor * own.y, own.z};
                // Between its nodes a peak can be a little higher than it seems.
                return (problem_.rules.isFlat ? side * error.x + error.z : leakFor(error)) + clearance / 8;
            };
            for (const Peak peak : peaksOf(nodes, leakAt)) {
                largest = std::max(largest, peak.value);
                if (peak.value > 0)
                    requireRoom(peak.t, side, clearance);
            }
        }
        return largest;
    }

    /// How a control radius depends on the unknowns, as a share of its usual size, and that share at the start.
    [[nodiscard]] std::vector<double> controlRow(int index) const { return afterMoves(radius_.controlRow(index)); }
    [[nodiscard]] double slackOf(int index) const {
        return static_cast<double>(tube_[2][index]) / radius_.usualSize(index);
    }

    void requireSign(int index) {
        if (const auto row = controlRow(index); product(row, row) > 0)
            require(row, {0, 0, slackOf(index)});
        isSignRequired_[index] = true;
    }

    /// Returns whether it cut off any.
    bool cutNegativeRadii(const std::vector<double>& x) {
        bool cuts = false;
        for (int i = 0; i < count(isSignRequired_); ++i) {
            if (isSignRequired_[i] || slackOf(i) + product(controlRow(i), x) >= 0)
                continue;
            requireSign(i);
            cuts = true;
        }
        return cuts;
    }

    const Problem& problem_;
    TubeColumns tube_;
    double unit_;
    int moveCount_, riseCount_, firstRise_;
    RadiusUnknowns radius_;
    /// In units, of the start.
    std::vector<Point> error_;
    double startAdded_ = 0;
    std::vector<double> cost_;
    std::vector<bool> isSignRequired_;
    /// Both have all the constraints. The linear one is there for as long as it serves.
    std::optional<LinearProgram> linear_;
    ConeProgram cones_;
};

} // namespace

std::optional<ThinnestTube> thinnestTube(const TubeColumns& original, TubeColumns start, Basis basis,
                                         const TubeRules& rules, const std::stop_token& stop) {
    // The error swings once for each coefficient. Each program can narrow the unit by the solver's precision.
    constexpr int nodesPerSwing = 10, fineNodesPerSwing = 50, mostPrograms = 8;
    const int degree = bernstein::degree(start[2]);
    const Problem problem{original,
                          basis,
                          rules,
                          {basis, degree, rules.centreEnds},
                          {basis, degree, rules.radiusEnds},
                          basisIntegrals(basis, degree),
                          static_cast<double>(meanOf(original[2])),
                          chebyshevNodes(nodesPerSwing * count(original[2])),
                          chebyshevNodes(fineNodesPerSwing * count(original[2]))};
    if (problem.fixesNegativeRadius(start))
        return std::nullopt;
    double unit = problem.roughlyAdded(start);
    ThinnestTube best{std::move(start)};
    if (problem.rises.size() == 0) { // the ends leave no choice
        best.leastAdded = static_cast<double>(meanOf(toBernstein(basis, best.tube[2])) - meanOf(original[2]));
        return best;
    }
    for (int attempt = 0; attempt < mostPrograms && unit > rules.rounding; ++attempt) {
        auto outcome = TubeProgram(problem, best.tube, unit).solve(stop);
        if (!outcome)
            return attempt == 0 ? std::nullopt : std::optional(std::move(best));
        if (outcome->added >= leastShareOfUnit * unit)
            return std::move(outcome->thinnest);
        best.tube = std::move(outcome->thinnest.tube);
        unit = std::max(outcome->added, solverNoise * unit);
    }
    return best;
}

} // namespace ballpoint
