#pragma once

#include "core/formats/model/messages.h"
#include "core/formats/model/opencascade/facts.h"
#include "core/formats/model/opencascade/open_model.h"

namespace ballpoint::cad {

/// What putting a drawing's shapes into its model came to.
struct Changes {
    Moves moves;
    /// Those faces and edges, and the edges whose trims changed.
    StoredSet touched;
    /// Between an edge and a face, at any of those.
    double widestGap = 0;
    /// The furthest that any of them moved.
    double largestMove = 0;
    /// How far any trim may move, here or in the writer.
    double trimTolerance = 0;
};

/// Adds the shapes that are no part of the model. Returns whether there were any.
bool addFreeShapes(Assembly& assembly, const WriteRequest& request, Remarks& remarks);

/// Puts the changed shapes in their places, lowers the trims, and leaves the model in a form that the writer keeps.
/// `written` gets the notes and the substitutes, and its report what is amiss already.
[[nodiscard]] Changes applyChanges(OpenModel& model, const WriteRequest& request, Written& written);

/// Whether any shape differs from its part of the model.
[[nodiscard]] bool changesParts(const OpenModel& model, const WriteRequest& request);

} // namespace ballpoint::cad
