#pragma once

#include "core/formats/formats.h"

namespace ballpoint::testing {

/// What OpenCASCADE finds when it reads a file.
struct ModelFacts {
    int solids = 0, faces = 0, planes = 0, cylinders = 0;
    bool valid = false;
    double volume = 0, area = 0;
    /// Among surfaces, edges and trimming curves.
    int highestDegree = 0;
    int surfacePoints = 0;
};

[[nodiscard]] ModelFacts factsOf(std::string_view text, Format format);

/// The drawing with every shape reduced, written as the command line would.
[[nodiscard]] std::string reducedModel(Drawing drawing, Format format, int degree, double tolerance);

} // namespace ballpoint::testing
