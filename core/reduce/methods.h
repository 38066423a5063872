#pragma once

// Each method is one file that defines a function declared here, and one row of the table in methods.cpp.

#include "core/fit/fit_rules.h"
#include "core/reduce/options.h"

namespace ballpoint {

/// Options that are valid and suit the shape.
struct Request {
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

/// Whether the method that the options choose for this shape can give it any count of points.
[[nodiscard]] bool makesSplines(const Shape& shape, const ReduceOptions& options);
/// Whether, once a degree is fixed, the count of points follows from the tolerance.
[[nodiscard]] bool toleranceChoosesPoints(const Shape& shape, const ReduceOptions& options);
/// The same of a band's growth.
[[nodiscard]] bool growthChoosesPoints(const Shape& shape, const ReduceOptions& options);

/// Whether the options ask for fewer points than the shape has, so that it is rebuilt whatever its degree.
[[nodiscard]] bool hasTooManyPoints(const Shape& shape, const ReduceOptions& options);

/// Throws InvalidInput unless least squares between these degrees with these ends is one matrix.
void requireLinearReduction(int from, int to, Ends ends);

[[nodiscard]] Approximation runMethod(Method method, const Shape& shape, const Request& request);

[[nodiscard]] Approximation byLeastSquares(const Shape& shape, const Request& request);
[[nodiscard]] Approximation byHomogeneous(const Shape& shape, const Request& request);
[[nodiscard]] Approximation byMinimax(const Shape& shape, const Request& request);
[[nodiscard]] Approximation byTightest(const Shape& shape, const Request& request);
[[nodiscard]] Approximation byChebyshev(const Shape& shape, const Request& request);
[[nodiscard]] Approximation byKharitonov(const Shape& shape, const Request& request);

} // namespace ballpoint
