#include "tests/support/solids.h"

#include "core/base/support.h"
#include "core/formats/model/parts.h"
#include "core/formats/model/session.h"
#include "core/formats/model/trims.h"
#include "core/job/job.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace ballpoint::testing {

ModelFacts factsOf(std::string_view text, Format format) {
    ModelFacts facts;
    cad::guarded("looking at a model", [&] {
        const cad::Assembly assembly(text, format, {}, {});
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
        BRepGProp::SurfaceProperties(whole, area);
        facts.volume = volume.Mass();
        facts.area = area.Mass();
    });
    return facts;
}

std::string reducedModel(Drawing drawing, Format format, int degree, double tolerance) {
    drawing.target.reduction = {.degree = degree, .tolerance = tolerance};
    return deliver(drawing, infoOf(format).name).bytes;
}

} // namespace ballpoint::testing
