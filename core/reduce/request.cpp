#include "core/reduce/request.h"

#include "core/base/support.h"
#include "core/reduce/pinned.h"
#include "core/reduce/verdict.h"
#include "core/shape/access.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {
namespace {

/// An enclosing band's centre moves by no more than it grows along each axis, so one limit serves for both.
double growthWithin(const Shape& band, double growth, std::optional<double> tolerance) {
    const double diagonal = kindOf(band) == Kind::Interval ? std::numbers::sqrt2 : 1;
    return std::min(growth, tolerance.value_or(HUGE_VAL) / diagonal);
}

Goal goalFor(const Shape& shape, const ReduceOptions& options, Repertoire repertoire) {
    const Effort effort = options.thorough ? Effort::Thorough : Effort::Default;
    const double tolerance = options.tolerance.value_or(0);
    if (options.to)
        return ToPath{.kinds = {*options.to},
                      .tolerance = tolerance,
                      .effort = effort,
                      .nodes = options.extremes ? NodeRule::AtExtremes : NodeRule::Fewest};
    const Fitting fitting{options.method.value_or(defaultMethod(shape)),
                          options.ends,
                          options.measure,
                          options.polynomial,
                          options.matchBoundaries,
                          effort,
                          repertoire.form == CurveForm::Path};
    const Simplifying simplifying = options.simplify ? Simplifying::Points : Simplifying::No;
    const int highest = repertoire.highestDegree;
    if (!options.degree)
        return ToLowestDegree{fitting, tolerance, simplifying, highest};
    const Extent degree{std::min(options.degree->u, highest), std::min(options.degree->v, highest)};
    if (options.points)
        return ToPoints{fitting, degree, *options.points, options.knots};
    if (!infoOf(fitting.method).makesSplines)
        return ToDegree{fitting, degree};
    if (options.growth)
        return ToBand{fitting, degree.u, growthWithin(shape, *options.growth, options.tolerance)};
    if (options.tolerance && !isBand(shape))
        return fewestWithin(shape, {fitting, degree, tolerance, simplifying});
    return ToDegree{fitting, degree};
}

} // namespace

Request requestFor(const Shape& shape, const ReduceOptions& options, Repertoire repertoire) {
    validate(options);
    limits::require(pointCount(shape), isBand(shape) ? limits::bandPoints : limits::controlPoints, "it has");
    requirePinsOn(shape, options.pins);
    if (options.to)
        requirePlaneCurve(shape, options.tolerance.value_or(0));
    const CheckOptions toProve{options.tolerance, options.measure, options.growth};
    requireMeasurable(shape, toProve);
    if (repertoire.form == CurveForm::Own && kindOf(shape) == Kind::Path)
        if (const Goal goal = goalFor(shape, options, {CurveForm::Path}); std::holds_alternative<ToPath>(goal))
            return {goal, toProve, options.pins};
    return {goalFor(shape, options, repertoire), toProve, options.pins};
}

Ends endsThatSuit(const Shape& shape, Ends ends) {
    const auto parametric = [](End end) { return end.isGeometric() ? End::c(0) : end; };
    const Ends ofBand{parametric(ends.start), parametric(ends.end)};
    return match(
        shape, [&](const Surface&) { return ends == Ends(End::free()) ? ends : Ends(); },
        [&](const DiskCurve&) { return ofBand; }, [&](const IntervalCurve&) { return ofBand; },
        [&](const auto&) { return ends; });
}

Goal fewestWithin(const Shape& shape, const ToTolerance& goal) {
    constexpr std::array kindsByDegree{PathKinds::Lines, PathKinds::Quadratics, PathKinds::Cubics};
    const auto& [fitting, degree, tolerance, simplifying] = goal;
    const auto isKeptByPaths = [](End end) { return end == End::free() || end == End::c(0); };
    const bool suits = isKeptByPaths(fitting.ends.start) && isKeptByPaths(fitting.ends.end) &&
                       (fitting.method == Method::LeastSquares || fitting.method == Method::Minimax);
    if (!fitting.makesPath || !suits || !isPlaneCurve(shape, tolerance))
        return goal;
    const AllowedKinds kinds{kindsByDegree.at(std::min(degree.u, 3) - 1), degree.u > 1 && !fitting.polynomial};
    return ToPath{kinds, tolerance, fitting.effort, simplifying != Simplifying::No};
}

Request withTolerance(Request request, double tolerance) {
    request.limits.tolerance = tolerance;
    match(
        request.goal, [&](ToPath& goal) { goal.tolerance = tolerance; },
        [&](ToTolerance& goal) { goal.tolerance = tolerance; },
        [&](ToLowestDegree& goal) { goal.tolerance = tolerance; }, [](auto&) {});
    return request;
}

bool seeksFewest(const Goal& goal) {
    return std::holds_alternative<ToTolerance>(goal) || std::holds_alternative<ToBand>(goal) ||
           std::holds_alternative<ToPath>(goal);
}

const Fitting* fittingOf(const Goal& goal) {
    return match(
        goal, [](const AsItIs&) -> const Fitting* { return nullptr; },
        [](const ToPath&) -> const Fitting* { return nullptr; }, [](const auto& own) { return &own.fitting; });
}

bool exceeds(int degree, SegmentKind kind, const Goal& goal) {
    return match(
        goal, [](const AsItIs&) { return false; }, [](const ToLowestDegree&) { return false; },
        [&](const ToPath& own) { return degree > degreeOf(kind) || !own.kinds.allows(kind); },
        [&](const auto& own) { return degree > Extent(own.degree).u; });
}

bool hasTooManyPoints(const Shape& shape, const Goal& goal) {
    const auto* own = std::get_if<ToPoints>(&goal);
    if (!own || !infoOf(own->fitting.method).makesSplines)
        return false;
    const Extent size = netSizeOf(shape);
    return size.u > own->points.u || size.v > own->points.v;
}

} // namespace ballpoint
