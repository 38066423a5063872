#pragma once

// What is wrong with a file, or was left unread. OpenCASCADE reports success all the same.

#include "core/formats/formats.h"

#include <Interface_InterfaceModel.hxx>
#include <TopoDS_Shape.hxx>

class XSControl_WorkSession;

namespace ballpoint::cad {

using Entity = Handle(Standard_Transient);

/// In the file's order.
template <class Type = Standard_Transient>
[[nodiscard]] std::vector<Handle(Type)> entitiesIn(const Interface_InterfaceModel& model) {
    std::vector<Handle(Type)> entities;
    for (int k = 1; k <= model.NbEntities(); ++k)
        if (auto* own = dynamic_cast<Type*>(model.Value(k).get()))
            entities.emplace_back(own);
    return entities;
}

/// Returns the text with plain line ends. Throws InvalidInput if it is cut off.
[[nodiscard]] std::string requireWhole(std::string_view text, Format format);

// These throw InvalidInput, naming the entity, for a fault that costs geometry.
void requireParsed(XSControl_WorkSession& session);
void requireTransferred(XSControl_WorkSession& session);

/// For either format. It is 0 for anything but a spline.
[[nodiscard]] int degreeOf(const Entity& entity);
/// Null unless the entity was transferred.
[[nodiscard]] TopoDS_Shape shapeOf(const Entity& entity, XSControl_WorkSession& session);
/// Such as "entity #12 was not read, because it has degree 26, above the 25 that OpenCASCADE reads".
[[nodiscard]] std::string whyPassedOver(const Entity& entity, XSControl_WorkSession& session);

} // namespace ballpoint::cad
