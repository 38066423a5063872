#include "core/fit/path/fit_path.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/fit/path/calming.h"
#include "core/fit/path/mitres.h"
#include "core/fit/path/outline_fit.h"
#include "core/fit/path/ruled_polyline.h"
#include "core/measure/partner.h"
#include "core/path/plane.h"
#include "core/path/subpath.h"
#include "core/shape/geometry.h"
#include "core/shape/magnitude.h"
#include "core/shape/path_spans.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// The share of the tolerance by which a curve may leave its plane.
constexpr double flatnessShare = 0.1;
/// A closed path is fitted to at most these shares of its size and, if it is thin, of its width, so that it cannot
/// shrink to a sliver. At that share of its width, the ends of a stripe keep both their corners.
constexpr double shareOfLoop = 0.125, shareOfWidth = 0.19;
/// A loop of next to no width is a retraced line, and gets this share of the tolerance.
constexpr double leastShare = 0.1;
/// A controller works from an arc's centre, and loses its digits if that lies further off than 100 times the size of
/// the outline. This counts the diagonal of its box, which may be 1.42 times the longer side.
constexpr double largestRadiusInSizes = 69;

/// Whether no segment reaches further than the tolerance beyond the box of its ends.
bool hasNodesAtExtremes(const std::vector<Span>& spans, double tolerance) {
    for (int first = 0; first < count(spans); first = endOfSegment(spans, first)) {
        const auto segment = std::span(spans).subspan(first, endOfSegment(spans, first) - first);
        const PlaneBox box = PlaneBox::around(Chord{inPlane(segment.front().piece.curve.points.front()),
                                                    inPlane(segment.back().piece.curve.points.back())});
        const Path path = pathThrough(segment);
        const IndexedPath own(path);
        constexpr int samples = 64;
        for (int k = 1; k < samples; ++k)
            if (const PlanePoint point = own.at(1.0 * own.size() * k / samples);
                !box.widened(tolerance).meets({point, point}))
                return false;
    }
    return true;
}

/// Whether the original is to stay.
bool isAsGood(const Shape& original, const Path& result, const PathRequest& request) {
    if (const Path* lines = levelPolylineIn(original); lines && request.nodes == NodeRule::Fewest)
        return lines->segments.size() <= result.segments.size();
    if (const auto* path = std::get_if<Path>(&original); path && path->segments.size() > result.segments.size())
        return false;
    const auto own = spansOf(original);
    const int mostOwn = count(result.segments) - (request.ties == Ties::GoToFit ? 1 : 0);
    return request.kinds.allowAll(own) && std::ranges::count(own, false, &Span::continuesArc) <= mostOwn &&
           (request.nodes == NodeRule::Fewest || hasNodesAtExtremes(own, request.tolerance));
}

FittedPath fitFlat(const Shape& curve, PathRequest request) {
    const Path* lines = levelPolylineIn(curve);
    request.tolerance = lines
                            ? workingTolerance(lines->points, request.tolerance)
                            : workingTolerance(mapped(controlPoints(inControlForm(curve)), inPlane), request.tolerance);
    if (lines && request.kinds.fitted == PathKinds::Lines && request.pins.empty() &&
        request.nodes == NodeRule::Fewest) {
        PathRequest own = request;
        own.tolerance *= fitLimits.front();
        if (auto result = fitRuledPolyline(*lines, own))
            return std::move(*result);
    }
    if (allows(request.kinds.fitted, SegmentKind::Arc))
        request.use.largestRadius =
            std::min(request.use.largestRadius, largestRadiusInSizes * length(sampledBounds(curve).size()));
    if (const auto calm = lines && request.pins.empty() ? calmed(*lines, request.tolerance) : std::nullopt) {
        // The fit and the noise seldom stray furthest at one place, so the proof gets to judge a bolder fit first.
        constexpr double usualShare = 0.9;
        const double tolerance = request.tolerance;
        for (const double noise : {usualShare * calm->innerDistance, calm->innerDistance, calm->distance}) {
            request.tolerance = tolerance - noise;
            FittedPath result = calm->forOriginal(fitOutline(calm->path, request));
            if (noise == calm->distance ||
                provePath(curve, result.path, result.pairing, tolerance, request.stop).max <= tolerance)
                return result;
        }
    }
    return fitOutline(curve, request);
}

/// The same, with more nodes wherever a mitre would move.
FittedPath withItsMitres(const Shape& curve, PathRequest request) {
    FittedPath result = fitFlat(curve, request);
    const auto* path = std::get_if<Path>(&curve);
    // A node that keeps one mitre can change the fit at the next.
    constexpr int mostRounds = 2;
    for (int round = 0; round < mostRounds && path && !hasJump(*path); ++round) {
        const auto pins = pinsForMitres(*path, result, request.use.mitres, request.tolerance);
        if (pins.empty() || isAsGood(curve, result.path, request))
            break;
        for (auto* known : {&request.pins, &request.firmPins})
            known->insert(known->end(), pins.begin(), pins.end());
        result = fitFlat(curve, request);
    }
    return result;
}

} // namespace

double workingTolerance(std::span<const PlanePoint> points, double tolerance) {
    const auto [low, high] = PlaneBox::around(points);
    const double size = norm(high - low);
    if (size == 0)
        return tolerance;
    if (norm(points.front() - points.back()) > std::min(shareOfLoop * size, tolerance))
        return std::min(tolerance, size); // a larger one changes nothing more
    const double coarsest = std::min(tolerance, shareOfLoop * size), width = widthOf(points);
    return width < shareOfLoop * size ? std::clamp(shareOfWidth * width, leastShare * coarsest, coarsest) : coarsest;
}

bool isPlaneCurve(const Shape& shape, double tolerance) {
    if (!isCurve(shape))
        return false;
    return dimensionOf(shape) == Dimension::Plane ||
           planeThrough(toSpline(shape).points).thickness <= flatnessShare * tolerance;
}

void requirePlaneCurve(const Shape& shape, double tolerance) {
    if (!isCurve(shape))
        throw InvalidInput("a path is a plane curve with no thickness, so it cannot stand for this " +
                           std::string(describe(shape)) + "; reduce it by degree");
    if (!isPlaneCurve(shape, tolerance))
        throw InvalidInput("a path is a plane curve, and this curve lies in no plane: its points stray by " +
                           roundedText(planeThrough(toSpline(shape).points).thickness, 3) + "; reduce it by degree");
}

std::optional<FittedPath> fitPath(const Shape& curve, const PathRequest& request) {
    const bool isFlat = dimensionOf(curve) == Dimension::Plane;
    const Plane plane = isFlat ? Plane{} : planeThrough(toSpline(curve).points);
    const std::optional<Shape> laidFlat =
        isFlat ? std::nullopt : std::optional(seenFromAbove(transformed(curve, plane.fromSpace)));
    const Shape& flat = laidFlat ? *laidFlat : curve;
    PathRequest own = request;
    own.tolerance -= plane.thickness;
    FittedPath result = withItsMitres(flat, own);
    if (isAsGood(flat, result.path, request))
        return std::nullopt;
    if (!isFlat)
        result.path = transformed(std::move(result.path), plane.toSpace);
    result.path.isClosed &= !hasPartedEnds(curve);
    return result;
}

} // namespace ballpoint
