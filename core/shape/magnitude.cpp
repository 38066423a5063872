#include "core/shape/magnitude.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/band.h"
#include "core/shape/grid.h"
#include "core/shape/path.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// A curve of degree n swings n times at most, and two samples a swing find its size.
std::vector<Point> samplesOf(const Shape& curve) {
    const Path path(curve);
    return mapped(evenParameters(path.range(), 2 * path.degree() * path.pieceCount()),
                  [&](double t) { return path.at(t); });
}

} // namespace

Box sampledBounds(const Shape& shape) {
    if (const auto* disks = std::get_if<DiskCurve>(&shape)) {
        std::vector<Point> corners;
        for (const Point disk : samplesOf(liftedCurve(*disks)))
            corners.insert(corners.end(), {{disk.x - disk.z, disk.y - disk.z}, {disk.x + disk.z, disk.y + disk.z}});
        return boundsOf(corners);
    }
    if (const auto* boxes = std::get_if<IntervalCurve>(&shape))
        return {boundsOf(samplesOf(lowerCurve(*boxes))).low, boundsOf(samplesOf(upperCurve(*boxes))).high};
    return boundsOf(samplesOf(shape));
}

double magnitudeOf(const Shape& shape) {
    const Basis* basis = basisOf(shape);
    if (!isBand(shape) && (!basis || basis->family == Family::Bezier))
        return largestCoordinate(shape);
    const Box box = sampledBounds(shape);
    return largestCoordinate(Curve{{}, {box.low, box.high}});
}

double leastTolerance(const Shape& shape) {
    return limits::relativeTolerance * magnitudeOf(shape);
}

} // namespace ballpoint
