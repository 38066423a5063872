#include "core/drawing/selection.h"

#include <algorithm>

namespace ballpoint {

Selection::Selection(const std::vector<EntryId>& shapes) {
    for (const EntryId entry : shapes)
        parts_.insert({current_ = entry});
}

Selection Selection::restingOn(EntryId current) {
    Selection selection;
    selection.current_ = current;
    return selection;
}

std::vector<EntryId> Selection::shapes() const {
    std::vector<EntryId> all;
    for (const Selected& part : parts_)
        if (!part.point)
            all.push_back(part.entry);
    return all;
}

std::vector<int> Selection::pointsOf(EntryId entry) const {
    std::vector<int> points;
    for (auto part = parts_.upper_bound({entry}); part != parts_.end() && part->entry == entry; ++part)
        points.push_back(part->point.value_or(0));
    return points;
}

void Selection::add(EntryId entry) {
    if (parts_.empty())
        current_ = entry;
    parts_.insert({entry});
}

void Selection::toggle(EntryId entry) {
    if (!holds(entry))
        parts_.insert({current_ = entry});
    else
        prune([&](const Selected& part) { return part.entry != entry; });
}

void Selection::selectPoints(EntryId entry, const std::vector<int>& points) {
    std::erase_if(parts_, [&](const Selected& part) { return part.entry == entry && part.point; });
    if (!points.empty())
        add(entry);
    for (const int point : points)
        parts_.insert({entry, point});
}

void Selection::prune(const std::function<bool(const Selected&)>& exists) {
    std::erase_if(parts_, [&](const Selected& part) { return !exists(part); });
    if (!parts_.empty() && !holds(current_))
        current_ = parts_.rbegin()->entry;
}

Selection withWholeElements(Selection selection, const std::vector<Entry>& entries) {
    for (auto first = entries.begin(), end = first; first != entries.end(); first = end) {
        end = endOfElement(first, entries.end());
        if (end - first > 1 && std::any_of(first, end, [&](const Entry& entry) { return selection.holds(entry.id); }))
            std::for_each(first, end, [&](const Entry& entry) { selection.add(entry.id); });
    }
    return selection;
}

} // namespace ballpoint
