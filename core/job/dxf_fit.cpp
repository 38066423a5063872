// Fits for DXF. A SPLINE holds every bit of a result. Lines and arcs are held as drawn, but for a little rounding, and
// R12 holds nothing else.

#include "core/base/errors.h"
#include "core/base/precision.h"
#include "core/fit/path/fit_path.h"
#include "core/formats/dxf/ellipse.h"
#include "core/formats/dxf/polyline.h"
#include "core/job/fitting.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

using ballpoint::countsOf;

std::optional<dxf::Polyline> polylineOf(const Reduction& reduction) {
    return dxf::polylineOf(reduction.shape);
}

/// Lines and arcs, or lines alone for a curve in space.
Reduction asLinesAndArcs(const ShapeResult& result, const std::stop_token& stop) {
    const Shape& subject = result.subject();
    ReduceOptions options{.tolerance = conversionTolerance(result.job, subject)};
    if (isPlaneCurve(subject, *options.tolerance))
        options.to = PathKinds::Arcs;
    else
        options.degree = 1;
    return reduceIfAsked(result, options, stop);
}

Counts countsOf(const dxf::Polyline& polyline) {
    const auto isArc = [](const dxf::Vertex& vertex) { return vertex.bulge != 0; };
    return {std::ranges::any_of(polyline.vertices, isArc) ? 2 : 1, polyline.segments() + 1, polyline.segments()};
}

/// An ELLIPSE is counted as an ARC is.
constexpr Counts countsOfEllipse{2, 2, 1};

Counts countsAsRead(const Definition& definition) {
    const Shape& shape = definition.outline;
    if (definition.isCurveEntity)
        return countsOf(shape);
    const auto polyline = dxf::polylineOf(shape);
    return polyline ? countsOf(*polyline) : countsOf(shape);
}

/// A cutter that is to get lines and arcs must not get them as a SPLINE or an ELLIPSE.
bool needsPlainerEntity(const ShapeJob& job) {
    return job.asRead->isCurveEntity && job.options &&
           (job.options->to == PathKinds::Lines || job.options->to == PathKinds::Arcs);
}

/// Gives the result the counts and the rounding of the entity that holds it.
void allowForEntity(ShapeResult& result, const std::optional<dxf::Polyline>& polyline) {
    const ShapeJob& job = result.job;
    Reduction& reduction = *result.reduction;
    result.after = countsOf(reduction.shape);
    const auto ellipse =
        polyline || kindOf(reduction.shape) == Kind::Surface ? std::nullopt : dxf::ellipticalArcOf(reduction.shape);
    if (polyline || ellipse) {
        addToBound(reduction.verdict, polyline ? polyline->gap : ellipse->gap, toleranceOf(job));
        result.after = polyline ? countsOf(*polyline) : countsOfEllipse;
        if (reduction.unchanged && job.source.isFromDxf() && !job.asRead) // it is counted as DXF held it
            result.before = result.after;
    }
    if (job.isRescaled)
        addToBound(reduction.verdict, noiseAt(largestCoordinate(reduction.shape)), toleranceOf(job));
}

/// Returns what the entity adds to the fit's own error.
double fitEntity(ShapeResult& result, const std::stop_token& stop) {
    const ShapeJob& job = result.job;
    const bool isR12 = job.destination.format == Format::DxfR12, isSurface = kindOf(result.subject()) == Kind::Surface;
    if (isR12 && isSurface)
        throw InvalidInput("DXF R12 holds only lines and arcs, and no surface; write the later DXF");
    Reduction reduction = fitExactly(result, stop);
    if (job.asRead) {
        result.before = countsAsRead(*job.asRead);
        if (reduction.unchanged && !needsPlainerEntity(job)) {
            result.reduction = std::move(reduction);
            keepBytes(result, result.before);
            return 0;
        }
    }
    if (isSurface) {
        // Its boundaries are sums of control points, with a few roundings for each degree.
        const Extent degree = degreeOf(reduction.shape);
        addToBound(reduction.verdict, 16 * (degree.u + degree.v) * epsilon * largestCoordinate(reduction.shape),
                   toleranceOf(job));
    }
    auto polyline = isSurface ? std::nullopt : polylineOf(reduction);
    if ((isR12 || (job.needsPolyline && !isSurface)) && !polyline) {
        reduction = asLinesAndArcs(result, stop);
        if (reduction.unchanged && job.asRead && !needsPlainerEntity(job)) {
            keepBytes(result, result.before);
            return 0;
        }
        polyline = polylineOf(reduction);
        result.concession = isR12 ? Concession::Converted : Concession::KeepsWidth;
    }
    if (isR12 && !polyline)
        throw InvalidInput("DXF R12 holds only lines and arcs that follow on, and this curve jumps");
    const double fitted = reduction.verdict.error.max;
    result.reduction = std::move(reduction);
    allowForEntity(result, polyline);
    return result.reduction->verdict.error.max - fitted;
}

} // namespace

void fitForDxf(ShapeResult& result, const std::stop_token& stop) {
    const ShapeJob& job = result.job;
    const double added = fitEntity(result, stop), error = result.reduction->verdict.error.max;
    const double tolerance = toleranceOf(job).value_or(job.destination.tolerance.value_or(HUGE_VAL));
    if (error <= tolerance || error - added > tolerance)
        return;
    // What an entity adds is known only once there is one, and matters only far from the origin.
    ShapeResult closer{job, result.heldPart};
    (toleranceOf(job) ? closer.job.options->tolerance : closer.job.destination.tolerance) =
        toleranceLeft(tolerance, 2 * added, result.subject());
    fitEntity(closer, stop);
    addToBound(closer.reduction->verdict, 0, toleranceOf(job));
    if (closer.reduction->verdict.error.max < error && !closer.keepsBytes) {
        result.reduction = std::move(closer.reduction);
        result.after = closer.after;
    }
}

} // namespace ballpoint
