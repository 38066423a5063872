#pragma once

namespace ballpoint {

/// The version of Ballpoint's own format that this release writes. Each version has a fixture in tests/fixtures.
inline constexpr int nativeVersion = 1;

} // namespace ballpoint
