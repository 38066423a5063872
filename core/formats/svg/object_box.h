#pragma once

// An element's bounding box, in shares of which its paint, its clip and its transform may be given.

#include "core/formats/svg/context.h"

namespace ballpoint::svg {

/// The context has taken on the element's properties. Its map does not matter.
[[nodiscard]] ObjectBox objectBoxOf(const Tree& tree, const Element& element, const Properties& own,
                                    const Context& context);
/// Infinite if it has no area, since nothing can be laid out in such a box.
[[nodiscard]] double shortestSideOf(const ObjectBox& box);

/// Whether its clip, its mask or its filter goes by that box.
[[nodiscard]] bool hasEffectInBox(const Tree& tree, const Properties& own);
/// Likewise for the value of a fill or a stroke.
[[nodiscard]] bool isPaintInBox(const Tree& tree, std::string_view paint);

} // namespace ballpoint::svg
