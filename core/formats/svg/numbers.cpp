#include "core/formats/svg/numbers.h"

#include "core/base/text.h"
#include "core/path/segment.h"

#include <algorithm>

namespace ballpoint::svg {

std::optional<double> shortNumber(double value, double magnitude, double noise) {
    constexpr int digits = 10;
    const double rounded =
        magnitude > 0 ? roundedTo(digits - 1 - static_cast<int>(std::floor(std::log10(magnitude))), value) : value;
    return std::abs(rounded - value) <= noise ? std::optional(rounded) : std::nullopt;
}

std::string tidyText(double value, double magnitude) {
    return exactText(shortNumber(value, magnitude, noiseAt(magnitude)).value_or(value));
}

bool hasDecimals(int decimals, double value) {
    return decimals >= 0 && decimals < static_cast<int>(powersOfTen.size()) && roundedTo(decimals, value) == value;
}

int decimalsWithin(double step) {
    constexpr double logNoise = 1e-9;
    return std::max(0, static_cast<int>(std::ceil(-std::log10(step) - logNoise)));
}

int decimalsFor(double tolerance) {
    constexpr double share = 0.01;
    return decimalsWithin(2 * share * tolerance);
}

double lastPlace(int decimals) {
    return decimals < static_cast<int>(powersOfTen.size()) ? 1 / powersOfTen[decimals] : std::pow(10.0, -decimals);
}

bool hasRoundingNoise(std::string_view text) {
    constexpr int mostDecimals = 10;
    const auto isDigit = [](char own, char zero) { return own >= zero && own <= '9'; };
    return std::search_n(text.begin(), text.end(), mostDecimals + 1, '0', isDigit) != text.end();
}

} // namespace ballpoint::svg
