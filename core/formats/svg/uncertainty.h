#pragma once

// What a screen may make of an element, other than what its properties come to here.

#include "core/formats/svg/context.h"

namespace ballpoint::svg {

/// As Definition::obstacle.
inline constexpr std::string_view unknownScale = "outlines whose scale is animated or not known";

/// Tells the context of the element's alternatives, and of the values that Ballpoint cannot evaluate or on which
/// programs disagree. The context has taken on its properties, but not yet its transform.
void allowForUncertainty(const Tree& tree, const Element& element, const Properties& own, Context& context);

} // namespace ballpoint::svg
