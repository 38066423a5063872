#pragma once

// Files on disk, for the editor and the command line alike. Each refusal is an InvalidInput that names the file.

#include "core/formats/formats.h"

namespace ballpoint {

/// "-" is standard input.
[[nodiscard]] std::string readBytes(const std::string& path);
/// Replaces the file whole or not at all. "-" is standard output.
void writeBytes(const std::string& path, std::string_view bytes);

[[nodiscard]] Loaded loadFile(const std::string& path, const ReadOptions& options = {});
/// An empty `format` goes by the path's ending.
[[nodiscard]] Written encodeFor(const std::string& path, const Drawing& drawing, const WriteOptions& options = {},
                                const std::string& format = {});

/// How messages name a path.
[[nodiscard]] std::string placeOfFile(const std::string& path);

} // namespace ballpoint
