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
    /// Where it has to start and to end, if the outline's own points are not there.
    std::array<std::optional<PlanePoint>, 2> ends;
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
        std::vector<Stride> strides = withOwnSegments(fromOutsideALine(stridesOf(edges_, assembling_.outline)));
        const auto staysOwn = [](const Stride& stride, int end) { return !stride.passage && !stride.ends[end]; };
        if (strides.size() == 1 && staysOwn(strides.front(), 0) && staysOwn(strides.front(), 1))
            return std::nullopt;
        if (isLoop_ && assembling_.seam == Seam::Moves && staysOwn(strides.front(), 0) && staysOwn(strides.back(), 1)) {
            strides.front().range.low = strides.back().range.low - original_.size();
            strides.front().ends[0] = strides.back().ends[0];
            strides.pop_back();
        }
        const double start = isLoop_ ? strides.front().range.low : 0;
        range_ = {start, start + original_.size()};
        result_.pairing = {{start, 0}};
        for (const Stride& stride : strides) {
            const Joint joint{count(result_.path.points) - 1, count(result_.path.segments), spans_};
            stride.passage ? addSpan(stride) : addOwn(stride);
            if (joint.segment > 0 && isWithinALine(stride.range.low))
                dropIfStraight(joint);
        }
        result_.pairing.push_back({range_.high, 1.0 * spans_});
        if (isLoop_)
            result_.path.points.back() = result_.path.points.front();
        result_.path.isClosed = isLoop_;
        markSmoothNodes(result_.path);
        result_.pairing = fromStartOf(original_, IndexedPath(result_.path), std::move(result_.pairing));
        return std::move(result_);
    }

private:
    /// A node of the result, by its number among the points, and those of the segment and the span that leave it.
    struct Joint {
        int point = 0, segment = 0, span = 0;
    };

    [[nodiscard]] bool isWithinALine(double parameter) const {
        return parameter != std::floor(parameter) && original_.span(floorOf(parameter)).kind == SegmentKind::Line;
    }

    /// A loop need not start where another outline ends on one of its lines.
    [[nodiscard]] std::vector<Stride> fromOutsideALine(std::vector<Stride> strides) const {
        const auto first = std::ranges::find_if(strides, [this](const Stride& own) {
            return !isWithinALine(own.range.low) || edges_.spans[own.span].span.kind != SegmentKind::Line;
        });
        if (!isLoop_ || assembling_.seam != Seam::Moves || first == strides.end())
            return strides;
        const double period = original_.size();
        for (Stride& own : std::span(strides.begin(), first)) {
            own.laps += period;
            own.range = {own.range.low + period, own.range.high + period};
        }
        std::ranges::rotate(strides, first);
        return strides;
    }

    /// Nor does a line need a node there, if it still runs straight through.
    void dropIfStraight(Joint joint) {
        Path& path = result_.path;
        const Chord line{path.points[joint.point - 1], path.points[joint.point + 1]};
        if (path.segments[joint.segment - 1].kind != SegmentKind::Line ||
            path.segments[joint.segment].kind != SegmentKind::Line ||
            line.distanceTo(path.points[joint.point]) > assembling_.weld)
            return;
        const double share = line.shareOf(path.points[joint.point]), start = joint.span - 1;
        for (auto match = result_.pairing.rbegin(); match->candidate > start; ++match) {
            const double past = match->candidate - joint.span;
            if (past <= 0) // on the first of the two lines
                match->candidate = start + (past + 1) * share;
            else if (past < 1)
                match->candidate = start + std::lerp(share, 1.0, past);
            else
                match->candidate = start + past;
        }
        path.points.erase(path.points.begin() + joint.point);
        path.segments.erase(path.segments.begin() + joint.segment);
        --spans_;
    }

    [[nodiscard]] bool mayKeepOwn(const Stride& stride) const {
        const EdgeSpan& span = edges_.spans[stride.span];
        const Edge& edge = edges_.network.edges[span.edge];
        if (!span.isOriginal || (edge.owner != assembling_.outline && !edges_.isTight(span.edge)))
            return false;
        return edge.owner == assembling_.outline || original_.isPolyline() ||
               (stride.range.width() > 0 &&
                AllowedKinds{assembling_.kinds}.allowAll(spansOf(original_.part(stride.range))));
    }

    /// The node at the start (0) or the end (1) of a stride, if the outline must go there and its own point is not.
    [[nodiscard]] std::optional<PlanePoint> nodeToReach(const Stride& stride, int end, bool meetsFit) const {
        const EdgeSpan& span = edges_.spans[stride.span];
        const int side = stride.passage->isReversed ? 1 - end : end, node = span.nodes[side];
        const PlanePoint point = span.span.at(side);
        const double miss = norm(point - original_.at(end == 0 ? stride.range.low : stride.range.high));
        const bool isFirm = node < count(edges_.isFirm) && edges_.isFirm[node];
        return (meetsFit && miss > 0) || (isFirm && miss > assembling_.weld) ? std::optional(point) : std::nullopt;
    }

    /// Each run of strides that can be the outline's own becomes one, with no passage.
    [[nodiscard]] std::vector<Stride> withOwnSegments(const std::vector<Stride>& strides) const {
        const auto keeps = mapped(strides, [this](const Stride& stride) { return mayKeepOwn(stride); });
        const auto isFit = [&](int k) {
            return (isLoop_ || (k >= 0 && k < count(keeps))) && !keeps[wrapped(k, count(keeps))];
        };
        std::vector<Stride> merged;
        for (int k = 0; k < count(strides); ++k) {
            if (!keeps[k]) {
                merged.push_back(strides[k]);
                continue;
            }
            const auto start = nodeToReach(strides[k], 0, isFit(k - 1));
            if (merged.empty() || merged.back().passage || merged.back().ends[1] || start)
                merged.push_back({.range = strides[k].range, .ends = {start}});
            merged.back().range.high = strides[k].range.high;
            merged.back().ends[1] = nodeToReach(strides[k], 1, isFit(k + 1));
        }
        return merged;
    }

    void addMatch(double original, double candidate) {
        const Match last = result_.pairing.back();
        const Match next{std::clamp(original, last.original, range_.high), std::max(candidate, last.candidate)};
        if (next.original != last.original || next.candidate != last.candidate)
            result_.pairing.push_back(next);
    }

    void addOwn(const Stride& stride) {
        const Interval range = stride.range;
        Path own = original_.part(range);
        for (const PathEnd end : {PathEnd::First, PathEnd::Last})
            if (const auto& point = stride.ends[end == PathEnd::Last])
                moveEnd(own, end, *point);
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
