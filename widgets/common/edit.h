#pragma once

#include "core/shape/shape.h"

#include <QString>

namespace ballpoint {

/// A change of the current shape, as a widget asks for it.
struct Edit {
    enum class Phase {
        /// One undo step. It also ends a drag.
        Commit,
        /// Shown at once, but no undo step until the drag commits.
        Preview,
        Cancel,
        /// Joins the undo step before, if that was of the same name.
        Nudge
    };
    Phase phase = Phase::Commit;
    Shape shape;
    /// For the Undo menu.
    QString name;
};

} // namespace ballpoint
