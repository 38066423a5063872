#pragma once

#include "core/fit/fit_rules.h"
#include "core/fit/links/chain_step.h"

namespace ballpoint {

/// In tolerances. A shorter link may turn right round, since its handles are small however far it turns.
inline constexpr double longestHook = 50;

/// What a link must keep to. Lengths are in tolerances.
struct LinkRules {
    /// Of its distance from the target.
    double limit = 1;
    /// Of an arc.
    double largestRadius = HUGE_VAL;
    /// With nodes at the extremes, no link reaches far beyond its ends.
    NodeRule nodes = NodeRule::Fewest;
};

enum class Stopping {
    WithinLimit,
    /// It also goes on while each step gains much.
    Settled
};

/// Moves chains until they are within a limit of a target. It keeps its memory from one to the next.
class ChainFitter {
public:
    ChainFitter(const ArcLengthCurve& target, const LinkRules& rules) : target_(target), rules_(rules) {}

    /// Takes at most `mostSteps` steps, and keeps the chain's two ends where they are. If it gets within the limit
    /// and keeps the rules, without a wiggle that the target does not have, it sets each link's error and feet and
    /// returns true.
    [[nodiscard]] bool fit(Chain& chain, int mostSteps, Stopping stopping = Stopping::WithinLimit);
    /// The largest distance that the last fit came to, in limits. Infinite if its chain could not be made tangent.
    [[nodiscard]] double reached() const { return now_.largest / rules_.limit; }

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
    [[nodiscard]] bool breaksRules(const Link& link, const LinkForm& form) const;
    void record(Chain& chain) const;
    [[nodiscard]] std::optional<bool> judge(Chain& chain, int& looks);
    [[nodiscard]] double tryStep(Chain& chain, const StepControl& control);

    const ArcLengthCurve& target_;
    LinkRules rules_;
    /// The limit, or less for a chain with huge handles.
    double aim_ = 0;
    /// In order, the arc lengths of peaks that the usual samples missed.
    std::vector<double> peaks_;
    Measurement now_, trial_;
};

} // namespace ballpoint
