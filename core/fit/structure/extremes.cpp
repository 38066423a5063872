#include "core/fit/structure/extremes.h"

#include "core/fit/structure/line_fit.h"

namespace ballpoint {
namespace {

struct Sample {
    double height = 0, arcLength = 0;
};

/// The peaks of the height along `up` that rise far enough above the troughs, or the ends, on both their sides.
std::vector<Sample> peaksOf(const Chords& chords, Interval range, PlanePoint up, std::array<double, 2> ends) {
    std::vector<Sample> peaks;
    double trough = ends[0];
    Sample peak{ends[0], range.low};
    const auto visit = [&](double height, double arcLength) {
        if (peak.height - trough > furthestOvershoot && peak.height - height > furthestOvershoot) {
            peaks.push_back(peak);
            trough = HUGE_VAL;
        }
        if (height < trough && !(peak.height - trough > furthestOvershoot)) {
            trough = height;
            peak = {height, arcLength};
        } else if (height > peak.height) {
            peak = {height, arcLength};
        }
    };
    chords.forEachPoint(range, [&](PlanePoint point, double arcLength) {
        if (arcLength > range.low && arcLength < range.high)
            visit(inner(point, up), arcLength);
    });
    visit(ends[1], range.high);
    return peaks;
}

/// The top of the curve that clean chords stand for: that of the parabola through the highest vertex and its
/// neighbours.
Landmark cleanTop(const Chords& chords, Sample peak, PlanePoint up) {
    const int index = chords.vertexNear(peak.arcLength);
    const Chords::Vertex vertex = chords.vertex(index);
    const PlanePoint across = leftOf(up), back = -1 * chords.step(index - 1), ahead = chords.step(index);
    const double x0 = inner(back, across), x1 = inner(ahead, across), slope0 = inner(back, up) / x0,
                 slope1 = inner(ahead, up) / x1;
    const double bend = (slope1 - slope0) / (x1 - x0), top = (x0 - slope0 / bend) / 2;
    const double share = top / (top * x1 > 0 ? x1 : x0);
    // A node of the original that is all but at the top was put there.
    constexpr double nearlyAtTop = 0.2;
    if (!(x0 * x1 < 0 && share <= 1) || (share < nearlyAtTop && vertex.place == floorOf(vertex.place)))
        return {vertex.arcLength, vertex.point};
    const double along = share * (top * x1 > 0 ? norm(ahead) : -norm(back));
    const Landmark onParabola{vertex.arcLength + along, vertex.point + top * across - (bend * top * top) * up};
    // In tolerances. Chords that lie further from the parabola are those of a point.
    constexpr double coarsestChord = 0.5;
    if (norm(onParabola.point - chords.at(onParabola.arcLength)) > coarsestChord)
        return {vertex.arcLength, vertex.point};
    return onParabola;
}

/// In noise, the middle of the cap that lies within the noise of the peak.
Landmark tracedTop(const Chords& chords, Sample peak, PlanePoint up, Interval range, double roughness) {
    constexpr double depthOfCap = 0.4, middleShare = 0.15;
    const double floor = peak.height - std::min(depthOfCap + 2 * roughness, furthestOvershoot);
    const auto endOfCap = [&](int sense, double limit) {
        int index = chords.vertexNear(peak.arcLength);
        const auto heightOf = [&](int own) { return inner(chords.vertex(own).point, up); };
        while (sense * (limit - chords.vertex(index + sense).arcLength) > 0 && heightOf(index + sense) > floor)
            index += sense;
        const double share =
            std::clamp((heightOf(index) - floor) / (heightOf(index) - heightOf(index + sense)), 0.0, 1.0);
        return std::lerp(chords.vertex(index).arcLength, chords.vertex(index + sense).arcLength, share);
    };
    const Interval cap{std::max(endOfCap(-1, range.low), range.low), std::min(endOfCap(1, range.high), range.high)};
    const Line middle{lineAlong(chords, {cap.at(0.5 - middleShare), cap.at(0.5 + middleShare)}).point, leftOf(up)};
    return {cap.middle(), middle.footOf(chords.at(cap.middle()))};
}

std::vector<Landmark> extremesBetween(const Chords& chords, const Landmark& from, const Landmark& to, Noise noise) {
    const Interval range{from.arcLength, to.arcLength};
    std::vector<Landmark> extremes;
    for (const PlanePoint up : {PlanePoint{1, 0}, PlanePoint{0, 1}, PlanePoint{-1, 0}, PlanePoint{0, -1}})
        for (const Sample peak : peaksOf(chords, range, up, {inner(from.point, up), inner(to.point, up)})) {
            Landmark top =
                noise.isTraced ? tracedTop(chords, peak, up, range, noise.roughness) : cleanTop(chords, peak, up);
            const Interval around = chords.clipped({top.arcLength - 1, top.arcLength + 1});
            const double sense = inner(chords.at(around.high) - chords.at(around.low), leftOf(up));
            top.smoothAlong(std::copysign(1, sense) * leftOf(up));
            if (top.arcLength > range.low && top.arcLength < range.high)
                extremes.push_back(top);
        }
    std::ranges::stable_sort(extremes, {}, &Landmark::arcLength);
    // Two so close together are the tip of a point, which can have no tangent.
    std::vector<Landmark> apart;
    for (const Landmark& next : extremes) {
        if (apart.empty() || next.arcLength - apart.back().arcLength > 1)
            apart.push_back(next);
        else
            apart.back().arriving = apart.back().leaving = std::nullopt;
    }
    return apart;
}

} // namespace

Landmarks withExtremes(const Chords& chords, const Skeleton& skeleton) {
    Landmarks given = skeleton.landmarks, all;
    if (given.empty()) { // a loop is searched from its leftmost point, which is an extreme in any case
        Sample leftmost{-HUGE_VAL};
        for (int index = 0; index < chords.size(); ++index)
            if (const Chords::Vertex own = chords.vertex(index); - own.point.x > leftmost.height)
                leftmost = {-own.point.x, own.arcLength};
        const Interval lap{leftmost.arcLength - chords.length() / 2, leftmost.arcLength + chords.length() / 2};
        Landmark start = skeleton.noise.isTraced ? tracedTop(chords, leftmost, {-1, 0}, lap, skeleton.noise.roughness)
                                                 : cleanTop(chords, leftmost, {-1, 0});
        start.smoothAlong({0, std::copysign(1, (chords.at(start.arcLength + 1) - chords.at(start.arcLength - 1)).y)});
        given = {start, start.later(chords.length())};
    }
    for (int k = 0; k + 1 < count(given); ++k) {
        all.push_back(given[k]);
        if (given[k].next == Treatment::Straight)
            continue;
        const auto extremes = extremesBetween(chords, given[k], given[k + 1], skeleton.noise);
        if (!extremes.empty())
            all.back().next = Treatment::Fitted;
        all.insert(all.end(), extremes.begin(), extremes.end());
    }
    all.push_back(given.back());
    return all;
}

} // namespace ballpoint
