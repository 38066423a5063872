#pragma once

#include "core/drawing/drawing.h"
#include "core/shape/transform.h"

namespace ballpoint {

/// Makes the gradients of one element's subpaths follow a map of the drawing that is about to be applied to them.
void carryGradients(std::span<Entry> subpaths, const Affine& map);

} // namespace ballpoint
