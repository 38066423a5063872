#include "core/formats/model/opencascade/step_seams.h"

#include "core/formats/model/opencascade/labels.h"

#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GeomToStep_MakeCartesianPoint.hxx>
#include <GeomToStep_MakeCurve.hxx>
#include <Geom_Curve.hxx>
#include <Standard_Version.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Curve.hxx>
#include <StepShape_EdgeCurve.hxx>
#include <StepShape_EdgeLoop.hxx>
#include <StepShape_Face.hxx>
#include <StepShape_FaceBound.hxx>
#include <StepShape_HArray1OfFaceBound.hxx>
#include <StepShape_HArray1OfOrientedEdge.hxx>
#include <StepShape_OrientedEdge.hxx>
#include <StepShape_VertexLoop.hxx>
#include <StepShape_VertexPoint.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>
#if OCC_VERSION_HEX >= 0x070800
#include <StepData_Factors.hxx>
#endif

#include <array>
#include <map>

namespace ballpoint::cad {
namespace {

Handle(TCollection_HAsciiString) noName() {
    return new TCollection_HAsciiString("");
}

// A model is held in the unit that it is written in, so nothing is scaled.
#if OCC_VERSION_HEX >= 0x070800
Handle(StepGeom_CartesianPoint) entityOf(const gp_Pnt& point) {
    return GeomToStep_MakeCartesianPoint(point, 1).Value();
}
Handle(StepGeom_Curve) entityOf(const Handle(Geom_Curve) & curve) {
    return GeomToStep_MakeCurve(curve, StepData_Factors()).Value();
}
#else
Handle(StepGeom_CartesianPoint) entityOf(const gp_Pnt& point) {
    return GeomToStep_MakeCartesianPoint(point).Value();
}
Handle(StepGeom_Curve) entityOf(const Handle(Geom_Curve) & curve) {
    return GeomToStep_MakeCurve(curve).Value();
}
#endif

class LoopMaker {
public:
    Handle(StepShape_EdgeLoop) loopOf(const TopoDS_Wire& wire) {
        std::vector<Handle(StepShape_OrientedEdge)> uses;
        for (BRepTools_WireExplorer each(wire); each.More(); each.Next()) {
            if (BRep_Tool::Degenerated(each.Current()))
                continue;
            const bool isForward = each.Current().Orientation() == TopAbs_FORWARD;
            const Halves& halves = halvesOf(each.Current());
            for (const int half : {0, 1})
                uses.emplace_back(new StepShape_OrientedEdge)
                    ->Init(noName(), halves[isForward ? half : 1 - half], isForward);
        }
        if (uses.empty())
            return {};
        Handle(StepShape_EdgeLoop) loop = new StepShape_EdgeLoop;
        loop->Init(noName(), new StepShape_HArray1OfOrientedEdge(
                                 StepShape_Array1OfOrientedEdge(uses.front(), 1, static_cast<int>(uses.size()))));
        return loop;
    }

private:
    using Halves = std::array<Handle(StepShape_EdgeCurve), 2>;

    static Handle(StepShape_VertexPoint) vertexAt(const gp_Pnt& point) {
        Handle(StepShape_VertexPoint) vertex = new StepShape_VertexPoint;
        vertex->Init(noName(), entityOf(point));
        return vertex;
    }

    Handle(StepShape_VertexPoint) vertexOf(const TopoDS_Vertex& vertex) {
        Handle(StepShape_VertexPoint)& entity = vertices_[storedOf(vertex)];
        return entity ? entity : entity = vertexAt(BRep_Tool::Pnt(vertex));
    }

    /// The reader would take a loop of one edge there and back for a slit, and remove it.
    const Halves& halvesOf(const TopoDS_Edge& edge) {
        Halves& halves = edges_[storedOf(edge)];
        if (halves[0])
            return halves;
        Interval range;
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, range.low, range.high);
        const auto geometry = entityOf(curve);
        const std::array ends{vertexOf(TopExp::FirstVertex(edge)), vertexAt(curve->Value(range.middle())),
                              vertexOf(TopExp::LastVertex(edge))};
        for (const int half : {0, 1})
            (halves[half] = new StepShape_EdgeCurve)->Init(noName(), ends[half], ends[half + 1], geometry, true);
        return halves;
    }

    std::map<Stored, Handle(StepShape_VertexPoint)> vertices_;
    std::map<Stored, Halves> edges_;
};

} // namespace

void writeOutSeams(StepData_StepModel& model, const Transfer_FinderProcess& process) {
    std::map<const Standard_Transient*, TopoDS_Wire> wires;
    forEachWritten(process, [&](const TopoDS_Shape& shape, const Entity& entity) {
        if (shape.ShapeType() == TopAbs_WIRE && entity->IsKind(STANDARD_TYPE(StepShape_VertexLoop)))
            wires.emplace(entity.get(), TopoDS::Wire(shape.Oriented(TopAbs_FORWARD)));
    });
    for (int k = 1; k <= model.NbEntities() && !wires.empty(); ++k) {
        const auto face = Handle(StepShape_Face)::DownCast(model.Value(k));
        if (!face || face->NbBounds() < 2)
            continue;
        for (const Handle(StepShape_FaceBound) & bound : *face->Bounds()) {
            const auto wire = wires.find(bound->Bound().get());
            const auto loop = wire == wires.end() ? nullptr : LoopMaker().loopOf(wire->second);
            if (!loop)
                continue;
            model.ReplaceEntity(model.Number(bound->Bound()), loop);
            bound->SetBound(loop);
            for (const Handle(StepShape_OrientedEdge) & use : *loop->EdgeList())
                model.AddWithRefs(use);
        }
    }
}

} // namespace ballpoint::cad
