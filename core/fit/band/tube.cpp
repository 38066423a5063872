#include "core/fit/band/tube.h"

#include "core/base/precision.h"
#include "core/shape/magnitude.h"

namespace ballpoint {

TubeRules tubeRulesFor(const Shape& band, Ends ends) {
    constexpr int lastPlaces = 16;
    constexpr double leastRounding = 1e-200; // for a band that is one point, at the origin
    const bool isFlat = kindOf(band) == Kind::Interval;
    return {isFlat, ends, isFlat ? ends : End::free(), lastPlaces * epsilon * magnitudeOf(band) + leastRounding};
}

} // namespace ballpoint
