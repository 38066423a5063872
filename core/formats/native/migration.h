#pragma once

#include "core/drawing/source_file.h"

namespace ballpoint::json {

/// A document of version 5 or earlier has the shapes of its SVG or DXF as its release read them: without most of CSS,
/// without widths, and with a circle for an arc of no length. Left so, they would pass for edits and spoil the file.
/// This makes each what `read` has for its place, with the user's own edits. `places` has one for each entry.
void migrateShapesOfFile(std::vector<Entry>& entries, const std::vector<std::optional<Place>>& places,
                         const Drawing& read);

} // namespace ballpoint::json
