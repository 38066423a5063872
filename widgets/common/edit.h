#pragma once

// Changes to the document, as a widget asks for them. Each has a name for the Undo menu.

#include "core/drawing/entry_path.h"
#include "core/drawing/revision.h"
#include "core/shape/transform.h"

#include <QString>

namespace ballpoint {

/// Of the current shape.
struct Edit {
    EditPhase phase = EditPhase::Commit;
    Shape shape;
    QString name;
};

struct PathEdit {
    EditPhase phase = EditPhase::Commit;
    std::vector<EntryPath> paths;
    QString name;
};

/// Of the selected shapes, from where they were before the drag.
struct Transformation {
    EditPhase phase = EditPhase::Commit;
    Affine map;
    QString name;
};

} // namespace ballpoint
