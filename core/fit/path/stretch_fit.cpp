#include "core/fit/path/stretch_fit.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/fit/path/cone_fit.h"
#include "core/fit/path/fewest_links.h"
#include "core/path/flattening.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint {
namespace {

class StretchFitter {
public:
    StretchFitter(const Run& run, const PathRequest& request, double limit)
        : path_(run.path()), run_(run), request_(request), limit_(limit) {}

    /// With no further cut.
    [[nodiscard]] Portion whole(const Stretch& stretch) const {
        if (stretch.treatment == Stretch::Treatment::Straight)
            return straight(stretch);
        const bool mayStay = stretch.treatment == Stretch::Treatment::Kept || !run_.hasKink(stretch);
        const auto spans = mayStay ? run_.ownSpans(stretch) : std::nullopt;
        if (!spans)
            return fitted(stretch);
        Portion own = portionOf(*spans);
        if (own.segments == 1)
            return own;
        Portion fit = fitted(stretch);
        return fit.segments < own.segments ? fit : own;
    }

    /// Empty if the stretch has no slighter features, or if keeping them takes more than `most` segments.
    [[nodiscard]] std::optional<Portion> faithful(const Stretch& stretch, int most) const {
        const std::vector<Stretch> cuts = run_.faithfulCuts(stretch);
        if (cuts == std::vector{stretch})
            return std::nullopt;
        Portion portion;
        for (int k = 0; k < count(cuts); ++k) {
            if (portion.segments + count(cuts) - k > most)
                return std::nullopt;
            portion.append(whole(cuts[k]));
        }
        return portion.segments <= most ? std::optional(std::move(portion)) : std::nullopt;
    }

private:
    [[nodiscard]] Portion straight(const Stretch& stretch) const {
        const Point from = run_.startOf(stretch.first), to = run_.endOf(stretch.end - 1);
        Portion portion;
        portion.add(lineSpan(path_.origin() + from, path_.origin() + to));
        double share = 0;
        for (int index = stretch.first; index < stretch.end; ++index) {
            share = std::max(share, shareAlong(run_.startOf(index), from, to));
            portion.pairing.push_back({path_.range(run_.piece(index)).low, share});
        }
        portion.pairing.push_back({path_.range(run_.piece(stretch.end - 1)).high, 1});
        return portion;
    }

    [[nodiscard]] Portion lines(const Stretch& stretch) const {
        // Chords so close also put a vertex near enough to wherever a node should be.
        constexpr double flatteningShare = 0.004;
        Flattening chords;
        for (int index = stretch.first; index < stretch.end; ++index) {
            const int piece = run_.piece(index);
            chords.add(path_.coefficients(piece), path_.range(piece), flatteningShare * request_.tolerance);
        }
        FittedLines lines;
        const double tolerance = (limit_ - (path_.degree() > 1 ? flatteningShare : 0)) * request_.tolerance;
        if (auto& points = chords.points; stretch.isLoop && path_.degree() > 1 && points.size() > 3) {
            // Its start is a node like any other, and those lie best outside a bend.
            const PlanePoint outwards = normalised(points[0] - points[1]) + normalised(points[0] - points.end()[-2]);
            points.front() = points.back() = points[0] + sideStep * tolerance * normalised(outwards);
        }
        const auto seam =
            static_cast<int>(std::ranges::adjacent_find(chords.parameters, std::greater()) - chords.parameters.begin());
        addLines(chords.points, 0, count(chords.points) - 1, {tolerance, {}, request_.stop, seam}, lines);
        Portion portion;
        for (int k = 1; k < count(lines.nodes); ++k)
            portion.add(
                lineSpan(path_.origin() + inSpace(lines.nodes[k - 1]), path_.origin() + inSpace(lines.nodes[k])));
        for (const auto [vertex, candidate] : lines.pairing) {
            portion.pairing.push_back({chords.parameters[static_cast<int>(vertex)], candidate});
            if (vertex == seam) // there the original starts again
                portion.pairing.push_back({path_.range().low, candidate});
        }
        return portion;
    }

    [[nodiscard]] Portion fitted(const Stretch& stretch) const {
        if (request_.kinds.fitted == PathKinds::Lines)
            return lines(stretch);
        std::vector<int> pieces;
        for (int index = stretch.first; index < stretch.end; ++index)
            pieces.push_back(run_.piece(index));
        const ArcLengthCurve target(path_, pieces, request_.tolerance, stretch.isLoop ? Course::Loop : Course::Open);
        const bool mayBeCircle = stretch.isLoop && allows(request_.kinds.fitted, SegmentKind::Arc);
        std::optional<Chain> chain = mayBeCircle ? circleAlong(target, limit_) : std::nullopt;
        if (!chain)
            chain = fewestLinks(target, {stretch.leaving, stretch.arriving, request_.kinds.fitted, limit_,
                                         request_.effort, request_.stop});
        return portionOf(*chain, target, path_.origin(), request_.tolerance);
    }

    const Evaluator& path_;
    const Run& run_;
    const PathRequest& request_;
    double limit_;
};

} // namespace

Portion fitStretch(const Run& run, const Stretch& stretch, const PathRequest& request, double limit) {
    const StretchFitter fitter(run, request, limit);
    Portion portion = fitter.whole(stretch);
    if (stretch.treatment != Stretch::Treatment::Fitted)
        return portion;
    if (auto faithful = fitter.faithful(stretch, portion.segments))
        return std::move(*faithful);
    // Kinks that it costs segments to smooth show at the scale of the tolerance.
    const auto own = stretch.end - stretch.first < portion.segments ? run.ownSpans(stretch) : std::nullopt;
    return own ? portionOf(*own) : portion;
}

} // namespace ballpoint
