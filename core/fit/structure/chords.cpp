#include "core/fit/structure/chords.h"

namespace ballpoint {

Chords::Chords(std::vector<Vertex> vertices, Course course, double error)
    : vertices_(std::move(vertices)), size_(count(vertices_) - 1), course_(course), error_(error) {
    // Each vertex holds the length of its own chord until the whole is known.
    double whole = 0;
    for (int index = 0; index < size(); ++index)
        whole += vertices_[index + 1].arcLength = norm(vertices_[index + 1].point - vertices_[index].point);
    const double shortest = 10 * leastStepOf(whole);
    for (int index = 0; index < size(); ++index) {
        Vertex& next = vertices_[index + 1];
        next.arcLength = vertices_[index].arcLength + std::max(next.arcLength, shortest);
        hasCurves_ = hasCurves_ || next.endsCurve;
    }
    vertices_.front().endsCurve = vertices_.back().endsCurve;
}

Interval Chords::clipped(Interval arcLengths) const {
    if (isLoop())
        return arcLengths;
    return {std::clamp(arcLengths.low, 0.0, length()), std::clamp(arcLengths.high, 0.0, length())};
}

template <double Chords::Vertex::*Measure>
int Chords::vertexBefore(double value) const {
    const double period = vertices_.back().*Measure;
    const int laps = isLoop() ? floorOf(value / period) : 0;
    const double own = value - laps * period;
    // A binary search that picks its half without a branch, which would be mispredicted every other time.
    int first = 0;
    for (int left = size(); left > 1; left -= left / 2)
        first += vertices_[first + left / 2].*Measure <= own ? left / 2 : 0;
    return laps * size() + first;
}

int Chords::vertexBefore(double arcLength) const {
    return vertexBefore<&Vertex::arcLength>(arcLength);
}

[[gnu::flatten]] Chords::Spot Chords::spotAt(double arcLength, const Spot& near) const {
    // Further than this many vertices, a search of the whole is quicker.
    constexpr int longestWalk = 12;
    int before = near.before;
    const int sense = arcLength < near.arcLength ? -1 : 1;
    const auto isAtEnd = [&] { return !isLoop() && before == (sense > 0 ? size() - 1 : 0); };
    const auto goesOn = [&] {
        return sense > 0 ? vertex(before + 1).arcLength <= arcLength : vertex(before).arcLength > arcLength;
    };
    for (int steps = 0; !isAtEnd() && goesOn(); ++steps) {
        if (steps == longestWalk)
            return spotAt(arcLength);
        before += sense;
    }
    return {arcLength, at(arcLength, before), before};
}

int Chords::vertexNear(double arcLength) const {
    const int before = vertexBefore(arcLength);
    return before + (shareOf(arcLength, vertex(before), vertex(before + 1)) > 0.5);
}

double Chords::placeAt(double arcLength) const {
    const int before = vertexBefore(arcLength);
    const Vertex from = vertex(before), to = vertex(before + 1);
    for (const Vertex& end : {from, to})
        if (std::abs(end.arcLength - arcLength) <= leastStep())
            return end.place;
    return std::lerp(from.place, to.place, shareOf(arcLength, from, to));
}

double Chords::arcLengthAt(double place) const {
    const int before = vertexBefore<&Vertex::place>(place);
    const Vertex from = vertex(before), to = vertex(before + 1);
    return std::lerp(from.arcLength, to.arcLength,
                     std::clamp((place - from.place) / (to.place - from.place), 0.0, 1.0));
}

[[gnu::flatten]] Chords::Foot Chords::footOf(PlanePoint point, Interval part) const {
    Interval nearestChord{part.low, part.low};
    double nearestShare = 0, leastSquare = HUGE_VAL;
    std::optional<Vertex> last;
    forEachPoint(clipped(part), [&](PlanePoint next, double arcLength) {
        if (last) {
            const Chord chord{last->point, next};
            const double share = chord.shareOf(point);
            if (const PlanePoint gap = point - chord.at(share); inner(gap, gap) < leastSquare) {
                leastSquare = inner(gap, gap);
                nearestChord = {last->arcLength, arcLength};
                nearestShare = share;
            }
        }
        last = {.point = next, .arcLength = arcLength};
    });
    return {nearestChord.at(nearestShare), std::sqrt(leastSquare)};
}

} // namespace ballpoint
