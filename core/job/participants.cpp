#include "core/job/participants.h"

#include "core/basis/bspline.h"
#include "core/job/in_place.h"
#include "core/job/plan.h"
#include "core/shape/evaluator.h"
#include "core/shape/path_spans.h"
#include "core/shape/unchecked.h"

namespace ballpoint {
namespace {

/// Of the largest coordinate. Below this tolerance the margin would drown in rounding.
constexpr double finestShare = 1e-9;

/// Empty unless it keeps the plane z = 0 level, and does not flatten that.
std::optional<Affine> withinPlane(Affine map) {
    if (map.columns[0].z != 0 || map.columns[1].z != 0)
        return std::nullopt;
    map.columns[2] = Point{0, 0, 1};
    map.shift.z = 0;
    return inverseOf(map) ? std::optional(map) : std::nullopt;
}

/// False if the curve jumps or is not level.
bool addStandIn(Participant& own, double tolerance) {
    const Evaluator curve(own.job.original);
    const Box box = bounds(own.job.original);
    if (box.low.z != box.high.z)
        return false;
    const auto hasEvenEnds = [](const Piece& piece) {
        return piece.curve.weights.empty() || piece.curve.weights.front() == piece.curve.weights.back();
    };
    own.standIn =
        std::ranges::all_of(piecesOf(own.job.original), hasEvenEnds) ? asPath(own.job.original) : std::nullopt;
    own.breaks = curve.breaks();
    const double noise = jointNoiseAt(largestCoordinate(own.job.original));
    if (own.standIn && spanCount(*own.standIn) == curve.pieceCount()) {
        own.slack = curve.degree() * noise;
        return !hasJump(*own.standIn) && isLevel(*own.standIn);
    }
    own.slack = traceShare * std::min(tolerance, length(box.size()));
    Flattening chords;
    for (int piece = 0; piece < curve.pieceCount(); ++piece) {
        if (piece > 0 && norm(inPlane(curve.coefficients(piece).front().projected()) - chords.points.back()) > noise)
            return false;
        chords.add(curve.coefficients(piece), curve.range(piece), own.slack);
    }
    Path& path = own.standIn.emplace(
        polylineThrough(mapped(chords.points, [&](PlanePoint point) { return point + inPlane(curve.origin()); })));
    path.plane.origin.z = box.low.z;
    path.isClosed = norm(path.points.front() - path.points.back()) <= noise;
    if (path.isClosed)
        path.points.back() = path.points.front();
    own.breaks = std::move(chords.parameters);
    own.slack += noise;
    return true;
}

/// False if it can take no part.
bool prepare(Participant& own) {
    const Definition* definition = own.anchor ? own.anchor->definition.get() : nullptr;
    validate(own.job.original);
    const Request request = heldPlanFor(own.job, own.job.original).request;
    if (const auto* goal = std::get_if<ToPath>(&request.goal); goal && !(definition && !definition->obstacle.empty()))
        own.goal = *goal;
    else if (!goal && !std::holds_alternative<AsItIs>(request.goal))
        return false;
    own.seam = request.seam;
    const auto* path = std::get_if<Path>(&own.job.original);
    if (path && (!isLevel(*path) || hasJump(*path)))
        return false;
    if (!own.goal)
        return path != nullptr;
    const double tolerance = own.goal->tolerance;
    const Box box = unchecked::bounds(own.job.original);
    if (tolerance < finestShare * unchecked::largestCoordinate(box) || box.low == box.high ||
        (!path && !addStandIn(own, tolerance)))
        return false;
    std::vector<double> pins = request.pins;
    if (definition && definition->keepsEndDirections)
        pins.insert(pins.end(), {pinNearEnd(own.job.original, 0), pinNearEnd(own.job.original, 1)});
    own.pins = mapped(pins, [&](double pin) { return own.onPath(pin); });
    own.trace.emplace(own.path(), tolerance);
    return true;
}

} // namespace

double Participant::onPath(double t) const {
    return standIn ? parameterOnPath(breaks, t) : t;
}

double Participant::onOriginal(double t) const {
    const int span = std::min(floorOf(t), count(breaks) - 2);
    return standIn ? std::lerp(breaks[span], breaks[span + 1], t - span) : t;
}

std::unique_ptr<Participant> participantFor(const Entry& entry, ShapeJob job) {
    if (!isCurve(job.original) || (job.options && !job.isInNetwork()))
        return nullptr;
    const Anchor* anchor = job.anchor.get();
    if (auto own = anchor ? ownJobOf(job) : std::nullopt)
        job = std::move(*own);
    else
        anchor = nullptr;
    const auto map = withinPlane(anchor ? anchor->toDrawing : Affine{});
    if (!map || job.anchor)
        return nullptr;
    auto own = std::make_unique<Participant>(entry, std::move(job));
    own->anchor = anchor;
    own->toDrawing = *map;
    try {
        return prepare(*own) ? std::move(own) : nullptr;
    } catch (const InvalidInput&) { // its own job will say why
        return nullptr;
    }
}

std::unique_ptr<Participant> participantFor(const Participant& like, Path path, double tolerance) {
    Origin origin = like.job.origin;
    if (auto* svg = std::get_if<SvgOrigin>(&origin))
        svg->hasClosePath = path.isClosed;
    auto own = std::make_unique<Participant>(*like.entry, ShapeJob{.original = std::move(path),
                                                                   .options = like.job.options,
                                                                   .destination = like.job.destination,
                                                                   .origin = std::move(origin),
                                                                   .isRescaled = like.job.isRescaled,
                                                                   .room = SIZE_MAX,
                                                                   .needsPolyline = like.job.needsPolyline,
                                                                   .isStretchedUnevenly = like.job.isStretchedUnevenly,
                                                                   .use = like.job.use});
    own->job.options.value().tolerance = tolerance;
    own->anchor = like.anchor;
    own->toDrawing = like.toDrawing;
    return prepare(*own) ? std::move(own) : nullptr;
}

} // namespace ballpoint
