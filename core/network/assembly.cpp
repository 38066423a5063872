#include "core/network/assembly.h"

#include "core/measure/partner.h"
#include "core/shape/path_spans.h"

namespace ballpoint {
namespace {

/// A span of an edge as an outline passes it.
struct Stride {
    const Passage* passage = nullptr;
    int span = 0;
    /// To be added to Passage::ownParameter(), so that parameters rise all along a route.
    double laps = 0;
    /// Of the outline.
    Interval range;
};

std::vector<Stride> stridesOf(const EdgeSpans& edges, int outline) {
    const double period = edges.traces[outline]->path().size();
    std::vector<Stride> strides;
    for (const Passage& passage : edges.network.routes[outline]) {
        const auto& spans = edges.ofEdge[passage.edge];
        for (int k = 0; k < count(spans); ++k) {
            const int span = spans[passage.isReversed ? count(spans) - 1 - k : k];
            const Interval range = edges.spans[span].range;
            const auto [low, high] = std::minmax({passage.ownParameter(range.low), passage.ownParameter(range.high)});
            const bool mayLap = !strides.empty() && edges.traces[outline]->isLoop();
            const double laps = mayLap ? period * std::round((strides.back().range.high - low) / period) : 0;
            strides.push_back({&passage, span, laps, {low + laps, high + laps}});
        }
    }
    return strides;
}

class Assembler {
public:
    Assembler(const EdgeSpans& edges, const Assembling& assembling)
        : edges_(edges), assembling_(assembling), original_(edges.traces[assembling.outline]->path()),
          isLoop_(original_.path().isClosed) {}

    std::optional<FittedPath> run() {
        std::vector<Stride> strides = withOwnSegments(stridesOf(edges_, assembling_.outline));
        if (strides.size() == 1 && !strides.front().passage)
            return std::nullopt;
        if (isLoop_ && assembling_.seam == Seam::Moves && !strides.front().passage && !strides.back().passage) {
            strides.front().range.low = strides.back().range.low - original_.size();
            strides.pop_back();
        }
        const double start = isLoop_ ? strides.front().range.low : 0;
        range_ = {start, start + original_.size()};
        result_.pairing = {{start, 0}};
        for (const Stride& stride : strides)
            stride.passage ? addSpan(stride) : addOwn(stride.range);
        result_.pairing.push_back({range_.high, 1.0 * spans_});
        if (isLoop_)
            result_.path.points.back() = result_.path.points.front();
        result_.path.isClosed = isLoop_;
        markSmoothNodes(result_.path);
        result_.pairing = fromStartOf(original_, IndexedPath(result_.path), std::move(result_.pairing));
        return std::move(result_);
    }

private:
    [[nodiscard]] bool mayKeepOwn(const Stride& stride) const {
        const EdgeSpan& span = edges_.spans[stride.span];
        const Edge& edge = edges_.network.edges[span.edge];
        if (!span.isOriginal || edge.slack > assembling_.weld)
            return false;
        return edge.owner == assembling_.outline || original_.isPolyline() ||
               (stride.range.width() > 0 &&
                AllowedKinds{assembling_.kinds}.allowAll(spansOf(original_.part(stride.range))));
    }

    /// Each run of strides that can be the outline's own becomes one, with no passage.
    [[nodiscard]] std::vector<Stride> withOwnSegments(const std::vector<Stride>& strides) const {
        std::vector<Stride> merged;
        for (const Stride& stride : strides) {
            if (!mayKeepOwn(stride))
                merged.push_back(stride);
            else if (merged.empty() || merged.back().passage)
                merged.push_back({.range = stride.range});
            else
                merged.back().range.high = stride.range.high;
        }
        return merged;
    }

    void addMatch(double original, double candidate) {
        const Match last = result_.pairing.back();
        const Match next{std::clamp(original, last.original, range_.high), std::max(candidate, last.candidate)};
        if (next.original != last.original || next.candidate != last.candidate)
            result_.pairing.push_back(next);
    }

    void addOwn(Interval range) {
        const Path own = original_.part(range);
        const int spans = spanCount(own);
        for (int k = 0; k <= spans; ++k)
            addMatch(original_.parameterFrom(range, k), spans_ + k);
        append(result_.path, own);
        spans_ += spans;
        lastSpan_ = nullptr;
    }

    void addSpan(const Stride& stride) {
        const EdgeSpan& own = edges_.spans[stride.span];
        const bool isReversed = stride.passage->isReversed;
        const auto matches = std::span(edges_.matches).subspan(own.firstMatch, own.endMatch - own.firstMatch);
        PlaneSpan span = own.span;
        if (isReversed) {
            std::reverse(span.points.begin(), span.points.begin() + count(span.hull()));
            span.continuesArc = lastSpan_ && lastSpan_->edge == own.edge && lastSpan_->span.continuesArc;
        }
        for (int k = 0; k < count(matches); ++k) {
            const Match match = matches[isReversed ? count(matches) - 1 - k : k];
            addMatch(stride.passage->ownParameter(match.original) + stride.laps,
                     spans_ + (isReversed ? 1 - match.candidate : match.candidate));
        }
        if (!result_.path.points.empty()) // the edge's own numbers, which its other side has too
            result_.path.points.back() = span.points[0];
        append(result_.path, span);
        ++spans_;
        lastSpan_ = &own;
    }

    const EdgeSpans& edges_;
    const Assembling& assembling_;
    const IndexedPath& original_;
    bool isLoop_;
    /// Of the original: once along it, from where the result starts.
    Interval range_;
    FittedPath result_;
    int spans_ = 0;
    const EdgeSpan* lastSpan_ = nullptr;
};

} // namespace

std::optional<FittedPath> assembled(const EdgeSpans& edges, const Assembling& assembling) {
    return Assembler(edges, assembling).run();
}

std::vector<int> spansAt(const EdgeSpans& edges, int outline, double parameter) {
    const double period = edges.traces[outline]->path().size();
    std::vector<int> spans;
    for (const Stride& stride : stridesOf(edges, outline))
        if (parameter - period * std::floor((parameter - stride.range.low) / period) <= stride.range.high)
            spans.push_back(stride.span);
    return spans;
}

} // namespace ballpoint
