#include "core/formats/dxf/polyline.h"

#include "core/base/support.h"
#include "core/formats/dxf/entities.h"
#include "core/path/plane.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::dxf {
namespace {

/// In chords. An ARC is given by its centre, and one further off than this would cost its ends their last digits.
constexpr double largestRadius = 100;

/// Turns the curve into the coordinates of its plane, if it has arcs and that is not level. Empty if it has no plane.
std::optional<Polyline> levelled(Shape& curve, double noise) {
    if (dimensionOf(curve) == Dimension::Plane || degreeOf(curve).u == 1)
        return Polyline{};
    const std::vector<Point> points = controlPoints(curve);
    const Plane plane = planeThrough(points);
    if (plane.toSpace.columns[2] == Point{0, 0, 1})
        return Polyline{};
    if (plane.thickness > noise)
        return std::nullopt;
    Polyline polyline{.normal = plane.toSpace.columns[2], .gap = plane.thickness + noise};
    if (polyline.normal.z < 0)
        polyline.normal = -1 * polyline.normal;
    // Readers choose their axes by this limit, and rounding must not put them on its other side. Noise covers the step.
    constexpr double clearance = 1e-15;
    for (const int axis : {0, 1})
        if (double& own = polyline.normal[axis]; std::abs(std::abs(own) - nearlyUpright) < clearance)
            own = std::copysign(nearlyUpright + clearance, own);
    const auto [x, y, z] = axesAbout(polyline.normal).columns;
    curve = transformed(std::move(curve), {{{{x.x, y.x}, {x.y, y.y}, {x.z, y.z}}}, {0, 0, dot(z, points.front())}});
    return polyline;
}

/// Adds one segment's vertices: one for the whole of an arc if it can, and otherwise those of its halves.
bool addSegment(std::span<const Span> spans, Polyline& polyline, double& gap) {
    if (spans.front().kind == SegmentKind::Line) {
        const auto& points = spans.front().piece.curve.points;
        if (points.front() != points.back())
            polyline.vertices.push_back({points.front()});
        return true;
    }
    if (const auto found = circularArcOf(spans)) {
        polyline.vertices.push_back({found->arc.from, std::tan(found->arc.sweep / 4)});
        gap = std::max(gap, found->gap);
        return true;
    }
    const std::size_t half = spans.size() / 2;
    return half > 0 && addSegment(spans.first(half), polyline, gap) && addSegment(spans.subspan(half), polyline, gap);
}

CircularArc arcFrom(const Polyline& polyline, int index) {
    const auto& vertices = polyline.vertices;
    return {vertices[index].point, vertices[(index + 1) % count(vertices)].point, 4 * std::atan(vertices[index].bulge)};
}

/// Makes it a circle or an arc if it is one.
void roundOff(Polyline& polyline, double noise) {
    const auto& vertices = polyline.vertices;
    const int arcs = polyline.segments();
    if (vertices.front().bulge == 0 || (!polyline.closed && arcs > 1))
        return;
    const CircularArc first = arcFrom(polyline, 0);
    double gap = 0, sweep = 0;
    for (int index = 0; index < arcs; ++index) {
        const CircularArc own = arcFrom(polyline, index);
        if (own.sweep * first.sweep <= 0 || own.radius() > largestRadius * length(own.to - own.from))
            return;
        gap = std::max(gap, length(own.centre() - first.centre()) + std::abs(own.radius() - first.radius()));
        sweep += std::abs(own.sweep);
    }
    if (gap > noise || sweep > 3 * std::numbers::pi)
        return;
    polyline.form = polyline.closed ? Polyline::Form::Circle : Polyline::Form::Arc;
    polyline.centre = first.centre();
    polyline.radius = first.radius();
    polyline.gap += gap + noiseAt(length(polyline.centre) + polyline.radius);
}

} // namespace

int Polyline::segments() const {
    if (form == Form::Circle)
        return 1;
    return count(vertices) - (closed ? 0 : 1);
}

std::optional<Polyline> polylineOf(const Shape& curve) {
    const bool isCurved = degreeOf(curve).u > 1;
    if (isCurved && kindOf(curve) != Kind::Path)
        return std::nullopt;
    const double magnitude = largestCoordinate(curve), noise = jointNoiseAt(magnitude);
    Shape level = curve;
    auto polyline = levelled(level, noise);
    if (!polyline)
        return std::nullopt;
    const std::vector<Span> spans = spansOf(level, Naming::Plainest);
    const auto endOf = [&](int index) { return spans[index].piece.curve.points.back(); };
    double gap = isCurved ? noiseAt(magnitude) : 0, slip = 0;
    for (int first = 0, end = 0; first < count(spans); first = end) {
        end = endOfSegment(spans, first);
        if (first > 0)
            slip = std::max(slip, length(spans[first].piece.curve.points.front() - endOf(first - 1)));
        if (slip > noise || !addSegment(std::span(spans).subspan(first, end - first), *polyline, gap))
            return std::nullopt;
    }
    auto& vertices = polyline->vertices;
    const Point last = endOf(count(spans) - 1);
    if (vertices.empty()) // a dot
        vertices.push_back({last});
    polyline->closed = vertices.size() > 1 && length(last - vertices.front().point) <= noise;
    if (polyline->closed)
        slip = std::max(slip, length(last - vertices.front().point));
    else
        vertices.push_back({last});
    // An arc that is nearly a whole circle moves by several times as much as its end.
    const auto bulgeOf = [](const Vertex& vertex) { return std::abs(vertex.bulge); };
    polyline->gap += gap + slip * (1 + bulgeOf(std::ranges::max(vertices, {}, bulgeOf)));
    if (!polyline->closed && vertices.size() == 2 && vertices.front().bulge == 0 && polyline->normal == Point{0, 0, 1})
        polyline->form = Polyline::Form::Line;
    else if (std::ranges::any_of(vertices, [&](const Vertex& own) { return own.point.z != last.z; }))
        polyline->form = Polyline::Form::InSpace;
    else
        roundOff(*polyline, noise);
    return polyline;
}

} // namespace ballpoint::dxf
