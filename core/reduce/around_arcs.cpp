#include "core/reduce/around_arcs.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/fit/joint.h"
#include "core/path/segment.h"
#include "core/reduce/pinned.h"
#include "core/shape/path_spans.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// The ends that a run must keep: those asked for at the path's own ends, and at its joints what they have.
Ends endsOfRun(const Evaluator& whole, int first, int end, Ends asked) {
    const auto endAt = [&](int piece, End wanted) {
        const Joint joint = jointBefore(whole, piece, 0, Coordinates::Cartesian);
        if (joint.continuity < 0)
            return wanted;
        const End kept = joint.angle <= visibleAngle ? End::g(1) : End::c(0);
        return wanted.points() >= kept.points() ? wanted : kept;
    };
    const End start = endAt(first, first == 0 ? asked.start : End::c(0));
    if (end < whole.pieceCount())
        return {start, endAt(end, End::c(0))};
    return {start, endAt(0, asked.end)}; // a closed path ends at the joint before its first piece
}

Approximation fitRun(const Spline& run, const std::vector<double>& pins, FitRequest request, Ends ends,
                     const PinnedFit& fit) {
    const std::vector<double> inside = pinsInside(parameterRange(run), pins);
    const Ends asked = std::exchange(request.ends, ends);
    try {
        return fit(run, inside, request);
    } catch (const InvalidInput&) {
        // With no tolerance to add pieces by, one quadratic may be unable to keep both tangents.
        if (request.tolerance)
            throw;
        for (int side = 0; side < 2; ++side)
            if (ends[side].isGeometric() && ends[side] != asked[side])
                request.ends[side] = End::c(0);
        return fit(run, inside, request);
    }
}

/// A path stays one if no span was added or taken away, as its parameters are then the same.
Shape joined(std::vector<Span> spans, const Shape& original) {
    const auto isInPlace = [](const Span& span) { // a straight curve need not run at a line's even speed
        return span.piece.range.width() == 1 && (span.kind != SegmentKind::Line || span.piece.curve.points.size() == 2);
    };
    if (kindOf(original) == Kind::Path && std::ranges::all_of(spans, isInPlace))
        if (auto path = placedPathThrough(spans)) {
            markSmoothNodes(*path);
            path->isClosed &= !hasPartedEnds(original);
            return std::move(*path);
        }
    return splineThrough(mapped(spans, [](const Span& span) { return span.piece; }));
}

} // namespace

std::optional<Approximation> fitAroundArcs(const Shape& curve, const std::vector<double>& pins,
                                           const FitRequest& request, const PinnedFit& fit) {
    const std::vector<Span> spans = isRational(curve) ? spansOf(curve, Naming::Plainest) : std::vector<Span>{};
    const auto isArc = [](const Span& span) { return span.kind == SegmentKind::Arc; };
    if (std::ranges::none_of(spans, isArc))
        return std::nullopt;
    const Evaluator whole(curve);
    std::vector<Span> all;
    Pairing pairing;
    for (int first = 0, end = 1; first < count(spans); first = end++) {
        while (end < count(spans) && !isArc(spans[first]) && !isArc(spans[end]))
            ++end;
        const auto run = std::span(spans).subspan(first, end - first);
        const Interval range{run.front().piece.range.low, run.back().piece.range.high};
        const bool isLowEnough = highestDegree(run).value_or(limits::degree + 1) <= request.degree.u;
        std::vector<Span> own(run.begin(), run.end());
        Pairing matches;
        if (!isLowEnough || (request.simplify && run.size() > 1)) {
            const Spline spline = splineThrough(mapped(run, [](const Span& span) { return span.piece; }));
            Approximation part = fitRun(spline, pins, request, endsOfRun(whole, first, end, request.ends), fit);
            if (auto fitted = spansOf(part.shape); !isLowEnough || fitted.size() < run.size()) {
                own = std::move(fitted);
                matches = std::move(part.pairing);
            }
        }
        if (matches.empty())
            matches = {{range.low, range.low}, {range.high, range.high}};
        if (request.measure == Measure::Shape)
            pairing.insert(pairing.end(), matches.begin(), matches.end());
        std::ranges::move(own, std::back_inserter(all));
    }
    return Approximation{joined(std::move(all), curve), std::move(pairing)};
}

} // namespace ballpoint
