#include "core/base/system/scratch_folder.h"
#include "core/formats/model/opencascade/assembly.h"

#include <IGESBasic_Group.hxx>
#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESGeom_BSplineSurface.hxx>
#include <IGESGeom_TransformationMatrix.hxx>
#include <IGESToBRep.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_Static.hxx>
#include <TColStd_HArray2OfReal.hxx>
#include <TCollection_HAsciiString.hxx>
#include <XSControl_WorkSession.hxx>

namespace ballpoint::cad {
namespace {

// From the status field of an entity's directory entry.
constexpr int usedAsAnnotation = 1, usedAsDefinition = 2, usedInParameterSpace = 5;
constexpr int externalReference = 416;

bool isCollection(const Entity& entity) {
    return entity->IsKind(STANDARD_TYPE(IGESBasic_SubfigureDef)) || entity->IsKind(STANDARD_TYPE(IGESBasic_Group));
}

/// OpenCASCADE drops a subfigure that is placed at another scale, unless it also has a matrix. This gives it one that
/// changes nothing.
void keepScaledSubfigures(const IGESData_IGESModel& model) {
    for (const auto& placement : entitiesIn<IGESBasic_SingularSubfigure>(model)) {
        if (placement->HasTransf() || !placement->HasScaleFactor() || placement->ScaleFactor() == 1)
            continue;
        const Handle(TColStd_HArray2OfReal) rows = new TColStd_HArray2OfReal(1, 3, 1, 4, 0);
        for (int axis = 1; axis <= 3; ++axis)
            rows->SetValue(axis, axis, 1);
        const Handle(IGESGeom_TransformationMatrix) identity = new IGESGeom_TransformationMatrix;
        identity->Init(rows);
        placement->InitTransf(identity);
    }
}

/// Primitives and their Boolean trees, and placements of subfigures and solids.
bool isSolidOrInstance(int type) {
    return (type >= 150 && type <= 184) || type == 408 || type == 412 || type == 414 || type == 430;
}

/// Whether it is a shape in its own right, and no mere part of another's definition.
bool isIndependent(const Entity& entity, XSControl_WorkSession& session) {
    Interface_EntityIterator users = session.Graph().Sharings(entity);
    for (users.Start(); users.More(); users.Next())
        if (isCollection(users.Value()) && !shapeOf(users.Value(), session).IsNull())
            return true;
    return users.NbEntities() == 0;
}

/// Takes from an entity of a transferred file what the file's shapes do not show.
void surveyIges(const Handle(IGESData_IGESEntity) & entity, XSControl_WorkSession& session, Assembly& assembly) {
    FileContents& contents = assembly.contents;
    int* degree = entity->UseFlag() == usedInParameterSpace ? &contents.degrees.trims : &contents.degrees.curves;
    if (entity->IsKind(STANDARD_TYPE(IGESGeom_BSplineSurface)))
        degree = &contents.degrees.surfaces;
    *degree = std::max(*degree, degreeOf(entity));

    const TopoDS_Shape shape = shapeOf(entity, session);
    const bool standsAlone = isIndependent(entity, session);
    if (!shape.IsNull() && entity->HasName() && (standsAlone || shape.ShapeType() <= TopAbs_FACE))
        assembly.labels.name(shape, entity->NameValue()->ToCString());
    // Many programs blank the surfaces and curves that a visible face is made of.
    if (!shape.IsNull() && standsAlone && entity->BlankStatus() != 0)
        hide(shape, *assembly.document);
    if (entity->TypeNumber() == externalReference)
        contents.passedOver.push_back(whyPassedOver(entity, session));
    if (!shape.IsNull() || !standsAlone || isCollection(entity) || entity->UseFlag() == usedAsDefinition)
        return;
    if (entity->UseFlag() == usedAsAnnotation)
        ++contents.extras["annotations"];
    else if (IGESToBRep::IsCurveAndSurface(entity) || isSolidOrInstance(entity->TypeNumber()))
        contents.passedOver.push_back(whyPassedOver(entity, session));
}

} // namespace

void readIges(Assembly& assembly, const ModelFiles& files, const Message_ProgressRange& range) {
    Interface_Static::SetIVal("read.iges.bspline.continuity", 0); // splines stay as they are written
    Interface_Static::SetIVal("read.surfacecurve.mode", 3); // or edges are rebuilt from their trims, at any degree
    const ScratchFolder folder;
    IGESCAFControl_Reader reader;
    if (reader.ReadFile(folder.add("model", requireWhole(files.text, Format::Iges)).c_str()) != IFSelect_RetDone)
        throw InvalidInput("this is not valid IGES: its syntax is broken");
    requireParsed(*reader.WS());
    const Handle(IGESData_IGESModel) model = reader.IGESModel();
    keepScaledSubfigures(*model);
    IGESData_GlobalSection header = model->GlobalSection();
    header.SetCascadeUnit(1);
    assembly.takeFileUnit(header.UnitValue());
    assembly.contents.accuracy = header.Resolution() * header.UnitValue() / millimetresIn(assembly.units()).value_or(1);
    reader.Transfer(assembly.document, range);
    requireTransferred(*reader.WS());
    for (int k = 1; k <= model->NbEntities(); ++k)
        surveyIges(model->Entity(k), *reader.WS(), assembly);
}

TopoDS_Shape readIgesAsUsual(std::string_view text) {
    Interface_Static::SetIVal("read.iges.bspline.continuity", 1);
    Interface_Static::SetIVal("read.surfacecurve.mode", 0);
    Interface_Static::SetRVal("read.maxprecision.val", 1);
    const ScratchFolder folder;
    IGESControl_Reader reader;
    if (reader.ReadFile(folder.add("model", text).c_str()) != IFSelect_RetDone)
        return {};
    reader.IGESModel()->ChangeGlobalSection().SetCascadeUnit(1);
    reader.TransferRoots();
    return reader.OneShape();
}

} // namespace ballpoint::cad
