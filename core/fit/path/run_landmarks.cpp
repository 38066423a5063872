// Between a run's stretches and its landmarks.

#include "core/fit/path/run.h"
#include "core/fit/structure/symmetry.h"

namespace ballpoint {
namespace {

std::optional<PlanePoint> flat(std::optional<Point> direction) {
    return direction ? std::optional(inPlane(*direction)) : std::nullopt;
}

} // namespace

Landmarks Run::landmarks() const {
    const std::vector<Stretch> stretches = cutLoop(Cutting::Demanded);
    Landmarks landmarks;
    for (int k = 0; k <= count(stretches) && !stretches.empty(); ++k) {
        const Stretch &before = stretches[wrapped(k - 1, count(stretches))], &after = stretches[k % count(stretches)];
        const int joint = k < count(stretches) ? after.first() : before.end();
        const bool isSeam = joint % size() == 0 && !seamMoves_;
        Landmark own{chords_.arcLengthAt(joint), nodeAt(joint),       Landmark::Role::Join,
                     flat(before.arriving),      flat(after.leaving), after.treatment};
        if (!isInner(joint))
            (k == 0 ? own.arriving : own.leaving).reset();
        if (isSeam || at(joint).isPinned || before.treatment == Treatment::Kept || after.treatment == Treatment::Kept)
            own.role = Landmark::Role::Fixed;
        else if (at(joint).isCorner)
            own.role = Landmark::Role::Corner;
        landmarks.push_back(own);
    }
    return landmarks;
}

Stretch Run::between(const Landmark& from, const Landmark& to) const {
    const Interval places{chords_.placeAt(from.arcLength), chords_.placeAt(to.arcLength)};
    const auto directionAt = [&](double place, std::optional<PlanePoint> own) {
        const bool counts = kinds_.fitted != PathKinds::Lines || (place == floorOf(place) && at(floorOf(place)).isFirm);
        return own && counts ? std::optional(inSpace(*own)) : std::nullopt;
    };
    return {places,
            {from.point, to.point},
            from.next,
            directionAt(places.low, from.leaving),
            directionAt(places.high, to.arriving)};
}

std::vector<Stretch> Run::stretchesOf(const Landmarks& landmarks) const {
    std::vector<Stretch> stretches;
    if (landmarks.empty())
        stretches.emplace_back(pieces(0, size())).isLoop = true;
    for (int k = 1; k < count(landmarks); ++k)
        stretches.push_back(between(landmarks[k - 1], landmarks[k]));
    return stretches;
}

/// Zero unless it lies on one circle but for rounding, and is so large that it can be seen to.
double Run::sweepOfArc(const Stretch& stretch) const {
    // In tolerances, and as a share of the radius for the cubics that stand for arcs.
    constexpr double rounding = 0.03, shareOfRadius = 6e-4, leastRadius = 1;
    if (stretch.treatment != Treatment::Round && stretch.treatment != Treatment::Kept)
        return 0;
    const Interval range{chords_.arcLengthAt(stretch.places.low), chords_.arcLengthAt(stretch.places.high)};
    const auto near = [&](double share) { return chords_.vertex(chords_.vertexNear(range.at(share))).point; };
    const auto circle = circleThrough(near(0), near(0.4), near(0.8));
    if (!circle || circle->radius < leastRadius)
        return 0;
    return chords_.distanceFrom(*circle, range) <= rounding + shareOfRadius * circle->radius
               ? range.width() / circle->radius
               : 0;
}

/// With one cut for arcs that follow on along one circle.
std::vector<Stretch> Run::withWholeArcs(const std::vector<Stretch>& cuts) const {
    // Each merge measures the whole arc anew.
    constexpr int mostParts = 64;
    std::vector<Stretch> whole;
    int parts = 0;
    for (const Stretch& next : cuts) {
        if (!whole.empty() && parts < mostParts && !cutsAt(next.first(), Cutting::Faithful)) {
            const Stretch& last = whole.back();
            const Stretch both{{last.places.low, next.places.high},
                               {last.ends.from, next.ends.to},
                               Treatment::Round,
                               last.leaving,
                               next.arriving};
            if (last.treatment != Treatment::Fitted && next.treatment != Treatment::Fitted && sweepOfArc(both) > 0) {
                whole.back() = both;
                ++parts;
                continue;
            }
        }
        whole.push_back(next);
        parts = 1;
    }
    return whole;
}

/// Whether it is one line, and not what is left of a facet of the curves beside it.
bool Run::isTangentLine(const Stretch& stretch) const {
    const auto isTangentAt = [&](int joint, int sense) {
        const double miss = angleBetween(inPlane(tangentAt(joint, sense)), stretch.ends.to - stretch.ends.from);
        return !isInner(joint) || cutsAt(joint, Cutting::Faithful) ||
               std::abs(miss) <= at(joint).angle / 4 + visibleAngle / 4;
    };
    return isLine(stretch.first()) && endOfStraight(stretch.first(), stretch.end()) == stretch.end() &&
           isTangentAt(stretch.first(), -1) && isTangentAt(stretch.end(), 1);
}

/// For the faithful cuts of a stretch. What is not plainly an arc, or a line among arcs, is Fitted.
std::vector<Treatment> Run::treatmentsOf(const std::vector<Stretch>& cuts) const {
    // Just under a right angle. A curve that is no arc cannot keep to a circle for so long.
    constexpr double tellingSweep = 1.5;
    // In tolerances. A shorter rest between an arc and its neighbour shows that the arc's end was missed.
    constexpr double shortestRest = 4;
    const auto sweeps = mapped(cuts, [this](const Stretch& own) { return sweepOfArc(own); });
    std::vector<Treatment> treatments;
    for (int k = 0; k < count(cuts); ++k) {
        if (sweeps[k] >= facetAngle)
            treatments.push_back(Treatment::Round);
        else
            treatments.push_back(isTangentLine(cuts[k]) ? Treatment::Straight : Treatment::Fitted);
    }
    const bool allowsArcs = allows(kinds_.fitted, SegmentKind::Arc);
    if (std::ranges::count(treatments, Treatment::Fitted) == 0 &&
        std::ranges::count(treatments, Treatment::Round) > 0 &&
        (allowsArcs || (!chords_.hasCurves() && std::ranges::count(treatments, Treatment::Straight) > 0)))
        return treatments;
    const auto isScrap = [&](int k) {
        if (k < 0 || k >= count(cuts))
            return false;
        const bool isFacet = cuts[k].places.width() <= 2 && isLine(cuts[k].first());
        return isFacet || norm(cuts[k].ends.to - cuts[k].ends.from) < shortestRest;
    };
    for (int k = 0; k < count(cuts); ++k)
        treatments[k] = allowsArcs && sweeps[k] >= tellingSweep && !isScrap(k - 1) && !isScrap(k + 1)
                            ? Treatment::Round
                            : Treatment::Fitted;
    return treatments;
}

Landmark Run::landmarkBetween(const Stretch& before, const Stretch& after) const {
    Landmark own{chords_.arcLengthAt(after.places.low), after.ends.from, Landmark::Role::Join, flat(before.arriving),
                 flat(after.leaving)};
    if (cutsAt(after.first(), Cutting::Faithful))
        own.role = Landmark::Role::Corner;
    else if (const Stretch& line = before.treatment == Treatment::Straight ? before : after;
             line.treatment == Treatment::Straight)
        own.smoothAlong(normalised(line.ends.to - line.ends.from));
    return own;
}

Landmarks Run::withArcs(const Landmarks& landmarks) const {
    const std::vector<Stretch> stretches = stretchesOf(landmarks);
    Landmarks all;
    for (int k = 0; k < count(stretches); ++k) {
        const Stretch& whole = stretches[k];
        if (!whole.isLoop)
            all.push_back(landmarks[k]);
        if (whole.treatment != Treatment::Fitted ||
            (whole.isLoop && isRound(chords_))) // a circle has a fitter of its own
            continue;
        std::vector<Stretch> cuts = withWholeArcs(faithfulCuts(whole));
        const std::vector<Treatment> treatments = treatmentsOf(cuts);
        for (int next = 0; next < count(cuts); ++next)
            cuts[next].treatment = treatments[next];
        for (int next = 0; next < count(cuts); ++next) {
            const int last = wrapped(next - 1, count(cuts));
            if (treatments[last] == Treatment::Fitted && treatments[next] == Treatment::Fitted)
                continue;
            if (next > 0 || whole.isLoop)
                all.push_back(landmarkBetween(cuts[last], cuts[next]));
            all.back().next = treatments[next];
        }
    }
    if (!all.empty())
        all.push_back(landmarks.empty() ? all.front().later(chords_.length()) : landmarks.back());
    return all;
}

} // namespace ballpoint
