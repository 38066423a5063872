// A SPLINE holds every bit of a result. Lines and arcs are held as drawn, but for a little rounding, and R12 holds
// nothing else.

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/dxf/ellipse.h"
#include "core/formats/dxf/polyline.h"

#include <algorithm>

namespace ballpoint::dxf {
namespace {

Encoded encoded(const Polyline& polyline) {
    const auto isArc = [](const Vertex& vertex) { return vertex.bulge != 0; };
    return {.gap = polyline.gap,
            .counts = {std::ranges::any_of(polyline.vertices, isArc) ? 2 : 1, polyline.segments() + 1,
                       polyline.segments()}};
}

class DxfFormat : public FileFormat {
public:
    DxfFormat(Format own, std::string_view ownName, std::string_view ownTitle, std::vector<std::string_view> read,
              std::string_view written)
        : FileFormat(
              {own,
               ownName,
               ownTitle,
               std::move(read),
               {written},
               DrawingKind::Artwork,
               {{CurveForm::Spline}, own == Format::Dxf ? Capacity::Surfaces::Boundaries : Capacity::Surfaces::None},
               PathKinds::Arcs}) {}

    [[nodiscard]] bool recognises(std::string_view bytes, std::string_view head) const override {
        const auto lines = linesOf(trimmed(head));
        for (int i = 0; i + 1 < count(lines) && (trimmed(lines[i]) == "0" || trimmed(lines[i]) == "999"); i += 2)
            if (trimmed(lines[i + 1]) == "SECTION")
                return true;
        return bytes.starts_with("AutoCAD Binary DXF");
    }

    [[nodiscard]] Loaded read(std::string_view bytes, std::string_view, const ReadOptions& options) const override {
        return readDxf(bytes, options);
    }

    [[nodiscard]] Written write(const Drawing& drawing, std::string_view, const WriteOptions&) const override {
        return writeDxf(drawing, format);
    }

    [[nodiscard]] Written writeBack(const Drawing& drawing, std::string_view,
                                    std::span<const Rewrite> rewrites) const override {
        return rewriteDxf(drawing, rewrites);
    }

    [[nodiscard]] std::optional<Encoded> encode(const Shape& shape, const EncodeOptions& options) const override {
        Encoded spline = inBezierBasis(shape);
        if (!isCurve(shape)) {
            // Its boundaries are sums of control points, with a few roundings for each degree.
            spline.gap = 16 * (spline.counts.degree.u + spline.counts.degree.v) * epsilon * largestCoordinate(shape);
            return spline;
        }
        if (const auto polyline = polylineOf(shape))
            return encoded(*polyline);
        if (!holdsCurves(options.needsPolyline))
            return std::nullopt;
        if (const auto ellipse = ellipticalArcOf(shape))
            return Encoded{.gap = ellipse->gap, .counts = {2, 2, 1}}; // as an ARC is counted
        return spline;
    }

    [[nodiscard]] bool holdsCurves(bool needsPolyline) const override {
        return format != Format::DxfR12 && !needsPolyline;
    }

    /// Lines and arcs, or lines alone for a curve in space.
    [[nodiscard]] ReduceOptions conversionOf(const Shape& shape, const ReduceOptions& asked) const override {
        if (isPlaneCurve(shape, asked.tolerance.value_or(0)))
            return {
                .tolerance = asked.tolerance, .to = PathKinds::Arcs, .pins = asked.pins, .extremes = asked.extremes};
        return {.degree = 1, .tolerance = asked.tolerance, .pins = asked.pins};
    }

    [[nodiscard]] std::string nameOfDegree(int degree) const override {
        return degree == 1 ? "lines" : "lines and arcs";
    }
};

} // namespace
} // namespace ballpoint::dxf

const ballpoint::FileFormat& ballpoint::dxfFormat() {
    static const dxf::DxfFormat format(Format::Dxf, "dxf", "DXF", {"dxf"}, "dxf");
    return format;
}

const ballpoint::FileFormat& ballpoint::dxfR12Format() {
    static const dxf::DxfFormat format(Format::DxfR12, "dxf-r12", "DXF R12", {}, "r12.dxf");
    return format;
}
