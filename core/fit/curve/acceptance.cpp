#include "core/fit/curve/acceptance.h"

#include "core/fit/curve/joining.h"
#include "core/fit/curve/reversals.h"
#include "core/measure/partner.h"

namespace ballpoint {
namespace {

/// Some fits step back a little however many spans they get. This share of the tolerance is far below any rounding.
constexpr double leastReversal = 1e-5;
/// A span that doubles back counts as missing the target by this factor, which draws knots to it.
constexpr double reversalPenalty = 2;

} // namespace

Acceptance::Acceptance(const Section& section, const Operand& original, double tolerance)
    : section_(section), original_(original), tolerance_(tolerance), target_(tolerance * (1 - 3 * curveTightness)) {}

bool Acceptance::accepts(SampledFit& fit) const {
    if (!(fit.worst() <= target_))
        return false;
    for (const double at : reversalsOf(fit, leastReversal * tolerance_)) {
        fit.noteError(at, reversalPenalty * target_);
        fit.evenOutAround(at);
    }
    if (fit.worst() > target_)
        return false;
    const Spline candidate = placed(section_, fit.spline());
    const Pairing pairing = fit.pairing();
    const double bound = tolerance_ * (1 - curveTightness);
    const auto excesses = pairing.empty()
                              ? findExcesses(original_, Operand(candidate), bound, section_.stop)
                              : findExcesses(original_, *section_.curve, candidate, pairing, bound, section_.stop);
    for (const Excess& excess : excesses)
        fit.noteError(excess.at, excess.distance);
    return excesses.empty();
}

} // namespace ballpoint
