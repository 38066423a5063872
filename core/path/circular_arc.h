#pragma once

#include "core/path/segment.h"

namespace ballpoint {

/// An arc of a circle in a plane of constant z, by its ends and its turn.
struct CircularArc {
    Point from, to;
    /// In radians, positive anticlockwise, and less than a whole turn.
    double sweep = 0;

    [[nodiscard]] double radius() const;
    [[nodiscard]] Point centre() const;
    /// At a share of the sweep. It is worked out from the chord, so the centre may be very far away.
    [[nodiscard]] Point at(double share) const;
    /// As rational quadratics of equal sweep, each of which must be less than half a turn.
    [[nodiscard]] std::vector<Curve> pieces(int parts) const;
};

/// How many pieces an arc takes, if each turns a right angle at most.
[[nodiscard]] int quartersIn(double sweep);

/// The arc that some spans draw, and a proven bound on how far they lie from it.
struct FoundArc {
    CircularArc arc;
    double gap = 0;
};
/// For the spans of one arc. Empty if it is closed, or is not circular but for rounding.
[[nodiscard]] std::optional<FoundArc> circularArcOf(std::span<const Span> spans);

} // namespace ballpoint
