#pragma once

// Knots placed so that each span carries the same error. A span's "need" is how many spans it should become.

#include <span>
#include <vector>

namespace ballpoint {

/// For errors that shrink as the given power of a span's width. A span with hardly any error still needs a little,
/// or it would swallow its neighbours.
[[nodiscard]] std::vector<double> needsOf(const std::vector<double>& errors, double goal, double power);
[[nodiscard]] double sumOf(std::span<const double> values);

/// New breaks between the same two ends, with `spans` spans of equal need.
[[nodiscard]] std::vector<double> spread(std::span<const double> breaks, std::span<const double> needs, int spans);

/// The spans from `first` up to `end`, and the new breaks for them, both ends included.
struct Respread {
    int first, end;
    std::vector<double> breaks;
};

/// Each stretch around errors above `goal`, spread again with at least `added` more spans.
[[nodiscard]] std::vector<Respread> stretchesAroundMisses(std::span<const double> breaks,
                                                          const std::vector<double>& errors, double goal, double power,
                                                          int added);
[[nodiscard]] std::vector<double> withStretches(std::span<const double> breaks, const std::vector<Respread>& stretches);
/// Both steps in one.
[[nodiscard]] std::vector<double> spreadAroundMisses(std::span<const double> breaks, const std::vector<double>& errors,
                                                     double goal, double power, int added);

/// Shares `total` out in proportion to `needs`, giving each at least its `least`.
[[nodiscard]] std::vector<int> apportion(const std::vector<double>& needs, std::vector<int> least, int total);

/// The breaks without their two ends.
[[nodiscard]] std::vector<double> innerBreaks(const std::vector<double>& breaks);

} // namespace ballpoint
