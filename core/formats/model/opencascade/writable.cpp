#include "core/formats/model/opencascade/writable.h"

#include "core/formats/model/opencascade/geometry.h"
#include "core/formats/model/opencascade/parts.h"
#include "core/formats/model/opencascade/trims.h"

#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert_ApproxCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TDataStd_Name.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

bool isOffset(const Handle(Geom_Curve) & curve) {
    const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve);
    return trimmed ? isOffset(trimmed->BasisCurve()) : !Handle(Geom_OffsetCurve)::DownCast(curve).IsNull();
}

bool isScaled(const TopoDS_Shape& placed) {
    constexpr double rounding = 1e-12;
    return std::abs(placed.Location().Transformation().ScaleFactor() - 1) > rounding;
}

/// As the parent stores them.
std::vector<TopoDS_Shape> childrenOf(const TopoDS_Shape& parent) {
    std::vector<TopoDS_Shape> children;
    for (TopoDS_Iterator each(parent, false, false); each.More(); each.Next())
        children.push_back(each.Value());
    return children;
}

void setChildren(const TopoDS_Shape& parent, const std::vector<TopoDS_Shape>& children) {
    TopoDS_Shape stored = parent.Located({}).Oriented(TopAbs_FORWARD);
    stored.Free(true);
    for (const TopoDS_Shape& child : childrenOf(stored))
        BRep_Builder().Remove(stored, child);
    for (const TopoDS_Shape& child : children)
        BRep_Builder().Add(stored, child);
}

/// Returns whether anything is left of it.
bool removePointFacesFrom(const TopoDS_Shape& shape) {
    if (shape.ShapeType() == TopAbs_FACE)
        return !std::ranges::all_of(placedIn(shape, TopAbs_EDGE), [](const TopoDS_Shape& edge) {
            return BRep_Tool::Degenerated(TopoDS::Edge(edge));
        });
    if (shape.ShapeType() > TopAbs_FACE)
        return true;
    std::vector<TopoDS_Shape> children = childrenOf(shape);
    if (std::erase_if(children, [](const TopoDS_Shape& child) { return !removePointFacesFrom(child); }) > 0)
        setChildren(shape, children);
    return !children.empty();
}

} // namespace

int approximateOffsetCurves(const TopoDS_Shape& whole, int degree, double tolerance, StoredSet& changed) {
    // OpenCASCADE's approximation is only the way to a spline, so it is made far closer than need be.
    constexpr double firstShare = 0.1;
    constexpr int firstDegree = 7, mostSpans = 10'000;
    int approximated = 0;
    for (const TopoDS_Shape& own : storedIn(whole, TopAbs_EDGE)) {
        const TopoDS_Edge& edge = TopoDS::Edge(own);
        TopLoc_Location location;
        Interval range;
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, location, range.low, range.high);
        if (!isOffset(curve))
            continue;
        const Handle(Geom_Curve) used = new Geom_TrimmedCurve(curve, range.low, range.high, true, false);
        const GeomConvert_ApproxCurve approximation(used, firstShare * tolerance, GeomAbs_C0, mostSpans, firstDegree);
        if (!approximation.IsDone())
            throw InvalidInput(
                "an offset curve has a kink or a cusp, and can be written neither as it is nor as a spline");
        const Spline spline = lowered(splineOf(approximation.Curve()), degree, (1 - firstShare) * tolerance);
        BRep_Builder().UpdateEdge(edge, spaceCurveOf(spline), location, 0);
        BRep_Builder().Range(edge, range.low, range.high, true);
        changed.insert(storedOf(edge));
        ++approximated;
    }
    return approximated;
}

void revolveSpindleTori(const TopoDS_Shape& whole) {
    for (const TopoDS_Shape& face : storedIn(whole, TopAbs_FACE)) {
        TopLoc_Location location;
        const auto torus = Handle(Geom_ToroidalSurface)::DownCast(BRep_Tool::Surface(TopoDS::Face(face), location));
        if (!torus || torus->MajorRadius() >= torus->MinorRadius())
            continue;
        const gp_Ax3& frame = torus->Position();
        setSurface(TopoDS::Face(face),
                   new Geom_SurfaceOfRevolution(torus->UIso(0),
                                                {frame.Location(), frame.XDirection().Crossed(frame.YDirection())}));
    }
}

void removePointFaces(Assembly& assembly) {
    const auto shapes = XCAFDoc_DocumentTool::ShapeTool(assembly.document->Main());
    TDF_LabelSequence roots;
    shapes->GetFreeShapes(roots);
    for (const TDF_Label& root : roots)
        if (const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(root);
            !shape.IsNull() && !removePointFacesFrom(shape))
            shapes->RemoveShape(root);
}

int copyScaledPlacements(Assembly& assembly) {
    const auto shapes = XCAFDoc_DocumentTool::ShapeTool(assembly.document->Main());
    const StoredSet hidden = hiddenIn(*assembly.document);
    TDF_LabelSequence roots;
    shapes->GetFreeShapes(roots);
    int rebuilt = 0;
    for (const TDF_Label& root : roots) {
        const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(root);
        const auto bodies = shape.IsNull() ? std::vector<TopoDS_Shape>{} : bodiesOf(shape);
        if (std::ranges::none_of(bodies, isScaled))
            continue;
        assembly.labels.takeProductNames(*assembly.document);
        TopoDS_Compound copies;
        BRep_Builder().MakeCompound(copies);
        std::vector<TopoDS_Shape> toHide;
        for (const TopoDS_Shape& body : bodies) {
            const TopoDS_Shape stored = body.Located({});
            BRepBuilderAPI_Transform copy(stored, body.Location().Transformation(), true);
            BRep_Builder().Add(copies, copy.Shape());
            assembly.labels.name(copy.Shape(), assembly.labels.nameOf(stored));
            for (const TopoDS_Shape& leaf : leavesOf(stored)) {
                assembly.labels.name(copy.ModifiedShape(leaf), assembly.labels.nameOf(leaf));
                if (hidden.contains(storedOf(leaf)))
                    toHide.push_back(copy.ModifiedShape(leaf));
            }
        }
        Handle(TDataStd_Name) name;
        const bool isNamed = root.FindAttribute(TDataStd_Name::GetID(), name);
        const std::string text = isNamed ? TCollection_AsciiString(name->Get()).ToCString() : "";
        shapes->RemoveShape(root);
        assembly.add(copies, text);
        for (const TopoDS_Shape& leaf : toHide)
            hide(leaf, *assembly.document);
        ++rebuilt;
    }
    return rebuilt;
}

} // namespace ballpoint::cad
