#pragma once

// Which end conditions someone else's result keeps, as far as the digits that it was printed with can tell.

#include "core/base/digits.h"
#include "core/fit/ends.h"
#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

enum class EndQuantity { Point, Derivative, Direction, Curvature };

/// How far one quantity at an end is from the original's. A direction's is the distance between the unit tangents,
/// which for small angles is the angle in radians.
struct EndMiss {
    EndQuantity quantity = EndQuantity::Point;
    /// Of a derivative.
    int order = 0;
    double size = 0;
    /// The most that rounding explains.
    double allowed = 0;

    [[nodiscard]] bool isExplained() const { return size <= allowed; }
    /// It is too small to be worth a figure.
    [[nodiscard]] bool isNegligible() const { return size <= 1e-5 * allowed; }
};

struct EndsFound {
    /// The strongest condition at each end. For a surface, C0 if it keeps all four corners; for an interval curve, what
    /// both bounds keep.
    Ends kept;
    std::optional<Ends> asked;
    /// Of the condition asked, or else of the one kept: its first quantity that is missed, or its last if none is. A
    /// free end has its point's.
    std::array<EndMiss, 2> misses;

    [[nodiscard]] bool isMet(int side) const {
        return !asked || (*asked)[side] == End::free() || misses.at(side).isExplained();
    }
    [[nodiscard]] bool areMet() const { return isMet(0) && isMet(1); }
};

/// Numbers that were never rounded must agree to about seven digits.
[[nodiscard]] EndsFound judgeEnds(const Shape& original, const Shape& candidate, Digits digits = {},
                                  std::optional<Ends> asked = {});

/// Those pins of the original that the candidate passes through.
[[nodiscard]] std::vector<double> keptPins(const Shape& original, const Shape& candidate, Digits digits,
                                           std::vector<double> pins);

/// How far rounding to these digits can have moved a control point, and so the shape.
[[nodiscard]] double roundingOf(const Shape& shape, Digits digits);

/// Such as "the first derivative by 0.0021".
[[nodiscard]] std::string describe(const EndMiss& miss);

} // namespace ballpoint
