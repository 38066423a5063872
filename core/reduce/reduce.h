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
    /// Only for bands: see proveGrowth().
    std::optional<double> growth = {};
    /// Only if there was a limit to it.
    std::optional<bool> growthMet = {};

    /// False if a tolerance or a growth is not met, or a band does not enclose.
    [[nodiscard]] bool holds() const { return toleranceMet.value_or(true) && growthMet.value_or(true) && !leak(); }
    /// How far the original reaches out of a band that does not enclose it.
    [[nodiscard]] std::optional<double> leak() const {
        return enclosure && !enclosure->encloses ? std::optional(-enclosure->margin) : std::nullopt;
    }
};

struct Reduction {
    Shape shape;
    Method method = Method::LeastSquares;
    /// The original was low enough already, and is the result.
    bool unchanged = false;
    Verdict verdict;

    /// Only for Method::Tightest, unless a growth chose the knots.
    std::optional<Tightness> tightness = {};
};

/// Lowers the degree of any shape, and proves the error. The result keeps the original's type and basis, but one of
/// several pieces is a spline, or a band with knots. A path that is given a degree and a tolerance is fitted as under
/// ReduceOptions::to, and keeps its arcs from degree 2. Throws InvalidInput for a request that cannot be honoured, and
/// Cancelled if stopped.
[[nodiscard]] Reduction reduce(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop = {});

struct CheckOptions {
    std::optional<double> tolerance;
    Measure measure = Measure::Parameter;
    /// For bands.
    std::optional<double> growth = {};
};

/// The same proofs for someone else's result. If either is a path, they are compared by shape.
[[nodiscard]] Verdict check(const Shape& original, const Shape& candidate, const CheckOptions& options = {},
                            const std::stop_token& stop = {});

/// The disk or interval curve, as `kind` says, that reaches `reach` to every side of any plane curve or spline. Bands
/// have no weights, so a rational curve is fitted within a thousandth of `reach`, and that much is added. Throws
/// InvalidInput for other shapes.
[[nodiscard]] Shape toBand(const Shape& curve, Kind kind, double reach, const std::stop_token& stop = {});

/// The L2 and mean distances, measured as the verdict was.
[[nodiscard]] Averages averagesOf(const Shape& original, const Shape& candidate, const Verdict& verdict,
                                  const std::stop_token& stop = {});

} // namespace ballpoint
