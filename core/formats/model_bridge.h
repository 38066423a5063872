#pragma once

// IGES and STEP go through OpenCASCADE, whose libraries take longer to load than most commands take to run. So they
// sit behind a module that is loaded on first use.

#include "core/drawing/model_piece.h"
#include "core/formats/formats.h"

namespace ballpoint {

/// The highest that OpenCASCADE writes.
inline constexpr int highestModelDegree = 25;

/// OpenCASCADE prints this many decimals: of the number itself from 0.1 to 1000, and of its mantissa otherwise.
[[nodiscard]] constexpr int modelDecimals(Format format) {
    return format == Format::Step ? 12 : 9;
}

/// STEP stores a part about an origin of its own, so it rounds other numbers than those of the placed part. The bound
/// on that rounding allows them to be this many times as large, and the writer says so if they are larger still.
inline constexpr double placementReach = 100;

struct ModelCodec {
    Loaded (*read)(std::string_view bytes, Format format, const ReadOptions& options);
    Written (*write)(const Drawing& drawing, Format format, const WriteOptions& options);
    /// The model's trimmed faces and its edges, in their placed positions.
    std::vector<ModelPiece> (*mesh)(const Model& model, const std::stop_token& stop);
};

/// Throws InvalidInput, saying what is missing, if this build has no OpenCASCADE.
[[nodiscard]] const ModelCodec& modelCodec();

} // namespace ballpoint

/// The module's one entry point.
extern "C" __attribute__((visibility("default"))) const ballpoint::ModelCodec* ballpointModelCodec();
