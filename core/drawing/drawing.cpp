#include "core/drawing/drawing.h"

#include "core/base/support.h"
#include "core/base/text.h"

namespace ballpoint {

constexpr std::array<std::string_view, 3> drawingKindNames{"curves", "artwork", "model"};

std::string_view nameOf(DrawingKind kind) {
    return drawingKindNames.at(static_cast<std::size_t>(kind));
}

DrawingKind drawingKindNamed(std::string_view name) {
    return static_cast<DrawingKind>(indexOfName("kind of document", name, drawingKindNames));
}

DrawingKind kindOfCopies(DrawingKind kind) {
    return kind == DrawingKind::Model ? DrawingKind::Curves : kind;
}

std::string_view valueIn(const Properties& properties, std::string_view name) {
    // They are few, and most differ in length, which is quicker to tell than their order.
    const auto found = std::ranges::find_if(properties, [&](const auto& own) { return own.first == name; });
    return found == properties.end() ? std::string_view() : found->second;
}

const DxfColour* layerColourOf(const Drawing& drawing, const std::string& layer) {
    auto found = drawing.layers.find(layer);
    if (found == drawing.layers.end())
        found =
            std::ranges::find(drawing.layers, lowerCase(layer), [](const auto& own) { return lowerCase(own.first); });
    return found == drawing.layers.end() ? nullptr : &found->second;
}

bool isLayerOff(const Drawing& drawing, const std::string& layer) {
    const DxfColour* colour = layerColourOf(drawing, layer);
    return colour && colour->index < 0;
}

bool Gradient::isInUserSpace() const {
    return valueIn(attributes, "gradientUnits") == "userSpaceOnUse";
}

std::shared_ptr<const Surroundings> surroundingsOf(const Entry& entry, const Drawing& drawing) {
    const int part = partOf(entry.origin);
    if (!drawing.model || part < 1 || part > std::ssize(drawing.model->surroundings))
        return nullptr;
    return {drawing.model, &drawing.model->surroundings[part - 1]};
}

bool shareElement(const Entry& one, const Entry& next) {
    return isFrom<SvgOrigin>(one.origin) && elementOf(next.origin) == elementOf(one.origin);
}

std::vector<EntryId> idsOf(const std::vector<Entry>& entries) {
    return mapped(entries, [](const Entry& entry) { return entry.id; });
}

EntryId identify(std::span<Entry> entries, EntryId last) {
    for (Entry& entry : entries)
        entry.id = last = static_cast<EntryId>(static_cast<int>(last) + 1);
    return last;
}

std::string placeOf(const Entry& entry, int index) {
    return "shape " + std::to_string(index + 1) + (entry.name.empty() ? "" : ' ' + inQuotes(entry.name));
}

} // namespace ballpoint
