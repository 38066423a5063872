#include "core/formats/rewrite_plan.h"

#include "core/base/support.h"

#include <algorithm>

namespace ballpoint {
namespace {

const Changes noChanges;

bool areAlike(const Changes& one, const Changes& other) {
    return std::ranges::equal(one, other, [](const auto& a, const auto& b) {
        if (a.first != b.first || !a.second || !b.second)
            return a == b;
        return *a.second->shape == *b.second->shape && a.second->text == b.second->text;
    });
}

/// Boyer and Moore's vote: what more than half agree on, or else any one.
const Changes& majorityOf(const std::vector<const Changes*>& votes) {
    const Changes* leader = &noChanges;
    int lead = 0;
    for (const Changes* vote : votes) {
        if (lead == 0)
            leader = vote;
        lead += areAlike(*vote, *leader) ? 1 : -1;
    }
    return *leader;
}

} // namespace

RewritePlan::RewritePlan(const SourceFile& file, std::span<const Rewrite> rewrites) {
    std::map<int, Uses> outlines;
    const auto useAt = [&](const Place& place) -> Use& { return outlines[place.outline][place.route]; };
    for (const auto& [anchor, name] : file.listed) {
        Use& use = useAt(anchor->place);
        use.changes[anchor->place.subpath] = nullptr;
        ++use.subpaths;
        use.hasUndrawnUse = anchor->definition->hasUndrawnUse;
        for (const Reference& reference : anchor->place.route)
            references_.insert(reference.number);
    }
    for (const Rewrite& rewrite : rewrites) {
        if (!rewrite.anchor)
            continue;
        Use& use = useAt(rewrite.anchor->place);
        use.isEdited = use.isEdited || rewrite.state == Rewrite::State::Edited;
        if (rewrite.state == Rewrite::State::Kept)
            use.changes.erase(rewrite.anchor->place.subpath);
        else
            use.changes[rewrite.anchor->place.subpath] = &rewrite;
    }
    for (auto& [outline, uses] : outlines) {
        for (auto& [route, use] : uses) {
            if (std::ranges::all_of(use.changes, [](const auto& change) { return change.second != nullptr; }))
                continue;
            use.isEdited = use.deletes = true;
            subpaths_[outline] = use.subpaths;
            for (const Reference& reference : route)
                thinned_.insert(reference.number);
        }
        settle(outline, uses);
    }
}

void RewritePlan::settle(int outline, const Uses& uses) {
    // An outline that is drawn where it stands decides for itself. Otherwise the uses that nobody edited do, or else
    // the others; but none may delete what an undrawn use still needs.
    std::vector<const Changes*> votes;
    for (const bool takesEdited : {false, true})
        if (votes.empty())
            for (const auto& [route, use] : uses)
                if (takesEdited ? !(use.deletes && use.hasUndrawnUse) : !use.isEdited)
                    votes.push_back(&use.changes);
    const Changes& common = uses.begin()->first.empty() ? uses.begin()->second.changes : majorityOf(votes);
    if (!common.empty())
        changes_[{outline, {}}] = common;
    auto shortestFirst = mapped(uses, [](const auto& use) { return &use; });
    std::ranges::stable_sort(shortestFirst, {}, [](const auto* use) { return use->first.size(); });
    for (const auto* use : shortestFirst) {
        const Route& route = use->first;
        if (areAlike(use->second.changes, changesAt(outline, route)))
            continue;
        changes_[{outline, route}] = use->second.changes;
        for (auto end = route.end(); end != route.begin(); --end)
            copied_.emplace(route.begin(), end);
    }
}

const Changes& RewritePlan::changesAt(int outline, std::span<const Reference> route) const {
    for (;; route = route.subspan(1)) {
        if (const auto found = changes_.find({outline, {route.begin(), route.end()}}); found != changes_.end())
            return found->second;
        if (route.empty())
            return noChanges;
    }
}

bool RewritePlan::needsCopy(std::span<const Reference> route) const {
    for (; !route.empty(); route = route.subspan(1))
        if (copied_.contains({route.begin(), route.end()}))
            return true;
    return false;
}

bool RewritePlan::isDeleted(int outline, std::span<const Reference> route) const {
    const auto subpaths = subpaths_.find(outline);
    return subpaths != subpaths_.end() &&
           subpaths->second ==
               std::ranges::count_if(changesAt(outline, route), [](const auto& change) { return !change.second; });
}

} // namespace ballpoint
