#pragma once

// Each method is one file that defines a function declared here, and one row of the table in methods.cpp.

#include "core/fit/fit_rules.h"
#include "core/reduce/options.h"

namespace ballpoint {

/// What a method is given: the shape is above the degree, or is to be rebuilt all the same.
struct FitRequest {
    Extent degree;
    Ends ends;
    std::optional<Extent> points;
    KnotPlacement knots = KnotPlacement::Fitted;
    /// Set only if the count of points is to follow from it.
    std::optional<double> tolerance;
    Measure measure = Measure::Parameter;
    bool simplify = false, polynomial = false, matchBoundaries = false;
    Effort effort = Effort::Default;
    std::stop_token stop;
    /// Like `tolerance`, but for a band.
    std::optional<double> growth;
    /// Inner parameters at which the result must equal the curve. Only at equal parameters, and with no tolerance.
    std::vector<double> pins;
};

struct Approximation {
    Shape shape;
    /// The reparametrisation that it was fitted under, if any.
    Pairing pairing;
    std::optional<Tightness> tightness;
};

/// Throws InvalidInput unless least squares between these degrees with these ends is one matrix.
void requireLinearReduction(int from, int to, Ends ends);

[[nodiscard]] Approximation runMethod(Method method, const Shape& shape, const FitRequest& request);

[[nodiscard]] Approximation byLeastSquares(const Shape& shape, const FitRequest& request);
[[nodiscard]] Approximation byHomogeneous(const Shape& shape, const FitRequest& request);
[[nodiscard]] Approximation byMinimax(const Shape& shape, const FitRequest& request);
[[nodiscard]] Approximation byTightest(const Shape& shape, const FitRequest& request);
[[nodiscard]] Approximation byChebyshev(const Shape& shape, const FitRequest& request);
[[nodiscard]] Approximation byKharitonov(const Shape& shape, const FitRequest& request);

} // namespace ballpoint
