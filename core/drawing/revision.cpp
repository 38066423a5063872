#include "core/drawing/revision.h"

#include "core/base/support.h"

#include <unordered_map>
#include <unordered_set>

namespace ballpoint {
namespace {

void exchange(std::vector<Entry>& entries, std::vector<Entry>& others) {
    std::unordered_map<EntryId, Entry*> byId;
    for (Entry& other : others)
        byId[other.id] = &other;
    for (Entry& entry : entries)
        if (const auto other = byId.find(entry.id); other != byId.end())
            std::swap(entry, *other->second);
}

/// Returns what was taken out, with the indices that it had.
std::vector<Insertion> rearrange(std::vector<Entry>& entries, const std::vector<EntryId>& removed,
                                 std::vector<Insertion> inserted) {
    const std::unordered_set<EntryId> leaving(removed.begin(), removed.end());
    std::vector<Insertion> taken;
    std::vector<Entry> result;
    result.reserve(entries.size() + inserted.size());
    auto next = inserted.begin();
    for (int index = 0; index <= count(entries); ++index) {
        for (; next != inserted.end() && next->index == count(result); ++next)
            result.push_back(std::move(next->entry));
        if (index == count(entries))
            break;
        if (leaving.contains(entries[index].id))
            taken.push_back({index, std::move(entries[index])});
        else
            result.push_back(std::move(entries[index]));
    }
    entries = std::move(result);
    return taken;
}

} // namespace

Drawing withoutEntries(const Drawing& drawing) {
    return {{},           drawing.page, drawing.layers, drawing.units, drawing.model, drawing.unknown, drawing.target,
            drawing.file, drawing.kind};
}

std::vector<Insertion> besideTheirElements(const std::vector<Entry>& entries, const std::vector<EntryId>& removed,
                                           std::multimap<EntryId, Entry> added) {
    const std::unordered_set<EntryId> leaving(removed.begin(), removed.end());
    std::vector<Insertion> inserted;
    int index = 0, placed = 0;
    for (int k = 0; k < count(entries); ++k) {
        index += !leaving.contains(entries[k].id);
        for (auto [own, end] = added.equal_range(entries[k].id); own != end; ++own)
            inserted.push_back({0, std::move(own->second)});
        if (k + 1 == count(entries) || !shareElement(entries[k], entries[k + 1]))
            for (; placed < count(inserted); ++placed)
                inserted[placed].index = index++;
    }
    return inserted;
}

Revision revise(Drawing& drawing, Revision revision) {
    exchange(drawing.entries, revision.replaced);
    Revision inverse{std::move(revision.replaced),
                     mapped(revision.inserted, [](const Insertion& insertion) { return insertion.entry.id; })};
    if (!revision.removed.empty() || !revision.inserted.empty())
        inverse.inserted = rearrange(drawing.entries, revision.removed, std::move(revision.inserted));
    if (revision.rest) {
        std::swap(*revision.rest, drawing);
        std::swap(revision.rest->entries, drawing.entries);
        inverse.rest = std::move(revision.rest);
    }
    return inverse;
}

} // namespace ballpoint
