#include "core/shape/grid.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/evaluator.h"
#include "core/shape/homogeneous.h"

namespace ballpoint {

Collocation::Collocation(const bspline::Knots& knots, int degree, const std::vector<double>& parameters)
    : width(degree + 1), first(parameters.size()), values(parameters.size() * width) {
    int span = degree;
    for (int k = 0; k < count(parameters); ++k) {
        const double t = parameters[k];
        if (!(knots[span] <= t && t < knots[span + 1]))
            span = bspline::spanAt(knots, degree, t);
        first[k] = span - degree;
        bspline::basisValues(knots, degree, span, t, &values[static_cast<std::size_t>(k) * width]);
    }
}

std::vector<Weighted> alongU(const Collocation& u, const std::vector<Weighted>& net, int columns) {
    std::vector<Weighted> result;
    result.reserve(static_cast<std::size_t>(u.rows()) * columns);
    for (int i = 0; i < u.rows(); ++i)
        for (int j = 0; j < columns; ++j)
            result.push_back(u.apply(i, &net[j], columns));
    return result;
}

std::vector<Weighted> alongV(const Collocation& v, const std::vector<Weighted>& net, int columns) {
    std::vector<Weighted> result;
    result.reserve(net.size() / columns * v.rows());
    for (std::size_t start = 0; start < net.size(); start += columns)
        for (int j = 0; j < v.rows(); ++j)
            result.push_back(v.apply(j, &net[start]));
    return result;
}

std::vector<Point> pointsOnGrid(const Surface& surface, const std::vector<double>& u, const std::vector<double>& v) {
    const HomogeneousFrame frame(surface.points, surface.weights);
    const auto rows = alongU({knotsOf(surface, 0), surface.degree.u, u}, frame.lifted(surface.points, surface.weights),
                             surface.size.v);
    return mapped(alongV({knotsOf(surface, 1), surface.degree.v, v}, rows, surface.size.v),
                  [&](Weighted value) { return frame.origin() + value.projected(); });
}

std::vector<double> evenParameters(Interval range, int steps) {
    std::vector<double> parameters(steps + 1);
    for (int i = 0; i <= steps; ++i)
        parameters[i] = range.at(static_cast<double>(i) / steps);
    return parameters;
}

std::vector<Point> evenSamples(const Shape& shape, int alongCurve, int acrossSurface) {
    if (const auto* surface = std::get_if<Surface>(&shape))
        return pointsOnGrid(*surface, evenParameters(parameterRange(shape, 0), acrossSurface),
                            evenParameters(parameterRange(shape, 1), acrossSurface));
    const Evaluator curve(shape);
    return mapped(evenParameters(curve.range(), alongCurve), [&](double t) { return curve.at(t); });
}

} // namespace ballpoint
