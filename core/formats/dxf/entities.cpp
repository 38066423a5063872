#include "core/formats/dxf/entities.h"

#include "core/base/direction.h"
#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/formats/dxf/polyline.h"
#include "core/shape/access.h"
#include "core/shape/interpolate.h"

#include <algorithm>

namespace ballpoint::dxf {
namespace {

/// In radians, how far a full turn may be off once a file has rounded its angles. Single precision leaves this much.
constexpr double leastSlack = 1e-6;

/// More, if the angles are given with few decimals.
double slackOf(double start, double end) {
    const auto hasDecimals = [](double value, double unit) {
        return std::abs(std::remainder(value, unit)) < unit * leastSlack;
    };
    for (const double unit : {1e-2, 1e-3, 1e-4, 1e-5})
        if (hasDecimals(start, unit) && hasDecimals(end, unit))
            return unit;
    return leastSlack;
}

Path arcOf(const Ellipse& ellipse, double start, double end, double slack) {
    if (const auto [centre, first, second] = ellipse; first.z != 0 || second.z != 0)
        return transformed(arcOf({{}, {length(first), 0}, {0, length(second)}}, start, end, slack),
                           {{unit(first), unit(second), {}}, centre});
    if (const Point centre = ellipse.centre; centre.z != 0)
        return transformed(arcOf({{centre.x, centre.y}, ellipse.first, ellipse.second}, start, end, slack),
                           Affine::moving({0, 0, centre.z}));
    if (end == start)
        return lineBetween(ellipse.at(start), ellipse.at(start));
    double sweep = std::fmod(end - start, fullTurn);
    if (sweep < 0)
        sweep += fullTurn;
    const bool isShort = std::abs(end - start) < 1;
    const bool whole = isShort ? sweep > fullTurn - leastSlack : std::min(sweep, fullTurn - sweep) < slack;
    Outline outline(ellipse.at(start));
    outline.arcTo(ellipse, start, whole ? fullTurn : sweep, whole ? outline.start() : ellipse.at(start + sweep));
    return outline.finished();
}

/// They need lie in no plane, so they are a spline and no path.
Shape linesInSpace(const std::vector<Vertex>& vertices) {
    std::vector<Piece> lines;
    for (int i = 1; i < count(vertices); ++i)
        if (const Point from = vertices[i - 1].point, to = vertices[i].point; from != to)
            lines.push_back({{1.0 * count(lines), count(lines) + 1.0}, {{}, {from, to}}});
    return shapeThrough(lines);
}

std::optional<Shape> outlineThrough(std::vector<Vertex> vertices, bool closed) {
    if (vertices.size() < 2)
        return std::nullopt;
    if (closed)
        vertices.push_back(vertices.front());
    const double elevation = vertices.front().point.z;
    if (std::ranges::any_of(vertices, [&](const Vertex& own) { return own.point.z != elevation; }))
        return linesInSpace(vertices);
    Outline outline(vertices.front().point);
    for (int i = 1; i < count(vertices); ++i) {
        const auto [from, bulge] = vertices[i - 1];
        const Point to = vertices[i].point, chord = to - from;
        if (std::abs(bulge) < 1e-12 || from == to) {
            outline.lineTo(to);
            continue;
        }
        const Point inwards = 0.5 * chord + (1 - bulge * bulge) / (4 * bulge) * leftOf(chord);
        outline.arcTo({from + inwards, -1 * inwards, {inwards.y, -inwards.x}}, 0, 4 * std::atan(bulge), to);
    }
    return transformed(outline.finished(), Affine::moving({0, 0, elevation}));
}

std::vector<Vertex> lightVertices(const Record& record) {
    std::vector<Vertex> vertices;
    const double elevation = record.number(38);
    for (const Group& group : record.groups) {
        if (group.code == 10)
            vertices.push_back({{record.numberOf(group), 0, elevation}});
        else if (group.code == 20 && !vertices.empty())
            vertices.back().point.y = record.numberOf(group);
        else if (group.code == 42 && !vertices.empty())
            vertices.back().bulge = record.numberOf(group);
    }
    return vertices;
}

std::vector<Vertex> heavyVertices(Entity records, bool inSpace) {
    constexpr int frameVertex = 16;
    std::vector<Vertex> vertices;
    for (const Record& record : records.subspan(1)) {
        if (record.type != "VERTEX" || (record.integer(70) & frameVertex) != 0)
            continue;
        vertices.push_back({record.point(10), inSpace ? 0 : record.number(42)});
        if (!inSpace)
            vertices.back().point.z = records[0].number(30);
    }
    return vertices;
}

/// A closed spline may leave out the control points that repeat, and the knots beyond one period.
void unwrap(Spline& spline) {
    const int n = count(spline.points), p = spline.degree;
    if (n < 2 || (count(spline.knots) != n + 2 * p + 1 && count(spline.knots) != n + 1 && !spline.knots.empty()))
        return;
    for (int i = 0; i < p; ++i) {
        spline.points.push_back(spline.points[i]);
        if (!spline.weights.empty())
            spline.weights.push_back(spline.weights[i]);
    }
    for (int i = count(spline.knots); i <= n; ++i)
        spline.knots.push_back(i);
    if (count(spline.knots) != n + 1)
        return;
    const double period = spline.knots.back() - spline.knots.front();
    for (int i = 0; i < p; ++i)
        spline.knots.push_back(spline.knots[i + 1] + period);
    for (int i = 0; i < p; ++i)
        spline.knots.insert(spline.knots.begin(), spline.knots[n - 1] - period);
}

Shape splineOf(const Record& record) {
    const bool closed = (record.integer(70) & 3) != 0;
    Spline spline{record.integer(71), record.numbers(40), record.points(10), record.numbers(41)};
    if (spline.points.empty()) {
        const auto tangent = [&](int code) {
            return record.find(code) ? std::optional(record.point(code)) : std::nullopt;
        };
        const InterpolationEnds ends{tangent(12), tangent(13), closed};
        const auto points = record.points(11);
        return within(record.place(), [&] { return interpolate(points, Dimension::Plane, ends); });
    }
    const int n = count(spline.points);
    if (spline.degree == 0)
        spline.degree = spline.knots.empty() ? std::min(3, n - 1) : count(spline.knots) - n - 1;
    if (spline.degree < 1 || spline.degree > limits::degree || (!spline.weights.empty() && count(spline.weights) != n))
        return spline; // for validate() to refuse
    if (closed && (!spline.knots.empty() || spline.points.front() != spline.points.back()))
        unwrap(spline);
    if (spline.knots.empty() && n > spline.degree)
        spline.knots = bspline::uniform({0, 1}, spline.degree, n);
    if (!differ(spline.weights) && !spline.weights.empty() && spline.weights[0] > 0)
        spline.weights.clear();
    return spline;
}

} // namespace

Affine extrusionOf(const Record& record) {
    return axesAbout(record.point(210, {0, 0, 1}));
}

Affine axesAbout(Point normal) {
    if (length(normal) == 0)
        return {};
    normal = unit(normal);
    const Point across = cross(
        std::abs(normal.x) < nearlyUpright && std::abs(normal.y) < nearlyUpright ? Point{0, 1, 0} : Point{0, 0, 1},
        normal);
    const Point x = unit(across);
    return {{x, cross(normal, x), normal}, {}};
}

std::optional<Shape> shapeOf(Entity records) {
    const Record& record = records[0];
    const auto placed = [&](std::optional<Shape> shape) {
        if (shape)
            shape = transformed(std::move(*shape), extrusionOf(record));
        return shape;
    };
    if (record.type == "LINE")
        return outlineThrough({{record.point(10)}, {record.point(11)}}, false);
    if (record.type == "SPLINE")
        return splineOf(record);
    if (record.type == "HELIX") { // a spline, followed by groups of its own with the same codes
        Record spline = record;
        spline.groups.erase(
            std::ranges::find_if(spline.groups, [](const Group& group) { return group.text.starts_with("AcDbHelix"); }),
            spline.groups.end());
        return splineOf(spline);
    }
    if (record.type == "CIRCLE" || record.type == "ARC") {
        const double radius = std::abs(record.number(40)), degree = fullTurn / 360;
        const Interval angles =
            record.type == "ARC" ? Interval{record.number(50), record.number(51, 360)} : Interval{0, 360};
        return placed(
            arcOf({record.point(10), {radius, 0}, {0, radius}}, degree * angles.low, degree * angles.high, leastSlack));
    }
    if (record.type == "ELLIPSE") {
        const Point major = record.point(11),
                    minor = record.number(40, 1) * cross(extrusionOf(record).columns[2], major);
        const double start = record.number(41), end = record.number(42, fullTurn);
        return arcOf({record.point(10), major, minor}, start, end, slackOf(start, end));
    }
    if (record.type != "LWPOLYLINE" && record.type != "POLYLINE")
        return std::nullopt;
    constexpr int closed = 1, inSpace = 8, mesh = 16 | 64;
    const int flags = record.integer(70);
    if (record.type == "LWPOLYLINE")
        return placed(outlineThrough(lightVertices(record), (flags & closed) != 0));
    if ((flags & mesh) != 0)
        return std::nullopt;
    auto shape = outlineThrough(heavyVertices(records, (flags & inSpace) != 0), (flags & closed) != 0);
    return (flags & inSpace) != 0 ? shape : placed(shape);
}

std::optional<double> widthOf(Entity records) {
    const Record& record = records[0];
    std::vector<double> widths;
    if (record.type == "LWPOLYLINE") {
        widths = record.numbers(40);
        std::ranges::copy(record.numbers(41), std::back_inserter(widths));
        if (std::ranges::count(widths, 0) == count(widths))
            return record.number(43);
        if (widths.size() < 2 * record.numbers(10).size())
            widths.push_back(0);
    }
    for (const Record& vertex : records)
        if (vertex.type == "VERTEX")
            widths.insert(widths.end(), {vertex.number(40, record.number(40)), vertex.number(41, record.number(41))});
    if (differ(widths))
        return std::nullopt;
    return widths.empty() ? 0 : widths.front();
}

} // namespace ballpoint::dxf
