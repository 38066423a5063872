// Where two results clash, the part of the edge under the coarser one is fitted again to half its tolerance. That ends,
// since the originals are apart and are themselves the last resort. A new fit reaches from the last node that lies on
// the original to the next, so the rest of a long edge stays.

#include "core/base/direction.h"
#include "core/network/assembly.h"
#include "core/network/detour.h"
#include "core/network/network_task.h"

#include <set>
#include <unordered_map>

namespace ballpoint {
namespace {

/// Of the tolerance: a node so close is on the original, but for its rounding.
constexpr double onOriginalShare = 0.04;

/// The direction of `kept`, if that meets `replaced` smoothly at this end of it.
std::optional<Point> directionToKeep(const PlaneSpan& kept, PathEnd end, const PlaneSpan& replaced) {
    const auto directionAt = [](const PlaneSpan& span, PathEnd at) {
        constexpr double glance = 1e-4;
        return unit(inSpace(at == PathEnd::First ? span.at(glance) - span.at(0) : span.at(1) - span.at(1 - glance)));
    };
    const Point own = directionAt(kept, end);
    const Point other = directionAt(replaced, end == PathEnd::First ? PathEnd::Last : PathEnd::First);
    return own != Point{} && std::abs(angleBetween(own, other)) <= visibleAngle ? std::optional(own) : std::nullopt;
}

} // namespace

bool NetworkFit::canComeCloser(int span) const {
    const EdgeSpan& own = edges_.spans[span];
    return !own.isOriginal && own.level < lastLevel && terms_[own.edge].kinds;
}

bool NetworkFit::raise(int span, int level) {
    if (!canComeCloser(span))
        return false;
    raised_[span] = std::max({raised_[span], level, edges_.spans[span].level + 1});
    return true;
}

/// One task for each run of spans at one level.
void NetworkFit::addWindow(int edge, int first, int end, const std::vector<int>& levels, std::vector<Task>& tasks) {
    const auto& spans = edges_.ofEdge[edge];
    const auto spanAt = [&](int k) -> const EdgeSpan& { return edges_.spans[spans[wrapped(k, count(spans))]]; };
    const Trace& trace = edges_.traceOf(edge);
    const bool isLoop = !edges_.network.edges[edge].ends, isWhole = first == 0 && end == count(spans);
    const Interval range{spanAt(first).range.low, spanAt(end - 1).range.high};
    Task whole{{edge, range, {spanAt(first).nodes[0], spanAt(end - 1).nodes[1]}, levels[first]},
               Chord{spanAt(first).span.chord().from, spanAt(end - 1).span.chord().to},
               smoothDirectionAt(trace, range.low),
               smoothDirectionAt(trace, range.high),
               first,
               end,
               EdgeNeed::Closer};
    if (const auto& ends = edges_.network.edges[edge].ends; ends && terms_[edge].meetsNone) {
        const auto& junctions = edges_.network.junctions;
        whole.ends = {first == 0 ? junctions[ends->front()] : whole.ends->from,
                      end == count(spans) ? junctions[ends->back()] : whole.ends->to};
    }
    if (isLoop && isWhole) {
        whole.ends = {trace.path().at(range.low), trace.path().at(range.low)};
    } else {
        if (first > 0 || isLoop)
            whole.leaving = directionToKeep(spanAt(first - 1).span, PathEnd::Last, spanAt(first).span);
        if (end < count(spans) || isLoop)
            whole.arriving = directionToKeep(spanAt(end).span, PathEnd::First, spanAt(end - 1).span);
    }
    for (int k = first + 1; k < end; ++k) {
        if (levels[k] == whole.section.level)
            continue;
        // A cut just beside a node of the original would leave a sliver of a segment.
        double cut = spanAt(k).range.low;
        if (norm(trace.path().at(std::round(cut)) - trace.path().at(cut)) <= terms_[edge].tolerance)
            cut = std::round(cut);
        // The spans on both sides must keep a part of the original, or a finer one would come back as it was.
        if (cut <= std::max(whole.section.range.low, spanAt(k - 1).range.low) || cut >= spanAt(k).range.high) {
            whole.section.level = std::max(whole.section.level, levels[k]);
            continue;
        }
        Task& before = tasks.emplace_back(whole);
        before.section.range.high = whole.section.range.low = cut;
        before.section.nodes[1] = whole.section.nodes[0] = edges_.nodes++;
        before.ends->to = whole.ends->from = trace.path().at(cut);
        before.arriving = whole.leaving = smoothDirectionAt(trace, cut);
        whole.section.level = levels[k];
    }
    tasks.push_back(std::move(whole));
}

void NetworkFit::addTasks(int edge, std::vector<Task>& tasks) {
    const auto& spans = edges_.ofEdge[edge];
    const auto spanAt = [&](int k) -> const EdgeSpan& { return edges_.spans[spans[k]]; };
    const int size = count(spans);
    const auto levels = mapped(spans, [&](int span) {
        const auto raised = raised_.find(span);
        return raised == raised_.end() ? edges_.spans[span].level : raised->second;
    });
    const IndexedPath& original = edges_.traceOf(edge).path();
    // Whether a fit at this level can start from the node before span k.
    const auto isFirm = [&](int k, int level) {
        const double allowed = level < originalLevel ? onOriginalShare * std::ldexp(terms_[edge].tolerance, -level) : 0;
        const EdgeSpan& next = spanAt(k);
        return !next.span.continuesArc && next.range.width() > 0 && (k == 0 || spanAt(k - 1).range.width() > 0) &&
               norm(next.span.points[0] - original.at(next.range.low)) <= std::max(allowed, weld());
    };
    std::vector<std::pair<int, int>> windows;
    for (int k = 0; k < size; ++k) {
        if (levels[k] == spanAt(k).level)
            continue;
        int first = k, end = k + 1;
        while (first > 0 && !isFirm(first, levels[first]))
            --first;
        while (end < size && !isFirm(end, levels[end - 1]))
            ++end;
        if (!edges_.network.edges[edge].ends && (first == 0 || end == size) &&
            !isFirm(0, std::max(levels.front(), levels.back())))
            return addWindow(edge, 0, size, levels, tasks);
        for (; !windows.empty() && first <= windows.back().second; windows.pop_back())
            first = std::min(first, windows.back().first);
        windows.emplace_back(first, end);
        k = end - 1;
    }
    for (const auto& [first, end] : windows)
        addWindow(edge, first, end, levels, tasks);
}

bool NetworkFit::takeDetour(Clash clash) {
    // One detour can get in the way of the next, and they must come to an end.
    constexpr int mostDetours = 3;
    // As for any fit of lines, so that its bound is still within the tolerance when it is printed rounded up.
    constexpr double limit = 0.996;
    std::optional<Detour> best;
    int detours = 0;
    for (const int span : clash) {
        const EdgeSpan& own = edges_.spans[span];
        const Terms& terms = terms_[own.edge];
        if ((best && best->cost() <= 0) || own.isOriginal || own.level > 0 || own.detours == mostDetours ||
            !isPlainLines(own.edge))
            continue;
        auto detour = detourAround(span, edges_, *search_, limit * terms.tolerance,
                                   fitter_.decimalsFor(terms.tolerance, edges_.network.edges[own.edge].owner));
        if (detour && (!best || detour->cost() < best->cost()))
            best = std::move(detour);
    }
    if (!best)
        return false;
    auto& spans = edges_.ofEdge[best->section.edge];
    const auto first = spans.begin() + best->first, end = spans.begin() + best->end;
    for (const int span : std::span(first, end)) {
        detours = std::max(detours, edges_.spans[span].detours + 1);
        if (raised_.contains(span) || detours > mostDetours)
            return false;
    }
    std::vector<int> added;
    edges_.add(best->section, best->fit, false, added);
    for (const int span : std::span(first, end))
        edges_.spans[span].isReplaced = true;
    for (const int span : added)
        edges_.spans[span].detours = detours;
    spans.insert(spans.erase(first, end), added.begin(), added.end());
    terms_[best->section.edge].standsAlone = false;
    ++terms_[best->section.edge].revision;
    return true;
}

void NetworkFit::resolve(Clash clash, bool mayDetour) {
    if (std::ranges::any_of(clash,
                            [this](int span) { return edges_.spans[span].isReplaced || raised_.contains(span); }))
        return;
    // Of two that are as fine as each other, the longer has mostly strayed further.
    std::ranges::sort(clash, std::greater(), [this](int span) {
        const EdgeSpan& own = edges_.spans[span];
        return std::tuple(canComeCloser(span), std::ldexp(terms_[own.edge].tolerance, -own.level),
                          norm(own.span.chord().to - own.span.chord().from));
    });
    if (!(mayDetour && takeDetour(clash)) && !raise(clash[0], 0))
        stuck_.push_back(clash);
}

void NetworkFit::settle() {
    std::size_t checked = 0;
    do {
        std::set<int> edges;
        for (const auto& [span, level] : raised_)
            edges.insert(edges_.spans[span].edge);
        std::vector<Task> tasks;
        for (const int edge : edges)
            addTasks(edge, tasks);
        raised_.clear();
        run(std::move(tasks));
        checked = edges_.spans.size();
        const std::vector<Clash> clashes = search_->newClashes();
        // Among lines that lie closer together than the tolerance, as contours may, each detour meets the next line.
        constexpr int crowded = 4;
        std::unordered_map<int, int> clashesOf;
        for (const Clash& clash : clashes)
            for (const int span : clash)
                ++clashesOf[span];
        for (const Clash& clash : clashes)
            resolve(clash, std::max(clashesOf[clash[0]], clashesOf[clash[1]]) <= crowded);
    } while (!raised_.empty() || checked < edges_.spans.size());
}

bool NetworkFit::tighten(int member, double parameter) {
    return std::ranges::count_if(spansAt(edges_, member, parameter), [this](int span) { return raise(span, 0); }) > 0;
}

bool NetworkFit::keep(int member) {
    bool changes = false;
    for (const Passage& passage : edges_.network.routes[member])
        for (const int span : edges_.ofEdge[passage.edge])
            changes = raise(span, originalLevel) || changes;
    return changes;
}

} // namespace ballpoint
