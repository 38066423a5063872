#pragma once

namespace ballpoint {

/// The version of Ballpoint's own format that is saved. Each up to it has a fixture in tests/fixtures.
inline constexpr int nativeVersion = 6;
/// The first whose shapes are placed and painted by an SVG's whole style sheet, and whose paths all have letters.
inline constexpr int versionWithFullStyles = 6;

} // namespace ballpoint
