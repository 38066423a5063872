// A minimax fit of a chain to samples of the target: its vertices, and even shares of each link's span. Foot points are
// found in order, so the distance is that of Fréchet. Damped Newton steps lower the p-norm of the distances, and p
// doubles as they slow down, so that the norm comes to be the maximum (Pólya's algorithm). Nodes slide along the target
// and leave it, until the error swings evenly about zero. Under the norm's weights the root mean square stays below the
// least maximum nearby, which tells early that a chain has too few links.

#include "core/fit/links/chain_fit.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/fit/structure/extremes.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

/// Damping rises faster than it falls, so that it cannot swing between two values for ever.
constexpr double firstDamping = 0.5, dampingFall = 3, dampingRise = 10;
/// The power doubles once a step takes less than this share off the sum of the powers.
constexpr double slowGain = 0.1;
/// By a power of 64 the largest distance is within a hundredth or two of its least.
constexpr int mostDoublings = 5;
/// A chain is given up if so many more steps like the last would not bring it within the limit.
constexpr int stepsOfHope = 4;
/// A step that loses less than this share has come to rest, and has not failed.
constexpr double restingLoss = 1e-3;
/// In limits. A chain that starts so close to the target is not worth a step.
constexpr double closeEnough = 0.1;
/// Each look between the samples adds some at every peak, so a chain that needs more looks is not settling.
constexpr int mostLooks = 8;
/// Seven degrees. A curve that swings about a straight line within the tolerance turns this much unseen.
constexpr double unseenTurning = 0.12;

/// Two or so for each swing of the error. lookBetweenSamples() finds the peaks that they miss.
int samplesPerLink(SegmentKind kind) {
    switch (kind) {
    case SegmentKind::Quadratic: return 6;
    case SegmentKind::Cubic: return 12;
    default: return 4;
    }
}

/// A gap in a link's parameter between the feet of two samples in which it could stray unseen.
constexpr double widestGap = 0.4;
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
double overshootOf(const Link& link, const LinkForm& form) {
    constexpr int steps = 16;
    const PlaneBox box = PlaneBox::around(Chord{inPlane(link.from.point), inPlane(link.to.point)});
    double most = 0;
    for (int k = 1; k < steps; ++k) {
        const Point own = form.at(1.0 * k / steps).point;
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

Residual residualOfNode(const ChainNode& node, int link, const LinkForm::Place& place, Point partner) {
    const Point gap = node.point - partner, normal = leftOf(node.direction);
    const double distance = std::copysign(length(gap), dot(gap, normal));
    return {link, node.arcLength, {place.t, place.point, node.direction}, distance * normal, distance};
}

Residual residualAfter(const Residual& last, const LinkForm& form, double arcLength, Point point) {
    const LinkForm::Place place = form.nearest(point, last.place.t > 0 ? last.place : form.at(0));
    const Point gap = place.point - point, across = leftOf(place.velocity);
    return {last.link, arcLength, place, gap, std::copysign(std::sqrt(dot(gap, gap)), dot(gap, across))};
}

} // namespace

void ChainFitter::measureLink(const Link& link, int index, Measurement& measurement) const {
    auto& residuals = measurement.residuals;
    const LinkForm& form = measurement.forms.emplace_back(link);
    int vertex = target_.vertexBefore(link.from.arcLength);
    residuals.push_back(residualOfNode(link.from, index, form.at(0), target_.at(link.from.arcLength, vertex)));
    const int parts = samplesPerLink(link.kind);
    auto peak = std::ranges::upper_bound(peaks_, link.from.arcLength);
    ArcLengthCurve::Vertex next = target_.vertex(vertex + 1);
    for (int part = 1; part <= parts;) {
        double arcLength = part < parts ? link.from.arcLength + part * link.span() / parts : link.to.arcLength;
        if (peak != peaks_.end() && *peak < arcLength)
            arcLength = *peak++;
        else
            ++part;
        for (; next.arcLength < arcLength; next = target_.vertex(++vertex + 1))
            residuals.push_back(residualAfter(residuals.back(), form, next.arcLength, next.point));
        if (arcLength < link.to.arcLength)
            residuals.push_back(residualAfter(residuals.back(), form, arcLength, target_.at(arcLength, vertex)));
    }
}

void ChainFitter::measure(const Chain& chain, Measurement& measurement) const {
    auto& [forms, residuals, largest] = measurement;
    forms.clear();
    residuals.clear();
    for (int index = 0; index < count(chain); ++index)
        measureLink(chain[index], index, measurement);
    const ChainNode& end = chain.back().to;
    residuals.push_back(residualOfNode(end, count(chain) - 1, forms.back().at(1), target_.at(end.arcLength)));
    largest = 0;
    for (const Residual& residual : residuals)
        largest = std::isnan(residual.distance) ? HUGE_VAL : std::max(largest, std::abs(residual.distance));
}

/// Gives each inner node the arc length of its foot point. False if that puts two out of order.
bool ChainFitter::followFeet(Chain& chain) const {
    for (int index = 1; index < count(chain); ++index) {
        ChainNode& node = chain[index].from;
        node.arcLength = std::clamp(node.arcLength, chain.front().from.arcLength, chain.back().to.arcLength);
        if (chain[index].kind == SegmentKind::Line)
            node.direction =
                unit(unit(chain[index].to.point - node.point) + unit(node.point - chain[index - 1].from.point));
        node.arcLength = target_.footOf({node.point, node.direction}, node.arcLength);
        chain[index - 1].to = node;
    }
    return std::ranges::all_of(chain, [](const Link& link) { return link.span() > 0; });
}

/// Puts a parabola through the distances at each two samples and midway, and adds a sample where its peak is too high.
ChainFitter::Finding ChainFitter::lookBetweenSamples(const Chain& chain) {
    const std::size_t known = peaks_.size();
    int vertex = target_.vertexBefore(chain.front().from.arcLength);
    for (int index = 1; index < count(now_.residuals); ++index) {
        const Residual &first = now_.residuals[index - 1], &second = now_.residuals[index];
        const Interval arcLengths{first.arcLength, second.arcLength};
        const double gap = second.link + second.place.t - first.link - first.place.t;
        while (target_.vertex(vertex + 1).arcLength < arcLengths.middle())
            ++vertex;
        const auto distanceAt = [&](double share) {
            const double arcLength = arcLengths.at(share);
            return residualAfter(first, now_.forms[first.link], arcLength, target_.at(arcLength, vertex)).distance;
        };
        const double middle = distanceAt(0.5), bend = first.distance + second.distance - 2 * middle;
        const double offset = bend != 0 ? (first.distance - second.distance) / (4 * bend) : 1;
        const bool hasPeak = std::abs(offset) < 0.5;
        const double share = hasPeak ? 0.5 + offset : 0.5;
        const double peak = hasPeak ? middle - 2 * bend * offset * offset : middle;
        // The parabola is good to a few hundredths, so only a peak that near the limit needs a look.
        constexpr double nearLimit = 0.95;
        const bool isWide = gap > widestGap && chain.front().kind != SegmentKind::Line;
        if (!isWide && (std::abs(peak) < nearLimit * rules_.limit || std::abs(distanceAt(share)) <= rules_.limit))
            continue;
        const double arcLength = arcLengths.at(isWide ? 0.5 : share);
        if (!(arcLengths.low < arcLength && arcLength < arcLengths.high))
            return Finding::Fails;
        peaks_.push_back(arcLength);
    }
    std::ranges::sort(peaks_);
    return peaks_.size() == known ? Finding::Holds : Finding::MoreSamples;
}

/// Whether the link turns further to either side than the target does thereabouts.
bool ChainFitter::wiggles(const Link& link) const {
    if (link.kind == SegmentKind::Line)
        return false;
    const double margin = link.span() / 4 + 2;
    const Turning own = link.turning();
    Turning allowed = target_.turningWithin({link.from.arcLength - margin, link.to.arcLength + margin});
    // An end may have the direction of a line that it meets, and must then turn onto the target.
    const double length = target_.length();
    if (link.from.arcLength == 0 && !link.from.turnsFreely)
        allowed.add(angleBetween(link.from.direction, target_.at(1) - link.from.point));
    if (link.to.arcLength == length && !link.to.turnsFreely)
        allowed.add(angleBetween(link.to.point - target_.at(length - 1), link.to.direction));
    return own.left > allowed.left + unseenTurning || own.right > allowed.right + unseenTurning ||
           (link.kind == SegmentKind::Cubic && own.left + own.right > mostCubicTurning);
}

/// Whether a machine would refuse it, or it has an extreme that needs a node.
bool ChainFitter::breaksRules(const Link& link, const LinkForm& form) const {
    if (rules_.nodes == NodeRule::AtExtremes && overshootOf(link, form) > std::midpoint(furthestOvershoot, 1.0))
        return true;
    const double chord = length(link.to.point - link.from.point);
    return link.kind == SegmentKind::Arc &&
           (chord < shortestArc || chord > 2 * rules_.largestRadius * std::abs(link.halfTurn().y));
}

void ChainFitter::record(Chain& chain) const {
    for (const Residual& residual : now_.residuals) {
        Link& link = chain[residual.link];
        link.error = std::max(link.error, std::abs(residual.distance));
        if (residual.arcLength > link.from.arcLength && residual.arcLength < link.to.arcLength)
            link.feet.push_back({residual.arcLength, residual.place.t});
    }
}

/// Whether the chain is a fit, if that can be told yet.
std::optional<bool> ChainFitter::judge(Chain& chain, int& looks) {
    if (now_.largest <= rules_.limit)
        aim_ = std::ranges::any_of(chain, hasHugeHandles) ? sameCubic : rules_.limit;
    while (now_.largest <= aim_) {
        const Finding finding = ++looks > mostLooks ? Finding::Fails : lookBetweenSamples(chain);
        if (finding == Finding::MoreSamples) {
            measure(chain, now_);
            continue;
        }
        for (int index = 0; index < count(chain); ++index)
            if (finding == Finding::Fails || wiggles(chain[index]) || breaksRules(chain[index], now_.forms[index]))
                return false;
        record(chain);
        return true;
    }
    return std::nullopt;
}

/// Keeps the step if it gains. Returns the share of the norm that it takes off, which is negative if it fails.
double ChainFitter::tryStep(Chain& chain, const StepControl& control) {
    Chain next = stepped(chain, now_.forms, now_.residuals, control);
    if (!makeTangent(next) || !followFeet(next))
        return -1;
    measure(next, trial_);
    const double gain =
        1 - control.norm.of(trial_.residuals, trial_.largest) / control.norm.of(now_.residuals, now_.largest);
    if (!(gain > 0))
        return std::isnan(gain) ? -1 : gain;
    chain = std::move(next);
    std::swap(now_, trial_);
    return gain;
}

bool ChainFitter::fit(Chain& chain, int mostSteps, Stopping stopping) {
    now_.largest = HUGE_VAL;
    aim_ = rules_.limit;
    peaks_.clear();
    if (!makeTangent(chain) || !followFeet(chain))
        return false;
    measure(chain, now_);
    if (!canMove(chain))
        mostSteps = 0;
    PowerNorm norm;
    double damping = firstDamping, lastGain = 1;
    for (int step = 0, looks = 0; std::isfinite(now_.largest); ++step) {
        const bool isSettled = stopping == Stopping::Settled ? lastGain < slowGain : step > 0;
        const bool isRipe = isSettled || step == mostSteps || now_.largest < closeEnough * rules_.limit;
        if (const auto holds = isRipe ? judge(chain, looks) : std::nullopt)
            return *holds;
        if (step == mostSteps)
            break;
        const double gain = lastGain = tryStep(chain, {norm, now_.largest, damping});
        damping = gain > 0 ? damping / dampingFall : damping * dampingRise;
        if (gain < -restingLoss)
            continue;
        const double hope = norm.weightedRoot(now_.residuals, now_.largest) * std::pow(1 - gain, stepsOfHope);
        if (step > 0 && hope > aim_ && now_.largest > aim_)
            break;
        if (gain * norm.power() < slowGain)
            norm.doublings = std::min(norm.doublings + 1, mostDoublings);
    }
    return false;
}

} // namespace ballpoint
