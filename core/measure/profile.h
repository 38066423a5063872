#pragma once

#include "core/measure/measure.h"

namespace ballpoint {

struct ErrorSample {
    /// In the original's parameters.
    double t = 0, v = 0;
    Point original, result;

    [[nodiscard]] double distance() const { return length(result - original); }
};

/// Distances at even parameters, for plots and tables. They are samples, not proofs.
struct ErrorProfile {
    /// For curves, v is 1. Sample (i, j) is at i · size.v + j.
    Extent size;
    std::vector<ErrorSample> samples;
};

/// How many steps each way show a surface with a net of this size smoothly.
[[nodiscard]] Extent gridSteps(Extent size);

/// An empty pairing compares at equal parameters.
[[nodiscard]] ErrorProfile sampleErrors(const Shape& original, const Shape& result, const Pairing& pairing = {});

/// A band and its result at even parameters.
struct BandProfile {
    std::vector<double> t;
    /// At each t: one series for the radius, or two for the widths along x and y.
    std::vector<std::vector<double>> before, after;
    /// At each t, the least room that the result leaves around the original; negative where that leaks.
    std::vector<double> room;
};

/// Both must be disk curves, or both interval curves.
[[nodiscard]] BandProfile sampleBands(const Shape& original, const Shape& result);

/// A stretch of a curve's parameters, with the bound that the control points of the difference there give.
struct HullBound {
    Interval range;
    double bound;
};

/// The proof's bounds after each span has been halved this many times, for showing how it closes in.
[[nodiscard]] std::vector<HullBound> hullBounds(const Shape& original, const Shape& result, int halvings);

} // namespace ballpoint
