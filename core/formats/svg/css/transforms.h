#pragma once

// After "CSS Transforms Module", levels 1 and 2.

#include "core/formats/svg/xml.h"
#include "core/shape/transform.h"

namespace ballpoint::svg {

/// In the order in which their maps are multiplied.
inline constexpr std::array transformProperties{"translate", "rotate", "scale", "transform"};

[[nodiscard]] bool isTransformProperty(std::string_view name);

/// What lengths in a transform refer to.
struct Frame {
    Box box;
    double fontSize = 0;
};

/// For a value of one of those properties, even with lengths that cannot be evaluated: the map without its move. Empty
/// if Ballpoint cannot evaluate that, or if programs disagree on it.
[[nodiscard]] std::optional<Affine> linearPartOf(const Element& element, std::string_view name, std::string_view value);
/// All of them together about the element's transform-origin, as seen in the plane. Likewise empty.
[[nodiscard]] std::optional<Affine> transformOf(const Element& element, const Properties& own, const Frame& frame);

} // namespace ballpoint::svg
