#pragma once

// How finely some numbers were printed, and so how far each may lie from the one that its program held.

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace ballpoint {

/// The most that any of the numbers has. The default is that of doubles which were never rounded.
struct Digits {
    int decimals = 324, significant = 17;

    /// To be widened by include().
    [[nodiscard]] static constexpr Digits none() { return {-324, 1}; }
    /// Takes a number as it was printed, with its trailing zeros.
    void include(std::string_view text);
    /// For a number whose text is not known.
    void include(double value);

    /// Whether they are about all that a double holds.
    [[nodiscard]] bool areFull() const;
    /// Half a unit in the last place. A file does not say whether it has fixed decimals, as from %f, or a fixed count
    /// of digits, as from %g, so this is the larger of the two.
    [[nodiscard]] double roundingOf(double value) const;

    friend bool operator==(const Digits&, const Digits&) = default;
};

/// Up to 1e22 these are exact, so a whole number divided by one is the double nearest to the decimal.
inline constexpr auto powersOfTen = [] {
    std::array<double, 23> powers{1};
    for (std::size_t k = 1; k < powers.size(); ++k)
        powers[k] = 10 * powers[k - 1];
    return powers;
}();

/// To this many places after the point. A number that has no more digits than that stays as it is.
[[nodiscard]] inline double roundedTo(int decimals, double value) {
    if (decimals >= static_cast<int>(powersOfTen.size()))
        return value;
    constexpr double largestWhole = 1e15;
    const double factor = powersOfTen[std::max(decimals, 0)];
    return std::abs(value) * factor < largestWhole ? std::round(value * factor) / factor + 0.0 : value;
}

} // namespace ballpoint
