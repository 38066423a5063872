#pragma once

#include "core/drawing/drawing.h"
#include "core/shape/transform.h"

namespace ballpoint {

/// Gives a drawing's entries the units of another, so that they keep their real size in it. They stay as they are
/// unless both have one.
void rescaleFor(const Drawing& destination, Drawing& drawing);

/// Makes the gradients of one element's subpaths follow a map of the drawing that is about to be applied to them.
void carryGradients(std::span<Entry> subpaths, const Affine& map);

} // namespace ballpoint
