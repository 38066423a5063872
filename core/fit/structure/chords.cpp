#include "core/fit/structure/chords.h"

namespace ballpoint {

Chords::Chords(std::vector<Vertex> vertices, Course course, double error)
    : vertices_(std::move(vertices)), course_(course), error_(error) {
    for (int index = 0; index < size(); ++index)
        vertices_.back().arcLength += norm(step(index));
    const double shortest = 10 * leastStep();
    for (int index = 0; index < size(); ++index) {
        vertices_[index + 1].arcLength = vertices_[index].arcLength + std::max(norm(step(index)), shortest);
        hasCurves_ = hasCurves_ || vertices_[index + 1].endsCurve;
    }
    vertices_.front().endsCurve = vertices_.back().endsCurve;
}

Interval Chords::clipped(Interval arcLengths) const {
    if (isLoop())
        return arcLengths;
    return {std::clamp(arcLengths.low, 0.0, length()), std::clamp(arcLengths.high, 0.0, length())};
}

Chords::Vertex Chords::vertexBeyond(int index) const {
    if (!isLoop())
        return vertices_[std::clamp(index, 0, size())];
    const int own = wrapped(index, size()), laps = (index - own) / size();
    Vertex vertex = vertices_[own];
    vertex.place += laps * vertices_.back().place;
    vertex.arcLength += laps * length();
    return vertex;
}

int Chords::vertexBefore(double value, double Vertex::*measure) const {
    const double period = vertices_.back().*measure;
    const int laps = isLoop() ? floorOf(value / period) : 0;
    const auto later =
        std::ranges::upper_bound(vertices_.begin() + 1, vertices_.end() - 1, value - laps * period, {}, measure);
    return laps * size() + static_cast<int>(later - vertices_.begin()) - 1;
}

int Chords::vertexBefore(double arcLength) const {
    return vertexBefore(arcLength, &Vertex::arcLength);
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
    const int before = vertexBefore(place, &Vertex::place);
    const Vertex from = vertex(before), to = vertex(before + 1);
    return std::lerp(from.arcLength, to.arcLength,
                     std::clamp((place - from.place) / (to.place - from.place), 0.0, 1.0));
}

Chords::Foot Chords::footOf(PlanePoint point, Interval part) const {
    Foot foot{part.low};
    std::optional<Vertex> last;
    forEachPoint(clipped(part), [&](PlanePoint next, double arcLength) {
        if (last) {
            const Chord chord{last->point, next};
            const double share = chord.shareOf(point), distance = norm(point - chord.at(share));
            if (distance < foot.distance)
                foot = {std::lerp(last->arcLength, arcLength, share), distance};
        }
        last = {.point = next, .arcLength = arcLength};
    });
    return foot;
}

} // namespace ballpoint
