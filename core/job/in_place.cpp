// A shape that is written back is reduced in the coordinates of its definition, where its numbers are rounded, and
// within the tolerance at the largest scale that the definition is used at. So every use comes to the same result. What
// the drawing shows is that result under the use's own map, with the bound stretched by as much as the map can.

#include "core/job/in_place.h"

#include "core/base/direction.h"
#include "core/base/errors.h"
#include "core/base/precision.h"
#include "core/job/plan.h"
#include "core/reduce/verdict.h"
#include "core/shape/access.h"
#include "core/shape/evaluator.h"
#include "core/shape/magnitude.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// Covers the rounding of a scale, of a division by it and of the product that comes back.
constexpr double scaleRounding = 64 * epsilon;

double withRounding(double scale) {
    return scale == 1 ? 1 : scale * (1 + scaleRounding);
}

/// Paint in shares of a box is not drawn at all once the box has no height, so each side may move only by this share.
constexpr double boxShare = 0.25;

/// Such paint moves with the box's sides, and the more the further a stroke carries it beyond them.
double toleranceInBox(double tolerance, const Definition& definition) {
    const double leverage = 0.5 + definition.overhang / definition.boxSide;
    return std::min(tolerance / std::max(1.0, leverage), boxShare * definition.boxSide);
}

ShapeJob jobInPlace(const ShapeJob& job, OwnShape own) {
    const Anchor& anchor = *job.anchor;
    const double stretch = largestStretch(anchor.toDrawing, dimensionOf(own.shape));
    const Definition& definition = *anchor.definition;
    const double largest = std::max(definition.largestScale, own.isAsRead ? 0 : stretch),
                 scale = std::isnormal(largest) ? withRounding(withRounding(largest)) : 1;
    // The gap differs from use to use, so a fixed share is set aside for it, and the uses' jobs stay equal.
    constexpr double gapShare = 0.01;
    const double share = own.gap > 0 ? 1 - gapShare : 1;
    ShapeJob ownJob{std::move(own.shape), job.options, job.destination,
                    job.origin,           nullptr,     own.isAsRead ? anchor.definition : nullptr};
    if (auto* svg = std::get_if<SvgOrigin>(&ownJob.origin)) // so that the jobs of all its uses are equal
        *svg = {.hasClosePath = svg->hasClosePath};
    ownJob.room = definition.room;
    ownJob.needsPolyline = definition.needsPolyline;
    if (auto& options = ownJob.options; options && options->tolerance)
        options->tolerance = toleranceInBox(*options->tolerance * (share / scale), definition);
    ownJob.use = {definition.mitres, job.use.largestRadius / scale};
    ownJob.isResult = job.isResult;
    ownJob.isStretchedUnevenly = definition.isStretchedUnevenly;
    if (ownJob.destination.tolerance)
        *ownJob.destination.tolerance *= share / scale;
    return ownJob;
}

/// The outline as it is, with a remark if that is not what was asked for.
ResultPtr leftAlone(ShapeJob job, const std::string& what, const std::stop_token& stop) {
    constexpr int segmentsOfRectangle = 4; // which nobody expects to become fewer
    const auto asked = std::exchange(job.options, std::nullopt);
    auto result = std::make_shared<ShapeResult>(*runJob(std::move(job), stop));
    result->obstacle = what;
    const bool couldBeFewer = asked && (asked->to || asked->simplify) && result->before.segments > segmentsOfRectangle;
    if (couldBeFewer || (asked && exceeds(result->job.original, kindsAskedBy(*asked))))
        ++result->remarks.unreached[what];
    return result;
}

/// In radians.
constexpr double visibleTurn = 0.05;

/// From each end of a curve into it.
std::array<Point, 2> endDirectionsOf(const Shape& shape) {
    const auto points = controlPoints(shape);
    const auto away = [](const auto& end, const auto& past) {
        const auto next = std::find_if(end, past, [&](Point point) { return point != *end; });
        return next == past ? Point{} : *next - *end;
    };
    return {away(points.begin(), points.end()), away(points.rbegin(), points.rend())};
}

bool endTurns(const Shape& original, const Shape& result, int side) {
    return std::abs(angleBetween(endDirectionsOf(original)[side], endDirectionsOf(result)[side])) > visibleTurn;
}

/// For an outline with arrowheads. Curves can be held to its directions, and a path or lines get a node near the end.
ResultPtr withEndsUnturned(ShapeJob job, const std::stop_token& stop) {
    ResultPtr result = runJob(job, stop);
    const auto turns = [&](int side) {
        return !result->reduction || endTurns(job.original, result->reduction->shape, side);
    };
    if (!job.options || !result->reduction || !(turns(0) || turns(1)))
        return result;
    if (result->isPath() || result->after.degree == 1) {
        auto& pins = job.options->pins;
        pins.insert(pins.end(), {pinNearEnd(job.original, 0), pinNearEnd(job.original, 1)});
        std::ranges::sort(pins);
    } else {
        job.options->ends = End::g(1);
    }
    result = runJob(job, stop);
    return turns(0) || turns(1) ? leftAlone(job, "outlines whose markers would turn", stop) : result;
}

} // namespace

double pinNearEnd(const Shape& shape, int side) {
    constexpr int mostHalvings = 20;
    const Evaluator path(shape);
    const Interval piece = path.range(side == 0 ? 0 : path.pieceCount() - 1);
    const double end = side == 0 ? piece.low : piece.high;
    const auto isInLine = [&, direction = endDirectionsOf(shape)[side]](double step) {
        return std::abs(angleBetween(direction, path.at(end + step) - path.at(end))) <= visibleTurn / 2;
    };
    double step = side == 0 ? piece.width() : -piece.width();
    for (int k = 0; k < mostHalvings && !(isInLine(step) && isInLine(step / 2)); ++k)
        step /= 2;
    return end + step;
}

std::optional<ShapeJob> ownJobOf(const ShapeJob& job) {
    Remarks remarks;
    const auto held = heldPartOf(job, remarks);
    auto own = ownShapeOf(held ? *held : job.original, *job.anchor);
    return own ? std::optional(jobInPlace(job, std::move(*own))) : std::nullopt;
}

ResultPtr runInPlace(const ShapeJob& job, const Anchor& anchor, const std::stop_token& stop) {
    if (!anchor.definition->obstacle.empty())
        return leftAlone(job, anchor.definition->obstacle, stop);
    const double coarsest = boxShare * anchor.definition->boxSide;
    const bool isBoxResolved = !job.asRead || coarsest > leastTolerance(job.original);
    ResultPtr result = anchor.definition->keepsEndDirections ? withEndsUnturned(job, stop) : runJob(job, stop);
    if (!isBoxResolved || (job.asRead && result->reduction && result->reduction->verdict.error.max > coarsest))
        return leftAlone(job, "thin outlines whose paint goes by their box", stop);
    // Nobody can give an unlisted outline other settings, so it must not cost the drawing.
    return result->reduction || anchor.isListed
               ? result
               : leftAlone(job, "undrawn outlines that the settings do not suit", stop);
}

bool fitInPlace(ShapeResult& result, const std::stop_token& stop, const ResultPtr& known) {
    const ShapeJob& job = result.job;
    const Anchor& anchor = *job.anchor;
    auto own = isBand(job.original) ? std::nullopt : ownShapeOf(result.subject(), anchor);
    if (!own)
        return false;
    if (anchor.isListed) // so that a refusal speaks of the drawing, and not of the definition
        result.goal = planFor(job, result.subject()).request.goal;
    const double gap = own->gap, stretch = largestStretch(anchor.toDrawing, dimensionOf(own->shape));
    const ShapeJob ownJob = jobInPlace(job, std::move(*own));
    result.inPlace = known && known->job == ownJob ? known : runInPlace(ownJob, anchor, stop);
    const ShapeResult& inPlace = *result.inPlace;
    if (!inPlace.reduction)
        throw InvalidInput(inPlace.refusal);
    Reduction& reduction = result.reduction.emplace(*inPlace.reduction);
    if (reduction.unchanged)
        reduction.shape = result.subject();
    else
        reduction.shape = transformed(std::move(reduction.shape), anchor.toDrawing);
    reduction.verdict.error.max *= withRounding(stretch);
    reduction.verdict.error.reached *= stretch;
    addToBound(reduction.verdict, gap, inPlace.job.options ? job.tolerance() : std::nullopt);
    if (!inPlace.reduction->verdict.holds()) // at a larger use
        reduction.verdict.toleranceMet = false;
    if (inPlace.fate == Fate::HoldsChain)
        result.heldPart = transformed(inPlace.subject(), anchor.toDrawing);
    result.fate = inPlace.fate;
    result.chain = inPlace.chain;
    result.restyling = inPlace.restyling;
    result.before = inPlace.before;
    result.after = inPlace.after;
    result.concession = inPlace.concession;
    result.kept = inPlace.kept;
    result.departure = inPlace.departure;
    if (inPlace.job.options)
        result.goal = inPlace.goal;
    result.remarks.add(inPlace.remarks);
    return true;
}

} // namespace ballpoint
