#include "core/shape/construction.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/basis/family.h"
#include "core/basis/weighted.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

namespace ballpoint {
namespace {

/// On one Bézier piece it is de Casteljau's.
Construction byDeBoor(const Spline& spline, double t) {
    const int p = spline.degree, span = bspline::spanAt(spline.knots, p, t);
    std::vector<Weighted> level;
    for (int i = span - p; i <= span; ++i)
        level.push_back(weighted(spline.points[i], spline.weights.empty() ? 1 : spline.weights[i]));
    Construction construction;
    for (int k = p; k >= 1; --k) {
        construction.levels.push_back(mapped(level, [](Weighted value) { return value.projected(); }));
        for (int i = 0; i < k; ++i) {
            const double from = spline.knots[span - k + 1 + i],
                         share = (t - from) / (spline.knots[span + 1 + i] - from);
            level[i] = (1 - share) * level[i] + share * level[i + 1];
            ++construction.interpolations;
        }
        level.pop_back();
    }
    construction.point = level.front().projected();
    return construction;
}

/// At an odd degree the two middle points become one. At an even degree the middle point is shared out to its two
/// neighbours: Wang's algorithm stops there, and Said's passes the shares on to both ends.
Construction byBall(std::vector<Point> level, double t, Algorithm algorithm) {
    Construction construction;
    const auto between = [&](Point from, Point to) {
        ++construction.interpolations;
        return (1 - t) * from + t * to;
    };
    for (int degree = count(level) - 1; degree >= 1; --degree) {
        construction.levels.push_back(level);
        const int middle = (degree + 1) / 2, reach = algorithm == Algorithm::SaidBall ? middle : 1;
        if (degree % 2 == 1)
            level[middle - 1] = between(level[middle - 1], level[middle]);
        for (int step = 1; step <= reach && degree % 2 == 0; ++step) {
            level[middle - step] = between(level[middle - step], level[middle - step + 1]);
            level[middle + step] = between(level[middle + step - 1], level[middle + step]);
        }
        level.erase(level.begin() + middle);
    }
    construction.point = level.front();
    return construction;
}

} // namespace

Algorithm ownAlgorithmOf(const Shape& curve) {
    const Basis* basis = basisOf(curve);
    if (!basis)
        return Algorithm::DeBoor;
    const Family family = plainest(*basis, degreeOf(curve).u).family;
    if (family == Family::SaidBall)
        return Algorithm::SaidBall;
    return family == Family::WangBall ? Algorithm::WangBall : Algorithm::DeCasteljau;
}

Construction constructionAt(const Shape& curve, double t, Evaluation evaluation) {
    const Algorithm own = ownAlgorithmOf(curve);
    if (evaluation == Evaluation::Own && (own == Algorithm::SaidBall || own == Algorithm::WangBall))
        return byBall(controlPoints(curve), t, own);
    return byDeBoor(toSpline(curve), t);
}

} // namespace ballpoint
