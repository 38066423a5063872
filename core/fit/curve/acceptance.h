#pragma once

#include "core/fit/curve/sampled_fit.h"
#include "core/measure/difference.h"

namespace ballpoint {

/// Whether a section's fit will do: it is proven within a tolerance, and does not double back.
class Acceptance {
public:
    Acceptance(const Section& section, const Operand& original, double tolerance);

    /// For the samples to aim at: a little below the tolerance, which leaves room for the proof's own slack.
    [[nodiscard]] double target() const { return target_; }
    /// A fit that fails learns where, as errors above the target.
    [[nodiscard]] bool accepts(SampledFit& fit) const;
    /// Its two steps, for a fit that is mended bit by bit. The second returns whether the proof holds.
    void noteReversals(SampledFit& fit) const;
    bool noteExcesses(SampledFit& fit) const;

private:
    const Section& section_;
    const Operand& original_;
    double tolerance_, target_;
};

/// The parameters at which a fit doubles back or hooks sideways for more than the length `least`, though the original
/// goes straight on: one for each span in which it does. It goes by samples, and looks between them where the fit
/// nearly stops, since it can turn sharply nowhere else.
[[nodiscard]] std::vector<double> reversalsOf(const SampledFit& fit, double least);

} // namespace ballpoint
