// Fits for DXF. A SPLINE holds every bit of a result. Lines and arcs are held as drawn, but for a little rounding, and
// R12 holds nothing else.

#include "core/base/errors.h"
#include "core/base/precision.h"
#include "core/formats/dxf/polyline.h"
#include "core/job/fitting.h"
#include "core/path/fit_path.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

std::optional<dxf::Polyline> polylineOf(const Reduction& reduction) {
    return dxf::polylineOf(toSpline(reduction.shape), reduction.segments);
}

/// Lines and arcs, or lines alone for a curve in space.
Reduction convertedForR12(const ShapeResult& result, const std::stop_token& stop) {
    const Shape& subject = result.subject();
    ReduceOptions options{.tolerance = conversionTolerance(result.job, subject)};
    if (isPlaneCurve(subject, *options.tolerance))
        options.to = PathKinds::Arcs;
    else
        options.degree = 1;
    return reduceIfAsked(result, options, stop);
}

} // namespace

void fitForDxf(ShapeResult& result, const std::stop_token& stop) {
    const ShapeJob& job = result.job;
    const bool isR12 = job.destination.format == Format::DxfR12, isSurface = kindOf(result.subject()) == Kind::Surface;
    if (isR12 && isSurface)
        throw InvalidInput("DXF R12 holds only lines and arcs, and no surface; write the later DXF");
    Reduction reduction = fitExactly(result, stop);
    if (isSurface) {
        // Its boundaries are sums of control points, with a few roundings for each degree.
        const Extent degree = degreeOf(reduction.shape);
        addToBound(reduction.verdict, 16 * (degree.u + degree.v) * epsilon * largestCoordinate(reduction.shape),
                   toleranceOf(job));
    }
    auto polyline = isSurface ? std::nullopt : polylineOf(reduction);
    if (isR12 && !polyline) {
        reduction = convertedForR12(result, stop);
        polyline = polylineOf(reduction);
        result.concession = Concession::Converted;
    }
    if (isR12 && !polyline)
        throw InvalidInput("DXF R12 holds only lines and arcs that follow on, and this curve jumps");
    result.after = countsOf(reduction.shape);
    if (polyline) {
        addToBound(reduction.verdict, polyline->gap, toleranceOf(job));
        const auto isArc = [](const dxf::Vertex& vertex) { return vertex.bulge != 0; };
        const int segments = polyline->segments();
        result.after = {std::ranges::any_of(polyline->vertices, isArc) ? 2 : 1, segments + 1, segments};
        if (reduction.unchanged && !job.source.layer.empty()) // it came from DXF, so it is counted as that held it
            result.before = result.after;
    }
    result.reduction = std::move(reduction);
}

} // namespace ballpoint
