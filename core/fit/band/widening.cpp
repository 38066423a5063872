#include "core/fit/band/widening.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/family.h"
#include "core/measure/measure.h"
#include "core/shape/access.h"
#include "core/shape/fields.h"
#include "core/shape/validate.h"

#include <algorithm>

namespace ballpoint {
namespace {

std::vector<int> freeControls(const Shape& band, Ends ends) {
    const int last = pointCount(band) - 1;
    const Basis* basis = basisOf(band);
    std::vector<int> free;
    for (int i = 0; i <= last; ++i) {
        // How often its function vanishes at each end. A B-spline's does as a Bernstein polynomial's.
        const BasisFunction function = basis ? basisFunction(*basis, last, i) : BasisFunction{1, i, last - i};
        if (function.rising >= ends.start.points() && function.falling >= ends.end.points())
            free.push_back(i);
    }
    return free;
}

void widen(Shape& band, int index, double step) {
    for (const Field field : fieldsOf(band)) {
        const double outwards = field == Field::XLow || field == Field::YLow ? -1 : 1;
        if (double& value = numberOf(band, index, field); field > Field::Z)
            value = std::nextafter(value + outwards * step, outwards * HUGE_VAL);
    }
}

} // namespace

std::optional<Shape> widenedToEnclose(const Shape& original, Shape band, Ends radiusEnds) {
    // Doubling leads from the last digit to the band's own size. The first step allows for the proof's own slack.
    constexpr int mostRounds = 60;
    constexpr double firstFactor = 1.002;
    const auto free = freeControls(band, radiusEnds);
    // The basis sums to one, so then the room grows by the step everywhere. Near a kept end it grows by less.
    const bool growsEvenly = count(free) == pointCount(band);
    double step = 0;
    for (int round = 0; round < mostRounds && isValid(band); ++round) {
        const Enclosure enclosure = proveEnclosure(original, band);
        if (growsEvenly ? enclosure.margin >= 0 : enclosure.encloses)
            return band;
        const double missing = -enclosure.margin * (round == 0 ? firstFactor : 2);
        step = growsEvenly ? missing : std::max(missing, 2 * step);
        if (free.empty() || step > limits::coordinate)
            break;
        for (const int i : free)
            widen(band, i, step);
    }
    return std::nullopt;
}

} // namespace ballpoint
