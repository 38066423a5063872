#pragma once

#include "core/network/box_index.h"
#include "core/network/edge_spans.h"

#include <set>

namespace ballpoint {

/// A span that crosses more than this many others, whose originals it crosses too, lies in a tangle. Nothing is proven
/// about it, since that would take time in proportion to the square of the drawing.
inline constexpr int mostCrossings = 32;

/// Two spans that meet or have changed sides, though their originals did not. They may be one.
using Clash = std::array<int, 2>;

/// Finds what has changed in the way that a network's edges lie to each other.
class CrossingSearch {
public:
    /// `margins` say for each edge how far the file may lie from its spans.
    CrossingSearch(const EdgeSpans& edges, std::vector<double> margins, const std::stop_token& stop)
        : edges_(edges), margins_(std::move(margins)), stop_(stop) {}

    /// Those that involve the spans which have been added since the last call.
    [[nodiscard]] std::vector<Clash> newClashes();
    /// The present ones that may meet the box, or `most` of them.
    [[nodiscard]] std::vector<int> spansIn(const PlaneBox& box, int most);
    [[nodiscard]] double marginOf(int edge) const { return margins_[edge]; }
    /// How many changed spans lie in tangles.
    [[nodiscard]] int tangled() const;

private:
    void updateIndex();
    template <class Visit>
    void forEachSpanIn(const PlaneBox& box, Visit visit);
    void findCrossingsOf(int span, int firstNew, std::vector<Clash>& clashes);
    void findChangesOfSide(int edge, std::vector<Clash>& clashes);
    [[nodiscard]] bool didTouch(int span, int other);
    [[nodiscard]] Interval surroundingsOf(const EdgeSpan& span) const;
    [[nodiscard]] bool endsOn(const EdgeSpan& span, const EdgeSpan& other) const;

    const EdgeSpans& edges_;
    std::vector<double> margins_;
    const std::stop_token& stop_;
    /// Each box of the index holds a few spans that follow on, from the one that is given here up to the next.
    std::vector<int> bunches_{0};
    BoxIndex index_;
    /// For each span.
    std::vector<PlaneBox> boxes_;
    std::vector<bool> isTangled_;
    /// How many spans have been looked at.
    int checked_ = 0;
    /// How far any point has moved at most.
    double longestMove_ = 0;
    /// Pairs of edges of different outlines whose originals have been found to touch, and which may so cross anywhere.
    std::set<std::pair<int, int>> touching_;
    std::vector<int> near_;
};

} // namespace ballpoint
