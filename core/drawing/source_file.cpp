#include "core/drawing/source_file.h"

#include "core/base/support.h"
#include "core/path/segment.h"
#include "core/shape/access.h"
#include "core/shape/path_spans.h"

#include <unordered_map>
#include <unordered_set>

namespace ballpoint {
namespace {

/// How far mapping a shape there and back may move it.
double roundTripNoise(const Shape& placed, const Anchor& anchor) {
    return noiseAt(largestCoordinate(placed) + length(anchor.toDrawing.shift));
}

bool draws(const Shape& own, const Shape& placed, const Anchor& anchor) {
    return controlGap(transformed(own, anchor.toDrawing), placed) <= roundTripNoise(placed, anchor);
}

void share(Entry& entry, std::shared_ptr<const Shape> edit) {
    Anchor anchor = *entry.anchor;
    anchor.sharedEdit = std::move(edit);
    entry.anchor = std::make_shared<const Anchor>(std::move(anchor));
}

std::optional<OwnShape> ownShapeOf(const Entry& entry) {
    return entry.anchor ? ownShapeOf(entry.shape, *entry.anchor) : std::nullopt;
}

} // namespace

void Definition::stretchBy(const Affine& map) {
    largestScale = std::max(largestScale, largestStretch(map, dimensionOf(outline)));
    isStretchedUnevenly = isStretchedUnevenly || !keepsCircles(map);
}

std::optional<OwnShape> ownShapeOf(const Shape& shape, const Anchor& anchor) {
    const Affine& map = anchor.toDrawing;
    if (const Shape& read = anchor.definition->outline;
        (map == Affine{} ? read == shape : transformed(read, map) == shape))
        return OwnShape{read, true};
    const auto inverse = inverseOf(map);
    if (!inverse || !isCurve(shape))
        return std::nullopt;
    if (map == Affine{})
        return OwnShape{shape};
    const bool isShared = anchor.sharedEdit && draws(*anchor.sharedEdit, shape, anchor);
    Shape own = isShared ? *anchor.sharedEdit : transformed(shape, *inverse);
    const double gap = controlGap(transformed(own, map), shape) + roundTripNoise(shape, anchor);
    return gap < HUGE_VAL ? std::optional(OwnShape{std::move(own), false, gap}) : std::nullopt;
}

std::vector<Entry> sameEditForOtherUses(const Drawing& drawing, std::vector<Entry>& edited) {
    std::unordered_map<const Definition*, Entry*> editOf;
    std::unordered_set<EntryId> ids;
    for (Entry& entry : edited) {
        ids.insert(entry.id);
        if (entry.anchor)
            editOf.emplace(entry.anchor->definition.get(), &entry);
    }
    std::unordered_map<EntryId, const Entry*> before;
    std::map<EntryId, std::vector<const Entry*>> usesLike;
    for (const Entry& entry : drawing.entries) {
        if (ids.contains(entry.id))
            before[entry.id] = &entry;
        else if (const auto& anchor = entry.anchor; anchor && editOf.contains(anchor->definition.get()))
            usesLike[editOf[anchor->definition.get()]->id].push_back(&entry);
    }
    std::vector<Entry> others;
    for (const auto& [id, uses] : usesLike) {
        Entry& entry = *editOf[uses.front()->anchor->definition.get()];
        const auto was = ownShapeOf(*before.at(id)), is = ownShapeOf(entry);
        if (!was || !is)
            continue;
        const auto edit = std::make_shared<const Shape>(is->shape);
        for (const Entry* use : uses) {
            if (!draws(was->shape, use->shape, *use->anchor))
                continue;
            Entry& other = others.emplace_back(*use);
            other.shape = transformed(*edit, use->anchor->toDrawing);
            other.pins = entry.pins;
            if (auto* svg = std::get_if<SvgOrigin>(&other.origin))
                svg->hasClosePath = closesLoops(entry.shape, entry.origin);
            share(other, edit);
            share(entry, edit);
        }
    }
    return others;
}

void shareEdits(std::vector<Entry>& entries) {
    std::unordered_map<const Definition*, std::shared_ptr<const Shape>> edits;
    for (Entry& entry : entries) {
        auto own = ownShapeOf(entry);
        if (!own || own->isAsRead)
            continue;
        auto& edit = edits[entry.anchor->definition.get()];
        if (!edit || !draws(*edit, entry.shape, *entry.anchor))
            edit = std::make_shared<const Shape>(std::move(own->shape));
        share(entry, edit);
    }
}

const Entry& outlineAt(const Drawing& drawing, int index) {
    const int listed = count(drawing.entries);
    return index < listed ? drawing.entries[index] : drawing.file->unlisted.at(index - listed);
}

EntryId idOfUnlisted(int index) {
    return static_cast<EntryId>(-1 - index); // those of entries count up from 1
}

const Entry* unlistedOutline(const Drawing& drawing, EntryId id) {
    const int index = -1 - static_cast<int>(id);
    return drawing.file && index >= 0 && index < count(drawing.file->unlisted) ? &drawing.file->unlisted[index]
                                                                               : nullptr;
}

} // namespace ballpoint
