#include "core/job/plan.h"

#include "core/base/support.h"
#include "core/job/settings.h"
#include "core/shape/access.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Of a surface, a format of paths holds only the boundaries, which are fitted after it.
Repertoire repertoireFor(const ShapeJob& job, const Shape& subject) {
    const Repertoire own = infoOf(job.destination.format).holds.curves;
    return own.form == CurveForm::Path && !isCurve(subject) ? Repertoire{} : own;
}

/// Whether people count its size in segments, and not in control points.
bool countsSegments(const ShapeJob& job) {
    return infoOf(job.destination.format).kind == DrawingKind::Artwork || isFrom<SvgOrigin>(job.origin) ||
           isFrom<DxfOrigin>(job.origin);
}

Request requestIn(const ShapeJob& job, const Shape& subject, const ReduceOptions& options) {
    Request request = requestFor(subject, options, repertoireFor(job, subject));
    // An open subpath that ends where it starts has two caps there.
    const auto* path = std::get_if<Path>(&job.original);
    const bool isFilledLoop = path && path->isClosed && job.asRead && job.asRead->isOnlyFilled;
    const bool hasCaps = !closesLoops(job.original, job.origin) && !isFilledLoop;
    const bool keepsStart = hasCaps || (job.asRead && job.asRead->keepsStart);
    const auto spareSegments = [&](Simplifying& simplifying) {
        if (simplifying == Simplifying::Points && countsSegments(job))
            simplifying = Simplifying::PointsAndNoMoreSegments;
    };
    request.use = job.use;
    request.seam = keepsStart ? Seam::Stays : Seam::Moves;
    match(
        request.goal, [&](ToTolerance& goal) { spareSegments(goal.simplifying); },
        [&](ToLowestDegree& goal) { spareSegments(goal.simplifying); }, [](auto&) {});
    return request;
}

/// A DXF may hold curves in space among its paths. They get the highest degree among the kinds that were asked for.
ReduceOptions byDegreeInSpace(const ReduceOptions& options, PathKinds kinds) {
    int degree = 1;
    for (const SegmentKind kind : {SegmentKind::Quadratic, SegmentKind::Cubic})
        degree = allows(kinds, kind) ? degreeOf(kind) : degree;
    return {.degree = degree,
            .tolerance = options.tolerance,
            .polynomial = true,
            .thorough = options.thorough,
            .pins = options.pins};
}

/// Whether the goal would reduce its own result again, and add to its error. An edit may have made that right, by
/// giving it segments that the goal does not allow.
bool reducesItsResult(const Shape& result, const Goal& goal) {
    return match(
        goal, [&](const ToPath& own) { return own.simplifies && own.kinds.allowAllOf(result); },
        [&](const ToTolerance& own) { return own.simplifying != Simplifying::No && !exceeds(result, goal); },
        [&](const ToBand&) { return !exceeds(result, goal); }, [](const ToLowestDegree&) { return true; },
        [](const auto&) { return false; });
}

/// What the repertoire makes of a request by degree, if that changes the shape at all.
Concession concessionFor(const Shape& subject, const ReduceOptions& options, const Request& request,
                         Repertoire repertoire) {
    const auto highestOf = [](Extent degree) { return std::max(degree.u, degree.v); };
    if (options.to || !options.degree)
        return Concession::None;
    const int own = highestOf(degreeOf(subject)), asked = highestOf(*options.degree);
    const bool hasForeignWeights = repertoire.form == CurveForm::Path && !options.polynomial && isRational(subject) &&
                                   !highestDegree(spansOf(subject));
    const bool isRebuilt = own > asked || options.polynomial || hasTooManyPoints(subject, request.goal);
    if (std::min(own, asked) > repertoire.highestDegree)
        return isRebuilt ? Concession::LowerDegree : Concession::Converted;
    if (hasForeignWeights)
        return isRebuilt ? Concession::NoWeights : Concession::Converted;
    return Concession::None;
}

} // namespace

std::optional<Shape> heldPartOf(const ShapeJob& job, Remarks& remarks) {
    const Shape& original = job.original;
    if (isCurve(original) && dimensionOf(original) == Dimension::Plane)
        return std::nullopt;
    Shape part = job.destination.bands == BandForm::CentreCurve ? withoutThickness(original, remarks) : original;
    part = partHeldBy(job.destination.format, std::move(part), remarks);
    return part == original ? std::nullopt : std::optional(std::move(part));
}

Plan planFor(const ShapeJob& job, const Shape& subject) {
    if (!job.options)
        return {};
    ReduceOptions options = *job.options;
    if (options.growth && !isBand(subject))
        throw InvalidInput("a growth is for the band, and only its centre curve is to be written");
    if (options.method && appliesTo(*options.method, job.original) && !appliesTo(*options.method, subject))
        options.method.reset(); // it was for the band
    requireSuitable(options, job.original, job.origin);
    Plan plan;
    if (const auto kinds = options.to; kinds && options.tolerance) {
        if (isFrom<DxfOrigin>(job.origin) && isCurve(job.original) && !isPlaneCurve(job.original, *options.tolerance)) {
            options = byDegreeInSpace(options, *kinds);
            plan.departure = Departure::InSpace;
        } else if (kinds == PathKinds::Arcs && job.isStretchedUnevenly) {
            options.to = PathKinds::Lines;
            plan.departure = Departure::LinesOnly;
        }
    }
    if (options.to && options.tolerance) // a path is no picture from above, so it is the whole original that must suit
        requirePlaneCurve(job.original, *options.tolerance);
    plan.request = requestIn(job, subject, options);
    if (job.isResult && reducesItsResult(subject, plan.request.goal))
        return {{AsItIs{}, {options.tolerance}}, Departure::IsResult};
    plan.concession = concessionFor(subject, options, plan.request, repertoireFor(job, subject));
    // One piece of the format's degree for each of the original's would be far worse than what was asked for.
    const auto* toDegree = std::get_if<ToDegree>(&plan.request.goal);
    const bool isFarOff = plan.concession == Concession::Converted ||
                          (plan.concession == Concession::LowerDegree && toDegree && toDegree->fitting.makesPath &&
                           infoOf(toDegree->fitting.method).makesSplines);
    if (isFarOff)
        plan.request = conversionPlanFor(job, subject).request;
    return plan;
}

Plan heldPlanFor(const ShapeJob& job, const Shape& subject) {
    Plan plan = planFor(job, subject);
    const auto* goal = std::get_if<ToPath>(&plan.request.goal);
    if (goal && allows(goal->kinds.fitted, SegmentKind::Quadratic) &&
        !infoOf(job.destination.format).holdsCurves(job.needsPolyline))
        return conversionPlanFor(job, subject);
    return plan;
}

Plan conversionPlanFor(const ShapeJob& job, const Shape& subject) {
    const FileFormat& format = infoOf(job.destination.format);
    ReduceOptions asked = job.options.value_or(ReduceOptions{});
    asked.tolerance = conversionTolerance(job, subject);
    const bool isForWidth = format.holdsCurves(false) && !format.holdsCurves(job.needsPolyline);
    return {requestIn(job, subject, format.conversionOf(subject, asked)), Departure::None,
            isForWidth ? Concession::KeepsWidth : Concession::Converted};
}

double conversionTolerance(const ShapeJob& job, const Shape& shape) {
    // Too fine to see at any zoom that shows a whole shape, and well clear of the proofs' own rounding.
    constexpr double shareOfSize = 1e-5, clearance = 10;
    if (const auto own = job.tolerance())
        return *own;
    const Box box = basisOf(shape) ? sampledBounds(shape) : bounds(shape);
    return std::max({job.destination.tolerance.value_or(shareOfSize * length(box.size())),
                     clearance * leastTolerance(shape), 1e-300});
}

Goal kindsAskedBy(const ReduceOptions& options) {
    if (options.to)
        return ToPath{{*options.to}};
    return options.degree ? Goal(ToDegree{.degree = *options.degree}) : AsItIs{};
}

bool exceeds(const Shape& curve, const Goal& goal) {
    const auto isTooHigh = [&](PathSegment own) { return exceeds(degreeOf(own.kind), own.kind, goal); };
    if (const auto* path = std::get_if<Path>(&curve))
        return std::ranges::any_of(path->segments, isTooHigh);
    const int degree = degreeOf(curve).u;
    return exceeds(degree, degree == 1 ? SegmentKind::Line : SegmentKind::Cubic, goal);
}

} // namespace ballpoint
