#pragma once

// After "CSS Transforms Module", levels 1 and 2.

#include "core/formats/svg/xml.h"
#include "core/shape/transform.h"

namespace ballpoint::svg {

/// In the order in which their maps are multiplied.
inline constexpr std::array transformProperties{"translate", "rotate", "scale", "transform"};

/// What lengths in a transform refer to.
struct Frame {
    Box box;
    double fontSize = 0;
};

/// For one of those properties. Empty if Ballpoint cannot evaluate it, or if programs disagree on it.
[[nodiscard]] std::optional<Affine> transformIn(const Element& element, std::string_view name, std::string_view value,
                                                const Frame& frame);
/// For a value of one of them, even with lengths that cannot be evaluated: the map without its move. Likewise empty.
[[nodiscard]] std::optional<Affine> linearPartOf(const Element& element, std::string_view name, std::string_view value);
/// All of them together about the element's transform-origin, as seen in the plane. Likewise empty.
[[nodiscard]] std::optional<Affine> transformOf(const Element& element, const Properties& own, const Frame& frame);

} // namespace ballpoint::svg
