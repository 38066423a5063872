#pragma once

// IGES and STEP, as seen from outside the process that runs OpenCASCADE.

#include "core/formats/formats.h"

namespace ballpoint {

/// The highest that OpenCASCADE reads and writes.
inline constexpr int highestModelDegree = 25;

/// OpenCASCADE prints this many decimals: of the number itself from 0.1 to 1000, and of its mantissa otherwise.
[[nodiscard]] constexpr int modelDecimals(Format format) {
    return format == Format::Step ? 12 : 9;
}

/// STEP stores a part about an origin of its own, so it rounds other numbers than those of the placed part. The bound
/// on that rounding allows them to be this many times as large, and the writer says so if they are larger still.
inline constexpr double placementReach = 100;

/// A model's trims need each of its splines to keep its type and its parameter range.
[[nodiscard]] bool canReplace(const Shape& shape, const Shape& part);

/// Whether the name leads to no other folder, on any system.
[[nodiscard]] bool isBareFileName(std::string_view name);

/// The model's trimmed faces and its edges, in their placed positions.
[[nodiscard]] std::vector<ModelPiece> meshOf(const Model& model, const std::stop_token& stop = {},
                                             const Progress& progress = {});

} // namespace ballpoint
