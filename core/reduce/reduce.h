#pragma once

#include "core/reduce/options.h"

namespace ballpoint {

/// What is proven about a shape that stands in for another.
struct Verdict {
    /// For the shape as stored. For bands it is that of the centre curves.
    Bound error;
    /// Under Measure::Shape, the pairing that the proof went through; otherwise empty.
    Pairing pairing;
    /// Only for bands.
    std::optional<Enclosure> enclosure;
    /// Only if there was a tolerance.
    std::optional<bool> toleranceMet;

    /// False if a tolerance is not met or a band does not enclose.
    [[nodiscard]] bool holds() const { return toleranceMet.value_or(true) && (!enclosure || enclosure->encloses); }
};

struct Reduction {
    Shape shape;
    Method method = Method::LeastSquares;
    /// The original was low enough already, and is the result.
    bool unchanged = false;
    Verdict verdict;
    /// Only for ReduceOptions::to: what each segment of the result is.
    SegmentMarks segments;
};

/// Lowers the degree of any shape, and proves the error. The result keeps the original's type and basis, but one of
/// several pieces is a spline. Throws InvalidInput for a request that cannot be honoured, and Cancelled if stopped.
[[nodiscard]] Reduction reduce(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop = {});

struct CheckOptions {
    std::optional<double> tolerance;
    Measure measure = Measure::Parameter;
};

/// The same proofs for someone else's result.
[[nodiscard]] Verdict check(const Shape& original, const Shape& candidate, const CheckOptions& options = {},
                            const std::stop_token& stop = {});

/// The L2 and mean distances, measured as the verdict was.
[[nodiscard]] Averages averagesOf(const Shape& original, const Shape& candidate, const Verdict& verdict,
                                  const std::stop_token& stop = {});

} // namespace ballpoint
