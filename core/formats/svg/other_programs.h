#pragma once

// What drawing programs keep beside an outline, and prefer to it when they open the file again.

#include "core/formats/svg/tag.h"
#include "core/formats/svg/tree.h"

namespace ballpoint::svg {

/// As Definition::obstacle, for an element and all within it whose outlines another program cannot do without.
[[nodiscard]] std::string_view claimOn(const Element& element);

/// Takes from a shape's tag what describes its old outline: a star's numbers, a path effect, the kinds of its nodes.
void dropRecipe(Tag& tag, const Xml& xml);

/// The elements in which Illustrator keeps a whole copy of the drawing, which it opens in place of the SVG.
[[nodiscard]] std::vector<const Element*> illustratorsCopy(const Xml& xml);

} // namespace ballpoint::svg
