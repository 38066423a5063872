#pragma once

// Loose pieces that make one outline, the gaps between them, and the cuts that repeat another.

#include "core/network/trace.h"

#include <stop_token>

namespace ballpoint {

/// An end of the piece with this index.
struct PieceEnd {
    int piece = 0;
    PathEnd end = PathEnd::First;
};

struct PieceChain {
    /// In order, each by the end at which it is entered.
    std::vector<PieceEnd> pieces;
    bool isClosed = false;
};

/// Between two ends that lie within the tolerance, and are not the same point.
struct EndGap {
    Chord ends;
    /// One of the two.
    int piece = 0;
    /// It lies within a chain, and is closed if that is joined.
    bool isInChain = false;
};

struct Chains {
    /// Those of several pieces, and lone pieces whose own ends meet.
    std::vector<PieceChain> chains;
    std::vector<EndGap> gaps;
    /// The pieces that lie wholly on others.
    std::vector<int> repeats;
};

enum class Mending {
    /// Only ends that meet are chained. Repeats make chains of their own.
    No,
    /// Chains go on across gaps, and repeats are in none.
    GapsAndRepeats
};

/// For lines of one style. Ends that lie within `weld` leave no gap.
[[nodiscard]] Chains findChains(std::span<const Trace* const> pieces, double tolerance, double weld, Mending mending,
                                const std::stop_token& stop);

struct JoinedPath {
    Path path;
    /// How far any piece was moved to meet its neighbours.
    double shift = 0;
};
[[nodiscard]] JoinedPath joined(const PieceChain& chain, std::span<const Trace* const> pieces, double tolerance);

} // namespace ballpoint
