#include "core/formats/dxf/entity_writer.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/formats/dxf/polyline.h"
#include "core/formats/dxf/records.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::dxf {
namespace {

class EntityWriter {
public:
    EntityWriter(GroupWriter& out, const Entry& entry, const std::string& layer)
        : out_(out), entry_(entry), layer_(layer) {}

    void write(const Polyline& polyline) {
        const auto& vertices = polyline.vertices;
        switch (polyline.form) {
        case Polyline::Form::Line:
            start("LINE", "AcDbLine").put(10, vertices[0].point).put(11, vertices[1].point);
            break;
        case Polyline::Form::Circle:
        case Polyline::Form::Arc: writeRound(polyline); break;
        case Polyline::Form::Flat:
            if (out_.isR12())
                return writeHeavy(polyline);
            writeLight(polyline);
            break;
        case Polyline::Form::InSpace: return writeHeavy(polyline);
        }
        putName();
    }

    void write(const Spline& spline) {
        constexpr int isRational = 4, isPlanar = 8;
        const bool planar = std::ranges::all_of(spline.points, [](Point point) { return point.z == 0; });
        start("SPLINE", "AcDbSpline");
        if (planar)
            out_.put(210, Point{0, 0, 1});
        out_.put(70, isRational * !spline.weights.empty() + isPlanar * planar)
            .put(71, spline.degree)
            .put(72, count(spline.knots))
            .put(73, count(spline.points))
            .put(74, 0);
        for (const double knot : spline.knots)
            out_.put(40, knot);
        for (const double weight : spline.weights)
            out_.put(41, weight);
        for (const Point point : spline.points)
            out_.put(10, point);
        putName();
    }

private:
    GroupWriter& start(std::string_view type, std::string_view subclass) {
        const DxfColour& colour = entry_.source.colour;
        putColour(out_.startEntity(type, modelSpaceHandle, layer_), {std::abs(colour.index), colour.rgb});
        return out_.put(100, subclass);
    }

    void putNormal(const Polyline& polyline) {
        if (polyline.normal != Point{0, 0, 1})
            out_.put(210, polyline.normal);
    }

    void putName() {
        // A value holds 255 bytes, escapes included.
        constexpr std::size_t bytesPerValue = 32;
        out_.put(1001, "BALLPOINT");
        for (std::string_view rest = entry_.name; !rest.empty();) {
            std::size_t size = std::min(bytesPerValue, rest.size());
            while (size < rest.size() && (rest[size] & 0xc0) == 0x80)
                ++size;
            const std::string text = encodedText(rest.substr(0, size));
            out_.put(1000, out_.isR12() ? escapedToAscii(text) : text);
            rest.remove_prefix(size);
        }
    }

    void writeRound(const Polyline& polyline) {
        start(polyline.closed ? "CIRCLE" : "ARC", "AcDbCircle").put(10, polyline.centre).put(40, polyline.radius);
        putNormal(polyline);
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
        start("LWPOLYLINE", "AcDbPolyline").put(90, count(polyline.vertices)).put(70, polyline.closed ? 1 : 0);
        if (const double elevation = polyline.vertices.front().point.z; elevation != 0)
            out_.put(38, elevation);
        for (const auto& [point, bulge] : polyline.vertices) {
            out_.put(10, point.x).put(20, point.y);
            if (bulge != 0)
                out_.put(42, bulge);
        }
        putNormal(polyline);
    }

    /// A POLYLINE, whose vertices are entities of their own.
    void writeHeavy(const Polyline& polyline) {
        constexpr int polylineInSpace = 8, vertexInSpace = 32;
        const bool inSpace = polyline.form == Polyline::Form::InSpace;
        start("POLYLINE", inSpace ? "AcDb3dPolyline" : "AcDb2dPolyline")
            .put(66, 1)
            .put(10, Point{0, 0, inSpace ? 0 : polyline.vertices.front().point.z})
            .put(70, polyline.closed + polylineInSpace * inSpace);
        putNormal(polyline);
        putName();
        for (const auto& [point, bulge] : polyline.vertices) {
            start("VERTEX", "AcDbVertex").put(100, inSpace ? "AcDb3dPolylineVertex" : "AcDb2dVertex").put(10, point);
            if (bulge != 0)
                out_.put(42, bulge);
            out_.put(70, vertexInSpace * inSpace);
        }
        out_.startEntity("SEQEND", modelSpaceHandle, layer_);
    }

    GroupWriter& out_;
    const Entry& entry_;
    const std::string& layer_;
};

} // namespace

void putColour(GroupWriter& out, const DxfColour& colour) {
    if (colour.index != DxfColour::byLayer)
        out.put(62, std::clamp(colour.index, -255, 255));
    if (colour.rgb)
        out.put(420, *colour.rgb & 0xffffff);
}

void writeEntity(GroupWriter& out, const Entry& entry, const Spline& curve, const std::string& layer) {
    EntityWriter writer(out, entry, layer);
    if (const auto polyline = polylineOf(curve, entry.segments))
        return writer.write(*polyline);
    if (out.isR12())
        throw InvalidInput("DXF R12 holds only lines and circular arcs that follow on");
    writer.write(curve);
}

} // namespace ballpoint::dxf
