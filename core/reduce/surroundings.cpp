#include "core/reduce/surroundings.h"

#include "core/base/errors.h"
#include "core/base/text.h"

#include <algorithm>

namespace ballpoint {

void validateCreaseAngle(double degrees) {
    if (!(degrees > 0 && degrees <= 90))
        throw InvalidInput("the angle must be above 0 and at most 90 degrees, not " + exactText(degrees));
}

bool isTangent(double crease, double angle) {
    // Modellers hold tangency to a tenth of a degree or so. A larger angle was meant, and half of what is allowed must
    // be left for the fits.
    constexpr double widestTangent = 0.5;
    return crease <= std::min(widestTangent, angle / 2);
}

} // namespace ballpoint
