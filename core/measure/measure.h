#pragma once

// Distances between shapes. Shapes on different parameter ranges are compared at equal fractions of them. Every
// function throws InvalidInput for a malformed shape: see validate().

#include "core/shape/shape.h"

#include <optional>
#include <stop_token>

namespace ballpoint {

enum class Measure {
    /// The distance at equal parameters.
    Parameter,
    /// The distance between the curves as drawn, under any increasing reparametrisation.
    Shape
};

/// A proven upper bound on a largest distance, rounding included.
struct Bound {
    double max = 0;
    /// The largest distance actually found. It is within 0.1 % of `max` on curves and 1 % on surfaces.
    double reached = 0;
    /// Where that was found, in the original's parameters; `atV` is for surfaces.
    double at = 0, atV = 0;
};

/// Estimated by adaptive quadrature. For polynomial shapes at equal parameters, `l2` is exact up to rounding.
struct Averages {
    /// The root of the mean squared distance.
    double l2 = 0;
    double mean = 0;
};

/// A band's radius, or its width along one axis.
struct Thickness {
    /// Exact up to rounding.
    double mean = 0;
    /// A proven upper bound.
    double largest = 0;
};

struct Enclosure {
    /// True when `margin` is negative by no more than rounding explains, about 1e-12 times the inner band's size.
    bool encloses = false;
    /// A proven lower bound on the least room between the bands; negative where the inner one leaks out.
    double margin = 0;
    double at = 0;
};

struct ProofOptions {
    /// If the bound would leave it open whether this is met, the proof goes on until rounding stops it.
    std::optional<double> tolerance;
    std::stop_token stop;
};

/// The largest distance at equal parameters; for bands, between their centre curves. Throws InvalidInput if only
/// one of the two is a surface.
[[nodiscard]] Bound maxDistance(const Shape& original, const Shape& candidate, const ProofOptions& options = {});
[[nodiscard]] Averages averageDistances(const Shape& original, const Shape& candidate,
                                        const std::stop_token& stop = {});

/// Throws InvalidInput unless both are disk curves or both are interval curves.
[[nodiscard]] Enclosure proveEnclosure(const Shape& inner, const Shape& outer);
/// A proven upper bound on how far the outer band's radius, or its half-width along either axis, exceeds the inner
/// one's. It is never negative. Throws as proveEnclosure() does.
[[nodiscard]] double proveGrowth(const Shape& inner, const Shape& outer);
/// One entry for a disk curve's radius, or two for an interval curve's widths along x and y.
[[nodiscard]] std::vector<Thickness> thicknessOf(const Shape& band);
/// The mean radius, or the sum of the mean widths.
[[nodiscard]] double meanThickness(const Shape& band);

/// Parameters of two curves that belong together.
struct Match {
    double original = 0, candidate = 0;
};
/// Matches from the start of the original to its end. Along them neither curve ever turns back. A closed
/// candidate may start anywhere: two matches with its two ends and one parameter of the original then cross its seam.
using Pairing = std::vector<Match>;

/// A pairing of two curves under which they stay close, found by search. The candidate may run the other way.
[[nodiscard]] Pairing pairCurves(const Shape& original, const Shape& candidate, const std::stop_token& stop = {});
/// The largest distance under a refinement of `pairing`. It bounds the Fréchet and Hausdorff distances.
[[nodiscard]] Bound maxPairedDistance(const Shape& original, const Shape& candidate, const Pairing& pairing,
                                      const ProofOptions& options = {});
[[nodiscard]] Averages averagePairedDistances(const Shape& original, const Shape& candidate, const Pairing& pairing);

} // namespace ballpoint
