#include "core/formats/model/parts.h"

#include "core/base/support.h"
#include "core/formats/model/geometry.h"
#include "core/formats/model/trims.h"
#include "core/shape/geometry.h"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

namespace ballpoint::cad {
namespace {

Affine affineOf(const gp_Trsf& map) {
    const auto column = [&](int k) { return Point{map.Value(1, k), map.Value(2, k), map.Value(3, k)}; };
    return {{column(1), column(2), column(3)}, column(4)};
}

// Trimmed, offset and swept geometry rests on other geometry. These find the spline at the bottom, or swap it.

std::optional<Shape> splineIn(const Handle(Geom_Curve) & curve, Interval range) {
    if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve))
        return splineIn(trimmed->BasisCurve(), range);
    if (const auto offset = Handle(Geom_OffsetCurve)::DownCast(curve))
        return splineIn(offset->BasisCurve(), range);
    if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve))
        return splineOf(spline, range);
    if (Handle(Geom_BezierCurve)::DownCast(curve))
        return splineOf(GeomConvert::CurveToBSplineCurve(curve), range);
    return std::nullopt;
}

std::optional<Shape> splineIn(const Handle(Geom_Surface) & surface, Interval u, Interval v) {
    if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface))
        return splineIn(trimmed->BasisSurface(), u, v);
    if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface))
        return splineIn(offset->BasisSurface(), u, v);
    if (const auto extrusion = Handle(Geom_SurfaceOfLinearExtrusion)::DownCast(surface))
        return splineIn(extrusion->BasisCurve(), u);
    if (const auto revolution = Handle(Geom_SurfaceOfRevolution)::DownCast(surface))
        return splineIn(revolution->BasisCurve(), v);
    if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface))
        return surfaceOf(spline, u, v);
    if (Handle(Geom_BezierSurface)::DownCast(surface))
        return surfaceOf(GeomConvert::SurfaceToBSplineSurface(surface), u, v);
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

std::optional<Shape> splineOwnedBy(const TopoDS_Shape& owner, TopLoc_Location& location) {
    Interval u, v;
    if (owner.ShapeType() == TopAbs_EDGE) {
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(owner), location, u.low, u.high);
        return splineIn(curve, u);
    }
    BRepTools::UVBounds(TopoDS::Face(owner), u.low, u.high, v.low, v.high);
    return splineIn(BRep_Tool::Surface(TopoDS::Face(owner), location), u, v);
}

void setSurface(const TopoDS_Face& face, const Handle(Geom_Surface) & surface) {
    const auto trims = trimsOf(face);
    TopLoc_Location location;
    BRep_Tool::Surface(face, location);
    BRep_Builder().UpdateFace(face, surface, location, BRep_Tool::Tolerance(face));
    for (const Trim& trim : trims)
        attach(trim, face);
}

} // namespace

std::vector<Part> partsOf(const TopoDS_Shape& whole) {
    std::vector<Part> parts;
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE}) {
        TopTools_IndexedMapOfShape owners;
        TopExp::MapShapes(whole, type, owners);
        for (int k = 1; k <= owners.Extent(); ++k) {
            const std::string name = (type == TopAbs_FACE ? "Face " : "Edge ") + std::to_string(k);
            TopLoc_Location location;
            if (const auto shape = within(name, [&] { return splineOwnedBy(owners(k), location); }))
                parts.push_back({owners(k), name, transformed(*shape, affineOf(location.Transformation())),
                                 affineOf(location.Transformation().Inverted()), affineOf(location.Transformation())});
        }
    }
    return parts;
}

void replaceGeometry(const Part& part, const Shape& shape) {
    const bool surface = kindOf(part.shape) == Kind::Surface;
    if (kindOf(shape) != kindOf(part.shape) || parameterRange(shape) != parameterRange(part.shape) ||
        (surface && parameterRange(shape, 1) != parameterRange(part.shape, 1)))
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

void revolveSpindleTori(const TopoDS_Shape& whole) {
    for (TopExp_Explorer each(whole, TopAbs_FACE); each.More(); each.Next()) {
        TopLoc_Location location;
        const auto torus =
            Handle(Geom_ToroidalSurface)::DownCast(BRep_Tool::Surface(TopoDS::Face(each.Current()), location));
        if (!torus || torus->MajorRadius() >= torus->MinorRadius())
            continue;
        const gp_Ax3& frame = torus->Position();
        setSurface(TopoDS::Face(each.Current()),
                   new Geom_SurfaceOfRevolution(torus->UIso(0),
                                                {frame.Location(), frame.XDirection().Crossed(frame.YDirection())}));
    }
}

} // namespace ballpoint::cad
