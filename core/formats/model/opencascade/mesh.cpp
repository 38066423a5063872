#include "core/formats/model/opencascade/open_model.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Poly_Triangulation.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS.hxx>

#include <numbers>

namespace ballpoint::cad {
namespace {

/// A chord strays by under a pixel when the model fills the screen. The angles, in radians, keep small holes round.
constexpr double deflectionShare = 5e-4, faceAngle = 0.4, edgeAngle = 0.2;

ModelPiece described(const TopoDS_Face& face) {
    using enum ModelPiece::Form;
    const BRepAdaptor_Surface surface(face, false);
    switch (surface.GetType()) {
    case GeomAbs_Plane: return {.form = Plane};
    case GeomAbs_Cylinder: return {.form = Cylinder, .size = surface.Cylinder().Radius()};
    case GeomAbs_Cone: return {.form = Cone, .size = std::abs(surface.Cone().SemiAngle()) * 180 / std::numbers::pi};
    case GeomAbs_Sphere: return {.form = Sphere, .size = surface.Sphere().Radius()};
    case GeomAbs_Torus:
        return {.form = Torus, .size = surface.Torus().MajorRadius(), .tubeRadius = surface.Torus().MinorRadius()};
    case GeomAbs_SurfaceOfRevolution: return {.form = Revolved};
    case GeomAbs_SurfaceOfExtrusion: return {.form = Extruded};
    case GeomAbs_OffsetSurface: return {.form = Offset};
    default: return {.form = Spline};
    }
}

ModelPiece facePiece(const TopoDS_Face& face) {
    ModelPiece piece = described(face);
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
    for (int k = 1; !mesh.IsNull() && k <= mesh->NbNodes(); ++k)
        piece.points.push_back(pointOf(mesh->Node(k).Transformed(location.Transformation()).XYZ()));
    for (int k = 1; !mesh.IsNull() && k <= mesh->NbTriangles(); ++k)
        for (int corner = 1; corner <= 3; ++corner)
            piece.triangles.push_back(mesh->Triangle(k).Value(corner) - 1);
    return piece;
}

ModelPiece edgePiece(const TopoDS_Edge& edge, double deflection) {
    ModelPiece piece;
    if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge))
        return piece;
    const GCPnts_TangentialDeflection samples(BRepAdaptor_Curve(edge), edgeAngle, deflection);
    for (int k = 1; k <= samples.NbPoints(); ++k)
        piece.points.push_back(pointOf(samples.Value(k).XYZ()));
    return piece;
}

} // namespace

std::vector<ModelPiece> piecesOf(const OpenModel& model) {
    const TopoDS_Shape whole = model.assembly.whole();
    TopTools_DataMapOfShapeInteger parts;
    for (const Part& part : model.parts)
        parts.Bind(part.owner, parts.Extent() + 1);
    const double deflection = deflectionShare * sizeOf(whole);
    const BRepMesh_IncrementalMesh mesher(whole, deflection, false, faceAngle, true);
    std::vector<ModelPiece> pieces;
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE}) {
        int number = 0;
        for (const TopoDS_Shape& owner : placedIn(whole, type)) {
            ModelPiece piece =
                type == TopAbs_FACE ? facePiece(TopoDS::Face(owner)) : edgePiece(TopoDS::Edge(owner), deflection);
            parts.Find(owner, piece.part);
            piece.number = ++number;
            piece.name = model.assembly.labels.nameOf(owner);
            if (piece.points.size() > 1)
                pieces.push_back(std::move(piece));
        }
    }
    BRepTools::Clean(whole); // the model may yet be written
    return pieces;
}

} // namespace ballpoint::cad
