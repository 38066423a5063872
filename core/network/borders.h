#pragma once

// Where outlines run together. Each follows the earlier ones wherever it can, and only the rest of it, its strands, is
// there for later ones to follow. So a border is held once however many outlines lie on it.

#include "core/measure/measure.h"
#include "core/network/trace.h"

#include <stop_token>

namespace ballpoint {

/// A part of an outline that follows no earlier one.
struct Strand {
    int outline = 0;
    Interval positions;
    /// It is the whole of a closed outline, and has no ends.
    bool isLoop = false;
};

/// A part of an outline, and the strand that it runs along, which may be its own.
struct Leg {
    int strand = 0;
    /// From the outline's positions, which rise, to the strand's, which may fall. It has every vertex of either, unless
    /// that lies in step with its neighbours.
    Pairing steps;
    /// How far the two lie apart at most.
    double width = 0;

    [[nodiscard]] Interval positions() const { return {steps.front().original, steps.back().original}; }
    [[nodiscard]] bool isReversed() const { return steps.back().candidate < steps.front().candidate; }
};

/// An outline that has a node in common with a strand, or that ends on it.
struct StrandContact {
    int outline = 0;
    double position = 0;
    int strand = 0;
    double strandPosition = 0;
};

struct Borders {
    std::vector<Strand> strands;
    /// Each outline's, in order. Those of a closed one may start anywhere.
    std::vector<std::vector<Leg>> legs;
    std::vector<StrandContact> contacts;
};

/// Whether an outline may follow a border whose sides drift further apart than the snapping distance.
enum class Drifting { Never, Allowed };

/// `drifts` has one for each outline. Time and memory are in proportion to the outlines. To that end, a border may be
/// missed among thousands that overlap.
[[nodiscard]] Borders findBorders(std::span<const Trace* const> outlines, std::span<const Drifting> drifts,
                                  const std::stop_token& stop);

} // namespace ballpoint
