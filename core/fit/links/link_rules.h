#pragma once

// What a link must keep to, besides its distance from the target.

#include "core/fit/fit_rules.h"
#include "core/fit/links/chain.h"

namespace ballpoint {

/// In tolerances. A shorter link may turn right round, since its handles are small however far it turns.
inline constexpr double longestHook = 50;

/// Lengths are in tolerances.
struct LinkRules {
    /// Of its distance from the target.
    double limit = 1;
    /// Of an arc.
    double largestRadius = HUGE_VAL;
    /// With nodes at the extremes, no link reaches far beyond its ends.
    NodeRule nodes = NodeRule::Fewest;
};

/// The distance that a chain must be within. It is less than the limit if a link has huge handles.
[[nodiscard]] double aimFor(const Chain& chain, const LinkRules& rules);

/// Whether the link turns further to either side than the target does thereabouts.
[[nodiscard]] bool wiggles(const Link& link, const ArcLengthCurve& target);

/// Whether a machine would refuse it, or it has an extreme that needs a node.
[[nodiscard]] bool breaksRules(const Link& link, const LinkRules& rules);

} // namespace ballpoint
