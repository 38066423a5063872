#pragma once

// IGES and STEP go through OpenCASCADE, whose libraries take longer to load than most commands take to run. So they
// sit behind a module that is loaded on first use.

#include "core/formats/formats.h"

namespace ballpoint {

/// A face or an edge of a model as the editor draws it.
struct ModelPiece {
    /// The entry's Source::part; 0 for analytic geometry, which is never reduced.
    int part = 0;
    std::vector<Point> points;
    /// Three indices each. An edge has none: its points are a polyline.
    std::vector<int> triangles;
};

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
