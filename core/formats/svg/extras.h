#pragma once

// What an SVG holds beside its outlines. Only a file that is written back keeps it.

#include "core/drawing/source_file.h"
#include "core/formats/decoration.h"
#include "core/formats/svg/context.h"
#include "core/formats/svg/tree.h"

namespace ballpoint::svg {

/// What does not show: structure, descriptions and behaviour.
void countStructure(const Tree& tree, Remarks& extras);
/// The effects that a drawn element has.
void countEffects(const Element& element, const Properties& own, Remarks& extras);
/// The glyphs of SVG fonts, whose size depends on the text that uses them.
[[nodiscard]] std::vector<Unreached> unreachedGlyphs(const Tree& tree);

/// The context's clip, narrowed by the element's own. One that is in units of the element's box is left out.
[[nodiscard]] std::shared_ptr<const Clip> clipWithin(const Tree& tree, const Properties& own, const Context& context);

/// For a text or an image. Empty for a picture that is in another file.
[[nodiscard]] std::optional<Inset> insetOf(const Tree& tree, const Element& element, const Properties& own,
                                           const Context& context);

} // namespace ballpoint::svg
