#include "core/formats/uses.h"

#include "core/base/limits.h"
#include "core/base/support.h"

namespace ballpoint {

double UseScales::scaleAt(int part, int depth) {
    const auto users = users_.find(part);
    if (users == users_.end() || depth > limits::nesting)
        return 1;
    // A cycle draws nothing, so a part that is met again on the way counts as 0.
    const auto [known, isNew] = scales_.emplace(part, 0);
    if (!isNew)
        return known->second;
    double largest = 0;
    for (const auto& [user, factor] : users->second)
        largest = std::max(largest, factor * scaleAt(user, depth + 1));
    return known->second = largest;
}

std::optional<std::string> faultIn(const Shape& shape) {
    try {
        validate(shape);
    } catch (const InvalidInput& refusal) {
        return refusal.what();
    }
    return std::nullopt;
}

Entry entryAt(Anchor anchor, Origin origin, Appearance appearance) {
    Entry entry{.shape = transformed(anchor.definition->outline, anchor.toDrawing),
                .origin = std::move(origin),
                .appearance = std::move(appearance)};

    entry.anchor = std::make_shared<const Anchor>(std::move(anchor));
    return entry;
}

void attachFile(Drawing& drawing, SourceFile file, std::vector<Entry> undrawn) {
    if (drawing.entries.empty())
        std::swap(drawing.entries, undrawn);
    for (const Entry& entry : drawing.entries)
        file.listed.emplace_back(entry.anchor, entry.name);
    for (int index = 0; index < count(undrawn); ++index) {
        Entry& entry = undrawn[index];
        Anchor anchor = *entry.anchor;
        anchor.isListed = false;
        entry.anchor = std::make_shared<const Anchor>(std::move(anchor));
        entry.id = idOfUnlisted(index);
        ++file.extras["outlines that are not drawn"];
    }
    file.unlisted = std::move(undrawn);
    drawing.file = std::make_shared<const SourceFile>(std::move(file));
}

} // namespace ballpoint
