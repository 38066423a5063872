#pragma once

// A drawing's SVG or DXF within a Ballpoint file. Only its bytes and each shape's place are stored; the rest is read
// from the bytes again.

#include "core/drawing/source_file.h"
#include "core/formats/json/text.h"
#include "core/formats/json/value.h"

namespace ballpoint::json {

[[nodiscard]] std::string placeText(const Place& place);
[[nodiscard]] Place placeIn(const Value& value);

[[nodiscard]] std::string fileText(const SourceFile& file);
/// `places` has one for each entry. An entry whose place the file lacks, or another entry has, is a new shape.
void attachSavedFile(const Value& value, const std::vector<std::optional<Place>>& places, int version, Loaded& loaded);

/// A file's bytes as the field `text` or, if they are not UTF-8, as `base64`.
[[nodiscard]] Object withBytes(Object object, const std::string& bytes);
[[nodiscard]] std::string bytesIn(const Value& object);

/// A document of version 5 or earlier has the shapes of its SVG or DXF as its release read them: without most of CSS,
/// without widths, and with a circle for an arc of no length. Left so, they would pass for edits and spoil the file.
/// This makes each what `read` has for its place, with the user's own edits. `places` has one for each entry.
void migrateShapesOfFile(std::vector<Entry>& entries, const std::vector<std::optional<Place>>& places,
                         const Drawing& read);

} // namespace ballpoint::json
