#pragma once

// Changes to one element's start tag.

#include "core/formats/rewrite_plan.h"
#include "core/formats/svg/tag.h"
#include "core/formats/svg/tree.h"

namespace ballpoint::svg {

/// Gives a shape element its new outline. A basic shape that cannot hold that becomes a path, and keeps its style.
void reshape(Tag& tag, const Tree& tree, const Element& element, const Changes& changes, Remarks& remarks);

/// For an element in a copy: it loses its id, and spells out what the style sheet gave it where it stood.
void detach(Tag& tag, const Tree& tree, const Element& element);

/// At the end of its style attribute, where they override the rest.
void addStyle(Tag& tag, const Properties& declarations);

} // namespace ballpoint::svg
