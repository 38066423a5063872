// Ismail, "Degree Reduction of Interval WB Curves". The paper leaves open how its four curves are reduced; here it
// is by least squares. The result need not enclose the original, and on the paper's own example it does not.

#include "core/reduce/kharitonov.h"

#include "core/base/support.h"
#include "core/reduce/jacobi.h"
#include "core/reduce/methods.h"
#include "core/shape/access.h"

namespace ballpoint {

std::array<Curve, 4> kharitonovCurves(const IntervalCurve& curve) {
    std::array<Curve, 4> curves;
    for (int k = 0; k < 4; ++k) {
        curves[k].basis = curve.basis;
        for (int i = 0; i < count(curve.boxes); ++i)
            curves[k].points.push_back((i + k) % 4 < 2 ? curve.boxes[i].low : curve.boxes[i].high);
    }
    return curves;
}

std::vector<Curve> reducedKharitonovCurves(const IntervalCurve& curve, int degree, Ends ends) {
    return mapped(kharitonovCurves(curve), [&](const Curve& own) { return reduceLeastSquares(own, degree, ends); });
}

Approximation byKharitonov(const Shape& shape, const FitRequest& request) {
    IntervalCurve result;
    for (const Curve& reduced :
         reducedKharitonovCurves(std::get<IntervalCurve>(shape), request.degree.u, request.ends)) {
        if (result.boxes.empty())
            result = {reduced.basis, mapped(reduced.points, [](Point point) { return Box{point, point}; })};
        for (int i = 0; i < count(reduced.points); ++i)
            result.boxes[i] = including(result.boxes[i], reduced.points[i]);
    }
    return {result};
}

} // namespace ballpoint
