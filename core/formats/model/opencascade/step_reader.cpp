#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/model/opencascade/assembly.h"
#include "core/formats/model/opencascade/step_companions.h"

#include <HeaderSection_FileSchema.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_HArray1OfHAsciiString.hxx>
#include <Interface_Static.hxx>
#include <STEPCAFControl_ExternFile.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <Standard_Version.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_BSplineCurveWithKnotsAndRationalBSplineCurve.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepGeom_Placement.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepShape_ConnectedFaceSet.hxx>
#include <StepShape_GeometricSet.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <XSControl_WorkSession.hxx>

#if OCC_VERSION_HEX >= 0x070800
#include <StepData_Factors.hxx>
#endif

#include <algorithm>

namespace ballpoint::cad {
namespace {

/// OpenCASCADE makes a curve that is marked as closed periodic, which puts its first weight in place of its last.
/// Where those differ that is another curve, so there the mark is taken off.
void keepLastWeights(const Interface_InterfaceModel& model) {
    for (const auto& curve : entitiesIn<StepGeom_BSplineCurveWithKnotsAndRationalBSplineCurve>(model))
        if (curve->NbWeightsData() > 0 && curve->WeightsDataValue(1) != curve->WeightsDataValue(curve->NbWeightsData()))
            curve->SetClosedCurve(StepData_LFalse);
}

/// Both in millimetres.
struct Measures {
    std::optional<double> unit;
    double accuracy = 0;
};

/// The unit of the first shape, and the coarsest accuracy of any.
Measures measuresOf(const Interface_InterfaceModel& model) {
    using Full = StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx;
    using UnitsOnly = StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext;
    Measures measures;
    for (const auto& shape : entitiesIn<StepShape_ShapeRepresentation>(model)) {
        const auto full = Handle(Full)::DownCast(shape->ContextOfItems());
        const auto unitsOnly = Handle(UnitsOnly)::DownCast(shape->ContextOfItems());
        if (!full && !unitsOnly)
            continue;
        STEPConstruct_UnitContext context;
        const auto units = full ? full->GlobalUnitAssignedContext() : unitsOnly->GlobalUnitAssignedContext();
#if OCC_VERSION_HEX >= 0x070800
        context.ComputeFactors(units, StepData_Factors());
#else
        context.ComputeFactors(units);
#endif
        if (!measures.unit && context.LengthDone())
            measures.unit = context.LengthFactor();
        if (full && context.ComputeTolerance(full->GlobalUncertaintyAssignedContext()) == 0 && context.HasUncertainty())
            measures.accuracy = std::max(measures.accuracy, context.Uncertainty() * context.LengthFactor());
    }
    return measures;
}

std::string schemaOf(const StepData_StepModel& model) {
    const auto& type = STANDARD_TYPE(HeaderSection_FileSchema);
    const auto header =
        Handle(HeaderSection_FileSchema)::DownCast(model.HasHeaderEntity(type) ? model.HeaderEntity(type) : Entity());
    if (!header || header->NbSchemaIdentifiers() == 0 || !header->SchemaIdentifiersValue(1))
        return {};
    std::string name = header->SchemaIdentifiersValue(1)->ToCString();
    for (const auto& [word, schema] :
         {std::pair("ap242", "AP242"), {"ap203", "AP203"}, {"config_control", "AP203"}, {"automotive_design", "AP214"}})
        if (lowerCase(name).find(word) != std::string::npos)
            return schema;
    return name;
}

void takeDegree(const Entity& entity, ModelDegrees& degrees) {
    int* kind = &degrees.surfaces;
    if (const auto curve = Handle(StepGeom_BSplineCurve)::DownCast(entity)) {
        const auto first = curve->NbControlPointsList() > 0 ? curve->ControlPointsListValue(1) : nullptr;
        kind = first && first->NbCoordinates() == 2 ? &degrees.trims : &degrees.curves;
    }
    *kind = std::max(*kind, degreeOf(entity));
}

/// Null unless it is something that a reader may miss, but no part of the shape.
const char* extraKindOf(std::string_view type) {
    if (type.starts_with("StepShape_DimensionalLocation") || type.starts_with("StepShape_DimensionalSize") ||
        (type.starts_with("StepDimTol") && type.ends_with("Tolerance")))
        return "dimensions and tolerances";
    if (type.starts_with("StepVisual_Tessellated") || type.ends_with("TriangulatedFace"))
        return "tessellated shapes and annotations";
    return type.starts_with("StepRepr_ConstructiveGeometryRepresentation") && !type.ends_with("Relationship")
               ? "sets of construction geometry"
               : nullptr;
}

bool isBody(std::string_view type) {
    return type.starts_with("StepShape") && (type.find("Brep") != std::string_view::npos || type.ends_with("Model")) &&
           !type.ends_with("Representation");
}

void accountForMembers(const Entity& entity, XSControl_WorkSession& session, const std::string& place,
                       FileContents& contents) {
    const bool isRepresentation = entity->IsKind(STANDARD_TYPE(StepShape_ShapeRepresentation));
    const bool isSet = entity->IsKind(STANDARD_TYPE(StepShape_GeometricSet)) ||
                       entity->IsKind(STANDARD_TYPE(StepShape_ConnectedFaceSet));
    // Curves in a set that was not read at all belong to an annotation.
    if (!isRepresentation && !(isSet && !shapeOf(entity, session).IsNull()))
        return;
    for (Interface_EntityIterator each = session.Graph().Shareds(entity); each.More(); each.Next()) {
        const Entity& member = each.Value();
        const bool counts =
            isSet ? !member->IsKind(STANDARD_TYPE(StepGeom_Placement)) : isBody(member->DynamicType()->Name());
        if (counts && shapeOf(member, session).IsNull())
            contents.passedOver.push_back(place + whyPassedOver(member, session));
    }
}

/// Goes through one transferred file for what its shapes do not show.
void surveyStep(XSControl_WorkSession& session, const std::string& place, Assembly& assembly) {
    const Interface_InterfaceModel& model = *session.Model();
    for (int k = 1; k <= model.NbEntities(); ++k) {
        const Entity& entity = model.Value(k);
        if (entity->IsKind(STANDARD_TYPE(StepGeom_CartesianPoint)))
            continue; // most of the file
        takeDegree(entity, assembly.contents.degrees);
        if (const char* kind = extraKindOf(entity->DynamicType()->Name()))
            ++assembly.contents.extras[kind];
        const auto item = Handle(StepRepr_RepresentationItem)::DownCast(entity);
        if (item && item->Name() && !item->Name()->IsEmpty())
            assembly.labels.name(shapeOf(item, session), item->Name()->ToCString());
        accountForMembers(entity, session, place, assembly.contents);
    }
}

} // namespace

void readStep(Assembly& assembly, const ModelFiles& files, const Message_ProgressRange& range) {
    Interface_Static::SetIVal("read.surfacecurve.mode", 0); // the default, which reading IGES changes
    const ScratchFolder folder;
    STEPCAFControl_Reader reader;
    STEPControl_Reader& plain = reader.ChangeReader();
    parseStep(plain, folder.add("model", requireWhole(files.text, Format::Step)));
    const References references = provideCompanions(plain, files, folder);
    keepLastWeights(*plain.Model());
    plain.SetSystemLengthUnit(1); // before 7.8 this is global, and the last model may have changed it
    const Measures measures = measuresOf(*plain.Model());
    assembly.takeFileUnit(measures.unit.value_or(1));
    FileContents& contents = assembly.contents;
    contents.accuracy = measures.accuracy / millimetresIn(assembly.units()).value_or(1);
    contents.schema = schemaOf(*plain.StepModel());
    reader.Transfer(assembly.document, range);
    requireTransferred(*plain.WS());
    surveyStep(*plain.WS(), "", assembly);
    for (const std::string& name : references.parts) {
        Handle(STEPCAFControl_ExternFile) file;
        if (!reader.ExternFile(name.c_str(), file) || !file->GetTransferStatus()) {
            contents.passedOver.push_back("the file " + inQuotes(name) + " gave no shape");
            continue;
        }
        within(printable(name), [&] { requireTransferred(*file->GetWS()); });
        surveyStep(*file->GetWS(), printable(name) + ": ", assembly);
    }
    if (!references.parts.empty())
        contents.notes.push_back("the assembly's parts were read from " + std::to_string(references.parts.size()) +
                                 " other file" + (references.parts.size() > 1 ? "s" : "") +
                                 ", and it is written as one");
    for (const std::string& name : references.documents) {
        const std::string sentence = "the model refers to " + inQuotes(name) + ", which is not STEP and was not read";
        (holdsGeometry(assembly.whole()) ? contents.notes : contents.passedOver).push_back(sentence);
    }
}

} // namespace ballpoint::cad
