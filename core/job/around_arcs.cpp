#include "core/job/around_arcs.h"

#include "core/base/support.h"
#include "core/fit/joint.h"
#include "core/reduce/pinned.h"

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

Reduction reduceRun(const Spline& run, ReduceOptions options, Ends ends, const std::stop_token& stop) {
    options.pins = pinsInside(parameterRange(run), std::move(options.pins));
    const Ends asked = std::exchange(options.ends, ends);
    try {
        return reduce(run, options, stop);
    } catch (const InvalidInput&) {
        // With no tolerance to add pieces by, one quadratic may be unable to keep both tangents.
        if (options.tolerance)
            throw;
        for (int side = 0; side < 2; ++side)
            if (ends[side].isGeometric() && ends[side] != asked[side])
                options.ends[side] = End::c(0);
        return reduce(run, options, stop);
    }
}

} // namespace

PathPieces::PathPieces(const Shape& shape) : pieces(piecesOf(shape)), spans(spansOf(shape, Naming::Plainest)) {}

std::optional<int> PathPieces::heldDegree(int first, int end) const {
    int degree = 1;
    for (const Span& span : std::span(spans).subspan(first, end - first)) {
        if (!span.kind)
            return std::nullopt;
        degree = std::max(degree, degreeOf(*span.kind));
    }
    return degree;
}

PathFit fitAroundArcs(const PathPieces& path, const ReduceOptions& options, const std::stop_token& stop) {
    const Evaluator whole(splineThrough(path.pieces));
    PathFit fit{.method = options.method.value_or(Method::LeastSquares)};
    std::vector<Piece> all;
    for (int first = 0, end = 1; first < count(path.pieces); first = end++) {
        while (end < count(path.pieces) && !path.isArc(first) && !path.isArc(end))
            ++end;
        const auto run = std::span(path.pieces).subspan(first, end - first);
        const auto held = path.heldDegree(first, end);
        const bool isLowEnough = held && *held <= options.degree.value_or(0).u;
        std::vector<Piece> pieces(run.begin(), run.end());
        Pairing pairing;
        if (!isLowEnough || (options.simplify && run.size() > 1)) {
            Reduction reduction =
                reduceRun(splineThrough(run), options, endsOfRun(whole, first, end, options.ends), stop);
            if (auto fitted = piecesOf(reduction.shape); !isLowEnough || fitted.size() < run.size()) {
                pieces = std::move(fitted);
                pairing = std::move(reduction.verdict.pairing);
            }
        }
        if (pairing.empty())
            pairing = {{run.front().range.low, run.front().range.low}, {run.back().range.high, run.back().range.high}};
        if (options.measure == Measure::Shape)
            fit.pairing.insert(fit.pairing.end(), pairing.begin(), pairing.end());
        std::ranges::move(pieces, std::back_inserter(all));
    }
    fit.shape = splineThrough(all);
    return fit;
}

} // namespace ballpoint
