#pragma once

#include "core/fit/links/chain_fit.h"
#include "core/shape/plane_point.h"

#include <optional>

namespace ballpoint {

struct LinkSearch {
    /// Where the chain starts and ends, unless the target is a loop.
    Chord ends;
    /// The directions there. An empty one is free.
    std::optional<PlanePoint> leaving, arriving;
    PathKinds kinds = PathKinds::Cubics;
    LinkRules rules;
    Effort effort = Effort::Default;
    std::stop_token stop;
};

/// As few links as it can find from end to end of the target, within the limit as far as samples tell. Round a loop the
/// chain is smooth all the way, and may begin anywhere.
[[nodiscard]] Chain fewestLinks(const ArcLengthCurve& target, const LinkSearch& search);

/// The same if one link will do.
[[nodiscard]] std::optional<Chain> loneLink(const ArcLengthCurve& target, const LinkSearch& search);

/// A loop as the two halves of one circle, if it goes round one once and keeps within `limit` tolerances of it.
[[nodiscard]] std::optional<Chain> circleAlong(const ArcLengthCurve& target, double limit);

} // namespace ballpoint
