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

/// A straight curve is a line only if it runs at a line's even speed, since the fit was judged by that.
Span atItsOwnSpeed(Span span) {
    const auto& points = span.piece.curve.points;
    const int degree = count(points) - 1;
    const double noise = jointNoiseAt(magnitudeOf({&span.piece, 1}));
    for (int i = 1; i < degree && span.kind == SegmentKind::Line; ++i)
        if (length(points[0] + (1.0 * i / degree) * (points[degree] - points[0]) - points[i]) > noise)
            span.kind = degree == 2 ? SegmentKind::Quadratic : SegmentKind::Cubic;
    return span;
}

/// A path stays one, so that its long arcs stay whole. `pairing` is for the spans at their own parameters, and empty
/// for equal ones.
Approximation joined(const std::vector<Span>& spans, Pairing pairing, const Shape& original) {
    auto path = kindOf(original) == Kind::Path ? placedPathThrough(mapped(spans, atItsOwnSpeed)) : std::nullopt;
    if (!path)
        return {splineThrough(mapped(spans, [](const Span& span) { return span.piece; })), std::move(pairing)};
    markSmoothNodes(*path);
    path->isClosed &= !hasPartedEnds(original);
    auto breaks = mapped(spans, [](const Span& span) { return span.piece.range.low; });
    breaks.push_back(spans.back().piece.range.high);
    if (pairing.empty() && std::ranges::any_of(spans, [](const Span& span) { return span.piece.range.width() != 1; }))
        pairing = mapped(breaks, [](double t) { return Match{t, t}; });
    for (Match& match : pairing)
        match.candidate = parameterOnPath(breaks, match.candidate);
    return {std::move(*path), std::move(pairing)};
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
    return joined(all, std::move(pairing), curve);
}

} // namespace ballpoint
