#pragma once

#include "core/network/box_index.h"
#include "core/network/edge_spans.h"

#include <unordered_set>

namespace ballpoint {

/// A span that meets more than this many others lies in a tangle. Nothing is proven about it, since that would take
/// time in proportion to the square of the drawing. Lines that only lie side by side cannot be so many: it is four
/// tolerances over the snapping distance.
inline constexpr int mostMeetings = 80;

/// Two spans that meet or have changed sides, though their originals did not. They may be one.
using Clash = std::array<int, 2>;

/// Finds what has changed in the way that a network's edges lie to each other.
class CrossingSearch {
public:
    CrossingSearch(const EdgeSpans& edges, const std::stop_token& stop);

    /// Those that involve the spans which have been added since the last call.
    [[nodiscard]] std::vector<Clash> newClashes();
    /// The present spans that may meet the box, or `most` of them.
    [[nodiscard]] std::vector<int> spansIn(const PlaneBox& box, int most);
    /// How many changed spans lie in tangles.
    [[nodiscard]] int tangled() const;

private:
    void updateIndex();
    template <class Visit>
    void forEachSpanIn(const PlaneBox& box, Visit visit) const;
    void findCrossingsOf(int span, int firstNew, std::vector<Clash>& clashes);
    void findChangesOfSide(int edge, std::vector<Clash>& clashes);
    [[nodiscard]] std::vector<bool> edgesNear(std::span<const int> spans) const;

    /// Names two edges, or the two outlines that alone have them. Empty if they may be parts of one outline, which must
    /// not cross itself anew anywhere.
    [[nodiscard]] std::optional<std::uint64_t> pairOf(int edge, int other) const;
    [[nodiscard]] bool mayCrossAnywhere(int edge, int other) const;
    [[nodiscard]] bool touchElsewhere(int edge, int other);

    const EdgeSpans& edges_;
    const std::stop_token& stop_;
    /// How far any point has moved at most.
    double longestMove_ = 0;
    /// Each box of the index holds a few spans that follow on: the first of them, and the one after the last.
    std::vector<std::array<int, 2>> bunches_;
    BoxIndex index_;
    /// How many spans the index was last packed with, and how many there were then.
    int packed_ = 0, packedAt_ = 0;
    /// For each span.
    std::vector<PlaneBox> boxes_;
    std::vector<bool> isTangled_;
    /// How many spans have been looked at.
    int checked_ = 0;
    /// The pairs whose originals have been found to touch, and the pairs of edges that have been compared whole.
    std::unordered_set<std::uint64_t> touching_, compared_;
};

} // namespace ballpoint
