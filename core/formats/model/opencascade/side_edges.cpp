#include "core/formats/model/opencascade/rewrite.h"

#include "core/base/support.h"
#include "core/formats/model/opencascade/trims.h"
#include "core/measure/measure.h"
#include "core/shape/geometry.h"

#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

/// The surface along the trim, on `range`. Empty unless the trim runs evenly along a parameter line.
std::optional<Spline> lineAlong(const Trim& trim, const Surface& surface, Interval range) {
    constexpr double straightShare = 1e-9;
    const auto at = [&](double share) {
        const gp_Pnt2d own = trim.curves[0]->Value(trim.range.at(share));
        return Point{own.X(), own.Y()};
    };
    const Point from = at(0), run = at(1) - from;
    const int direction = std::abs(run.x) >= std::abs(run.y) ? 0 : 1;
    const double allowed = straightShare * length(run);
    const auto strays = [&](double share) { return length(at(share) - (from + share * run)) > allowed; };
    const Interval own = parameterRange(surface, direction);
    const auto [low, high] = std::minmax({from[direction], from[direction] + run[direction]});
    const Interval used{std::max(low, own.low), std::min(high, own.high)};
    if (!(std::abs(run[1 - direction]) < allowed) || std::ranges::any_of(std::array{0.2, 0.5, 0.7}, strays) ||
        !(used.width() > 0))
        return std::nullopt;
    const Interval across = parameterRange(surface, 1 - direction);
    Spline line = segment(isoCurve(surface, direction, std::clamp(from[1 - direction], across.low, across.high)), used);
    const bool isBackwards = run[direction] < 0;
    for (double& knot : line.knots)
        knot = range.at((isBackwards ? used.high - knot : knot - used.low) / used.width());
    if (isBackwards) {
        std::ranges::reverse(line.knots);
        std::ranges::reverse(line.points);
        std::ranges::reverse(line.weights);
    }
    return line;
}

} // namespace

std::map<int, Shape> edgesOnTheirFaces(const OpenModel& model, const WriteRequest& request) {
    const auto& shapes = request.shapes;
    TopTools_DataMapOfShapeInteger indices;
    for (int index = 0; index < count(shapes); ++index)
        if (shapes[index].part != 0)
            indices.Bind(model.parts.at(shapes[index].part - 1).owner, index);
    std::map<int, Shape> lines;
    for (const ShapeToWrite& face : shapes) {
        const auto* surface = std::get_if<Surface>(&face.shape);
        if (!surface || face.part == 0)
            continue;
        const Part& part = model.parts.at(face.part - 1);
        if (part.offset != 0 || part.shape == face.shape)
            continue;
        for (const Trim& trim : trimsOf(TopoDS::Face(part.owner))) {
            const int* index = indices.Seek(trim.edge);
            if (!index || lines.contains(*index))
                continue;
            const Part& edge = model.parts.at(shapes[*index].part - 1);
            const auto line = edge.offset == 0 ? lineAlong(trim, *surface, parameterRange(edge.shape)) : std::nullopt;
            const std::optional<double> tolerance = request.limits.tolerance;
            if (line && maxDistance(edge.shape, *line, {tolerance}).max <= tolerance.value_or(HUGE_VAL))
                lines.emplace(*index, *line);
        }
    }
    return lines;
}

} // namespace ballpoint::cad
