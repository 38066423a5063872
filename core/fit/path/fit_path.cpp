// A path is cut into stretches, and each is fitted on its own. Fits go by samples, so the whole is then proven, and a
// stretch that fails is fitted again to a tighter limit.

#include "core/fit/path/fit_path.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/fit/corners.h"
#include "core/fit/path/polyline_fit.h"
#include "core/fit/path/stretch_fit.h"
#include "core/measure/partner.h"
#include "core/path/plane.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"

#include <algorithm>
#include <deque>
#include <utility>

namespace ballpoint {
namespace {

/// In tolerances, for the first fit of a stretch and for those after a failed proof.
constexpr std::array limits{0.996, 0.98, 0.93, 0.8, 0.5};
/// The share of the tolerance by which a curve may leave its plane.
constexpr double flatnessShare = 0.1;
/// A closed path is fitted to at most these shares of its size and, if it is thin, of its width, so that it cannot
/// shrink to a sliver. At that share of its width, the ends of a stripe keep both their corners.
constexpr double shareOfLoop = 0.125, shareOfWidth = 0.19;
/// A loop of next to no width is a retraced line, and gets this share of the tolerance.
constexpr double leastShare = 0.1;

Spline withBreaksAt(const std::vector<double>& pins, Spline spline) {
    const Interval range = parameterRange(spline);
    for (const double t : pins)
        if (std::ranges::none_of(spline.knots,
                                 [&](double knot) { return std::abs(knot - t) <= pinNoise * range.width(); }))
            spline = insertKnot(spline, t);
    return spline;
}

/// A stretch and its fit. A dot has no run.
struct Work {
    const Run* run = nullptr;
    Stretch stretch;
    Portion portion;
    /// How many of `limits` it has failed at.
    int failures = 0;
};

class PathFitter {
public:
    PathFitter(const Spline& spline, std::span<const Span> spans, const PathRequest& request)
        : spline_(spline), spans_(spans), request_(request),
          path_(withBreaksAtCusps(withBreaksAt(request.pins, spline))) {
        request_.tolerance = workingTolerance(mapped(spline.points, inPlane), request.tolerance);
        for (int first = 0, end = 1; first < path_.pieceCount(); first = end++) {
            while (end < path_.pieceCount() && !jumpsBefore(end))
                ++end;
            addRun(first, end);
        }
        if (request.leaving)
            works_.front().stretch.leaving = request.leaving;
        if (request.arriving)
            works_.back().stretch.arriving = request.arriving;
    }

    [[nodiscard]] FittedPath run() {
        const Operand operand(spline_);
        for (Work& work : works_)
            fit(work);
        for (;;) {
            FittedPath result = assembled();
            std::vector<Excess> excesses =
                findExcesses(operand, path_, splineOf(result.path), result.pairing, request_.tolerance, request_.stop);
            if (!refit(std::move(excesses)))
                return result;
        }
    }

private:
    [[nodiscard]] bool jumpsBefore(int piece) const {
        return path_.smoothnessBefore(piece) < 0 && jointBefore(path_, piece, 0, Coordinates::Cartesian).continuity < 0;
    }

    void addRun(int first, int end) {
        std::vector<int> pieces;
        for (int piece = first; piece < end; ++piece)
            if (reachOf(path_, piece) > 0)
                pieces.push_back(piece);
        const Interval range{path_.range(first).low, path_.range(end - 1).high};
        if (pieces.empty()) {
            const Point dot = path_.at(range.low);
            works_.push_back({.portion = {{lineSpan(dot, dot)}, {{range.low, 0}, {range.high, 1}}, 1}});
            return;
        }
        const Seam seam = range == path_.range() ? request_.seam : Seam::Stays;
        const Run& run = runs_.emplace_back(path_, spans_, std::move(pieces), request_.kinds, request_.tolerance, seam,
                                            request_.pins);
        for (const Stretch& stretch : run.stretches())
            works_.push_back({&run, stretch});
    }

    void fit(Work& work) const {
        if (work.run)
            work.portion = fitStretch(*work.run, work.stretch, request_, limits.at(work.failures));
    }

    /// False if there is nothing left to try.
    bool refit(std::vector<Excess> excesses) {
        std::ranges::sort(excesses, {}, &Excess::at);
        bool hasChanged = false;
        auto excess = excesses.begin();
        int end = 0;
        for (Work& work : works_) {
            end += count(work.portion.spans);
            const auto first = std::exchange(excess, std::ranges::upper_bound(excesses, end, {}, &Excess::at));
            if (first == excess || work.failures + 1 == count(limits))
                continue;
            ++work.failures;
            fit(work);
            hasChanged = true;
        }
        return hasChanged;
    }

    /// The node at which a stretch begins or ends, bit for bit if the original has one there.
    [[nodiscard]] Point exactly(Point point, double t) const {
        const auto span = std::ranges::lower_bound(spans_, t, {}, [](const Span& own) { return own.piece.range.high; });
        const auto& points = span->piece.curve.points;
        const double noise = noiseAt(length(point) + length(path_.origin()));
        for (const Point node : {points.front(), points.back()})
            if (length(node - point) <= noise)
                return node;
        return point;
    }

    [[nodiscard]] FittedPath assembled() const {
        Portion whole;
        for (const Work& work : works_) {
            Portion own = work.portion;
            Point &start = own.spans.front().piece.curve.points.front(),
                  &end = own.spans.back().piece.curve.points.back();
            start = exactly(start, own.pairing.front().original);
            end = exactly(end, own.pairing.back().original);
            whole.append(std::move(own));
        }
        Path path = pathThrough(whole.spans);
        markSmoothNodes(path);
        Pairing pairing = fromStartOf(path_, std::move(whole.pairing));
        // Empty pieces at either end have no partner yet.
        pairing.insert(pairing.begin(), {path_.range().low, pairing.front().candidate});
        pairing.push_back({path_.range().high, pairing.back().candidate});
        return {std::move(path), std::move(pairing)};
    }

    const Spline& spline_;
    std::span<const Span> spans_;
    PathRequest request_;
    Evaluator path_;
    std::deque<Run> runs_;
    std::vector<Work> works_;
};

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
    if (const Path* lines = levelPolylineIn(curve);
        lines && request.kinds.fitted == PathKinds::Lines && request.pins.empty()) {
        PathRequest own = request;
        own.tolerance = limits.front() * workingTolerance(lines->points, request.tolerance);
        FittedPath result = fitPolyline(*lines, own);
        result.path.isClosed &= !hasPartedEnds(curve);
        return result.path.segments.size() < lines->segments.size() ? std::optional(std::move(result)) : std::nullopt;
    }
    const Plane plane = dimensionOf(curve) == Dimension::Plane ? Plane{} : planeThrough(toSpline(curve).points);
    const Shape flat = seenFromAbove(transformed(curve, plane.fromSpace));
    PathRequest inPlane = request;
    inPlane.tolerance -= plane.thickness;
    FittedPath result = PathFitter(toSpline(flat), spansOf(flat, Naming::Plainest), inPlane).run();
    const auto own = spansOf(flat);
    if (request.kinds.allowAll(own) &&
        std::ranges::count(own, false, &Span::continuesArc) <= count(result.path.segments))
        return std::nullopt;
    result.path = transformed(std::move(result.path), plane.toSpace);
    result.path.isClosed &= !hasPartedEnds(curve);
    return result;
}

} // namespace ballpoint
