#pragma once

#include "core/reduce/methods.h"

#include <functional>

namespace ballpoint {

/// Throws InvalidInput unless the shape is a curve whose parameter range holds the pins.
void requirePinsOn(const Shape& shape, const std::vector<double>& pins);
/// In order and each once, without those at or past the ends of the range.
[[nodiscard]] std::vector<double> pinsInside(Interval range, std::vector<double> pins);

/// Fits the parts of a curve between its pins apart, and joins them. Where the curve is smooth at a pin, so is the
/// result if its degree allows. Throws InvalidInput for a request that leaves no room for more pieces.
[[nodiscard]] Approximation betweenPins(const Shape& curve, const std::vector<double>& pins, const Request& request,
                                        const std::function<Approximation(const Shape&, const Request&)>& fit);

} // namespace ballpoint
