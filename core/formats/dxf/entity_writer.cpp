#include "core/formats/dxf/entity_writer.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/colour.h"
#include "core/formats/dxf/ellipse.h"
#include "core/formats/dxf/polyline.h"
#include "core/shape/geometry.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::dxf {
namespace {

constexpr Point upright{0, 0, 1};

class EntityWriter {
public:
    EntityWriter(GroupWriter& out, const Attributes& attributes, double scale)
        : out_(out), attributes_(attributes), scale_(scale) {}

    void write(const Polyline& polyline) {
        using Form = Polyline::Form;
        const auto& vertices = polyline.vertices;
        const bool isLevel = std::ranges::all_of(
            vertices, [&](const Vertex& vertex) { return vertex.point.z == vertices.front().point.z; });
        const Form form = attributes_.width != 0 && isLevel ? Form::Flat : polyline.form;
        if (form == Form::InSpace || (form == Form::Flat && out_.dialect().release < Release::R14))
            return writeHeavy(polyline);
        if (form == Form::Flat)
            writeLight(polyline);
        else if (form == Form::Line)
            start("LINE", "AcDbLine").put(10, scale_ * vertices[0].point).put(11, scale_ * vertices[1].point);
        else
            writeRound(polyline);
        if (form == Form::Flat || form == Form::Line)
            putPlane(polyline);
        out_.append(attributes_.tail);
    }

    void write(const EllipticalArc& arc) {
        start("ELLIPSE", "AcDbEllipse").put(10, scale_ * arc.centre).put(11, scale_ * arc.majorAxis).put(210, upright);
        out_.put(40, arc.ratio).put(41, arc.angles.low).put(42, arc.angles.high).append(attributes_.tail);
    }

    void write(const Spline& spline) {
        // Readers such as LibreCAD take the flag "closed" to mean that the control points wrap round, and then ignore
        // the knots. Without it, every reader draws the spline as it is written.
        constexpr int isRational = 4, isPlanar = 8;
        const auto& knots = spline.knots;
        const bool planar = std::ranges::all_of(spline.points, [](Point point) { return point.z == 0; });
        const int flags = isRational * !spline.weights.empty() + isPlanar * planar;
        start("SPLINE", "AcDbSpline");
        // In a file that is R12 by its header, some readers need the markers, and yet look for these two only before
        // them.
        if (out_.isR12())
            out_.put(70, flags).put(71, spline.degree).putMarker("AcDbEntity").putMarker("AcDbSpline");
        if (planar)
            out_.put(210, upright);
        out_.put(70, flags).put(71, spline.degree).put(72, count(knots)).put(73, count(spline.points)).put(74, 0);
        for (const double knot : knots)
            out_.put(40, knot);
        for (const double weight : spline.weights)
            out_.put(41, weight);
        for (const Point point : spline.points)
            out_.put(10, scale_ * point);
        out_.append(attributes_.tail);
    }

private:
    GroupWriter& start(std::string_view type, std::string_view subclass) {
        return out_.put(0, type).append(attributes_.head).put(100, subclass);
    }

    void putPlane(const Polyline& polyline) {
        if (const double thickness = dot(attributes_.thickness, polyline.normal); thickness != 0)
            out_.put(39, thickness);
        if (polyline.normal != upright)
            out_.put(210, polyline.normal);
    }

    [[nodiscard]] int flagsOf(const Polyline& polyline) const {
        return polyline.closed + patternRunsOnFlag * attributes_.patternRunsOn;
    }

    void writeRound(const Polyline& polyline) {
        start(polyline.closed ? "CIRCLE" : "ARC", "AcDbCircle")
            .put(10, scale_ * polyline.centre)
            .put(40, scale_ * polyline.radius);
        putPlane(polyline);
        if (polyline.closed)
            return;
        const auto degreesAt = [&](int index) {
            const double angle = angleBetween({1, 0}, polyline.vertices[index].point - polyline.centre);
            return angle * 180 / std::numbers::pi + (angle < 0 ? 360 : 0);
        };
        const int first = polyline.vertices[0].bulge > 0 ? 0 : 1; // an ARC always runs anticlockwise
        out_.put(100, "AcDbArc").put(50, degreesAt(first)).put(51, degreesAt(1 - first));
    }

    void writeLight(const Polyline& polyline) {
        start("LWPOLYLINE", "AcDbPolyline").put(90, count(polyline.vertices)).put(70, flagsOf(polyline));
        if (attributes_.width != 0)
            out_.put(43, scale_ * attributes_.width);
        if (const double elevation = polyline.vertices.front().point.z; elevation != 0)
            out_.put(38, scale_ * elevation);
        for (const auto& [point, bulge] : polyline.vertices) {
            out_.put(10, scale_ * point.x).put(20, scale_ * point.y);
            if (bulge != 0)
                out_.put(42, bulge);
        }
    }

    /// A POLYLINE, whose vertices are entities of their own.
    void writeHeavy(const Polyline& polyline) {
        constexpr int polylineInSpace = 8, vertexInSpace = 32;
        const bool inSpace = polyline.form == Polyline::Form::InSpace;
        start("POLYLINE", inSpace ? "AcDb3dPolyline" : "AcDb2dPolyline")
            .put(66, 1)
            .put(10, Point{0, 0, inSpace ? 0 : scale_ * polyline.vertices.front().point.z})
            .put(70, flagsOf(polyline) + polylineInSpace * inSpace);
        if (attributes_.width != 0)
            out_.put(40, scale_ * attributes_.width).put(41, scale_ * attributes_.width);
        putPlane(polyline);
        out_.append(attributes_.tail);
        for (const auto& [point, bulge] : polyline.vertices) {
            out_.put(0, "VERTEX").startEntity(attributes_.owner, attributes_.layer).put(100, "AcDbVertex");
            out_.put(100, inSpace ? "AcDb3dPolylineVertex" : "AcDb2dVertex").put(10, scale_ * point);
            if (bulge != 0)
                out_.put(42, bulge);
            out_.put(70, vertexInSpace * inSpace);
        }
        out_.put(0, "SEQEND").startEntity(attributes_.owner, attributes_.layer);
    }

    GroupWriter& out_;
    const Attributes& attributes_;
    double scale_;
};

} // namespace

void putColour(GroupWriter& out, const DxfColour& colour) {
    if (colour.index != DxfColour::byLayer)
        out.put(62, std::clamp(colour.index, -255, 255));
    if (colour.rgb)
        out.put(420, *colour.rgb & 0xffffff);
}

std::string layerName(std::string name, Release release) {
    name = std::string(trimmed(name));
    for (char& c : name) {
        if (release != Release::R12) {
            const bool isBarred = std::string_view("<>/\\\":;?*|=`,^").find(c) != std::string_view::npos;
            c = isBarred || static_cast<unsigned char>(c) < 0x20 ? '_' : c;
        } else if (c >= 'a' && c <= 'z') {
            c = static_cast<char>(c - 'a' + 'A');
        } else if ((c < 'A' || c > 'Z') && (c < '0' || c > '9') && c != '$' && c != '-') {
            c = '_';
        }
    }
    return name.empty() ? "0" : name;
}

bool isWritten(const Drawing& drawing, const Appearance& appearance, Remarks& remarks) {
    if (!appearance.isHidden || isLayerOff(drawing, appearance.layer))
        return true;
    remarks.omit("hidden or unpainted shapes");
    return false;
}

Attributes newAttributes(GroupWriter& out, const Appearance& appearance, std::string owner, std::string layer) {
    const DxfColour colour = dxfColourOf(appearance);
    putColour(out.startEntity(owner, layer), {std::abs(colour.index), colour.rgb});
    return {.head = out.take(), .owner = std::move(owner), .layer = std::move(layer), .width = appearance.width};
}

bool writeEntity(GroupWriter& out, const Shape& curve, const Attributes& attributes, double scale) {
    EntityWriter writer(out, attributes, scale);
    const bool isPlain = attributes.width == 0 && attributes.thickness == Point{};
    if (const auto polyline = polylineOf(curve)) {
        writer.write(*polyline);
        const bool isFlat =
            polyline->form != Polyline::Form::InSpace && cross(attributes.thickness, polyline->normal) == Point{};
        return isFlat || isPlain;
    }
    if (!out.dialect().hasCurves)
        throw InvalidInput("DXF R12 holds only lines and circular arcs that follow on");
    if (const auto arc = ellipticalArcOf(curve))
        writer.write(*arc);
    else
        writer.write(toSpline(curve));
    return isPlain;
}

} // namespace ballpoint::dxf
