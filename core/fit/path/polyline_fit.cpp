#include "core/fit/path/polyline_fit.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/fit/corners.h"
#include "core/fit/path/cone_fit.h"
#include "core/fit/structure/straights.h"
#include "core/measure/partner.h"
#include "core/shape/path_spans.h"

#include <utility>

namespace ballpoint {
namespace {

/// Finds the vertices that a result must keep: those that turn sharply and alone, those between long sides, and the
/// ends of long level or upright ones.
class PolylineCorners {
public:
    PolylineCorners(const Path& polyline, double tolerance)
        : points_(polyline.points), size_(count(polyline.segments)), isLoop_(points_.front() == points_.back()),
          tolerance_(tolerance) {}

    [[nodiscard]] std::vector<int> all() const {
        std::vector<int> corners;
        for (int vertex = isLoop_ ? 0 : 1; vertex < size_; ++vertex)
            if (isCorner(vertex))
                corners.push_back(vertex);
        return corners;
    }

    [[nodiscard]] bool isCorner(int vertex) const {
        const PlanePoint before = at(vertex) - at(vertex - 1), after = at(vertex + 1) - at(vertex);
        // Rounding makes level facets in any flat curve, but those hardly turn.
        if ((isLongAndLevel(before) || isLongAndLevel(after)) && std::abs(angleBetween(before, after)) > visibleAngle)
            return true;
        if (turnsSharply(before, after)) {
            const auto back = armOf(vertex, -1), ahead = back ? armOf(vertex, 1) : std::nullopt;
            if (ahead && turnsSharply(-1 * *back, *ahead))
                return true;
        }
        const double shorter = std::min(inner(before, before), inner(after, after));
        if (shorter <= tolerance_ * tolerance_)
            return false;
        const double angle = std::abs(angleBetween(inSpace(before), inSpace(after)));
        return angle > flatteningAngle && visibleKinkOf(angle, std::sqrt(shorter)) > tolerance_;
    }

private:
    [[nodiscard]] PlanePoint at(int vertex) const { return points_[isLoop_ ? wrapped(vertex, size_) : vertex]; }
    [[nodiscard]] bool isInner(int vertex) const { return isLoop_ || (vertex > 0 && vertex < size_); }

    [[nodiscard]] bool isLongAndLevel(PlanePoint side) const {
        return (side.x == 0 || side.y == 0) && std::abs(side.x + side.y) >= longLine * tolerance_;
    }
    [[nodiscard]] static bool turnsSharply(PlanePoint before, PlanePoint after) {
        static const double slope = std::tan(facetAngle);
        return std::abs(wedge(before, after)) > slope * inner(before, after);
    }
    [[nodiscard]] bool isSharp(int vertex) const {
        return turnsSharply(at(vertex) - at(vertex - 1), at(vertex + 1) - at(vertex));
    }

    /// From a vertex to where the polyline gets clear of it. Empty if it turns sharply before that, or ends.
    [[nodiscard]] std::optional<PlanePoint> armOf(int vertex, int sense) const {
        const double clear = isolation * tolerance_;
        for (int other = vertex + sense; std::abs(other - vertex) < size_; other += sense) {
            const PlanePoint arm = at(other) - at(vertex);
            if (inner(arm, arm) >= clear * clear)
                return arm;
            if (!isInner(other) || isSharp(other))
                break;
        }
        return std::nullopt;
    }

    std::span<const PlanePoint> points_;
    int size_;
    bool isLoop_;
    double tolerance_;
};

/// Where to start a loop that has no corner: at a vertex that sticks out, as a node would anyway.
int furthestVertex(std::span<const PlanePoint> points) {
    const auto distance = [start = points.front()](PlanePoint point) { return inner(point - start, point - start); };
    return static_cast<int>(std::ranges::max_element(points, {}, distance) - points.begin());
}

} // namespace

std::vector<int> cornersOf(const Path& polyline, double tolerance) {
    return PolylineCorners(polyline, tolerance).all();
}

bool isCornerOf(const Path& polyline, int vertex, double tolerance) {
    return PolylineCorners(polyline, tolerance).isCorner(vertex);
}

FittedPath fitPolyline(const Path& polyline, const PathRequest& request) {
    const int size = count(polyline.segments);
    std::span<const PlanePoint> vertices = polyline.points;
    std::vector<int> cuts = cornersOf(polyline, request.tolerance);
    const bool isLoop = vertices.front() == vertices.back();
    int start = 0;
    if (isLoop && request.seam == Seam::Moves)
        start = cuts.empty() ? furthestVertex(vertices) : cuts.front();
    std::vector<PlanePoint> turned;
    if (start > 0) {
        turned.resize(vertices.size(), vertices[start]);
        std::ranges::rotate_copy(vertices.first(size), vertices.begin() + start, turned.begin());
        vertices = turned;
    }
    cuts.push_back(start + size);
    const ConeSearch search{request.tolerance, request.decimals, request.stop};
    FittedLines lines;
    int first = 0;
    for (const int cut : cuts)
        if (cut > start)
            addLines(vertices, std::exchange(first, cut - start), cut - start, search, lines);
    for (Match& match : lines.pairing)
        match.original += start;
    Path path = polylineThrough(std::move(lines.nodes));
    path.isClosed = isLoop;
    path.plane = polyline.plane;
    Pairing pairing = fromStartOf(IndexedPath(polyline), IndexedPath(path), std::move(lines.pairing));
    return {std::move(path), std::move(pairing), true};
}

} // namespace ballpoint
