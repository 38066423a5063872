#include "core/job/settings.h"

#include "core/base/errors.h"
#include "core/base/support.h"
#include "core/drawing/rows.h"
#include "core/fit/path/fit_path.h"
#include "core/formats/file_format.h"
#include "core/formats/scale.h"
#include "core/shape/access.h"
#include "core/shape/magnitude.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// A first tolerance, as a share of the whole: under a pixel for a drawing that fills the screen, and about what a
/// machine tool holds for a part.
constexpr double drawingShare = 1e-3, partShare = 1e-4;
/// What every program that draws curves can hold.
constexpr int usualDegree = 3;

ReduceOptions twoDegreesBelow(Extent own) {
    const int highest = std::max(own.u, own.v);
    return {.degree = std::max({1, std::min(3, highest - 1), highest - 2})};
}

/// The power of ten, in the unit shown, at or below this share of the size.
double roundTolerance(const Scale& scale, double size, double share) {
    return size > 0 ? scale.typed({std::pow(10.0, std::floor(std::log10(scale.shown(share * size))))}) : 1;
}

double startingTolerance(const Drawing& drawing, double size, double share) {
    double tolerance = roundTolerance(scaleOf(drawing), size, share);
    for (const Entry& entry : drawing.entries)
        tolerance = std::max(tolerance, 100 * leastTolerance(entry.shape));
    return tolerance;
}

} // namespace

std::optional<ReduceOptions> settingsOf(const Entry& entry, const Target& target) {
    if (entry.reduction || !target.reduction)
        return entry.reduction;
    return adaptedTo(entry.shape, *target.reduction);
}

ReduceOptions adaptedTo(const Shape& shape, ReduceOptions options) {
    if (options.method && !appliesTo(*options.method, shape))
        options.method.reset();
    if (!isCurve(shape))
        options.measure = Measure::Parameter;
    options.ends = endsThatSuit(shape, options.ends);
    if (options.method && !infoOf(*options.method).makesSplines) {
        options.points.reset();
        options.knots = KnotPlacement::Fitted;
    }
    return options;
}

ReduceOptions consistent(ReduceOptions options, Extent degree) {
    if (!options.points)
        options.knots = KnotPlacement::Fitted;
    if (!options.tolerance)
        options.simplify = false;
    if (!options.to && !options.degree && (!options.tolerance || options.points || options.growth))
        options.degree = degree;
    return options;
}

ReduceOptions sharedByAllKinds(const ReduceOptions& options) {
    return {.tolerance = options.tolerance, .thorough = options.thorough};
}

ReduceOptions withKinds(const ReduceOptions& options, std::optional<PathKinds> kinds, const Scope& scope,
                        const Scale& scale) {
    ReduceOptions own = sharedByAllKinds(options);
    own.to = kinds;
    if (kinds)
        own.linking = options.linking;
    if (!kinds)
        own.degree = scope.degree.u > usualDegree ? twoDegreesBelow(scope.degree).degree : usualDegree;
    else if (!own.tolerance)
        own.tolerance = roundTolerance(scale, scope.size(), drawingShare);
    return own;
}

ReduceOptions defaultOptions(const Shape& shape) {
    return twoDegreesBelow(degreeOf(shape));
}

Target startingTarget(const Drawing& drawing, Format origin) {
    Target target = drawing.target;
    const auto& entries = drawing.entries;
    const FileFormat& format = infoOf(origin);
    if (format.holds.everything) {
        if (!target.reduction && entries.size() == 1 && !entries.front().reduction)
            target.reduction = defaultOptions(entries.front().shape);
        return target;
    }
    if (format.isUsualDestination)
        target.format = origin;
    const Scope scope = scopeOfTarget(drawing);
    if (format.kind == DrawingKind::Curves) {
        if (!entries.empty())
            target.reduction = twoDegreesBelow(scope.degree);
        return target;
    }
    const bool isModel = format.kind == DrawingKind::Model;
    const double tolerance = startingTolerance(drawing, scope.size(), isModel ? partShare : drawingShare);
    const auto isPlane = [&](const Entry& entry) { return isPlaneCurve(entry.shape, tolerance); };
    if (isModel || (!entries.empty() && std::ranges::none_of(entries, isPlane)))
        target.reduction = {.degree = usualDegree, .tolerance = tolerance};
    else
        target.reduction = {.tolerance = tolerance, .to = format.usualKinds};
    return target;
}

void requireSuitable(const ReduceOptions& options, const Shape& shape, const Origin& origin) {
    requireKnownRows(options, shape, origin);
    if (isFrom<ModelOrigin>(origin) && options.to)
        throw InvalidInput("a part of a model cannot become a path: its trims refer to the parameters of its curves "
                           "and surfaces; reduce it by degree");
    if (isFrom<ModelOrigin>(origin) && options.measure == Measure::Shape)
        throw InvalidInput("the shape measure does not fit a model: its trims refer to the parameters of its curves "
                           "and surfaces, which that measure changes");
}

void Scope::include(const Entry& entry) {
    const Shape& shape = entry.shape;
    const Extent own = degreeOf(shape);
    degree.u = std::max(degree.u, own.u);
    match(
        shape, [&](const Surface&) { degree.v = std::exchange(surfaces, true) ? std::max(degree.v, own.v) : own.v; },
        [&](const DiskCurve&) { bands = true; }, [&](const IntervalCurve&) { bands = true; },
        [&](const auto&) { curves = true; });
    if (!surfaces)
        degree.v = degree.u;
    rational = rational || isRational(shape);
    model = model || isFrom<ModelOrigin>(entry.origin);
    static const std::vector<MethodInfo> known = allMethods();
    for (const MethodInfo& info : known)
        if (std::ranges::find(methods, info.method) == methods.end() && appliesTo(info.method, shape))
            methods.push_back(info.method);
    box = joined(box, bounds(shape));
}

Scope scopeOfTarget(const Drawing& drawing) {
    const bool anyFollows = std::ranges::any_of(drawing.entries, [](const Entry& entry) { return !entry.reduction; });
    Scope scope;
    for (const Entry& entry : drawing.entries)
        if (!entry.reduction || !anyFollows)
            scope.include(entry);
    return scope;
}

} // namespace ballpoint
