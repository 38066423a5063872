#include "core/fit/geometric_ends.h"

#include "core/base/support.h"
#include "core/solve/dense.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// One α for each end, followed by its β if it is G2: as many unknowns as terms.
class PaceProblem {
public:
    PaceProblem(const std::vector<GeometricEnd>& ends, const std::vector<Point>& preferred,
                const Matrix<double>& stiffness)
        : ends_(ends), preferred_(preferred), stiffness_(stiffness) {
        for (const GeometricEnd& end : ends) {
            floors.push_back(end.second ? shortestG2Tangent : shortestG1Tangent);
            if (end.second)
                floors.push_back(-HUGE_VAL);
        }
    }

    [[nodiscard]] std::vector<Point> terms(const std::vector<double>& paces) const {
        std::vector<Point> result;
        for (const GeometricEnd& end : ends_) {
            const double alpha = paces[result.size()];
            result.push_back(alpha * end.first);
            if (end.second)
                result.push_back(alpha * alpha * *end.second + paces[result.size()] * end.first);
        }
        return result;
    }

    [[nodiscard]] double cost(const std::vector<double>& paces) const { return inner(misses(paces), misses(paces)); }

    /// The Gauss–Newton step, with any α that presses on its floor held there.
    [[nodiscard]] std::vector<double> step(const std::vector<double>& paces) const {
        const int n = count(paces);
        std::vector slopes(n, std::vector<Point>(n));
        int k = 0;
        for (const GeometricEnd& end : ends_) {
            slopes[k][k] = end.first;
            if (end.second) {
                slopes[k][k + 1] = 2 * paces[k] * *end.second;
                slopes[k + 1][k + 1] = end.first;
            }
            k += end.second ? 2 : 1;
        }
        const auto miss = misses(paces);
        const auto downhill = mapped(slopes, [&](const auto& slope) { return -inner(slope, miss); });
        const auto moves = [&](int i) { return paces[i] > floors[i] || downhill[i] > 0; };
        Matrix<double> curvature(n, n);
        for (int i = 0; i < n; ++i)
            for (int j = 0; j < n; ++j)
                curvature(i, j) = moves(i) && moves(j) ? inner(slopes[i], slopes[j]) : 0;
        return pseudoInverse(curvature) * downhill;
    }

    std::vector<double> floors;

private:
    [[nodiscard]] std::vector<Point> misses(const std::vector<double>& paces) const {
        auto result = terms(paces);
        for (int k = 0; k < count(result); ++k)
            result[k] = result[k] - preferred_[k];
        return result;
    }

    [[nodiscard]] double inner(const std::vector<Point>& a, const std::vector<Point>& b) const {
        double sum = 0;
        for (int i = 0; i < count(a); ++i)
            for (int j = 0; j < count(b); ++j)
                sum += stiffness_(i, j) * dot(a[i], b[j]);
        return sum;
    }

    const std::vector<GeometricEnd>& ends_;
    const std::vector<Point>& preferred_;
    const Matrix<double>& stiffness_;
};

} // namespace

std::vector<Point> nearestGeometricJets(const std::vector<GeometricEnd>& ends, const std::vector<Point>& preferred,
                                        const Matrix<double>& stiffness) {
    const PaceProblem problem(ends, preferred, stiffness);
    auto paces = mapped(problem.floors, [](double floor) { return floor > 0 ? 1.0 : 0.0; });
    double cost = problem.cost(paces);
    const bool linear = paces.size() == ends.size();
    for (int iteration = 0; iteration < 100; ++iteration) {
        const auto step = problem.step(paces);
        const double before = cost;
        bool floored = false;
        for (int halvings = 0; halvings < 12 && cost == before; ++halvings) {
            auto trial = paces;
            for (int k = 0; k < count(trial); ++k) {
                trial[k] = std::max(problem.floors[k], trial[k] + std::ldexp(step[k], -halvings));
                floored |= trial[k] == problem.floors[k];
            }
            if (const double trialCost = problem.cost(trial); trialCost < cost) {
                paces = trial;
                cost = trialCost;
            }
        }
        if ((linear && !floored) || !(cost < before * (1 - 1e-9)))
            break;
    }
    return problem.terms(paces);
}

} // namespace ballpoint
