#pragma once

#include "core/reduce/methods.h"

#include <functional>

namespace ballpoint {

/// Throws InvalidInput unless the shape is a curve whose parameter range holds the pins.
void requirePinsOn(const Shape& shape, const std::vector<double>& pins);
/// In order and each once, without those at or past the ends of the range.
[[nodiscard]] std::vector<double> pinsInside(Interval range, std::vector<double> pins);

using CurveFit = std::function<Approximation(const Shape&, const FitRequest&)>;

/// A fit that passes through the curve at its pins. For one piece, and for a set count of points, they are equations on
/// its control points (Qin and Guan 2006). Otherwise, or if those are too few, the parts between the pins are fitted
/// apart and joined: smoothly, where the curve is smooth and the degree allows. Throws InvalidInput for a request that
/// leaves room for neither.
[[nodiscard]] Approximation throughPins(const Shape& curve, const std::vector<double>& pins, const FitRequest& request,
                                        const CurveFit& fit);

} // namespace ballpoint
