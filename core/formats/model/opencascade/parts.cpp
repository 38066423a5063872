#include "core/formats/model/opencascade/parts.h"

#include "core/base/support.h"
#include "core/formats/model/bridge.h"
#include "core/formats/model/opencascade/geometry.h"
#include "core/formats/model/opencascade/trims.h"
#include "core/shape/geometry.h"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_ElementarySurface.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopoDS.hxx>

namespace ballpoint::cad {
namespace {

Affine affineOf(const gp_Trsf& map) {
    const auto column = [&](int k) { return Point{map.Value(1, k), map.Value(2, k), map.Value(3, k)}; };
    return {{column(1), column(2), column(3)}, column(4)};
}

// Trimmed, offset and swept geometry rests on other geometry. These find the spline at the bottom, or swap it.

struct Footing {
    Shape shape;
    double offset = 0;
    int direction = 0;
};

std::optional<Footing> offsetBy(double distance, std::optional<Footing> footing) {
    if (footing)
        footing->offset += std::abs(distance);
    return footing;
}

/// An empty range stands for all of the spline.
using Range = std::optional<Interval>;

std::optional<Footing> splineIn(const Handle(Geom_Curve) & curve, Range range, int direction = 0) {
    if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve))
        return splineIn(trimmed->BasisCurve(), range, direction);
    if (const auto offset = Handle(Geom_OffsetCurve)::DownCast(curve))
        return offsetBy(offset->Offset(), splineIn(offset->BasisCurve(), range, direction));
    if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve))
        return Footing{splineOf(spline, range), 0, direction};
    if (Handle(Geom_BezierCurve)::DownCast(curve))
        return splineIn(GeomConvert::CurveToBSplineCurve(curve), range, direction);
    return std::nullopt;
}

std::optional<Footing> splineIn(const Handle(Geom_Surface) & surface, Range u, Range v) {
    if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface))
        return splineIn(trimmed->BasisSurface(), u, v);
    if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface))
        return offsetBy(offset->Offset(), splineIn(offset->BasisSurface(), u, v));
    if (const auto extrusion = Handle(Geom_SurfaceOfLinearExtrusion)::DownCast(surface))
        return splineIn(extrusion->BasisCurve(), u, 0);
    if (const auto revolution = Handle(Geom_SurfaceOfRevolution)::DownCast(surface))
        return splineIn(revolution->BasisCurve(), v, 1);
    if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface))
        return Footing{u && v ? surfaceOf(spline, *u, *v) : surfaceOf(spline)};
    if (Handle(Geom_BezierSurface)::DownCast(surface))
        return splineIn(GeomConvert::SurfaceToBSplineSurface(surface), u, v);
    return std::nullopt;
}

Handle(Geom_Curve) swapped(const Handle(Geom_Curve) & curve, const Shape& shape) {
    if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve))
        return swapped(trimmed->BasisCurve(), shape);
    if (const auto offset = Handle(Geom_OffsetCurve)::DownCast(curve))
        return new Geom_OffsetCurve(swapped(offset->BasisCurve(), shape), offset->Offset(), offset->Direction(), true);
    return spaceCurveOf(toSpline(shape));
}

Handle(Geom_Surface) swapped(const Handle(Geom_Surface) & surface, const Shape& shape) {
    if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface))
        return swapped(trimmed->BasisSurface(), shape);
    if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface))
        return new Geom_OffsetSurface(swapped(offset->BasisSurface(), shape), offset->Offset(), true);
    if (const auto extrusion = Handle(Geom_SurfaceOfLinearExtrusion)::DownCast(surface))
        return new Geom_SurfaceOfLinearExtrusion(swapped(extrusion->BasisCurve(), shape), extrusion->Direction());
    if (const auto revolution = Handle(Geom_SurfaceOfRevolution)::DownCast(surface))
        return new Geom_SurfaceOfRevolution(swapped(revolution->BasisCurve(), shape), revolution->Axis());
    return surfaceOf(std::get<Surface>(shape));
}

std::optional<Footing> splineOwnedBy(const TopoDS_Shape& owner, TopLoc_Location& location) {
    Interval u, v;
    if (owner.ShapeType() == TopAbs_EDGE) {
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(owner), location, u.low, u.high);
        return splineIn(curve, u);
    }
    const Handle(Geom_Surface)& surface = BRep_Tool::Surface(TopoDS::Face(owner), location);
    if (surface.IsNull() || surface->IsKind(STANDARD_TYPE(Geom_ElementarySurface)))
        return std::nullopt;
    BRepTools::UVBounds(TopoDS::Face(owner), u.low, u.high, v.low, v.high);
    return splineIn(surface, u, v);
}

std::optional<Footing> otherReadingOf(const TopoDS_Shape& owner, TopLoc_Location& location) {
    if (owner.ShapeType() == TopAbs_FACE)
        return splineIn(BRep_Tool::Surface(TopoDS::Face(owner), location), {}, {});
    Interval range;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(owner), location, range.low, range.high);
    if (auto whole = splineIn(curve, {}); whole || curve.IsNull() || range.width() < Precision::PConfusion())
        return whole;
    return splineIn(GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, range.low, range.high)), {});
}

} // namespace

std::vector<Part> partsOf(const TopoDS_Shape& whole) {
    std::vector<Part> parts;
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE}) {
        int number = 0;
        for (const TopoDS_Shape& owner : placedIn(whole, type)) {
            const std::string name = (type == TopAbs_FACE ? "Face " : "Edge ") + std::to_string(++number);
            TopLoc_Location location;
            const auto footing = within(name, [&] { return splineOwnedBy(owner, location); });
            if (!footing)
                continue;
            const gp_Trsf& placement = location.Transformation();
            parts.push_back({owner, name, transformed(footing->shape, affineOf(placement)),
                             affineOf(placement.Inverted()), affineOf(placement),
                             footing->offset * std::abs(placement.ScaleFactor()), footing->direction});
        }
    }
    return parts;
}

std::vector<Shape> otherReadingsOf(const TopoDS_Shape& whole) {
    std::vector<Shape> shapes;
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE}) {
        for (const TopoDS_Shape& owner : placedIn(whole, type)) {
            TopLoc_Location location;
            try {
                if (const auto footing = otherReadingOf(owner, location))
                    shapes.push_back(transformed(footing->shape, affineOf(location.Transformation())));
            } catch (const Standard_Failure&) {
                // An endless line is no reading of a spline.
            }
        }
    }
    return shapes;
}

void setSurface(const TopoDS_Face& face, const Handle(Geom_Surface) & surface) {
    const auto trims = trimsOf(face);
    TopLoc_Location location;
    BRep_Tool::Surface(face, location);
    BRep_Builder().UpdateFace(face, surface, location, BRep_Tool::Tolerance(face));
    for (const Trim& trim : trims)
        attach(trim, face);
}

void replaceGeometry(const Part& part, const Shape& shape) {
    if (!canReplace(shape, part.shape))
        throw InvalidInput("it is part of a model, whose trims need it to keep its type and its parameter range");
    const Shape local = transformed(shape, part.toLocal);
    const BRep_Builder builder;
    TopLoc_Location location;
    if (part.owner.ShapeType() == TopAbs_EDGE) {
        const TopoDS_Edge& edge = TopoDS::Edge(part.owner);
        Interval range;
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, location, range.low, range.high);
        builder.UpdateEdge(edge, swapped(curve, local), location, 0);
        builder.Range(edge, range.low, range.high, true);
        return;
    }
    const TopoDS_Face& face = TopoDS::Face(part.owner);
    setSurface(face, swapped(BRep_Tool::Surface(face, location), local));
}

} // namespace ballpoint::cad
