// Two traces are walked side by side, as in a greedy Fréchet matching: of the two next vertices, the one that lies
// nearer to the other trace is passed. So it does not matter where either was cut, nor how its numbers were rounded.

#include "core/network/following.h"

namespace ballpoint {
namespace {

/// A border is this many times as long as its two sides lie apart. A curve that grazes another is not.
constexpr double slenderness = 100;
/// The same where the sides start from one point and only part, as do those of a thin wedge that lies between them.
constexpr double wedgeSlenderness = 1000;
/// In tolerances. Lines that are still within one tolerance so far past both ends of a leg have not parted there. They
/// merely graze each other, unless they are the same line or stay very close for long.
constexpr double partingLength = 8, grazingLength = 40;
/// Lines that cross or graze at a slight angle lie within a quarter of the snapping distance for half the way at most.
constexpr double tightShare = 0.6;
/// Two copies of a border drift apart where each is written in rounded steps, as in most maps on the web, or where each
/// was simplified alone. They are one up to this many snapping distances, and then need be less slender.
constexpr double driftSnaps = 6, driftSlenderness = 20;

/// Empty if the trace ends before it is so far from where it was.
std::optional<PlanePoint> pointAhead(const Trace& trace, double position, int sense, double distance) {
    const PlanePoint start = trace.at(position);
    const int first = sense > 0 ? floorOf(position) + 1 : ceilOf(position) - 1;
    for (int k = first; std::abs(k - first) < trace.size() && (trace.isLoop() || (k >= 0 && k <= trace.size()));
         k += sense)
        if (const PlanePoint step = trace.vertex(k) - start; inner(step, step) >= distance * distance)
            return start + distance * normalised(step);
    return std::nullopt;
}

double nextVertex(double position, int sense, double limit) {
    return sense > 0 ? std::min(std::floor(position) + 1, limit) : std::max(std::ceil(position) - 1, limit);
}

/// Whether the parameters of both paths run evenly through three matches.
bool isInStep(const Trace& own, const Trace& other, const std::array<Match, 3>& matches) {
    std::array<PlanePoint, 3> parameters;
    std::ranges::transform(matches, parameters.begin(), [&](Match match) {
        return PlanePoint{own.parameterAt(match.original), other.parameterAt(match.candidate)};
    });
    return wedge(parameters[1] - parameters[0], parameters[2] - parameters[1]) == 0 &&
           wedge({matches[1].original - matches[0].original, matches[1].candidate - matches[0].candidate},
                 {matches[2].original - matches[1].original, matches[2].candidate - matches[1].candidate}) == 0;
}

} // namespace

double snappedToNode(const Trace& trace, double position, Interval range, double snap) {
    const PlanePoint point = trace.at(position);
    double best = position;
    for (const int sense : {-1, 1}) {
        const double limit = sense > 0 ? range.high : range.low;
        for (double next = position;; next = nextVertex(next, sense, limit)) {
            const double distance = norm(trace.at(next) - point);
            if (distance <= snap && (next == limit || trace.isNode(next))) {
                best = next;
                snap = distance;
            }
            if (distance >= snap || next == limit)
                break;
        }
    }
    return best;
}

void Follower::walk(const Trace& other, Match limit, int ownSense, int otherSense, double snap) {
    const double exact = exactShare * snap;
    Match at = steps_.back().at;
    Chord own{{}, own_.at(at.original)}, theirs{{}, other.at(at.candidate)};
    while (at.original != limit.original && at.candidate != limit.candidate) {
        const Match next{nextVertex(at.original, ownSense, limit.original),
                         nextVertex(at.candidate, otherSense, limit.candidate)};
        own = {own.to, own_.at(next.original)};
        theirs = {theirs.to, other.at(next.candidate)};
        const double ownError = own_.errorAt((at.original + next.original) / 2),
                     theirError = other.errorAt((at.candidate + next.candidate) / 2);
        Step step{next, norm(own.to - theirs.to), ownError + theirError};
        if (step.distance <= exact) {
            if (ownError > 0 && theirError > 0 && steps_.back().distance <= exact) // one curve, flattened alike
                step.error = 0;
        } else if (const double ahead = theirs.distanceTo(own.to), behind = own.distanceTo(theirs.to);
                   ahead <= behind) {
            const double share = theirs.shareOf(own.to);
            step.at.candidate = std::lerp(at.candidate, next.candidate, share);
            step.distance = ahead;
            theirs.to = theirs.at(share);
        } else {
            const double share = own.shareOf(theirs.to);
            step.at.original = std::lerp(at.original, next.original, share);
            step.distance = behind;
            own.to = own.at(share);
        }
        if (step.distance > widest_ + step.error)
            return;
        steps_.push_back(step);
        at = step.at;
    }
}

double Follower::shareWithin(double distance) const {
    double all = 0, within = 0;
    for (int k = 1; k < count(steps_); ++k) {
        const Step &from = steps_[k - 1], &to = steps_[k];
        const double length = norm(own_.at(to.at.original) - own_.at(from.at.original));
        all += length;
        within += std::max(from.distance, to.distance) <= distance ? length : 0;
    }
    return all > 0 ? within / all : 0;
}

bool Follower::takeSameSteps(const Trace& other, double snap) const {
    // Fewer could be chance. The rest may be nodes that only one side has.
    constexpr int leastTwins = 3;
    constexpr double twinShare = 0.7;
    int nodes = 0, twins = 0;
    PlanePoint offset;
    for (int k = 1; k < count(steps_); ++k) {
        const Match at = steps_[k].at;
        if (at.original == steps_[k - 1].at.original || !own_.isNode(at.original))
            continue;
        const double nearest = std::round(at.candidate);
        const PlanePoint last = std::exchange(offset, other.at(nearest) - own_.at(at.original));
        ++nodes;
        twins += other.isNode(nearest) && norm(offset) <= widest_ && norm(offset - last) <= snap;
    }
    return twins >= leastTwins && twins >= twinShare * nodes;
}

/// Between the first and the last place where they are the same, since past its ends a border's sides go any way.
bool Follower::leaveGapsAndOverlaps(const Trace& other, double snap) const {
    const auto isExact = [=](const Step& step) { return step.distance <= exactShare * snap; };
    const auto first = std::ranges::find_if(steps_, isExact),
               end = std::find_if(steps_.rbegin(), steps_.rend(), isExact).base();
    bool isLeft = false, isRight = false;
    for (auto step = first; step < end; ++step) {
        if (step->isWithin(snap))
            continue;
        const PlanePoint point = own_.at(step->at.original), across = other.at(step->at.candidate) - point;
        const auto [least, most] = std::minmax({wedge(point - own_.at(step[-1].at.original), across),
                                                wedge(own_.at(step[1].at.original) - point, across)});
        isLeft = isLeft || least > 0;
        isRight = isRight || most < 0;
    }
    return isLeft && isRight;
}

/// So that a border does not swallow the tip of a wedge, it ends where its sides lie as close as they mostly do.
double Follower::widestEnd(double snap, bool drifts) const {
    // A node that was put on the other's segment, and then rounded, lies this close.
    constexpr double roundingShare = 0.125;
    if (!drifts)
        return isMostlyExact(snap) ? roundingShare * snap : HUGE_VAL;
    // The drift may well be widest at an end, so that gets twice what nine steps in ten keep within.
    auto distances = mapped(steps_, std::mem_fn(&Step::distance));
    const auto usual = distances.begin() + 9 * count(distances) / 10;
    std::ranges::nth_element(distances, usual);
    return std::max(snap, 2 * *usual);
}

/// A border ends at a node of either side, or where another begins.
std::span<const Follower::Step> Follower::trimmed(const Trace& other, const Strand& strand, Interval free, double snap,
                                                  bool drifts) const {
    const auto mayEnd = [&, widest = widestEnd(snap, drifts)](const Step& step) {
        const auto [own, theirs] = step.at;
        const bool meetsAnother = own == free.low || own == free.high;
        return (step.distance <= widest || (drifts && meetsAnother)) &&
               (own_.isNode(own) || other.isNode(theirs) || meetsAnother || theirs == strand.positions.low ||
                theirs == strand.positions.high);
    };
    // The sides have parted where they move apart half as fast as they move on.
    const auto turnsAway = [&](const Step& outer, const Step& inner) {
        const double advance = std::min(norm(own_.at(outer.at.original) - own_.at(inner.at.original)),
                                        norm(other.at(outer.at.candidate) - other.at(inner.at.candidate)));
        return outer.distance - inner.distance > advance / 2 + outer.error + inner.error + exactShare * snap;
    };
    std::span<const Step> steps = steps_;
    while (steps.size() > 1 && (!mayEnd(steps.front()) || turnsAway(steps.front(), steps[1])))
        steps = steps.subspan(1);
    while (steps.size() > 1 && (!mayEnd(steps.back()) || turnsAway(steps.back(), steps.end()[-2])))
        steps = steps.first(steps.size() - 1);
    return steps;
}

bool Follower::walkBothWays(Match seed, Interval free, const Trace& other, const Strand& strand, int sense,
                            Drifting drift) {
    const double snap = std::min(own_.snap(), other.snap());
    widest_ = drift == Drifting::Allowed ? driftSnaps * snap : snap;
    const auto endOfStrand = [&](int way, double loopEnd) {
        const double end = way > 0 ? strand.positions.high : strand.positions.low;
        return strand.isLoop ? loopEnd : end;
    };
    steps_.assign(1, {seed, norm(own_.at(seed.original) - other.at(seed.candidate))});
    walk(other,
         {std::min(free.high, seed.original + own_.size()), endOfStrand(sense, seed.candidate + sense * other.size())},
         1, sense, snap);
    const Match furthest = steps_.back().at;
    const int ahead = count(steps_);
    std::ranges::reverse(steps_);
    walk(other,
         {std::min(seed.original, std::max(free.low, furthest.original - own_.size())),
          endOfStrand(-sense, furthest.candidate - sense * other.size())},
         -1, -sense, snap);
    std::ranges::reverse(steps_);
    work_ += count(steps_);
    const auto isWide = [=](const Step& step) { return !step.isWithin(snap); };
    // Between sides that are mostly the same, a gap alone is a thin lake or a thin area.
    const bool drifts = std::ranges::any_of(steps_, isWide) &&
                        (isMostlyExact(snap) ? leaveGapsAndOverlaps(other, snap) : takeSameSteps(other, snap));
    if (drifts)
        return true;
    const auto start = steps_.end() - ahead;
    steps_.erase(std::find_if(start + 1, steps_.end(), isWide), steps_.end());
    steps_.erase(steps_.begin(), std::find_if(std::reverse_iterator(start), steps_.rend(), isWide).base());
    widest_ = snap;
    return false;
}

std::optional<Leg> Follower::legThrough(Match seed, Interval free, const Trace& other, const Strand& strand, int sense,
                                        Drifting drift) {
    const double snap = std::min(own_.snap(), other.snap());
    const bool drifts = walkBothWays(seed, free, other, strand, sense, drift);
    const Match end = steps_.back().at;
    const bool isAllRound = own_.isLoop() && strand.isLoop &&
                            norm(own_.at(steps_.front().at.original) - own_.at(end.original)) <= widest_ &&
                            end.original - steps_.front().at.original > own_.size() - 1 &&
                            std::abs(end.candidate - steps_.front().at.candidate) > other.size() - 1;
    const std::span<const Step> steps = isAllRound ? steps_ : trimmed(other, strand, free, snap, drifts);
    if (steps.size() < 2)
        return std::nullopt;
    Leg leg;
    double length = 0, apart = 0, error = 0;
    for (const Step& step : steps) {
        apart = std::max(apart, step.distance);
        error = std::max(error, step.error);
        if (!leg.steps.empty())
            length += norm(own_.at(step.at.original) - own_.at(leg.steps.back().original));
        if (leg.steps.size() > 1 && isInStep(own_, other, {leg.steps.end()[-2], leg.steps.back(), step.at}))
            leg.steps.pop_back();
        leg.steps.push_back(step.at);
    }
    const auto [nearer, further] = std::minmax(steps.front().distance, steps.back().distance);
    const bool isWedge = nearer <= exactShare * snap && further == apart;
    const double usual = isWedge ? wedgeSlenderness : slenderness;
    if (length <= (drifts ? driftSlenderness : usual) * std::max(apart - error, 0.0) ||
        length <= 4 * error + exactShare * snap)
        return std::nullopt;
    leg.width = apart + error;
    Match &first = leg.steps.front(), &last = leg.steps.back();
    const double tolerance = snap / snapShare;
    const auto staysNear = [&](Match at, int way) {
        const auto own = pointAhead(own_, at.original, way, partingLength * tolerance),
                   theirs = pointAhead(other, at.candidate, way * sense, partingLength * tolerance);
        return own && theirs && norm(*own - *theirs) <= tolerance;
    };
    if (!isAllRound && !drifts && leg.width > exactShare * snap && staysNear(first, -1) && staysNear(last, 1) &&
        (length < grazingLength * tolerance || shareWithin(snap / 4 + error) < tightShare))
        return std::nullopt;
    if (isAllRound) {
        last = {first.original + own_.size(), first.candidate + sense * other.size()};
        return leg;
    }
    const Interval along = strand.isLoop ? Interval{-HUGE_VAL, HUGE_VAL} : strand.positions;
    // Rounding sets two copies of a node about as far apart along the border as across it.
    const double reach = std::min(widest_, 4 * leg.width + exactShare * snap);
    for (Match* own : {&first, &last})
        *own = {snappedToNode(own_, own->original, free, reach), snappedToNode(other, own->candidate, along, reach)};
    if (first.original >= last.original || sense * first.candidate >= sense * last.candidate)
        return std::nullopt;
    const auto [low, high] = std::minmax({first.candidate, last.candidate});
    for (Match& step : leg.steps)
        step = {std::clamp(step.original, first.original, last.original), std::clamp(step.candidate, low, high)};
    return leg;
}

} // namespace ballpoint
