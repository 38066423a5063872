#pragma once

#include <cstddef>
#include <string_view>

namespace ballpoint::limits {

inline constexpr int degree = 64;
inline constexpr int nesting = 256;
inline constexpr double coordinate = 1e15;
/// The largest weight of a shape over its smallest. The proofs multiply weights, and the products must not underflow.
inline constexpr double weightRatio = 1e100;
/// The least distance between knots that differ. Nearer ones would overflow when divided by.
inline constexpr double knotSpacing = 1e-200;
/// The finest tolerance, as a share of a shape's largest coordinate. Finer ones drown in rounding.
inline constexpr double relativeTolerance = 1e-12;

struct Limit {
    std::size_t most = 0;
    /// What it counts.
    std::string_view of;
};

// Each of these keeps a job within 2 GB.
/// Of a shape that is reduced, and of its result.
inline constexpr Limit controlPoints{1'000'000, "control points"};
/// Likewise of a band, whose linear programs take ten times the memory.
inline constexpr Limit bandPoints{100'000, "control disks or boxes"};
inline constexpr Limit drawingPoints{2'000'000, "control points"}, shapes{150'000, "shapes"};
/// Of an SVG, and of a DXF or a table.
inline constexpr Limit elements{3'000'000, "elements and attributes"}, values{10'000'000, "values"};
inline constexpr std::size_t fileBytes = std::size_t{128} << 20;

// A saved document must open, so these are never lowered.
/// Of any shape or document, and of all that use and INSERT expand to.
inline constexpr Limit storedPoints{10'000'000, "control points"};
inline constexpr std::size_t documentBytes = std::size_t{512} << 20;

/// Throws InvalidInput. `subject` opens the message, as "the file holds" does.
[[noreturn]] void refuse(Limit limit, std::string_view subject);
inline void require(double amount, Limit limit, std::string_view subject) {
    if (amount > static_cast<double>(limit.most))
        refuse(limit, subject);
}
/// For the count that a fit is heading for.
inline void requireRoomForFit(double points) {
    require(points, controlPoints, "this tolerance is too fine: it would take");
}

} // namespace ballpoint::limits
