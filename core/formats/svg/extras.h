#pragma once

// What an SVG holds beside its outlines. Only a file that is written back keeps it.

#include "core/drawing/source_file.h"
#include "core/formats/svg/tree.h"

namespace ballpoint::svg {

/// What does not show: structure, descriptions and behaviour.
void countStructure(const Tree& tree, Remarks& extras);
/// The effects that a drawn element has.
void countEffects(const Element& element, const Properties& own, Remarks& extras);
/// The glyphs of SVG fonts, whose size depends on the text that uses them.
[[nodiscard]] std::vector<Unreached> unreachedGlyphs(const Tree& tree);

} // namespace ballpoint::svg
