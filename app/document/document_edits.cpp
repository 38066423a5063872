// The document's changes of geometry, and the drags that show them before they are undo steps.

#include "app/document/document.h"

#include "core/base/support.h"
#include "core/drawing/rows.h"
#include "core/drawing/source_file.h"
#include "core/formats/mapped_entries.h"
#include "core/job/settings.h"
#include "core/network/trace.h"
#include "core/path/shared_nodes.h"
#include "core/shape/magnitude.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// Those that the entry's new shape has no place for.
void dropStrayPins(Entry& entry) {
    const Interval range = parameterRange(entry.shape);
    const bool takesPins = isCurve(entry.shape);
    std::erase_if(entry.pins, [&](double t) { return !takesPins || t < range.low || t > range.high; });
}

/// As for a network, so that what has one result also moves as one.
double snapOf(const Shape& shape, std::optional<double> tolerance) {
    return snapShare * std::min(tolerance.value_or(leastTolerance(shape)), length(bounds(shape).size()));
}

} // namespace

const Entry& Document::committed(EntryId id) const {
    const auto found = beforePreview_.find(id);
    return found == beforePreview_.end() ? *find(id) : found->second;
}

std::vector<EntryId> Document::dropPreview() {
    std::vector<EntryId> ids;
    for (auto& [id, entry] : std::exchange(beforePreview_, {})) {
        drawing_.entries[indexOf(id)] = std::move(entry);
        ids.push_back(id);
    }
    return ids;
}

void Document::endPreview() {
    if (isPreviewing())
        announce({dropPreview()}, selection_);
}

bool Document::spreadToOtherUses(std::vector<Entry>& edited) {
    std::vector<Entry> shared = edited, others = sameEditForOtherUses(drawing_, shared);
    if (others.empty())
        return true;
    // The answer holds for as long as the same shapes are edited.
    if (idsOf(edited) != lastAnswer_.first)
        lastAnswer_ = {idsOf(edited), askAboutUses_ ? askAboutUses_(count(others)) : Uses::This};
    const Uses answer = lastAnswer_.second;
    if (answer == Uses::None)
        lastAnswer_ = {};
    if (answer == Uses::All) {
        edited = std::move(shared);
        std::ranges::move(others, std::back_inserter(edited));
    }
    return answer != Uses::None;
}

void Document::edit(const QString& name, std::vector<Entry> entries, EditPhase phase, Reach reach) {
    if (phase == EditPhase::Cancel)
        return endPreview();
    try {
        for (const Entry& own : entries)
            validate(own.shape);
    } catch (const InvalidInput&) {
        if (phase != EditPhase::Preview)
            endPreview();
        throw;
    }
    std::ranges::for_each(entries, dropStrayPins);
    if (phase == EditPhase::Preview) {
        const Change change{idsOf(entries)};
        for (Entry& own : entries) {
            std::swap(drawing_.entries[indexOf(own.id)], own);
            const EntryId id = own.id;
            beforePreview_.try_emplace(id, std::move(own));
        }
        return announce(change, selection_);
    }
    // Quietly, or the end of each drag would flash the old shapes and start their reductions again.
    std::vector<EntryId> previewed = dropPreview();
    std::erase_if(entries, [this](const Entry& own) { return own == *find(own.id); });
    for (Entry& own : entries)
        if (own.reduction)
            own.reduction = adaptedTo(own.shape, *own.reduction);
    if (reach == Reach::OtherUses && !spreadToOtherUses(entries))
        entries.clear();
    std::vector<EntryId> changed = idsOf(entries);
    std::ranges::sort(changed);
    std::erase_if(previewed, [&](EntryId id) { return std::ranges::binary_search(changed, id); });
    replace(name, std::move(entries), phase == EditPhase::Nudge ? Merge::WithLast : Merge::No);
    if (!previewed.empty())
        announce({std::move(previewed)}, selection_);
}

void Document::reshape(const QString& name, const std::vector<Reshaping>& shapes, EditPhase phase) {
    if (!std::ranges::all_of(shapes, [this](const Reshaping& own) { return find(own.entry); }))
        return endPreview();
    const auto reshaped = [this](const Reshaping& own) {
        Entry entry = committed(own.entry);
        if (entry.shape != own.shape) // whoever edits control points has accepted them
            settleRows(entry, Rows::Control);
        entry.shape = own.shape;
        return entry;
    };
    edit(name, mapped(shapes, reshaped), phase, Reach::OtherUses);
}

void Document::transform(const QString& name, const Affine& map, EditPhase phase) {
    std::vector<Entry> entries =
        mapped(selectedIndices(), [this](int index) { return committed(drawing_.entries[index].id); });
    for (auto first = entries.begin(), end = first; first != entries.end(); first = end) {
        end = endOfElement(first, entries.end());
        carryGradients({first, end}, map);
    }
    for (Entry& entry : entries) {
        entry.shape = enclosingImage(entry.shape, map);
        if (auto* table = std::get_if<TableOrigin>(&entry.origin))
            for (TablePoint& row : table->points)
                row.point = map(row.point);
    }
    edit(name, std::move(entries), phase, Reach::ThisUse);
}

std::vector<Entry> Document::otherSidesOf(const std::vector<EntryPath>& paths) const {
    if (!movesBothSides_ || !isArtwork())
        return {};
    std::map<EntryId, Entry> others;
    for (const auto& [id, after] : paths) {
        const Entry& edited = committed(id);
        const auto settings = settingsOf(edited, drawing_.target);
        const auto before = pathOf(edited);
        if (!before)
            continue;
        const BorderEdit border(*before, after, snapOf(edited.shape, settings ? settings->tolerance : std::nullopt));
        for (const Entry& shown : drawing_.entries) {
            const Entry& entry = others.contains(shown.id) ? others.at(shown.id) : committed(shown.id);
            const auto* path = std::get_if<Path>(&entry.shape);
            const bool isSameOutline =
                entry.anchor && edited.anchor && entry.anchor->definition == edited.anchor->definition;
            if (!path || !border.mayConcern(*path) || entry.isSetAside || entry.appearance.isHidden || isSameOutline ||
                std::ranges::count(paths, entry.id, &EntryPath::entry) > 0)
                continue;
            auto own = pathOf(entry);
            if (auto followed = own ? border.followedBy(std::move(*own)) : std::nullopt)
                setPath(others.try_emplace(entry.id, entry).first->second, std::move(*followed));
        }
    }
    return mapped(others, [](const auto& own) { return own.second; });
}

void Document::reshapePaths(const QString& name, const std::vector<EntryPath>& paths, EditPhase phase) {
    if (!std::ranges::all_of(paths, [this](const EntryPath& own) { return find(own.entry); }))
        return endPreview();
    Revision revision;
    Selection selection = selection_;
    std::multimap<EntryId, Entry> offshoots;
    std::set<EntryId> seen;
    for (const auto& [id, path] : paths) {
        if (path.segments.empty()) {
            revision.removed.push_back(id);
            continue;
        }
        Entry entry = committed(id);
        setPath(entry, path);
        const bool isFirst = seen.insert(id).second;
        if (!isFirst) {
            entry.name = tr("%1 part").arg(QString::fromStdString(entry.name)).trimmed().toStdString();
            enrol({&entry, 1});
        }
        selection.add(entry.id);
        selection.selectPoints(entry.id, path.selectedNodes());
        if (isFirst)
            revision.replaced.push_back(std::move(entry));
        else
            offshoots.emplace(id, std::move(entry));
    }
    if (revision.removed.empty() && offshoots.empty()) {
        std::ranges::move(otherSidesOf(paths), std::back_inserter(revision.replaced));
        edit(name, std::move(revision.replaced), phase, Reach::OtherUses);
    } else {
        for (const Entry& own : revision.replaced)
            validate(own.shape);
        revision.inserted = besideTheirElements(drawing_.entries, revision.removed, std::move(offshoots));
        push(name, std::move(revision), selection);
    }
    if (phase == EditPhase::Commit)
        select(std::move(selection));
}

} // namespace ballpoint
