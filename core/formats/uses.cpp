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

Listing::Listing(Expansion whole, Oversize oversize) : oversize_(oversize) {
    if (oversize == Oversize::Refused)
        requireWorkable(whole.shapes, whole.points);
    const bool isTooLarge = whole.shapes > limits::shapes.most || whole.points > limits::drawingPoints.most;
    if (isTooLarge && oversize == Oversize::CountsCopies)
        copies_ = whole;
}

bool Listing::takes(const Definition& definition, const Affine& map) {
    // The second tells the network that the definition is shared, and the largest has the largest error.
    constexpr int firstUses = 2;
    constexpr double rounding = 1e-12;
    return !copies_ || ++uses_[&definition] <= firstUses ||
           largestStretch(map, dimensionOf(definition.outline)) > (1 + rounding) * definition.largestScale;
}

void Listing::add(const Shape& outline) {
    kept_ = {kept_.shapes + 1, kept_.points + pointCount(outline)};
    if (oversize_ != Oversize::Opened)
        requireWorkable(kept_.shapes, kept_.points);
}

void Listing::attachFile(Loaded& loaded, SourceFile file, std::vector<Entry> undrawn) const {
    Drawing& drawing = loaded.drawing;
    file.copies = copies_;
    if (copies_)
        loaded.remarks.note("with its copies the file draws " + std::to_string(std::lround(copies_->shapes)) +
                            " shapes, so only the first and the largest uses of each outline are listed");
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
