#include "core/network/walls.h"

namespace ballpoint {
namespace {

constexpr int bunchSize = 16;
/// So many places along a side are measured, and all but a few must agree. Those few may be at its caps or its corners.
constexpr int samples = 16, mostMisses = 4;
/// As a share of the width, to either side.
constexpr double evenness = 0.06;
/// Of the widest. Nearer than this is the side itself, or another that shares its border.
constexpr double narrowest = 0.025;
/// The sine of the angle between two sides that run alongside.
constexpr double parallel = 0.2;
/// A crowd that has more near one place is no wall.
constexpr int mostBunches = 32;

} // namespace

WallFinder::WallFinder(std::span<const Trace* const> outlines) {
    std::vector<PlaneBox> boxes;
    for (const Trace* trace : outlines)
        for (int first = 0; first < trace->size(); first += bunchSize) {
            const int end = std::min(first + bunchSize, trace->size());
            boxes.push_back(trace->boxAround({1.0 * first, 1.0 * end}));
            bunches_.push_back({trace, first, end});
        }
    index_ = BoxIndex(boxes);
}

std::optional<double> WallFinder::widthAt(PlanePoint point, PlanePoint direction, double widest) const {
    const Chord normal{point - widest * leftOf(direction), point + widest * leftOf(direction)};
    double width = HUGE_VAL;
    int seen = 0;
    index_.forEachIn(PlaneBox::around(normal), [&](int number) {
        const auto& [trace, first, end] = bunches_[number];
        for (int index = first; index < end; ++index) {
            const Chord other = trace->chord(index);
            if (!normal.crosses(other) || std::abs(wedge(direction, normalised(other.to - other.from))) > parallel)
                continue;
            if (const double distance = norm(normal.meetingWith(other) - point); distance > narrowest * widest)
                width = std::min(width, distance);
        }
        return ++seen <= mostBunches;
    });
    return width < widest && seen <= mostBunches ? std::optional(width) : std::nullopt;
}

std::optional<double> WallFinder::widthAlong(const Trace& trace, Interval parameters, double widest) const {
    const Interval positions{trace.positionOf(parameters.low), trace.positionOf(parameters.high)};
    const int first = floorOf(positions.low), end = ceilOf(positions.high);
    const auto lengthOf = [&](int index) { return norm(trace.chord(index).to - trace.chord(index).from); };
    double whole = 0;
    for (int index = first; index < end; ++index)
        whole += lengthOf(index);
    std::vector<double> widths;
    double before = 0;
    for (int k = 0, index = first; k < samples && k - count(widths) <= mostMisses && whole > 0; ++k) {
        const double along = whole * (k + 0.5) / samples;
        while (index + 1 < end && before + lengthOf(index) <= along)
            before += lengthOf(index++);
        const Chord chord = trace.chord(index);
        if (const auto width =
                widthAt(chord.at((along - before) / lengthOf(index)), normalised(chord.to - chord.from), widest))
            widths.push_back(*width);
    }
    if (count(widths) < samples - mostMisses)
        return std::nullopt;
    std::ranges::nth_element(widths, widths.begin() + count(widths) / 2);
    const double median = widths[widths.size() / 2];
    const auto agreeing =
        std::ranges::count_if(widths, [=](double own) { return std::abs(own / median - 1) <= evenness; });
    // The two sides of a dot or of a dash are no wall.
    constexpr double shortestWall = 16;
    return agreeing >= samples - mostMisses && whole >= shortestWall * median ? std::optional(median) : std::nullopt;
}

} // namespace ballpoint
