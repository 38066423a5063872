#pragma once

#include <array>
#include <compare>
#include <string_view>
#include <vector>

namespace ballpoint {

enum class Family { Bezier, SaidBall, SaidBezier, WangBall, WangBezier };

inline constexpr std::array allFamilies{Family::Bezier, Family::SaidBall, Family::SaidBezier, Family::WangBall,
                                        Family::WangBezier};

/// A basis of the polynomials of each degree. Its functions are non-negative, symmetric and sum to one.
struct Basis {
    Family family = Family::Bezier;
    /// K for Said–Bézier (0 is Said–Ball), L for Wang–Bézier (0 is Bézier), and otherwise 0.
    int position = 0;

    friend auto operator<=>(const Basis&, const Basis&) = default; // NOLINT(modernize-use-nullptr): a false alarm
};

/// The name in files and on the command line, such as "said-bezier".
[[nodiscard]] std::string_view nameOf(Family family);
/// The name in print, such as "Said–Bézier".
[[nodiscard]] std::string_view titleOf(Family family);
/// Throws InvalidInput for an unknown name.
[[nodiscard]] Family familyNamed(std::string_view name);

[[nodiscard]] bool hasPosition(Family family);
[[nodiscard]] int largestPosition(Family family, int degree);
/// `basis`, with a position too large for `degree` lowered to the largest allowed.
[[nodiscard]] Basis fittedTo(Basis basis, int degree);
/// Throws InvalidInput if the degree or the position is out of range.
void validate(Basis basis, int degree);

/// All degree + 1 functions at t.
[[nodiscard]] std::vector<double> basisValues(Basis basis, int degree, double t);

} // namespace ballpoint
