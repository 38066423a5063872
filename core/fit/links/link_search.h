#pragma once

// What the passes of the search for the fewest links share.

#include "core/fit/links/chain_fit.h"
#include "core/fit/links/fewest_links.h"

namespace ballpoint {

/// How the links of one kind behave.
struct LinkProfile {
    SegmentKind kind;
    /// The error of a link grows with this power of its length.
    double order;
    /// The fewest links that can join any two nodes.
    int stride = 1;
    /// A window holds this many links: enough that freeing their nodes saves one.
    int window;
    /// By how many links a window's load may overstate what it needs. Cubics can bend in ways that no load foretells.
    double overestimate;
    /// How many spreads of the nodes a window tries.
    int starts = 1;
    /// If not zero, a second sweep has windows of this size. It finds where several links follow one arc of the target.
    int smallWindow = 0;
};

/// A link, and how many links' worth of work it does.
struct LoadedLink {
    Link link;
    double load = 0;
};

/// In tolerances: enough to average out noise within the tolerance, and little enough to keep a bend.
inline constexpr double longestSmoothing = 6;
/// For a fit that need only be roughly right, since the windows move every node again.
inline constexpr int strideSteps = 4;

struct SearchState {
    SearchState(const ArcLengthCurve& ownTarget, const LinkSearch& ownSearch);

    /// On a smoothed copy of the target, for links of about this span.
    [[nodiscard]] ChainNode nodeAt(double arcLength, double span) const;
    /// `relaxation` is the share of its load that will be left once its nodes are free.
    [[nodiscard]] LoadedLink loaded(Link link, double relaxation) const;

    const ArcLengthCurve& target;
    const LinkSearch& search;
    LinkProfile profile;
    ChainFitter fitter;
};

/// From each node, the longest stride that fits.
[[nodiscard]] std::vector<LoadedLink> greedyLinks(SearchState& state, ChainNode from, const ChainNode& end);
/// With as many taken out as the windows can.
[[nodiscard]] std::vector<LoadedLink> thinnedLinks(SearchState& state, std::vector<LoadedLink> links);
/// With corners in the place of links that are too short to be seen.
[[nodiscard]] Chain withoutStubs(SearchState& state, Chain chain);

} // namespace ballpoint
