#include "core/drawing/selection.h"

namespace ballpoint {

Selection::Selection(const std::vector<EntryId>& shapes) {
    for (const EntryId entry : shapes)
        parts_.insert({current_ = entry});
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

void Selection::toggle(EntryId entry) {
    if (!holds(entry))
        parts_.insert({current_ = entry});
    else if (shapes().size() > 1)
        prune([&](const Selected& part) { return part.entry != entry; });
}

void Selection::selectPoints(EntryId entry, const std::vector<int>& points) {
    std::erase_if(parts_, [&](const Selected& part) { return part.entry == entry && part.point; });
    for (const int point : points)
        parts_.insert({entry, point});
}

void Selection::prune(const std::function<bool(const Selected&)>& exists) {
    std::erase_if(parts_, [&](const Selected& part) { return !exists(part); });
    if (!holds(current_))
        current_ = parts_.empty() ? EntryId::None : parts_.rbegin()->entry;
}

} // namespace ballpoint
