#pragma once

namespace ballpoint {

/// The versions of Ballpoint's own format. A file gets the earliest that holds it, and each has a fixture in
/// tests/fixtures. A reader of version 1 would take `to` for a lowest degree, and one of version 2 would ignore `pins`.
/// One of version 3 would ignore `growth`, and knows no band in pieces. One of version 4 would lose the other files of
/// an assembly. One of version 5 would reduce a result again, drop a width, and place some shapes of an SVG elsewhere.
inline constexpr int versionWithPaths = 2, versionWithPins = 3, versionWithBandPieces = 4, versionWithCompanions = 5,
                     versionWithFullStyles = 6, nativeVersion = versionWithFullStyles;

} // namespace ballpoint
