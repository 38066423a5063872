#pragma once

// Short numbers for path data. Each result is a double whose shortest text is the number meant.

#include "core/base/digits.h"
#include "core/base/point.h"

#include <optional>
#include <string>

namespace ballpoint::svg {

/// Whether the number has no more places than this, and few enough digits that doubles keep them.
[[nodiscard]] bool hasDecimals(int decimals, double value);

/// The number of at most ten digits, counted from the first of `magnitude`, that `value` is but for `noise`.
[[nodiscard]] std::optional<double> shortNumber(double value, double magnitude, double noise);

/// A number that was added up from short ones, without the rounding noise that this left.
[[nodiscard]] std::string tidyText(double value, double magnitude);

/// The fewest decimals whose last place is at most this long.
[[nodiscard]] int decimalsWithin(double step);
/// Those whose rounding moves a coordinate by at most a hundredth of the tolerance.
[[nodiscard]] int decimalsFor(double tolerance);
[[nodiscard]] double lastPlace(int decimals);

/// From the y-up plane to SVG's, or back.
[[nodiscard]] inline Point flipped(Point point) {
    return {point.x + 0.0, 0.0 - point.y};
}

/// Whether a text has a number of more decimals than a person or a program would choose to write.
[[nodiscard]] bool hasRoundingNoise(std::string_view text);

} // namespace ballpoint::svg
