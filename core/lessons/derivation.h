#pragma once

// How a result was reached, as the figures that a lesson shows.

#include "core/basis/matrix.h"
#include "core/job/outcome.h"

namespace ballpoint {

/// Liu and Wang's way, on a polynomial curve.
struct JacobiDerivation {
    /// By degree, the L2 size of each orthogonal term; empty below the first.
    std::vector<std::optional<double>> termSizes;
    /// From the original's control points to the result's.
    Matrix<double> matrix;
};

/// Empty if the result was reached in another way.
[[nodiscard]] std::optional<JacobiDerivation> jacobiDerivation(const Outcome& outcome, const Reduction& reduction);

/// By degree, the L2 error that this way would give. Empty if the options lead another way.
[[nodiscard]] std::vector<std::optional<double>> predictedErrors(const ShapeResult& result);

/// For each weight of a rational result, whether the floor that keeps it positive holds it.
[[nodiscard]] std::vector<bool> weightsAtFloor(const Shape& original, const Reduction& reduction);

/// The bounds of three halvings in turn. Empty where that is not how the proof went, or the spans are too many to show.
[[nodiscard]] std::vector<std::vector<HullBound>> proofStages(const Outcome& outcome, const Reduction& reduction);

/// For each t, or each u of a surface, the largest sampled error, as points (t, error).
[[nodiscard]] std::vector<Point> errorSkyline(const ErrorProfile& profile);

/// A surface's sampled errors at the middles of `cells` by `cells` squares, as shares of `largest`, with v upwards.
[[nodiscard]] Matrix<double> errorShares(const ErrorProfile& profile, int cells, double largest);

} // namespace ballpoint
