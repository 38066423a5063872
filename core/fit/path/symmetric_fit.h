#pragma once

#include "core/fit/path/stretch_fit.h"
#include "core/fit/structure/symmetry.h"

namespace ballpoint {

/// Whether a curve may pass through a fold without a node there. Lines and arcs always do.
enum class Bridging { Curves, LinesAndArcs };

/// Fits the sector and copies it. The pairing starts where the result does.
[[nodiscard]] FittedPath fitSymmetric(const Run& run, const Symmetry& symmetry, const StretchFitter& fitter,
                                      NodeRule nodes, Bridging bridging);

} // namespace ballpoint
