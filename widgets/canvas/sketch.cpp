#include "widgets/canvas/sketch.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/shape/band.h"

namespace ballpoint {

bool Sketch::isFull() const {
    return kind != Kind::Spline && count(points) > limits::degree;
}

std::optional<Shape> Sketch::shape(double tolerance) const {
    Curve curve{{}, points};
    if (next && !isFull())
        curve.points.push_back(*next);
    const int n = count(curve.points), degree = std::min(3, n - 1);
    if (n < 2)
        return std::nullopt;
    switch (kind) {
    case Kind::Disk: return toDiskCurve(curve, tolerance);
    case Kind::Interval: return toIntervalCurve(curve, tolerance);
    case Kind::Spline: return Spline{degree, bspline::uniform({0, 1}, degree, n), curve.points, std::vector(n, 1.0)};
    default: return curve;
    }
}

} // namespace ballpoint
