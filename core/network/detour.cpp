#include "core/network/detour.h"

#include "core/fit/path/cone_fit.h"
#include "core/fit/path/polyline_fit.h"

#include <climits>

namespace ballpoint {
namespace {

/// With more lines than this, half the tolerance does as well.
constexpr int mostAdded = 2;
/// Among more spans than this there is hardly a way, and each try would be slow.
constexpr int mostObstacles = 64;

/// What lies around a part of an edge.
class Obstacles {
public:
    Obstacles(const EdgeSpans& edges, const Detour& detour, const Path& original, double tolerance)
        : edges_(edges), detour_(detour), original_(original), trace_(original, tolerance), tolerance_(tolerance) {}

    void add(int number) {
        const EdgeSpan& span = edges_.spans[number];
        const bool isOwn = span.edge == detour_.section.edge;
        const Interval range = detour_.section.range;
        if (isOwn && span.range.low >= range.low && span.range.high <= range.high)
            return;
        spans_.emplace_back(PlaneBox::around(span.span.hull()).widened(edges_.margin + edges_.marginOf(span)), number);
        if (!isOwn && edges_.probeSpanOf(span.edge) == number)
            probes_.push_back(edges_.probeOf(span.edge));
    }

    /// For a line that stands for the original between two of its vertices.
    [[nodiscard]] bool allow(const Chord& line, int from, int to) const {
        constexpr int unnumbered = INT_MAX;
        // Only the ends of the detour are nodes that other spans can have too.
        NodedSpan own{{{line.from, line.to}}, detour_.section.nodes};
        if (from > 0)
            own.nodes[0] = unnumbered;
        if (to < count(original_.segments))
            own.nodes[1] = unnumbered;
        const PlaneBox box = PlaneBox::around(line), reach = box.widened(tolerance_);
        const auto isMet = [&](const std::pair<PlaneBox, int>& other) {
            const EdgeSpan& span = edges_.spans[other.second];
            return other.first.meets(box) && !areApart(own, span, edges_.margin + edges_.marginOf(span));
        };
        const auto isPassedOver = [&](const Chord& probe) {
            return reach.meets(PlaneBox::around(probe)) &&
                   sweepsOver({&trace_, {1.0 * from, 1.0 * to}}, own.span, probe) != 0;
        };
        return std::ranges::none_of(spans_, isMet) && std::ranges::none_of(probes_, isPassedOver);
    }

private:
    const EdgeSpans& edges_;
    const Detour& detour_;
    const Path& original_;
    Trace trace_;
    double tolerance_;
    std::vector<std::pair<PlaneBox, int>> spans_;
    std::vector<Chord> probes_;
};

} // namespace

std::optional<Detour> detourAround(int span, const EdgeSpans& edges, CrossingSearch& search, double tolerance,
                                   std::optional<int> decimals) {
    const int edge = edges.spans[span].edge;
    const auto& spans = edges.ofEdge[edge];
    const auto spanAt = [&](int k) -> const EdgeSpan& { return edges.spans[spans[k]]; };
    const IndexedPath& whole = edges.traceOf(edge).path();
    const auto mayGo = [&](int node) {
        if (node == 0 || node == count(spans) || spanAt(node - 1).level > 0 || spanAt(node).level > 0)
            return false;
        return !isCornerOf(whole.path(), floorOf(spanAt(node).range.low), edges.traceOf(edge).tolerance());
    };
    const auto startOf = [&](int number) { return edges.spans[number].range.low; };
    const auto place = static_cast<int>(
        std::find(std::ranges::lower_bound(spans, startOf(span), {}, startOf), spans.end(), span) - spans.begin());
    const int first = place - mayGo(place), end = place + 1 + mayGo(place + 1);
    Detour detour{{edge,
                   {spanAt(first).range.low, spanAt(end - 1).range.high},
                   {spanAt(first).nodes[0], spanAt(end - 1).nodes[1]}},
                  first,
                  end};
    Path original = whole.part(detour.section.range);
    const std::vector<int> near = search.spansIn(PlaneBox::around(original.points).widened(tolerance), mostObstacles);
    if (count(near) == mostObstacles)
        return std::nullopt;
    // Each end is within the tolerance of the vertex whose place it takes.
    std::vector<PlanePoint> vertices = original.points;
    vertices.front() = spanAt(first).span.chord().from;
    vertices.back() = spanAt(end - 1).span.chord().to;
    Obstacles obstacles(edges, detour, original, tolerance);
    for (const int number : near)
        obstacles.add(number);
    auto lines = steeredLines(vertices, {tolerance, decimals},
                              {end - first + mostAdded, std::bind_front(&Obstacles::allow, &obstacles)});
    if (!lines)
        return std::nullopt;
    detour.fit = {polylineThrough(std::move(lines->nodes)), std::move(lines->pairing)};
    return detour;
}

} // namespace ballpoint
