#pragma once

#include "core/job/job.h"

namespace ballpoint::testing {

/// What OpenCASCADE finds when it reads a file, by its own integrals and none of Ballpoint's.
struct SolidFacts {
    int solids = 0, faces = 0, planes = 0, cylinders = 0;
    bool valid = false;
    double volume = 0, area = 0;
    /// Among surfaces, edges and trimming curves.
    int highestDegree = 0;
    int surfacePoints = 0;
    /// For each edge between two faces, the largest angle across it in degrees; in increasing order.
    std::vector<double> creases;
};

[[nodiscard]] SolidFacts factsOf(std::string_view text, Format format);

/// One of tests/fixtures/models.
[[nodiscard]] Loaded modelFixture(const std::string& name);

/// The drawing with every shape reduced, written as the command line would.
[[nodiscard]] Delivery reducedModel(Drawing drawing, Format format, int degree, double tolerance);

} // namespace ballpoint::testing
