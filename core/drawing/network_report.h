#pragma once

#include "core/base/point.h"

#include <vector>

namespace ballpoint {

/// A gap between two ends, or a cut that repeats another. It is in the drawing's coordinates.
struct Flaw {
    Point at;
    /// How wide the gap is, or how large the cut.
    double size = 0;
    /// The result no longer has it.
    bool isMended = false;

    friend bool operator==(const Flaw&, const Flaw&) = default;
};

/// What was found when a drawing's outlines were fitted together. A definition counts once for all its uses.
struct NetworkReport {
    /// How many borders several outlines have in common, and how many loose pieces are written joined.
    int shared = 0, joined = 0;
    std::vector<Flaw> gaps, repeats;
    /// How many new segments cross so many others that they were not kept apart from the rest.
    int tangled = 0;
    /// Where outlines may cross anew all the same, as when there are too few digits to keep them apart.
    std::vector<Point> clashes;

    friend bool operator==(const NetworkReport&, const NetworkReport&) = default;
};

} // namespace ballpoint
