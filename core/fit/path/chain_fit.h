#pragma once

#include "core/fit/path/chain_step.h"

namespace ballpoint {

/// Moves chains until they are within a limit of a target. It keeps its memory from one to the next.
class ChainFitter {
public:
    /// `limit` is in tolerances.
    ChainFitter(const ArcLengthCurve& target, double limit) : target_(target), limit_(limit) {}

    /// Takes at most `mostSteps` steps, and keeps the chain's two ends where they are. If it gets within the limit
    /// without a wiggle that the target does not have, it sets each link's error and feet and returns true.
    [[nodiscard]] bool fit(Chain& chain, int mostSteps);
    /// The largest distance that the last fit came to, in limits. Infinite if its chain could not be made tangent.
    [[nodiscard]] double reached() const { return now_.largest / limit_; }

private:
    struct Measurement {
        std::vector<LinkForm> forms;
        /// In order, from the first node to the last.
        std::vector<Residual> residuals;
        double largest = 0;
    };
    enum class Finding { Holds, MoreSamples, Fails };

    void measure(const Chain& chain, Measurement& measurement) const;
    void measureLink(const Link& link, int index, Measurement& measurement) const;
    [[nodiscard]] bool followFeet(Chain& chain) const;
    [[nodiscard]] Finding lookBetweenSamples(const Chain& chain);
    [[nodiscard]] bool wiggles(const Link& link) const;
    void record(Chain& chain) const;
    [[nodiscard]] std::optional<bool> judge(Chain& chain, int& looks);
    [[nodiscard]] double tryStep(Chain& chain, const StepControl& control);

    const ArcLengthCurve& target_;
    double limit_;
    /// In order, the arc lengths of peaks that the usual samples missed.
    std::vector<double> peaks_;
    Measurement now_, trial_;
};

} // namespace ballpoint
