#include "core/shape/construction.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/basis/weighted.h"
#include "core/shape/geometry.h"

namespace ballpoint {

std::vector<std::vector<Point>> constructionAt(const Shape& curve, double t) {
    const Spline spline = toSpline(curve);
    const int p = spline.degree, span = bspline::spanAt(spline.knots, p, t);
    std::vector<Weighted> level;
    for (int i = span - p; i <= span; ++i)
        level.push_back(weighted(spline.points[i], spline.weights.empty() ? 1 : spline.weights[i]));
    std::vector<std::vector<Point>> levels;
    for (int k = p; k >= 1; --k) {
        levels.push_back(mapped(level, [](Weighted value) { return value.projected(); }));
        for (int i = 0; i < k; ++i) {
            const double from = spline.knots[span - k + 1 + i],
                         share = (t - from) / (spline.knots[span + 1 + i] - from);
            level[i] = (1 - share) * level[i] + share * level[i + 1];
        }
        level.pop_back();
    }
    return levels;
}

} // namespace ballpoint
