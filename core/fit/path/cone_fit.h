#pragma once

#include "core/measure/measure.h"
#include "core/shape/plane_point.h"

#include <functional>

namespace ballpoint {

/// In tolerances: how far a node may be moved off its vertex. That leaves it room to be rounded, and its lines to turn.
inline constexpr double sideStep = 0.97;

struct ConeSearch {
    double tolerance = 0;
    /// The places that new nodes are rounded to, before they are tried.
    std::optional<int> decimals;
    std::stop_token stop;
    /// A vertex that the pairing is to have in any case.
    std::optional<int> paired;
};

/// Lines that stand for a polyline. Its vertex k has the parameter k.
struct FittedLines {
    std::vector<PlanePoint> nodes;
    /// It has the nodes, and the vertices that do not go with their foot points.
    Pairing pairing;
};

/// Adds as few lines as it finds from vertex `first` to vertex `last`, which both stay. Their Fréchet distance is
/// within the tolerance.
void addLines(std::span<const PlanePoint> vertices, int first, int last, const ConeSearch& search, FittedLines& lines);

struct Steering {
    int mostLines = 0;
    /// Whether a line may stand for the polyline from one vertex to another.
    std::function<bool(const Chord&, int from, int to)> allows;
};

/// The same from end to end, with lines that are allowed and do not cross each other. Empty if it finds too many.
[[nodiscard]] std::optional<FittedLines> steeredLines(std::span<const PlanePoint> vertices, const ConeSearch& search,
                                                      const Steering& steering);

} // namespace ballpoint
