#include "core/network/edge_spans.h"

#include "core/measure/partner.h"

namespace ballpoint {

Chord EdgeSpans::probeOf(int edge) const {
    const EdgeSpan& own = spans[probeSpanOf(edge)];
    const bool isAtNode = ofEdge[edge].size() > 1;
    const PlanePoint point = own.span.at(isAtNode ? 0 : 0.5);
    if (own.isOriginal)
        return {point, point};
    const IndexedPath& original = traceOf(edge).path();
    return {original.at(isAtNode ? own.range.low : original.nearest(point, own.range)), point};
}

void EdgeSpans::add(const EdgeSection& section, const FittedPath& fit, bool isOriginal, std::vector<int>& numbers) {
    const IndexedPath& original = traceOf(section.edge).path();
    const IndexedPath result(fit.path);
    Pairing pairing = fromCandidatesStart(fit.pairing);
    for (int k = 0; fit.pairing.empty() && k <= result.size(); ++k)
        pairing.push_back({1.0 * k, 1.0 * k});
    if (section.range != Interval{0, 1.0 * original.size()})
        for (Match& match : pairing)
            match.original = original.parameterFrom(section.range, match.original);
    if (const auto& ends = network.edges[section.edge].ends; ends && !isOriginal)
        for (const int junction : *ends)
            isFirm[junction] = true;
    auto match = pairing.begin();
    double start = match->original;
    int lastDrawn = result.size() - 1;
    while (lastDrawn > 0 && isDot(result.span(lastDrawn)))
        --lastDrawn;
    for (int k = 0, node = section.nodes[0]; k < result.size(); ++k) {
        const bool isLast = k + 1 == result.size();
        const int firstMatch = count(matches);
        int next = section.nodes[1];
        if (k < lastDrawn)
            next = isDot(result.span(k)) ? node : nodes++;
        for (; match != pairing.end() && (isLast || match->candidate < k + 1); ++match)
            matches.push_back({match->original, match->candidate - k});
        double end = (match == pairing.end() ? pairing.back() : *match).original;
        if (match != pairing.end() && match->candidate > k + 1) // within an arc
            end = original.nearest(result.span(k).chord().to, {std::max(start, match[-1].original), end});
        numbers.push_back(count(spans));
        spans.push_back({{result.span(k), {node, next}},
                         section.edge,
                         {start, end},
                         firstMatch,
                         count(matches),
                         section.level,
                         isOriginal});
        node = next;
        start = end;
    }
}

} // namespace ballpoint
