#include "core/base/support.h"
#include "core/formats/encoding.h"
#include "core/formats/model/opencascade/assembly.h"
#include "core/formats/model/opencascade/repeatable.h"
#include "core/formats/model/opencascade/trims.h"
#include "core/shape/geometry.h"

#include <IGESBasic_Name.hxx>
#include <IGESCAFControl_Writer.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESGeom_BSplineCurve.hxx>
#include <IGESGeom_CurveOnSurface.hxx>
#include <Interface_Static.hxx>
#include <TColStd_HArray1OfReal.hxx>
#include <TColgp_HArray1OfXYZ.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <Transfer_FinderProcess.hxx>

namespace ballpoint::cad {
namespace {

Spline splineIn(const IGESGeom_BSplineCurve& curve) {
    Spline spline{curve.Degree(), {}, {}, {}, Dimension::Space};
    for (int i = -curve.Degree(); i <= curve.UpperIndex() + 1; ++i)
        spline.knots.push_back(curve.Knot(i));
    for (int i = 0; i <= curve.UpperIndex(); ++i) {
        spline.points.push_back(pointOf(curve.Pole(i).XYZ()));
        if (!curve.IsPolynomial())
            spline.weights.push_back(curve.Weight(i));
    }
    return segment(spline, {curve.UMin(), curve.UMax()});
}

void assign(IGESGeom_BSplineCurve& curve, const Spline& spline) {
    const int last = count(spline.points) - 1;
    const Handle(TColStd_HArray1OfReal) knots = new TColStd_HArray1OfReal(-spline.degree, last + 1),
                                        weights = new TColStd_HArray1OfReal(0, last, 1);
    const Handle(TColgp_HArray1OfXYZ) poles = new TColgp_HArray1OfXYZ(0, last);
    std::ranges::copy(spline.knots, &knots->ChangeFirst());
    std::ranges::copy(spline.weights, &weights->ChangeFirst());
    for (int i = 0; i <= last; ++i)
        poles->SetValue(i, {spline.points[i].x, spline.points[i].y, spline.points[i].z});
    curve.Init(last, spline.degree, curve.IsPlanar(), curve.IsClosed(), spline.weights.empty(), false, knots, weights,
               poles, curve.UMin(), curve.UMax(), curve.Normal());
}

/// The writer turns a full ellipse into a spline of degree 6, in space and among the trims alike.
void lowerOwnSplines(const IGESData_IGESModel& model, int degree, double accuracy) {
    // The scale of a trim's parameters is not known here, so the tolerance is also kept far below the curve's size.
    constexpr double shareOfSize = 1e-6;
    for (const auto& curve : entitiesIn<IGESGeom_BSplineCurve>(model)) {
        if (curve->Degree() <= degree)
            continue;
        const Spline spline = splineIn(*curve);
        assign(*curve, lowered(spline, degree, std::min(accuracy, shareOfSize * length(bounds(spline).size()))));
    }
}

/// A boundary is written both in space and among the parameters, as equals. A reader that then goes by the second
/// makes edges of its own, at any degree, where those in space are the proven ones.
void preferEdgesInSpace(const IGESData_IGESModel& model) {
    constexpr int inSpace = 2;
    for (const auto& own : entitiesIn<IGESGeom_CurveOnSurface>(model))
        if (own->Curve3D())
            own->Init(own->CreationMode(), own->Surface(), own->CurveUV(), own->Curve3D(), inSpace);
}

void name(IGESData_IGESEntity& entity, const std::string& text, IGESControl_Writer& writer) {
    constexpr int labelSize = 8;
    const std::string plain = asAscii(text, [](char32_t) { return std::string("?"); });
    entity.SetLabel(new TCollection_HAsciiString(plain.substr(0, labelSize).c_str()));
    const Handle(IGESBasic_Name) property = new IGESBasic_Name;
    property->Init(1, new TCollection_HAsciiString(plain.c_str()));
    entity.AddProperty(property);
    writer.AddEntity(property);
}

void writeLabels(const Assembly& assembly, IGESControl_Writer& writer) {
    const StoredSet hidden = hiddenIn(*assembly.document);
    Labels labels = assembly.labels;
    labels.takeProductNames(*assembly.document);
    forEachWritten(*writer.TransferProcess(), [&](const TopoDS_Shape& shape, const Entity& own) {
        const auto entity = Handle(IGESData_IGESEntity)::DownCast(own);
        if (!entity || !writer.Model()->Contains(entity))
            return;
        if (const std::string text = labels.nameOf(shape); !text.empty() && !entity->HasName())
            name(*entity, text, writer);
        if (isHidden(shape, hidden))
            entity->InitStatus(1, entity->SubordinateStatus(), entity->UseFlag(), entity->HierarchyStatus());
    });
}

} // namespace

bool writeIges(const Assembly& assembly, const WriterSettings& settings, const std::string& path) {
    // Only the boundary-representation entities hold solids, and analytic surfaces as such.
    const bool hasShells = TopExp_Explorer(assembly.whole(), TopAbs_SHELL).More();
    Interface_Static::SetCVal("write.iges.unit", unitSetting(assembly.units()));
    Interface_Static::SetIVal("write.iges.brep.mode", hasShells ? 1 : 0);
    Interface_Static::SetIVal("write.convertsurface.mode", 0);
    IGESCAFControl_Writer writer;
    writer.SetNameMode(false); // it writes only products' names, and crashes on a part that has none
    if (!writer.Transfer(assembly.document))
        return false;
    IGESData_IGESModel& model = *writer.Model();
    writeLabels(assembly, writer);
    preferEdgesInSpace(model);
    if (settings.degree)
        lowerOwnSplines(model, *settings.degree, settings.accuracy);
    IGESData_GlobalSection header = model.GlobalSection();
    header.SetResolution(settings.accuracy);
    header.SetAuthorName(new TCollection_HAsciiString("")); // it would be the login name
    model.SetGlobalSection(header);
    makeRepeatable(model);
    return writer.Write(path.c_str());
}

} // namespace ballpoint::cad
