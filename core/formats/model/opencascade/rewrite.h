#pragma once

#include "core/formats/model/messages.h"
#include "core/formats/model/opencascade/open_model.h"

namespace ballpoint::cad {

/// Puts the request's shapes into the model, writes it, reads that back and compares it with what the model was. The
/// model is spent afterwards. Throws InvalidInput if it cannot be written, or not be read back.
[[nodiscard]] Written rewrite(OpenModel& model, const WriteRequest& request, const Progress& progress);

/// An edge and its face are reduced apart, and a reader that finds a gap between them may make new trims, and spoil
/// the face. An edge that runs along a parameter line can be that very line of the new surface instead, for a few more
/// points. These are such lines, by the edges' indices in the request, as far as they are within its tolerance.
[[nodiscard]] std::map<int, Shape> edgesOnTheirFaces(const OpenModel& model, const WriteRequest& request);

} // namespace ballpoint::cad
