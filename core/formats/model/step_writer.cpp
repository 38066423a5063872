#include "core/formats/model/assembly.h"
#include "core/formats/model/repeatable.h"
#include "core/formats/model/step_seams.h"

#include <Interface_Static.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepBasic_Organization.hxx>
#include <StepBasic_Person.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepVisual_HArray1OfInvisibleItem.hxx>
#include <StepVisual_Invisibility.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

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
    for (int k = 1; k <= model.NbEntities(); ++k) {
        const auto blank = [] { return Handle(TCollection_HAsciiString)(new TCollection_HAsciiString("")); };
        if (const auto person = Handle(StepBasic_Person)::DownCast(model.Value(k)))
            person->Init(blank(), true, blank(), true, blank(), false, {}, false, {}, false, {});
        if (const auto organisation = Handle(StepBasic_Organization)::DownCast(model.Value(k)))
            organisation->SetId(blank());
    }
}

/// If one face of a part is hidden, OpenCASCADE hides all of it that has a colour.
void hideOnly(const StepData_StepModel& model, const std::set<const Standard_Transient*>& shown) {
    for (int k = 1; k <= model.NbEntities(); ++k) {
        const auto invisibility = Handle(StepVisual_Invisibility)::DownCast(model.Value(k));
        if (!invisibility)
            continue;
        std::vector<StepVisual_InvisibleItem> kept;
        for (const StepVisual_InvisibleItem& item : *invisibility->InvisibleItems())
            if (!item.StyledItem() || !shown.contains(item.StyledItem()->Item().get()))
                kept.push_back(item);
        if (!kept.empty())
            invisibility->SetInvisibleItems(new StepVisual_HArray1OfInvisibleItem(
                StepVisual_Array1OfInvisibleItem(kept.front(), 1, static_cast<int>(kept.size()))));
    }
}

void writeLabels(const Assembly& assembly, STEPControl_Writer& writer) {
    const StoredSet hidden = hiddenIn(*assembly.document);
    std::set<const Standard_Transient*> shown;
    forEachWritten(*writer.WS()->TransferWriter()->FinderProcess(), [&](const TopoDS_Shape& shape, const Entity& own) {
        const auto item = Handle(StepRepr_RepresentationItem)::DownCast(own);
        if (const std::string name = assembly.labels.nameOf(shape); item && !name.empty())
            item->SetName(new TCollection_HAsciiString(name.c_str()));
        if (!hidden.empty() && !isHidden(shape, hidden))
            shown.insert(own.get());
    });
    hideOnly(*writer.Model(), shown);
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
