// Which parts of each side are lines, and which of those are level.

#include "core/fit/structure/skeleton_finder.h"

namespace ballpoint {
namespace {

/// A tracer's line is often only part of a straight. Where two overlap, the longer gives the line for both.
std::vector<Straight> withGiven(const std::vector<Straight>& found, const std::vector<Straight>& given) {
    std::vector<Straight> all;
    std::ranges::merge(
        found, given, std::back_inserter(all), {}, [](const Straight& own) { return own.range.low; },
        [](const Straight& own) { return own.range.low; });
    std::vector<Straight> apart;
    for (const Straight& next : all) {
        if (apart.empty() || next.range.low >= apart.back().range.high)
            apart.push_back(next);
        else if (next.range.width() > apart.back().range.width())
            apart.back() = {{apart.back().range.low, std::max(next.range.high, apart.back().range.high)}, next.line};
        else
            apart.back().range.high = std::max(next.range.high, apart.back().range.high);
    }
    return apart;
}

/// Gives level lines that nearly share a coordinate its mean.
void align(std::vector<Straight*> straights, double PlanePoint::*coordinate, double most) {
    const auto coordinateOf = [=](const Straight* own) { return own->line.point.*coordinate; };
    std::ranges::stable_sort(straights, {}, coordinateOf);
    for (auto first = straights.begin(); first != straights.end();) {
        const auto end =
            std::ranges::upper_bound(first, straights.end(), coordinateOf(*first) + most, {}, coordinateOf);
        double sum = 0, weights = 0;
        for (const Straight* own : std::span(first, end)) {
            sum += own->range.width() * coordinateOf(own);
            weights += own->range.width();
        }
        for (; first != end; ++first)
            (*first)->line.point.*coordinate = sum / weights;
    }
}

} // namespace

Side SkeletonFinder::sideAfter(int k) const {
    const Landmark &from = cuts_[k].landmark, to = endOf(k);
    const auto endAt = [this](const Landmark& own) {
        const bool isJunction = noise_.isTraced && !noise_.isFreehand && !own.isSmooth();
        return own.role == Role::Corner || isJunction ? Side::End::Corner : Side::End::Cut;
    };
    const double blur = noise_.isTraced ? blurWithin(to.arcLength - from.arcLength) : 0;
    const auto blurAt = [&](const Landmark& own) { return own.role == Role::Corner ? blur : 0; };
    return {{from.arcLength + blurAt(from), to.arcLength - blurAt(to)}, {endAt(from), endAt(to)}};
}

std::vector<Straight> SkeletonFinder::givenLinesIn(Interval range) const {
    std::vector<Straight> lines;
    for (const double lap : {-chords_.length(), 0.0, chords_.length()}) {
        auto line = std::ranges::upper_bound(givenLines_, range.low - lap, {},
                                             [](const Straight& own) { return own.range.middle(); });
        for (; line != givenLines_.end() && line->range.middle() + lap < range.high; ++line)
            lines.push_back({{std::max(line->range.low + lap, range.low), std::min(line->range.high + lap, range.high)},
                             line->line});
    }
    return lines;
}

std::vector<Straight> SkeletonFinder::straightsAlong(const Side& side, Treatment given) const {
    if (given == Treatment::Kept)
        return {};
    std::vector<Straight> straights;
    const auto search = [&](const Side& part) {
        if (part.range.width() > 0)
            std::ranges::copy(straightsOf(chords_, part, noise_), std::back_inserter(straights));
    };
    if (noise_.isTraced) {
        search(side);
        return merged(withGiven(straights, givenLinesIn(side.range)));
    }
    Side rest = side;
    for (const Straight& line : givenLinesIn(side.range)) {
        search({{rest.range.low, line.range.low}, {rest.ends[0], Side::End::Cut}});
        straights.push_back(line);
        rest = {{line.range.high, side.range.high},
                {Side::End::Cut, side.ends[1] == Side::End::None ? Side::End::Cut : side.ends[1]}};
    }
    search(rest);
    return merged(straights);
}

/// The one straight that two stand for, if only noise or a jog that the tolerance hides parts them.
std::optional<Straight> SkeletonFinder::asOne(const Straight& before, const Straight& after) const {
    const Interval range{before.range.low, after.range.high};
    if (after.range.low - before.range.high > blurredGap)
        return std::nullopt;
    if (noise_.isTraced) {
        const Line line = lineAlong(chords_, range);
        const bool fits = bandAround(line, chords_, range) <= mostJogShift + noise_.roughness;
        return fits ? std::optional(Straight{range, line}) : std::nullopt;
    }
    if (!before.line.isOnAxis() || before.line.direction != after.line.direction)
        return std::nullopt;
    Interval offsets{0, 0};
    chords_.forEachPoint(range, [&](PlanePoint point, double) {
        offsets = {std::min(offsets.low, before.line.offsetOf(point)),
                   std::max(offsets.high, before.line.offsetOf(point))};
    });
    if (offsets.width() > 2 * mostJogShift)
        return std::nullopt;
    if (offsets.width() <= mostJogShift)
        return Straight{range, before.range.width() >= after.range.width() ? before.line : after.line};
    return Straight{range,
                    {before.line.point + offsets.middle() * leftOf(before.line.direction), before.line.direction}};
}

std::vector<Straight> SkeletonFinder::merged(const std::vector<Straight>& straights) const {
    // Each merge measures the whole anew, so a line of very many parts is left in several.
    constexpr int mostParts = 16;
    std::vector<Straight> fewer;
    int parts = 0;
    for (const Straight& next : straights) {
        const auto one = fewer.empty() || parts == mostParts ? std::nullopt : asOne(fewer.back(), next);
        parts = one ? parts + 1 : 1;
        (one ? fewer.back() : fewer.emplace_back()) = one.value_or(next);
    }
    return fewer;
}

/// In noise, it takes more than its own straightness to show that a short straight is a line: corners, or being
/// level.
void SkeletonFinder::dropDoubtfulStraights() {
    constexpr double doubtful = 1.5 * longLine;
    for (int k = 0; k < sideCount() && noise_.isTraced; ++k) {
        auto& straights = cuts_[k].straights;
        const Straight *first = straightAt(k, 1), *last = straightAt(k + 1, -1);
        std::vector<Straight> sure;
        for (const Straight& own : straights) {
            const int corners = (&own == first) + (&own == last);
            const bool isLong = own.range.width() >= longLine - 2 * blurReach;
            if (corners == 2 || own.range.width() >= doubtful || (isLong && (corners == 1 || own.line.isOnAxis())))
                sure.push_back(own);
        }
        straights = std::move(sure);
    }
}

void SkeletonFinder::levelAll() {
    if (!noise_.isTraced)
        return;
    std::array<std::vector<Straight*>, 2> byAxis;
    for (Cut& cut : cuts_)
        for (Straight& straight : cut.straights)
            if (const auto line = levelled(chords_, straight, mostLevelling + noise_.roughness / 2)) {
                straight.line = *line;
                byAxis[line->direction.x == 0].push_back(&straight);
            }
    align(std::move(byAxis[0]), &PlanePoint::y, mostLevelling);
    align(std::move(byAxis[1]), &PlanePoint::x, mostLevelling);
}

} // namespace ballpoint
