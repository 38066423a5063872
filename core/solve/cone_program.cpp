// Mehrotra's predictor and corrector under Nesterov and Todd's scaling, as Vandenberghe describes them in "The CVXOPT
// linear and quadratic cone program solvers" (2010). Each cone has a slack s and a multiplier z, both inside it. The
// scaling W takes both to one point λ = W z = W⁻¹ s, and Newton's equations then become one banded least-squares
// matrix.

#include "core/solve/cone_program.h"

#include "core/base/support.h"

#include <algorithm>
#include <array>

namespace ballpoint {
namespace {

/// The identity of the cone's product.
constexpr Point axis{0, 0, 1};

double across(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

/// Positive inside the cone.
double determinant(Point u) {
    return u.z * u.z - across(u, u);
}

Point mirrored(Point u) {
    return {-u.x, -u.y, u.z};
}

Point jordanProduct(Point a, Point b) {
    return {a.z * b.x + b.z * a.x, a.z * b.y + b.z * a.y, dot(a, b)};
}

/// The u whose product with `divisor` is `value`.
Point jordanQuotient(Point value, Point divisor) {
    const double z = dot(mirrored(divisor), value) / determinant(divisor);
    return {(value.x - z * divisor.x) / divisor.z, (value.y - z * divisor.y) / divisor.z, z};
}

/// A multiple of the Lorentz transformation that takes the axis to a point of determinant 1.
struct Boost {
    Point towards = axis;
    double factor = 1;

    [[nodiscard]] Point operator()(Point u) const {
        const double along = across(towards, u), share = u.z + along * (1 / (1 + towards.z));
        return factor * Point{u.x + share * towards.x, u.y + share * towards.y, towards.z * u.z + along};
    }
    [[nodiscard]] Boost inverse() const { return {mirrored(towards), 1 / factor}; }
};

/// One over the longest step along `way` that stays in the cone, from the point that `toAxis` takes to the axis.
double crowding(const Boost& toAxis, Point way) {
    const Point seen = toAxis(way);
    return std::sqrt(across(seen, seen)) - seen.z;
}

} // namespace

class ConeProgram::Solver {
public:
    explicit Solver(const ConeProgram& program)
        : program_(program), x_(program.cost_.size()), scaled_(program.terms_), states_(program.cones_.size()) {
        // Well inside each cone, and with equal products, which is on the central path.
        constexpr double productPerUnknown = 3; // multipliers that start too small take many steps to grow
        const double product = productPerUnknown * count(x_) / count(states_);
        for (int k = 0; k < count(states_); ++k) {
            Point slack = program.cones_[k].offset;
            slack.z = std::max(slack.z, 0.0) + 2 * std::sqrt(across(slack, slack)) + std::max(1.0, -slack.z);
            states_[k].startResidual = program.cones_[k].offset - slack;
            states_[k].multiplier = product / determinant(slack) * mirrored(slack);
        }
    }

    Solution run(double gap, const std::stop_token& stop) {
        // It takes 10 to 25 steps. What is left of the constraints' residuals then is far below the gap.
        constexpr int mostSteps = 60;
        constexpr double primalResidual = 1e-13, dualResidual = 1e-5, leastCostPerCone = 1e-6;
        const auto isSmall = [](double residual) { return std::abs(residual) <= dualResidual; };
        for (int step = 0; step < mostSteps; ++step) {
            throwIfStopped(stop);
            if (!linearise())
                break;
            const double allowed = gap * std::max(std::abs(cost_), leastCostPerCone * count(states_));
            if (infeasibility_ <= primalResidual && std::ranges::all_of(dualResidual_, isSmall) &&
                complementarity_ <= allowed)
                return {std::move(x_), leastCost_};
            if (!advance(allowed))
                break;
        }
        return {std::move(x_), -HUGE_VAL};
    }

private:
    struct State {
        /// The constraint's value minus its slack is this times `infeasibility_`. Working the slack out from that, and
        /// not step by step, lets no rounding build up between them.
        Point startResidual;
        Point multiplier;
        Boost scaling, lambdaToAxis;
        Point lambda;
        /// All scaled: the constraint's residual, the sum that the two steps should have, and those steps.
        Point residual, target, slackStep, multiplierStep;
    };

    struct Lengths {
        double primal, dual;
    };

    [[nodiscard]] std::span<Term> scaledTermsOf(int k) {
        return std::span(scaled_).subspan(program_.cones_[k].firstTerm, program_.cones_[k].termCount);
    }

    static void scale(State& state, Point slack) {
        const double slackSize = std::sqrt(determinant(slack)),
                     multiplierSize = std::sqrt(determinant(state.multiplier));
        const Point s = (1 / slackSize) * slack, z = (1 / multiplierSize) * state.multiplier;
        state.scaling = {(1 / std::sqrt(2 + 2 * dot(s, z))) * (s + mirrored(z)), std::sqrt(slackSize / multiplierSize)};
        state.lambda = state.scaling(state.multiplier);
        const double inverseSize = 1 / std::sqrt(slackSize * multiplierSize);
        state.lambdaToAxis = {inverseSize * mirrored(state.lambda), inverseSize};
    }

    /// Scales each cone, and measures the costs and residuals. False if rounding has taken a point out of its cone.
    bool linearise() {
        dualResidual_ = program_.cost_;
        cost_ = leastCost_ = program_.constantCost_;
        complementarity_ = 0;
        for (int k = 0; k < count(states_); ++k) {
            State& state = states_[k];
            const Cone& cone = program_.cones_[k];
            const auto terms = std::span(program_.terms_).subspan(cone.firstTerm, cone.termCount);
            const Point residual = infeasibility_ * state.startResidual;
            Point slack = cone.offset - residual;
            for (const auto& [unknown, coefficient] : terms) {
                slack += x_[unknown] * coefficient;
                dualResidual_[unknown] -= dot(coefficient, state.multiplier);
            }
            scale(state, slack);
            const Boost inverse = state.scaling.inverse();
            for (int i = 0; i < cone.termCount; ++i)
                scaled_[cone.firstTerm + i].coefficient = inverse(terms[i].coefficient);
            state.residual = inverse(residual);
            complementarity_ += dot(state.lambda, state.lambda);
            leastCost_ -= dot(cone.offset, state.multiplier);
        }
        for (int i = 0; i < count(x_); ++i)
            cost_ += program_.cost_[i] * x_[i];
        return std::isfinite(complementarity_);
    }

    [[nodiscard]] BandedLeastSquares factorised() {
        constexpr std::array weights{1.0, 1.0, 1.0};
        BandedLeastSquares system(count(x_), program_.band_, program_.factoring_, 0);
        std::vector<int> offsets(program_.band_);
        std::vector<double> values(weights.size() * program_.band_);
        for (int k = 0; k < count(states_); ++k) {
            const auto terms = scaledTermsOf(k);
            const int size = count(terms), first = terms.front().unknown;
            for (int i = 0; i < size; ++i) {
                offsets[i] = terms[i].unknown - first;
                values[i] = terms[i].coefficient.z;
                values[size + i] = terms[i].coefficient.x;
                values[2 * size + i] = terms[i].coefficient.y;
            }
            system.add({first, std::span(offsets).first(size), std::span(weights).first(program_.cones_[k].axes),
                        values.data(), nullptr});
        }
        static_cast<void>(system.solve());
        return system;
    }

    /// Finds the steps for the states' targets, and how far along them each side can go.
    Lengths findSteps(const BandedLeastSquares& system) {
        // Short of the cones' edges, or the next step could hardly move.
        constexpr double shareOfWay = 0.98;
        SparseRow force(x_.size());
        for (int i = 0; i < count(x_); ++i)
            force[i] = {i, -dualResidual_[i]};
        for (int k = 0; k < count(states_); ++k) {
            const Point pull = states_[k].target - states_[k].residual;
            for (const Term& term : scaledTermsOf(k))
                force[term.unknown].value += dot(term.coefficient, pull);
        }
        step_ = system.response(force);
        double primal = shareOfWay, dual = shareOfWay;
        for (int k = 0; k < count(states_); ++k) {
            State& state = states_[k];
            Point slackStep = state.residual;
            for (const Term& term : scaledTermsOf(k))
                slackStep += step_[term.unknown] * term.coefficient;
            state.slackStep = slackStep;
            state.multiplierStep = state.target - slackStep;
            primal = std::max(primal, crowding(state.lambdaToAxis, state.slackStep));
            dual = std::max(dual, crowding(state.lambdaToAxis, state.multiplierStep));
        }
        return {shareOfWay / primal, shareOfWay / dual};
    }

    /// It aims at no less than a share of the complementarity allowed. Deeper in, it could not shed its infeasibility.
    bool advance(double allowed) {
        constexpr double leastShare = 0.3;
        const BandedLeastSquares system = factorised();
        for (State& state : states_)
            state.target = -1 * state.lambda;
        const Lengths predicted = findSteps(system);
        double reached = 0;
        for (const State& state : states_)
            reached += dot(state.lambda + predicted.primal * state.slackStep,
                           state.lambda + predicted.dual * state.multiplierStep);
        const double centring =
            std::max(std::pow(reached / complementarity_, 3) * complementarity_, leastShare * allowed) / count(states_);
        for (State& state : states_)
            state.target +=
                jordanQuotient(centring * axis - jordanProduct(state.slackStep, state.multiplierStep), state.lambda);
        const Lengths lengths = findSteps(system);
        if (!std::ranges::all_of(step_, [](double value) { return std::isfinite(value); }))
            return false;
        for (int i = 0; i < count(x_); ++i)
            x_[i] += lengths.primal * step_[i];
        infeasibility_ *= 1 - lengths.primal;
        for (State& state : states_)
            state.multiplier += lengths.dual * state.scaling.inverse()(state.multiplierStep);
        return true;
    }

    const ConeProgram& program_;
    std::vector<double> x_, step_, dualResidual_;
    std::vector<Term> scaled_;
    std::vector<State> states_;
    double cost_ = 0, leastCost_ = 0, complementarity_ = 0, infeasibility_ = 1;
};

ConeProgram::ConeProgram(std::vector<double> cost, double constantCost, Factoring factoring)
    : cost_(std::move(cost)), constantCost_(constantCost), factoring_(factoring) {}

void ConeProgram::require(Point offset, std::span<const Term> terms) {
    if (terms.empty())
        return;
    const auto uses = [&](int own) {
        return offset[own] != 0 ||
               std::ranges::any_of(terms, [&](const Term& term) { return term.coefficient[own] != 0; });
    };
    const int axesWithoutY = uses(0) ? 2 : 1;
    cones_.push_back({offset, count(terms_), count(terms), uses(1) ? 3 : axesWithoutY});
    terms_.insert(terms_.end(), terms.begin(), terms.end());
    band_ = std::max(band_, terms.back().unknown - terms.front().unknown + 1);
}

ConeProgram::Solution ConeProgram::solve(double gap, const std::stop_token& stop) {
    if (cones_.empty())
        return {std::vector<double>(cost_.size()), -HUGE_VAL};
    if (factoring_ == Factoring::Givens)
        std::ranges::stable_sort(cones_, {}, [&](const Cone& cone) { return terms_[cone.firstTerm].unknown; });
    Solution solution = Solver(*this).run(gap, stop);
    if (std::isfinite(solution.leastCost) || factoring_ == Factoring::Givens)
        return solution;
    // Near the optimum the normal equations can run out of digits.
    factoring_ = Factoring::Givens;
    return solve(gap, stop);
}

} // namespace ballpoint
