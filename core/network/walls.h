#pragma once

// The eye takes a thin wall or an outlined stroke by its width, so both its sides must come closer than the tolerance.

#include "core/network/box_index.h"
#include "core/network/trace.h"

namespace ballpoint {

/// Each side of a wall is fitted within this share of its width, which then varies by a tenth or so.
inline constexpr double shareOfWall = 1.0 / 14;

class WallFinder {
public:
    /// It refers to the traces.
    explicit WallFinder(std::span<const Trace* const> outlines);

    /// The width of the even wall that most of a part of an outline is one side of, if that is under `widest`.
    [[nodiscard]] std::optional<double> widthAlong(const Trace& trace, Interval parameters, double widest) const;

private:
    struct Bunch {
        const Trace* trace = nullptr;
        int first = 0, end = 0;
    };

    /// Along the normal, to the nearest chord on either side that runs alongside.
    [[nodiscard]] std::optional<double> widthAt(PlanePoint point, PlanePoint direction, double widest) const;

    std::vector<Bunch> bunches_;
    BoxIndex index_;
};

} // namespace ballpoint
