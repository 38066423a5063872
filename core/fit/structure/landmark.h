#pragma once

#include "core/fit/structure/chords.h"

namespace ballpoint {

/// What becomes of the part of an outline between two landmarks.
enum class Treatment {
    Fitted,
    /// Fitted apart from its neighbours, because it runs along one circle.
    Round,
    Straight,
    Kept
};

/// A node that a result is to have, whatever is fitted between it and the next. Lengths are in tolerances.
struct Landmark {
    enum class Role {
        /// Only the treatment changes here.
        Join,
        Corner,
        /// An end, a pin, or where a part stays as it is. It must not move.
        Fixed
    };

    double arcLength = 0;
    PlanePoint point;
    Role role = Role::Join;
    /// The directions that fits must have on either side. An empty one is free.
    std::optional<PlanePoint> arriving, leaving;
    Treatment next = Treatment::Fitted;

    [[nodiscard]] bool isSmooth() const { return arriving && arriving == leaving; }
    void smoothAlong(PlanePoint direction) { arriving = leaving = direction; }
    [[nodiscard]] Landmark later(double by) const {
        Landmark own = *this;
        own.arcLength += by;
        return own;
    }
};

/// In order, from one end of an outline to the other. Round a loop the last is the first again, and there may be none.
using Landmarks = std::vector<Landmark>;

} // namespace ballpoint
