#include "core/formats/model/opencascade/repeatable.h"

#include "core/formats/model/opencascade/file_faults.h"

#include <IGESBasic_Name.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_EntityIterator.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace ballpoint::cad {
namespace {

/// An entity that is in the model already keeps its place.
void addAll(Interface_InterfaceModel& model, std::span<const Entity> entities) {
    for (const Entity& entity : entities)
        model.AddEntity(entity);
}

void numberAfresh(const StepData_StepModel& model) {
    int products = 0, placements = 0;
    const auto isUnnamed = [](const Handle(TCollection_HAsciiString) & name) {
        return !name.IsNull() && std::string_view(name->ToCString()).starts_with(unnamedProduct);
    };
    for (const auto& placement : entitiesIn<StepRepr_NextAssemblyUsageOccurrence>(model))
        placement->SetId(new TCollection_HAsciiString(++placements));
    for (const auto& product : entitiesIn<StepBasic_Product>(model)) {
        if (!isUnnamed(product->Id()))
            continue;
        product->SetId(new TCollection_HAsciiString(("Part " + std::to_string(++products)).c_str()));
        if (isUnnamed(product->Name()))
            product->SetName(product->Id());
    }
}

/// Each part's colours are one presentation, followed by what it refers to. They go in the order of what they colour.
void orderPresentations(StepData_StepModel& model) {
    using Presentation = StepVisual_MechanicalDesignGeometricPresentationRepresentation;
    const std::vector<Entity> entities = entitiesIn(model);
    std::multimap<std::vector<int>, Handle(Presentation)> presentations;
    std::size_t first = entities.size();
    for (std::size_t k = 0; k < entities.size(); ++k) {
        const auto presentation = Handle(Presentation)::DownCast(entities[k]);
        if (!presentation)
            continue;
        first = std::min(first, k);
        std::vector<int> coloured;
        for (int i = 1; i <= presentation->NbItems(); ++i)
            if (const auto style = Handle(StepVisual_StyledItem)::DownCast(presentation->ItemsValue(i)))
                coloured.push_back(model.Number(style->ItemAP242().Value()));
        presentations.emplace(coloured, presentation);
    }
    if (presentations.size() < 2)
        return;
    model.ClearEntities();
    addAll(model, std::span(entities).first(first));
    for (const auto& [coloured, presentation] : presentations)
        model.AddWithRefs(presentation);
    addAll(model, entities);
}

} // namespace

void makeRepeatable(StepData_StepModel& model) {
    numberAfresh(model);
    orderPresentations(model);
}

void makeRepeatable(IGESData_IGESModel& model) {
    // The names go last, in the order of what they name.
    const std::vector<Entity> entities = entitiesIn(model);
    std::vector<Entity> others, names;
    for (int k = 1; k <= model.NbEntities(); ++k) {
        if (!model.Value(k)->IsKind(STANDARD_TYPE(IGESBasic_Name)))
            others.push_back(model.Value(k));
        for (Interface_EntityIterator own = model.Entity(k)->Properties(); own.More(); own.Next())
            names.push_back(own.Value());
    }
    model.ClearEntities();
    addAll(model, others);
    addAll(model, names);
    addAll(model, entities);
}

} // namespace ballpoint::cad
