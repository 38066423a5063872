#pragma once

#include "core/fit/path/cone_fit.h"
#include "core/fit/path/portion.h"
#include "core/fit/path/run.h"
#include "core/path/flattening.h"

namespace ballpoint {

/// Few lines for some chords, between ends that may lie beside theirs. The pairing has the chords' parameters.
[[nodiscard]] FittedLines linesBetween(const Chord& ends, const Flattening& chords, ConeSearch search);

/// A stretch as few lines within `limit` tolerances.
[[nodiscard]] Portion linesAlong(const Run& run, const Stretch& stretch, const PathRequest& request, double limit);

} // namespace ballpoint
