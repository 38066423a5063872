#pragma once

// The formats, and the readers and writers that they are made of. Callers go through formats.h and file_format.h.

#include "core/formats/file_format.h"

#include <string_view>

namespace ballpoint {

[[nodiscard]] const FileFormat& nativeFormat();
[[nodiscard]] const FileFormat& svgFormat();
[[nodiscard]] const FileFormat& dxfFormat();
[[nodiscard]] const FileFormat& dxfR12Format();
[[nodiscard]] const FileFormat& tableFormat();
[[nodiscard]] const FileFormat& airfoilFormat();
[[nodiscard]] const FileFormat& geomdlFormat();
[[nodiscard]] const FileFormat& igesFormat();
[[nodiscard]] const FileFormat& stepFormat();

/// For the formats that hold every bit of a spline, but no other basis.
[[nodiscard]] Encoded inBezierBasis(const Shape& shape);

/// Ballpoint's own format, or geomdl's.
[[nodiscard]] Loaded readJson(std::string_view bytes);
/// It may be compressed.
[[nodiscard]] Loaded readSvg(std::string_view bytes, const ReadOptions& options);
/// With its shapes where a document of version 5 or earlier has them.
[[nodiscard]] Loaded readSvgAsEarlyReleases(std::string_view bytes);
[[nodiscard]] Loaded readDxf(std::string_view bytes, const ReadOptions& options);
[[nodiscard]] Loaded readTable(std::string_view bytes, std::string_view ending, const ReadOptions& options);
[[nodiscard]] Loaded readModel(std::string_view bytes, Format format, const ReadOptions& options);
/// Finds the surroundings of the model that a file of Ballpoint's own holds.
void surveySavedModel(Loaded& loaded, const ReadOptions& options);

/// Among an entry's unknown fields. They refer to its parameters, which a reduction keeps, so they go back as they
/// came.
inline constexpr const char* geomdlTrims = "trims";

[[nodiscard]] Written writeNative(const Drawing& drawing);
[[nodiscard]] Written writeGeomdl(const Drawing& drawing);
[[nodiscard]] Written writeSvg(const Drawing& drawing, const WriteOptions& options);
[[nodiscard]] Written writeDxf(const Drawing& drawing, Format format);
[[nodiscard]] Written writeTable(const Drawing& drawing, char separator);
[[nodiscard]] Written writeAirfoil(const Drawing& drawing, const WriteOptions& options);
[[nodiscard]] Written writeModel(const Drawing& drawing, Format format, const WriteOptions& options);

/// The bytes are not compressed.
[[nodiscard]] Written rewriteSvg(const Drawing& drawing, std::span<const Rewrite> rewrites);
[[nodiscard]] Written rewriteDxf(const Drawing& drawing, std::span<const Rewrite> rewrites);

/// Throws InvalidInput if the file could not be opened again.
void requireReadableSize(const Written& written, Format format);

/// Such as "line 12".
[[nodiscard]] std::string linePlace(long line);

/// Throws InvalidInput, saying what it is and what to do, for a picture or another well-known file that is not read.
void refuseForeignFile(std::string_view bytes);

/// The version of Ballpoint's own format that is saved. Each up to it has a fixture in tests/fixtures.
inline constexpr int nativeVersion = 6;
/// The first whose shapes are placed and painted by an SVG's whole style sheet, and whose paths all have letters.
inline constexpr int versionWithFullStyles = 6;

} // namespace ballpoint
