#include "core/base/digits.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace ballpoint {
namespace {

/// Any decimal of this many digits survives the trip through a double, and a little arithmetic after it.
constexpr int safeDigits = 15;

} // namespace

void Digits::include(std::string_view text) {
    const std::size_t mark = std::min(text.find_first_of("eEdD"), text.size());
    std::string_view power = text.substr(std::min(mark + 1, text.size()));
    if (power.starts_with('+'))
        power.remove_prefix(1);
    const std::string_view mantissa = text.substr(0, mark);
    const auto digitsFrom = [&](std::size_t place) {
        const std::string_view rest = mantissa.substr(std::min(place, mantissa.size()));
        return static_cast<int>(std::ranges::count_if(rest, [](char c) { return c >= '0' && c <= '9'; }));
    };
    const int exponent = std::clamp(parseInteger(power).value_or(0), none().decimals, Digits().decimals);
    decimals = std::max(decimals, digitsFrom(mantissa.find_last_of(".,")) - exponent);
    significant = std::max(significant, digitsFrom(mantissa.find_first_of("123456789")));
}

void Digits::include(double value) {
    std::array<char, 32> text{};
    const auto written = std::to_chars(text.begin(), text.end(), value, std::chars_format::general, safeDigits);
    include(std::string_view(text.begin(), written.ptr));
}

bool Digits::areFull() const {
    return significant >= safeDigits - 1; // the last may be a zero
}

double Digits::roundingOf(double value) const {
    if (areFull())
        return 0;
    const double ofSignificant = value == 0 ? -HUGE_VAL : std::floor(std::log10(std::abs(value))) + 1 - significant;
    return std::pow(10.0, std::max<double>(-decimals, ofSignificant)) / 2;
}

} // namespace ballpoint
