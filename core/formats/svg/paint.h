#pragma once

#include "core/formats/svg/context.h"
#include "core/formats/svg/tree.h"

namespace ballpoint::svg {

/// A shape's presentation as it must be in the root's user units, with remarks on what such a shape cannot keep.
[[nodiscard]] Appearance appearanceIn(const Tree& tree, const Context& context, Remarks& remarks);

/// Its width and its dashes, which the context gives their units.
void scaleStroke(const Context& context, double scale, Properties& properties);
/// The map comes after its own.
[[nodiscard]] Gradient withTransform(const Affine& map, Gradient gradient);

} // namespace ballpoint::svg
