#include "tests/support/solids.h"

#include "core/base/support.h"
#include "core/formats/files.h"
#include "core/formats/model/opencascade/assembly.h"
#include "core/formats/model/opencascade/parts.h"
#include "core/formats/model/opencascade/trims.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <numbers>

namespace ballpoint::testing {
namespace {

gp_Vec normalAlong(const TopoDS_Shape& edge, const TopoDS_Shape& face, double share) {
    const BRepAdaptor_Curve2d trim(TopoDS::Edge(edge), TopoDS::Face(face));
    const gp_Pnt2d at = trim.Value(std::lerp(trim.FirstParameter(), trim.LastParameter(), share));
    gp_Pnt point;
    gp_Vec alongU, alongV;
    BRepAdaptor_Surface(TopoDS::Face(face), false).D1(at.X(), at.Y(), point, alongU, alongV);
    return alongU.Crossed(alongV);
}

std::vector<double> creasesOf(const TopoDS_Shape& whole) {
    TopTools_IndexedDataMapOfShapeListOfShape faces;
    TopExp::MapShapesAndAncestors(whole, TopAbs_EDGE, TopAbs_FACE, faces);
    std::vector<double> creases;
    for (int k = 1; k <= faces.Size(); ++k) {
        if (faces(k).Size() != 2)
            continue;
        double& crease = creases.emplace_back();
        for (int step = 2; step <= 59; ++step) {
            const gp_Vec one = normalAlong(faces.FindKey(k), faces(k).First(), step / 61.0),
                         other = normalAlong(faces.FindKey(k).Reversed(), faces(k).Last(), step / 61.0);
            crease = std::max(crease,
                              std::atan2(one.CrossMagnitude(other), std::abs(one.Dot(other))) * 180 / std::numbers::pi);
        }
    }
    std::ranges::sort(creases);
    return creases;
}

} // namespace

SolidFacts factsOf(std::string_view text, Format format) {
    SolidFacts facts;
    const cad::Assembly assembly(ModelFiles{format, std::string(text)});
    const TopoDS_Shape whole = assembly.whole();
    facts.valid = BRepCheck_Analyzer(whole).IsValid();
    for (TopExp_Explorer solid(whole, TopAbs_SOLID); solid.More(); solid.Next())
        ++facts.solids;
    for (TopExp_Explorer each(whole, TopAbs_FACE); each.More(); each.Next()) {
        const TopoDS_Face& face = TopoDS::Face(each.Current());
        ++facts.faces;
        facts.planes += BRepAdaptor_Surface(face).GetType() == GeomAbs_Plane;
        facts.cylinders += BRepAdaptor_Surface(face).GetType() == GeomAbs_Cylinder;
        for (const cad::Trim& trim : cad::trimsOf(face))
            if (const Geom2dAdaptor_Curve curve(trim.curves[0]); curve.GetType() == GeomAbs_BSplineCurve)
                facts.highestDegree = std::max(facts.highestDegree, curve.Degree());
    }
    for (const cad::Part& part : cad::partsOf(whole)) {
        facts.highestDegree = std::max({facts.highestDegree, degreeOf(part.shape).u, degreeOf(part.shape).v});
        if (kindOf(part.shape) == Kind::Surface)
            facts.surfacePoints += pointCount(part.shape);
    }
    GProp_GProps volume, area;
    BRepGProp::VolumeProperties(whole, volume, 1e-7, true);
    BRepGProp::SurfaceProperties(whole, area, 1e-7);
    facts.volume = volume.Mass();
    facts.area = area.Mass();
    facts.creases = creasesOf(whole);
    return facts;
}

Loaded modelFixture(const std::string& name) {
    return loadFile(BALLPOINT_SOURCE "/tests/fixtures/models/" + name);
}

Delivery reducedModel(Drawing drawing, Format format, int degree, double tolerance) {
    drawing.target.reduction = {.degree = degree, .tolerance = tolerance};
    return deliver(drawing, infoOf(format).name);
}

} // namespace ballpoint::testing
