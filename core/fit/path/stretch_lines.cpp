#include "core/fit/path/stretch_lines.h"

#include "core/fit/structure/line_fit.h"

namespace ballpoint {
namespace {

/// Chords so close, as a share of the tolerance, also put a vertex near enough to wherever a node should be.
constexpr double flatteningShare = 0.004;

/// A node, and the vertex that it is paired with.
struct End {
    PlanePoint point;
    int vertex = 0;
};

/// The far end of the longest line that leaves an end along a direction, and goes no further than the vertex `limit`.
End furthestAlong(End from, PlanePoint direction, std::span<const PlanePoint> vertices, int limit, double tolerance) {
    const Line line{from.point, direction};
    const int sense = from.vertex == 0 ? 1 : -1;
    for (End end = from;; end = {line.footOf(vertices[end.vertex + sense]), end.vertex + sense})
        if (end.vertex == limit || std::abs(line.offsetOf(vertices[end.vertex + sense])) > sideStep * tolerance ||
            sense * inner(vertices[end.vertex + sense] - end.point, direction) < 0)
            return end;
}

} // namespace

FittedLines linesBetween(const Chord& ends, const Flattening& chords, ConeSearch search) {
    // The search gets the two ends as vertices of their own.
    const auto& parameters = chords.parameters;
    std::vector<PlanePoint> points(chords.points.size() + 2, ends.from);
    *std::ranges::copy(chords.points, points.begin() + 1).out = ends.to;
    if (const auto seam = std::ranges::adjacent_find(parameters, std::greater()); seam != parameters.end())
        search.paired = static_cast<int>(seam - parameters.begin()) + 1;
    FittedLines lines;
    addLines(points, 0, count(points) - 1, search, lines);
    for (Match& match : lines.pairing)
        match.original = parameters[std::clamp(floorOf(match.original) - 1, 0, count(parameters) - 1)];
    return lines;
}

Portion linesAlong(const Run& run, const Stretch& stretch, const PathRequest& request, double limit) {
    const Evaluator& path = run.path();
    Flattening chords;
    for (const auto& [piece, parameters] : run.partsOf(stretch))
        chords.add(path.coefficients(piece), path.range(piece), parameters, flatteningShare * request.tolerance);
    const std::span<const PlanePoint> vertices = chords.points;
    const double tolerance = (limit - (path.degree() > 1 ? flatteningShare : 0)) * request.tolerance;
    const int last = count(vertices) - 1;
    End from{request.tolerance * stretch.ends.from, 0}, to{request.tolerance * stretch.ends.to, last};
    if (stretch.isLoop && path.degree() > 1 && last > 2) {
        // Its start is a node like any other, and those lie best outside a bend.
        const PlanePoint outwards =
            normalised(vertices[0] - vertices[1]) + normalised(vertices[0] - vertices[last - 1]);
        from.point = to.point = vertices[0] + sideStep * tolerance * normalised(outwards);
    }
    // A line that has to keep a direction is placed first, unless the one from end to end has that.
    const auto isAside = [&](std::optional<Point> direction) {
        return direction && std::abs(angleBetween(inPlane(*direction), to.point - from.point)) > kinkAllowance / 8;
    };
    const bool isBent = isAside(stretch.leaving) || isAside(stretch.arriving);
    const End start = isBent && stretch.leaving
                          ? furthestAlong(from, inPlane(*stretch.leaving), vertices, last - 1, tolerance)
                          : from;
    const End end = isBent && stretch.arriving
                        ? furthestAlong(to, inPlane(*stretch.arriving), vertices, start.vertex + 1, tolerance)
                        : to;

    const Flattening between{{vertices.begin() + start.vertex, vertices.begin() + end.vertex + 1},
                             {chords.parameters.begin() + start.vertex, chords.parameters.begin() + end.vertex + 1}};
    const FittedLines lines = linesBetween({start.point, end.point}, between, {tolerance, {}, request.stop});

    Portion portion;
    portion.spans.reserve(lines.nodes.size() + 1);
    portion.pairing.reserve(lines.pairing.size() + 2);
    const auto addLine = [&](PlanePoint one, PlanePoint other) {
        portion.add(lineSpan(path.origin() + inSpace(one), path.origin() + inSpace(other)));
    };
    if (start.vertex > 0) {
        portion.pairing.push_back({chords.parameters.front(), 0});
        addLine(from.point, start.point);
    }
    for (const auto [parameter, candidate] : lines.pairing)
        portion.pairing.push_back({parameter, portion.segments + candidate});
    for (int k = 1; k < count(lines.nodes); ++k)
        addLine(lines.nodes[k - 1], lines.nodes[k]);
    if (end.vertex < last) {
        addLine(end.point, to.point);
        portion.pairing.push_back({chords.parameters.back(), 1.0 * portion.segments});
    }
    return portion;
}

} // namespace ballpoint
