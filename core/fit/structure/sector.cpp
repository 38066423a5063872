#include "core/fit/structure/sector.h"

#include "core/fit/structure/line_fit.h"

namespace ballpoint {
namespace {

/// In tolerances. A landmark this near to a fold is at it.
constexpr double nearFold = 1.5;

/// The landmarks of as many laps as cover the range, with one before it and one after.
Landmarks landmarksAround(const Chords& chords, const Landmarks& lap, Interval range) {
    if (!chords.isLoop() || lap.empty())
        return lap;
    Landmarks all;
    const double first = std::floor((range.low - 2 * nearFold - lap.front().arcLength) / chords.length());
    for (int laps = 0; all.empty() || all.back().arcLength <= range.high + 2 * nearFold; ++laps)
        for (const Landmark& own : std::span(lap).first(lap.size() - 1))
            all.push_back(own.later((first + laps) * chords.length()));
    return all;
}

PlanePoint headingAt(const Chords& chords, double arcLength, Noise noise) {
    const double reach = noise.isTraced ? 4 : 1;
    const int index = chords.vertexNear(arcLength);
    const double facet = std::max(norm(chords.step(index - 1)), norm(chords.step(index)));
    return lineAlong(chords, chords.clipped({arcLength - std::max(reach, facet), arcLength + std::max(reach, facet)}))
        .direction;
}

/// The landmark at the start (0) or the end (1) of a sector. It is its own image in the fold.
Landmark landmarkAt(const Fold& fold, int end, const Landmarks& all, const Chords& chords, Noise noise) {
    const auto onFold = [&](PlanePoint point) { return 0.5 * (point + fold.map(point)); };
    const auto later = std::ranges::upper_bound(all, fold.arcLength + nearFold, {}, &Landmark::arcLength);
    const Landmark* last = later == all.begin() ? nullptr : &later[-1];
    if (last && last->arcLength >= fold.arcLength - nearFold && last->role == Landmark::Role::Corner) {
        Landmark corner = *last;
        corner.point = onFold(corner.point);
        return corner;
    }
    Landmark own{fold.arcLength, onFold(chords.at(fold.arcLength)), Landmark::Role::Join};
    const PlanePoint heading = headingAt(chords, fold.arcLength, noise);
    const PlanePoint across = normalised(heading - fold.map.ofVector(heading));
    own.smoothAlong(across);
    const auto next =
        std::ranges::upper_bound(all, fold.arcLength + (end == 0 ? nearFold : -nearFold), {}, &Landmark::arcLength);
    if (next == all.begin() || next == all.end())
        return own;
    own.next = next[-1].next;
    if (own.next == Treatment::Straight) // it crosses the axis at a right angle
        own.point = onFold((end == 0 ? *next : next[-1]).point);
    return own;
}

/// For a rotation alone: a corner if there is one, since that is a node in any case.
Landmark startOf(const Chords& chords, const Skeleton& skeleton, double fallback) {
    const Landmarks& all = skeleton.landmarks;
    const auto corner = std::ranges::find(all, Landmark::Role::Corner, &Landmark::role);
    if (!all.empty())
        return corner == all.end() ? all.front() : *corner;
    Landmark start{fallback, chords.at(fallback)};
    start.smoothAlong(headingAt(chords, fallback, skeleton.noise));
    return start;
}

Landmark imageOf(Landmark start, const Symmetry& symmetry, const Chords& chords) {
    const double guess = start.arcLength + chords.length() / symmetry.order,
                 slip = chords.length() / (8 * symmetry.order);
    start.point = symmetry.rotation(start.point);
    start.arcLength = chords.footOf(start.point, {guess - slip, guess + slip}).arcLength;
    for (auto* direction : {&start.arriving, &start.leaving})
        if (*direction)
            *direction = symmetry.rotation.ofVector(**direction);
    return start;
}

/// A level line whose end is taken over by an image moves with that.
void keepLevel(Landmark& start, const Landmark& end, const Landmark& image) {
    for (const auto coordinate : {&PlanePoint::x, &PlanePoint::y})
        if (start.point.*coordinate == end.point.*coordinate)
            start.point.*coordinate = image.point.*coordinate;
}

} // namespace

Landmarks sectorOf(const Chords& chords, const Skeleton& skeleton, const Symmetry& symmetry, double anyStart) {
    const auto& [first, last] = symmetry.folds;
    Landmark start, end;
    if (!first)
        start = chords.isLoop() ? startOf(chords, skeleton, anyStart) : skeleton.landmarks.front();
    if (!last)
        end = imageOf(start, symmetry, chords);
    const double from = first ? first->arcLength : start.arcLength;
    const double to = last ? last->arcLength : end.arcLength;
    const Landmarks all = landmarksAround(chords, skeleton.landmarks, {from, to});
    if (first)
        start = landmarkAt(*first, 0, all, chords, skeleton.noise);
    if (last)
        end = landmarkAt(*last, 1, all, chords, skeleton.noise);
    // In noise, the image of a line's end may lie well beside the end that was found there.
    const double nearEnd = last || !skeleton.noise.isTraced ? nearFold : 4 * nearFold;
    Landmarks sector{start};
    for (const Landmark& next : all)
        if (next.arcLength > start.arcLength + (first ? nearFold : 0) && next.arcLength < end.arcLength - nearEnd)
            sector.push_back(next);
    if (Landmark& before = sector.back(); !last && before.next == Treatment::Straight && count(sector) > 1)
        keepLevel(before, *std::ranges::upper_bound(all, before.arcLength, {}, &Landmark::arcLength), end);
    sector.push_back(end);
    return end.arcLength > start.arcLength + nearFold ? sector : Landmarks{};
}

} // namespace ballpoint
