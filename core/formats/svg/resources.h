#pragma once

// Clips, masks, patterns, markers and the paths under text are drawn on behalf of the elements that name them. Only the
// scale at which that happens matters here.

#include "core/formats/svg/context.h"
#include "core/formats/svg/tree.h"

namespace ballpoint::svg {

struct ResourceUse {
    const Element* resource;
    /// From its contents' coordinates to those of the context's part.
    double stretch;
};

[[nodiscard]] bool isResource(const Element& element);
/// Whether its contents are given in shares of the box around whatever uses it.
[[nodiscard]] bool isInBoxUnits(const Element& resource);

/// What an element names. The context has taken on its properties, and `box` holds all that it draws, in the
/// coordinates of the context's part.
[[nodiscard]] std::vector<ResourceUse> resourcesOf(const Tree& tree, const Element& element, const Properties& own,
                                                   const Context& context, const Box& box);

} // namespace ballpoint::svg
