#pragma once

namespace ballpoint {

/// The latest version of Ballpoint's own format. A file gets the earliest that holds it, and each version has a fixture
/// in tests/fixtures. Version 2 has `to` in its settings, which a reader of version 1 would take for a lowest degree.
inline constexpr int nativeVersion = 2;

} // namespace ballpoint
