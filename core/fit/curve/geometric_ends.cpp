#include "core/fit/curve/geometric_ends.h"

#include "core/base/support.h"
#include "core/solve/active_set.h"
#include "core/solve/dense.h"

#include <algorithm>
#include <cassert>

namespace ballpoint {
namespace {

/// A tangent keeps at least this share of its length, so it is never reversed or collapsed. Curvature
/// divides by that length twice, so G2 needs more of it to survive rounding.
constexpr double shortestG1Tangent = 0.01, shortestG2Tangent = 0.1;

/// With G1 alone the terms are linear in each α, and the problem is convex.
std::vector<Point> nearestTangents(const std::vector<GeometricEnd>& ends, const std::vector<Point>& preferred,
                                   const Matrix<double>& stiffness) {
    const int n = count(ends);
    const auto slopesAt = [&](const std::vector<double>& alphas) {
        std::vector<double> slopes(n);
        for (int i = 0; i < n; ++i)
            for (int j = 0; j < n; ++j)
                slopes[i] += stiffness(i, j) * dot(ends[i].first, alphas[j] * ends[j].first - preferred[j]);
        return slopes;
    };
    const auto best = minimiseAbove(shortestG1Tangent, [&](const std::vector<int>& held) {
        const auto moves = [&](int i) { return std::ranges::count(held, i) == 0; };
        Matrix<double> curvature(n, n);
        for (int i = 0; i < n; ++i)
            for (int j = 0; j < n; ++j)
                curvature(i, j) = moves(i) && moves(j) ? stiffness(i, j) * dot(ends[i].first, ends[j].first) : 0;
        std::vector alphas(n, 1.0);
        for (const int i : held)
            alphas[i] = shortestG1Tangent;
        const auto excess = pseudoInverse(curvature) * slopesAt(alphas);
        for (int i = 0; i < n; ++i)
            alphas[i] -= excess[i];
        return HeldSolution{alphas, slopesAt(alphas)};
    });
    std::vector<Point> terms(n);
    for (int i = 0; i < n; ++i)
        terms[i] = best[i] * ends[i].first;
    return terms;
}

double shortestTangent(const GeometricEnd& end) {
    return end.second ? shortestG2Tangent : shortestG1Tangent;
}

/// There are as many unknowns as terms: for each end the root of what α has above its floor, and then β for G2.
std::vector<Point> termsFor(const std::vector<GeometricEnd>& ends, const std::vector<double>& unknowns) {
    std::vector<Point> terms;
    for (const GeometricEnd& end : ends) {
        const double root = unknowns[terms.size()], alpha = shortestTangent(end) + root * root;
        terms.push_back(alpha * end.first);
        if (end.second)
            terms.push_back(alpha * alpha * *end.second + unknowns[terms.size()] * end.first);
    }
    return terms;
}

} // namespace

std::vector<Point> nearestGeometricJets(const std::vector<GeometricEnd>& ends, const std::vector<Point>& preferred,
                                        const Matrix<double>& stiffness) {
    assert(stiffness.rows() == count(preferred));
    if (ends.size() == preferred.size())
        return nearestTangents(ends, preferred, stiffness);
    std::vector<double> parametric;
    for (const GeometricEnd& end : ends) {
        parametric.push_back(std::sqrt(1 - shortestTangent(end)));
        if (end.second)
            parametric.push_back(0);
    }
    const Matrix<double> root = squareRoot(stiffness);
    const auto residuals = [&](const std::vector<double>& unknowns) {
        auto misses = termsFor(ends, unknowns);
        for (int k = 0; k < count(misses); ++k)
            misses[k] = misses[k] - preferred[k];
        std::vector<double> coordinates;
        for (const Point miss : root* misses)
            coordinates.insert(coordinates.end(), {miss.x, miss.y, miss.z});
        return coordinates;
    };
    return termsFor(ends, minimiseSquares(residuals, parametric));
}

} // namespace ballpoint
