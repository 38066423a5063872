#include "core/job/shape_job.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/job/fitting.h"
#include "core/job/settings.h"
#include "core/reduce/verdict.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// Whether the shape is or becomes a path, whose size people count in segments and not in control points.
bool countsSegments(const ShapeJob& job) {
    return job.destination.format == Format::Dxf || job.source.element != 0 || !job.source.layer.empty();
}

/// An arc that the reader cut into pieces was one segment in its file.
Counts countsAsRead(const Shape& shape, const Source& source) {
    Counts counts = countsOf(shape);
    if (const auto* spline = std::get_if<Spline>(&shape); spline && counts.segments) {
        const auto breaks = bspline::breaks(spline->knots, spline->degree);
        for (int k = 1; k + 1 < count(breaks); ++k)
            *counts.segments -= std::ranges::binary_search(source.arcJoints, breaks[k]);
    }
    return counts;
}

/// Simplifying saves control points, and a smoother spline can do that with more segments.
Reduction withFewestSegments(const Shape& shape, ReduceOptions options, const std::stop_token& stop) {
    Reduction simplified = reduce(shape, options, stop);
    if (countsOf(simplified.shape).segments <= countsOf(shape).segments)
        return simplified;
    options.simplify = false;
    Reduction plain = reduce(shape, options, stop);
    return plain.verdict.holds() && countsOf(plain.shape).segments < countsOf(simplified.shape).segments ? plain
                                                                                                         : simplified;
}

/// For the formats that keep every bit of a spline.
void fitExactly(ShapeResult& result, const std::stop_token& stop) {
    const ShapeJob& job = result.job;
    const Shape& subject = result.subject();
    const auto options = optionsFor(result);
    Reduction& reduction = result.reduction.emplace(options && options->simplify && countsSegments(job)
                                                        ? withFewestSegments(subject, *options, stop)
                                                        : reduceIfAsked(subject, options, stop));
    const Format format = job.destination.format;
    const Basis* basis = basisOf(reduction.shape);
    if (basis && *basis != Basis{} && (format == Format::Dxf || format == Format::Geomdl)) {
        const Shape stored = std::exchange(reduction.shape, convert(reduction.shape, {Basis{}}));
        addToBound(reduction.verdict, maxDistance(stored, reduction.shape, {{}, stop}).max, toleranceOf(job));
    }
    if (kindOf(subject) == Kind::Surface && format == Format::Dxf) {
        // Its boundaries are sums of control points, with a few roundings for each degree.
        const Extent degree = degreeOf(reduction.shape);
        addToBound(reduction.verdict, 16 * (degree.u + degree.v) * epsilon * largestCoordinate(reduction.shape),
                   toleranceOf(job));
    }
    const bool keepsJoints = reduction.unchanged && format == Format::Ballpoint;
    result.after = keepsJoints ? result.before : countsOf(reduction.shape);
}

} // namespace

Counts countsOf(const Shape& shape) {
    Counts counts{degreeOf(shape), pointCount(shape)};
    if (const auto* spline = std::get_if<Spline>(&shape))
        counts.segments = count(bspline::breaks(spline->knots, spline->degree)) - 1;
    else if (kindOf(shape) == Kind::Curve)
        counts.segments = 1;
    return counts;
}

ResultPtr runJob(ShapeJob job, const std::stop_token& stop) {
    throwIfStopped(stop);
    auto result = std::make_shared<ShapeResult>(ShapeResult{std::move(job)});
    const auto& [original, options, destination, source] = result->job;
    try {
        validate(original);
        if (Shape part = partHeldBy(destination.format, original, result->remarks); part != original)
            result->heldPart = std::move(part);
        result->before = countsAsRead(result->subject(), source);
        if (options) {
            validate(*options);
            requireSuitable(*options, source);
            requireMeasurable(result->subject(), {options->tolerance, options->measure});
        }
        if (destination.format == Format::Svg)
            fitForSvg(*result, stop);
        else if (isModel(destination.format))
            fitForModel(*result, stop);
        else
            fitExactly(*result, stop);
    } catch (const InvalidInput& refusal) {
        result->reduction.reset();
        result->refusal = refusal.what();
    }
    return result;
}

} // namespace ballpoint
