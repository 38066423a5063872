// Between a run's pieces, its chords and the parameters of its path.

#include "core/fit/path/run.h"
#include "core/path/flattening.h"

namespace ballpoint {

Chords Run::flattened() const {
    // In tolerances: well under the narrowest band in which a line is sought.
    constexpr double usualError = 0.02;
    // At a tolerance so fine that it takes more chords, no noise can hide in it, and coarser ones will do.
    constexpr double chordsPerPiece = 400, mostChords = 2e6;
    double need = 0;
    for (int index = 0; index < size(); ++index)
        need += isLine(index) ? 0 : std::sqrt(at(index).reach / tolerance_);
    const double excess = need / std::min(chordsPerPiece * size(), mostChords),
                 error = std::max(usualError, excess * excess);
    std::vector<Chords::Vertex> vertices{{nodeAt(0)}};
    vertices.reserve(parts_.size() + 1);
    Flattening curve;
    for (int index = 0; index < size(); ++index) {
        curve.points.clear();
        curve.parameters.clear();
        if (!isLine(index))
            curve.add(path_.coefficients(piece(index)), {1.0 * index, index + 1.0}, error * tolerance_);
        for (int k = 1; k + 1 < count(curve.points); ++k)
            vertices.push_back({(1 / tolerance_) * curve.points[k], curve.parameters[k], true});
        vertices.push_back({nodeAt(index + 1), index + 1.0, !isLine(index)});
    }
    const Course course = isClosed_ ? Course::Loop : Course::Open;
    const bool hasCurves = need > 0;
    return {std::move(vertices), course, hasCurves ? error : 0};
}

std::vector<PiecePart> Run::partsOf(const Stretch& stretch) const {
    std::vector<PiecePart> parts;
    for (int index = stretch.first(); index < stretch.end(); ++index) {
        const Interval range = path_.range(piece(index));
        parts.push_back({piece(index),
                         {range.at(std::max(stretch.places.low - index, 0.0)),
                          range.at(std::min(stretch.places.high - index, 1.0))}});
    }
    return parts;
}

double Run::parameterAt(double place) const {
    const int index = isClosed_ ? floorOf(place) : std::clamp(floorOf(place), 0, size() - 1);
    return path_.range(piece(index)).at(place - index);
}

double Run::placeAt(double parameter) const {
    const auto later = std::ranges::upper_bound(parts_.begin() + 1, parts_.end(), parameter, {},
                                                [this](const Part& part) { return path_.range(part.piece).low; });
    const Interval range = path_.range(later[-1].piece);
    return static_cast<double>(later - parts_.begin() - 1) +
           std::clamp((parameter - range.low) / range.width(), 0.0, 1.0);
}

} // namespace ballpoint
