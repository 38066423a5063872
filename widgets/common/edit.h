#pragma once

#include "core/drawing/revision.h"

#include <QString>

namespace ballpoint {

/// A change of the current shape, as a widget asks for it.
struct Edit {
    EditPhase phase = EditPhase::Commit;
    Shape shape;
    /// For the Undo menu.
    QString name;
};

} // namespace ballpoint
