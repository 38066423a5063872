#pragma once

// The curves that a band is made of. Each is a Curve if the band is one piece, and a Spline if it has knots.

#include "core/base/support.h"
#include "core/shape/band.h"

#include <functional>
#include <optional>

namespace ballpoint {

/// Whichever of the two cases takes the band. Throws InvalidInput for any other shape.
template <class Band, class OnDisks, class OnBoxes>
auto matchBand(Band& band, OnDisks onDisks, OnBoxes onBoxes) {
    using Result = decltype(onDisks(std::get<DiskCurve>(band)));
    return match(band, [&]<class Own>(Own& own) -> Result {
        if constexpr (std::is_same_v<const Own, const DiskCurve>)
            return onDisks(own);
        else if constexpr (std::is_same_v<const Own, const IntervalCurve>)
            return onBoxes(own);
        else
            throw InvalidInput("a disk or interval curve is needed here, not this " + std::string(describe(band)));
    });
}

using CrossSection = std::variant<Disk, Box>;
// These two are empty unless the shape is a band.
[[nodiscard]] std::vector<CrossSection> controlSectionsOf(const Shape& shape);
[[nodiscard]] std::optional<CrossSection> crossSectionAt(const Shape& shape, double t);

/// The curve with other control points in the band's own basis, or on its knots.
[[nodiscard]] Shape curveLike(const Shape& band, std::vector<Point> points, Dimension dimension = Dimension::Plane);
[[nodiscard]] Shape centreOf(const Shape& band);
/// The space curve (x, y, radius).
[[nodiscard]] Shape liftedOf(const DiskCurve& band);
/// Through the boxes' lower left corners, and through their upper right ones.
[[nodiscard]] Shape lowerOf(const IntervalCurve& band);
[[nodiscard]] Shape upperOf(const IntervalCurve& band);

/// Undoes liftedOf(). A negative control radius becomes zero.
[[nodiscard]] DiskCurve disksFrom(const Shape& lifted);
/// Undoes lowerOf() and upperOf(). An interval that would run backwards is turned round.
[[nodiscard]] IntervalCurve boxesBetween(const Shape& lower, const Shape& upper);
/// The disk or interval curve that reaches so far to every side of a plane curve or spline, whose weights it ignores.
[[nodiscard]] Shape bandAround(const Shape& curve, Kind kind, double reach);

/// A spline with `change` made to it, or a band in pieces with the same change made to each of its splines.
[[nodiscard]] Shape withSplinesChanged(const Shape& shape, const std::function<Shape(const Spline&)>& change);

} // namespace ballpoint
