#pragma once

#include <optional>

namespace ballpoint {

/// The units that a user may give a length in. A pixel is CSS's, a 96th of an inch.
enum class Unit { Millimetre, Centimetre, Metre, Inch, Point, Pixel };

struct Length {
    double value = 0;
    /// Empty for a bare number.
    std::optional<Unit> unit;
};

} // namespace ballpoint
