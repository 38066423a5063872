#pragma once

#include "core/fit/links/link_rules.h"

namespace ballpoint {

enum class Stopping {
    WithinLimit,
    /// It also goes on while each step gains much.
    Settled
};

/// Moves chains until they are within a limit of a target.
class ChainFitter {
public:
    ChainFitter(const ArcLengthCurve& target, const LinkRules& rules) : target_(target), rules_(rules) {}

    /// Takes at most `mostSteps` steps, and keeps the chain's two ends where they are. If it gets within the limit
    /// and keeps the rules, without a wiggle that the target does not have, it sets each link's error and feet and
    /// returns true. The links must be of one kind, and a line must be alone.
    [[nodiscard]] bool fit(Chain& chain, int mostSteps, Stopping stopping = Stopping::WithinLimit);
    /// The largest distance that the last fit came to, in limits. Infinite if its chain could not be made tangent.
    [[nodiscard]] double reached() const { return largest_ / rules_.limit; }

private:
    template <class Form>
    [[nodiscard]] bool descend(Chain& chain, int mostSteps, Stopping stopping);

    const ArcLengthCurve& target_;
    LinkRules rules_;
    double largest_ = 0;
};

} // namespace ballpoint
