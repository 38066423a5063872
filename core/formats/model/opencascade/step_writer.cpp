#include "core/formats/model/opencascade/assembly.h"
#include "core/formats/model/opencascade/repeatable.h"
#include "core/formats/model/opencascade/step_seams.h"

#include <Interface_Static.hxx>
#include <OSD_Host.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepBasic_Organization.hxx>
#include <StepBasic_Person.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepVisual_HArray1OfInvisibleItem.hxx>
#include <StepVisual_HArray1OfPresentationStyleAssignment.hxx>
#include <StepVisual_HArray1OfPresentationStyleSelect.hxx>
#include <StepVisual_Invisibility.hxx>
#include <StepVisual_NullStyleMember.hxx>
#include <StepVisual_PresentationStyleAssignment.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

// This takes the place of OpenCASCADE's own, which its AP203 writer calls with no way to opt out. That one looks the
// machine's name up on the network, and the whole export fails where the name is unknown.
TCollection_AsciiString OSD_Host::InternetAddress() {
    return {};
}

namespace ballpoint::cad {
namespace {

const char* schemaSetting(std::string_view schema) {
    if (schema == "AP203")
        return "AP203";
    return schema == "AP242" ? "AP242DIS" : "AP214IS";
}

/// For AP203, OpenCASCADE makes the user who is logged in the author of everything, and the machine's address
/// their organisation.
void forgetPeople(const StepData_StepModel& model) {
    const auto blank = [] { return Handle(TCollection_HAsciiString)(new TCollection_HAsciiString("")); };
    for (const auto& person : entitiesIn<StepBasic_Person>(model))
        person->Init(blank(), true, blank(), true, blank(), false, {}, false, {}, false, {});
    for (const auto& organisation : entitiesIn<StepBasic_Organization>(model))
        organisation->SetId(blank());
}

/// A style that sets nothing, since only a styled item can be hidden.
Handle(StepVisual_StyledItem) addPlainStyle(StepData_StepModel& model, const Entity& item) {
    const Handle(StepVisual_NullStyleMember) null = new StepVisual_NullStyleMember;
    null->SetValue(StepVisual_Null);
    StepVisual_PresentationStyleSelect none;
    none.SetValue(null);
    const Handle(StepVisual_PresentationStyleAssignment) assignment = new StepVisual_PresentationStyleAssignment;
    assignment->Init(new StepVisual_HArray1OfPresentationStyleSelect(1, 1, none));
    Handle(StepVisual_StyledItem) style = new StepVisual_StyledItem;
    style->Init(new TCollection_HAsciiString(""), new StepVisual_HArray1OfPresentationStyleAssignment(1, 1, assignment),
                item);
    model.AddEntity(assignment); // with its references, the null style would become an entity too
    model.AddEntity(style);
    return style;
}

/// OpenCASCADE hides whole parts, but no single face or body of one. These are by their numbers in the model.
void hideItems(StepData_StepModel& model, const std::set<int>& items) {
    std::map<int, Handle(StepVisual_StyledItem)> styles;
    for (int k = 1; k <= model.NbEntities() && !items.empty(); ++k)
        if (const auto style = Handle(StepVisual_StyledItem)::DownCast(model.Value(k)))
            styles[model.Number(style->Item())] = style;
    for (const int number : items) {
        StepVisual_InvisibleItem invisible;
        invisible.SetValue(styles.contains(number) ? styles[number]
                                                   : addPlainStyle(model, Entity(model.Value(number))));
        const Handle(StepVisual_Invisibility) invisibility = new StepVisual_Invisibility;
        invisibility->Init(new StepVisual_HArray1OfInvisibleItem(1, 1, invisible));
        model.AddEntity(invisibility);
    }
}

void writeLabels(const Assembly& assembly, STEPControl_Writer& writer) {
    const StoredSet hidden = hiddenIn(*assembly.document);
    std::set<int> hiddenItems;
    forEachWritten(*writer.WS()->TransferWriter()->FinderProcess(), [&](const TopoDS_Shape& shape, const Entity& own) {
        const auto item = Handle(StepRepr_RepresentationItem)::DownCast(own);
        if (!item || !writer.Model()->Contains(item))
            return;
        if (const std::string name = assembly.labels.nameOf(shape); !name.empty())
            item->SetName(new TCollection_HAsciiString(name.c_str()));
        if (isHidden(shape, hidden))
            hiddenItems.insert(writer.Model()->Number(item));
    });
    hideItems(*writer.Model(), hiddenItems);
}

} // namespace

bool writeStep(const Assembly& assembly, const WriterSettings& settings, const std::string& path) {
    constexpr int givenPrecision = 2; // the default goes by the worst edge, however badly the reader healed it
    Interface_Static::SetCVal("write.step.unit", unitSetting(assembly.units()));
    Interface_Static::SetCVal("write.step.schema", schemaSetting(assembly.contents.schema));
    Interface_Static::SetIVal("write.precision.mode", givenPrecision);
    Interface_Static::SetRVal("write.precision.val", settings.accuracy);
    Interface_Static::SetCVal("write.step.product.name", unnamedProduct);
    STEPCAFControl_Writer writer;
    STEPControl_Writer& plain = writer.ChangeWriter();
    // OpenCASCADE 7.8 states the unit of that setting, but scales the numbers by this one.
    plain.Model()->SetWriteLengthUnit(millimetresIn(assembly.units()).value_or(1));
    if (!writer.Transfer(assembly.document))
        return false;
    writeOutSeams(*plain.Model(), *plain.WS()->TransferWriter()->FinderProcess());
    writeLabels(assembly, plain);
    forgetPeople(*plain.Model());
    makeRepeatable(*plain.Model());
    return writer.Write(path.c_str()) == IFSelect_RetDone;
}

} // namespace ballpoint::cad
