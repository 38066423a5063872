#include "core/fit/links/link_rules.h"

#include "core/fit/structure/extremes.h"

#include <numeric>

namespace ballpoint {
namespace {

/// Seven degrees. A curve that swings about a straight line within the tolerance turns this much unseen.
constexpr double unseenTurning = 0.12;
/// A link that turns further than this, 210 degrees, may be a loop that noise hides.
constexpr double mostCubicTurning = 3.67;
/// 135 degrees. A cubic that turns further has huge handles, and is taken only if the target is that very cubic: if it
/// is this close, in tolerances.
constexpr double mostFairTurning = 2.36, sameCubic = 0.1;
/// The same for a handle, as a share of its link's span.
constexpr double longestFairHandle = 0.9;
/// In tolerances, with some to spare for rounding. A machine's controller may refuse a shorter arc.
constexpr double shortestArc = 1.05;

/// How far a link reaches beyond the box of its two ends.
double overshootOf(const Link& link) {
    constexpr int steps = 16;
    const PlaneBox box = PlaneBox::around(Chord{link.from.point, link.to.point});
    double most = 0;
    for (int k = 1; k < steps; ++k) {
        const PlanePoint own = link.pointAt(1.0 * k / steps);
        most = std::max({most, box.low.x - own.x, own.x - box.high.x, box.low.y - own.y, own.y - box.high.y});
    }
    return most;
}

bool hasHugeHandles(const Link& link) {
    if (link.kind != SegmentKind::Cubic || link.span() <= longestHook)
        return false;
    const auto [left, right] = link.turning();
    return std::max(left, right) > mostFairTurning || std::max(link.lead, link.trail) > longestFairHandle * link.span();
}

} // namespace

double aimFor(const Chain& chain, const LinkRules& rules) {
    return std::ranges::any_of(chain, hasHugeHandles) ? sameCubic : rules.limit;
}

bool wiggles(const Link& link, const ArcLengthCurve& target) {
    if (link.kind == SegmentKind::Line)
        return false;
    const double margin = link.span() / 4 + 2;
    const Turning own = link.turning();
    Turning allowed = target.turningWithin({link.from.arcLength - margin, link.to.arcLength + margin});
    // An end may have the direction of a line that it meets, and must then turn onto the target.
    const double length = target.length();
    if (link.from.arcLength == 0 && !link.from.turnsFreely)
        allowed.add(link.from.direction, target.at(1) - link.from.point);
    if (link.to.arcLength == length && !link.to.turnsFreely)
        allowed.add(link.to.point - target.at(length - 1), link.to.direction);
    return own.left > allowed.left + unseenTurning || own.right > allowed.right + unseenTurning ||
           (link.kind == SegmentKind::Cubic && own.left + own.right > mostCubicTurning);
}

bool breaksRules(const Link& link, const LinkRules& rules) {
    if (rules.nodes == NodeRule::AtExtremes && overshootOf(link) > std::midpoint(furthestOvershoot, 1.0))
        return true;
    if (link.kind != SegmentKind::Arc)
        return false;
    const double chord = norm(link.to.point - link.from.point);
    return chord < shortestArc || chord > 2 * rules.largestRadius * std::abs(link.halfTurn().y);
}

} // namespace ballpoint
