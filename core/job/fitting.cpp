#include "core/job/fitting.h"

#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/magnitude.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// Whether the shape is or becomes a path, whose size people count in segments and not in control points.
bool countsSegments(const ShapeJob& job) {
    return isDxf(job.destination.format) || job.source.element != 0 || job.source.isFromDxf();
}

/// Simplifying saves control points, and a smoother spline can do that with more segments.
Reduction withFewestSegments(const ShapeResult& result, ReduceOptions options, const std::stop_token& stop) {
    Reduction simplified = reduceIfAsked(result, options, stop);
    if (countsOf(simplified.shape).segments <= countsOf(result.subject()).segments)
        return simplified;
    options.simplify = false;
    Reduction plain = reduceIfAsked(result, options, stop);
    return plain.verdict.holds() && countsOf(plain.shape).segments < countsOf(simplified.shape).segments ? plain
                                                                                                         : simplified;
}

} // namespace

std::optional<ReduceOptions> optionsFor(const ShapeResult& result) {
    auto options = result.job.options;
    if (options && options->method && appliesTo(*options->method, result.job.original) &&
        !appliesTo(*options->method, result.subject()))
        options->method.reset();
    return options;
}

Seam seamOf(const ShapeJob& job) {
    // An open subpath that ends where it starts has two caps there.
    const bool keepsStart = !closesLoops(job.original, job.source) || (job.asRead && job.asRead->keepsStart);
    return keepsStart ? Seam::Stays : Seam::Moves;
}

void allowForSpace(ShapeJob& job) {
    auto& options = job.options;
    if (!options || !options->to || !job.source.isFromDxf() || isBand(job.original) ||
        kindOf(job.original) == Kind::Surface || !options->tolerance || isPlaneCurve(job.original, *options->tolerance))
        return;
    int degree = 1;
    for (const SegmentKind kind : {SegmentKind::Quadratic, SegmentKind::Cubic})
        degree = allows(*options->to, kind) ? degreeOf(kind) : degree;
    options = {.degree = degree,
               .tolerance = options->tolerance,
               .polynomial = true,
               .thorough = options->thorough,
               .pins = options->pins};
    job.departure = Departure::InSpace;
}

void keepBytes(ShapeResult& result, const Counts& counts) {
    const Method method = result.reduction ? result.reduction->method : defaultMethod(result.subject());
    Reduction& reduction = result.reduction.emplace(Reduction{result.subject(), method, true});
    addToBound(reduction.verdict, 0, toleranceOf(result.job));
    result.before = result.after = counts;
    result.concession = Concession::None;
    result.pathData.clear();
    result.keepsBytes = true;
}

bool exceeds(int degree, SegmentKind kind, const ReduceOptions& options) {
    if (options.to)
        return degree > degreeOf(kind) || !allows(*options.to, kind);
    return options.degree && degree > options.degree->u;
}

Reduction reduceIfAsked(const ShapeResult& result, const std::optional<ReduceOptions>& options,
                        const std::stop_token& stop) {
    const Shape& shape = result.subject();
    if (options && options->to)
        return reduceToPath(shape, seamOf(result.job), *options, stop);
    if (options && result.job.surroundings && !isBand(shape))
        return reducePart(result, *options, stop);
    return options ? reduce(shape, *options, stop) : Reduction{shape, defaultMethod(shape), true};
}

Reduction fitExactly(const ShapeResult& result, const std::stop_token& stop) {
    const ShapeJob& job = result.job;
    const auto options = optionsFor(result);
    const bool simplifiesPath = options && options->simplify && !options->to && countsSegments(job);
    Reduction reduction =
        simplifiesPath ? withFewestSegments(result, *options, stop) : reduceIfAsked(result, options, stop);
    const Format format = job.destination.format;
    const Basis* basis = basisOf(reduction.shape);
    if (basis && *basis != Basis{} && (isDxf(format) || format == Format::Geomdl)) {
        const Shape stored = std::exchange(reduction.shape, convert(reduction.shape, {Basis{}}));
        addToBound(reduction.verdict, maxDistance(stored, reduction.shape, {{}, stop}).max, toleranceOf(job));
    }
    return reduction;
}

std::optional<double> toleranceOf(const ShapeJob& job) {
    return job.options ? job.options->tolerance : std::nullopt;
}

double conversionTolerance(const ShapeJob& job, const Shape& shape) {
    // Too fine to see at any zoom that shows a whole shape, and well clear of the proofs' own rounding.
    constexpr double shareOfSize = 1e-5, clearance = 10;
    if (const auto own = toleranceOf(job))
        return *own;
    const Box box = kindOf(shape) == Kind::Curve ? sampledBounds(shape) : bounds(shape);
    return std::max({job.destination.tolerance.value_or(shareOfSize * length(box.size())),
                     clearance * leastTolerance(shape), 1e-300});
}

double toleranceLeft(double tolerance, double reserve, const Shape& shape) {
    // A reserve is a worst case. If it is most of the tolerance, a close fit may still come through.
    constexpr double leastShare = 0.25;
    return std::max({tolerance - reserve, leastShare * tolerance, leastTolerance(shape)});
}

void addToBound(Verdict& verdict, double distance, std::optional<double> tolerance) {
    if (distance > 0)
        verdict.error.max = std::nextafter(verdict.error.max + distance, HUGE_VAL);
    verdict.toleranceMet = tolerance ? std::optional(verdict.error.max <= *tolerance) : std::nullopt;
}

} // namespace ballpoint
