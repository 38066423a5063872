#include "app/document/document.h"

#include "core/base/support.h"
#include "core/formats/formats.h"
#include "core/formats/mapped_entries.h"
#include "core/formats/scale.h"
#include "core/job/settings.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// A saved file may number its elements as it likes, and counting on from there must not overflow.
constexpr int mostElements = 1'000'000'000;

bool rearranges(const Revision& revision) {
    return !revision.removed.empty() || !revision.inserted.empty();
}

} // namespace

/// Making a revision gives the one that undoes it, so undo and redo are the same exchange.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& name, Revision revision, std::optional<Selection> after, Merge merge)
        : QUndoCommand(name), document_(document), revision_(std::move(revision)), after_(std::move(after)),
          merge_(merge) {
        if (after_)
            before_ = document.selection_;
    }

    void undo() override { exchange(before_); }
    void redo() override { exchange(after_); }
    [[nodiscard]] int id() const override { return 1; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto& next = *static_cast<const Step*>(command);
        return next.merge_ == Merge::WithLast && next.text() == text() && !rearranges(revision_) &&
               idsOf(next.revision_.replaced) == idsOf(revision_.replaced) &&
               next.revision_.rest.has_value() == revision_.rest.has_value();
    }

private:
    void exchange(const std::optional<Selection>& selection) {
        document_.endPreview();
        Change change{idsOf(revision_.replaced), revision_.removed, rearranges(revision_), revision_.rest.has_value()};
        for (const Insertion& insertion : revision_.inserted)
            change.altered.push_back(insertion.entry.id);
        revision_ = revise(document_.drawing_, std::move(revision_));
        // The step's shapes are selected again, so that it can be seen. If they are already, so are their points.
        const Selection& present = document_.selection_;
        document_.announce(change, selection && selection->shapes() != present.shapes() ? *selection : present);
    }

    Document& document_;
    Revision revision_;
    /// Empty for a step that concerns no shape more than another.
    std::optional<Selection> before_, after_;
    Merge merge_;
};

int Document::indexOf(EntryId id) const {
    const auto found = indices_.find(id);
    return found == indices_.end() ? -1 : found->second;
}

const Entry* Document::find(EntryId id) const {
    const int index = indexOf(id);
    return index < 0 ? nullptr : &drawing_.entries[index];
}

std::vector<int> Document::selectedIndices() const {
    auto indices = mapped(selection_.shapes(), [this](EntryId id) { return indexOf(id); });
    std::ranges::sort(indices);
    return indices;
}

std::vector<Entry> Document::selectedEntries() const {
    return mapped(selectedIndices(), [this](int index) { return drawing_.entries[index]; });
}

ReduceOptions Document::options() const {
    if (const Entry* own = chosen(); own && own->reduction)
        return *own->reduction;
    if (drawing_.target.reduction)
        return *drawing_.target.reduction;
    Extent degree = 1;
    for (const Entry& own : drawing_.entries)
        degree = {std::max(degree.u, degreeOf(own.shape).u), std::max(degree.v, degreeOf(own.shape).v)};
    return {.degree = degree};
}

void Document::adopt(Selection selection) {
    std::map<EntryId, int> pointCounts;
    selection.prune([&](const Selected& part) {
        const Entry* own = find(part.entry);
        if (!own || !part.point)
            return own != nullptr;
        if (!pointCounts.contains(own->id))
            pointCounts[own->id] = pointCount(inControlForm(own->shape));
        return *part.point >= 0 && *part.point < pointCounts[own->id];
    });
    if (selection.isEmpty() && !drawing_.entries.empty()) {
        const EntryId kept = find(selection.current()) ? selection.current() : current();
        const EntryId rest = find(kept) ? kept : drawing_.entries.front().id;
        selection = drawing_.kind != DrawingKind::Curves ? Selection::restingOn(rest) : Selection({rest});
    } else if (selection.isEmpty()) {
        selection = {};
    }
    selection_ = std::move(selection);
}

void Document::announce(const Change& change, Selection selection) {
    if (change.rearranged) {
        indices_.clear();
        for (int index = 0; index < count(drawing_.entries); ++index)
            indices_[drawing_.entries[index].id] = index;
    }
    if (change.retargeted)
        scale_ = scaleOf(drawing_);
    const Selection before = selection_;
    adopt(std::move(selection));
    emit changed(change);
    if (current() != before.current() || change.isNewDrawing)
        emit currentChanged();
    if (selection_ != before)
        emit selectionChanged();
}

void Document::reset(Drawing drawing) {
    beforePreview_.clear();
    history_.clear();
    history_.setClean(); // clear() leaves an empty history as it is, and recovered work has one that is not clean
    lastId_ = identify(drawing.entries, lastId_);
    const Change change{idsOf(drawing.entries), idsOf(drawing_.entries), true, true, true};
    drawing_ = std::move(drawing);
    lastElement_ = 0;
    for (const Entry& own : drawing_.entries)
        lastElement_ = std::max(lastElement_, elementOf(own.origin) % mostElements);
    // A lone shape needs no choosing, and one in space needs its own view.
    const auto isInSpace = [](const Entry& own) { return dimensionOf(own.shape) == Dimension::Space; };
    const auto& entries = drawing_.entries;
    const bool startsOnFirst = entries.size() == 1 || (!entries.empty() && isInSpace(entries.front()));
    announce(change, startsOnFirst ? Selection({entries.front().id}) : Selection());
}

void Document::select(Selection selection) {
    if (selection.current() != current())
        endPreview();
    const Selection before = selection_;
    adopt(std::move(selection));
    if (current() != before.current()) {
        lastAnswer_ = {};
        emit currentChanged();
    }
    if (selection_ != before)
        emit selectionChanged();
}

void Document::setCurrent(EntryId id) {
    if (find(id) && selection_.shapes() != std::vector{id})
        select(Selection({id}));
}

void Document::selectPoints(const std::vector<int>& points) {
    Selection selection = selection_;
    selection.selectPoints(current(), points);
    select(std::move(selection));
}

void Document::selectWholeElements() {
    select(withWholeElements(selection_, drawing_.entries));
}

void Document::enrol(std::span<Entry> entries) {
    lastId_ = identify(entries, lastId_);
    int before = 0;
    for (Entry& own : entries) {
        lastElement_ += std::exchange(before, elementOf(own.origin)) != elementOf(own.origin);
        if (auto* svg = std::get_if<SvgOrigin>(&own.origin))
            svg->element = lastElement_;
        if (isFrom<ModelOrigin>(own.origin))
            own.origin = {};
        own.anchor.reset(); // the file has no place for it yet
    }
}

void Document::push(const QString& name, Revision revision, std::optional<Selection> after, Merge merge) {
    history_.push(new Step(*this, name, std::move(revision), std::move(after), merge));
}

void Document::replace(const QString& name, std::vector<Entry> entries, Merge merge) {
    std::erase_if(entries, [this](const Entry& own) { return !find(own.id) || own == *find(own.id); });
    if (!entries.empty())
        push(name, {std::move(entries)}, selection_, merge);
}

void Document::replace(const QString& name, std::vector<Entry> entries, std::vector<EntryId> removed) {
    if (removed.empty())
        return replace(name, std::move(entries));
    const Selection selection = chosen() ? Selection(idsOf(entries)) : selection_;
    push(name, {std::move(entries), std::move(removed)}, selection);
}

void Document::retarget(const QString& name, Target target, std::vector<Entry> replaced, Merge merge) {
    if (target == drawing_.target)
        return replace(name, std::move(replaced), merge);
    Drawing rest = withoutEntries(drawing_);
    rest.target = std::move(target);
    push(name, {.replaced = std::move(replaced), .rest = std::move(rest)}, std::nullopt, merge);
}

void Document::requireSuitableTarget(const ReduceOptions& options) const {
    for (const Entry& own : drawing_.entries)
        requireSuitable(options, own.shape, own.origin);
}

void Document::setOptions(const ReduceOptions& options, Merge merge, std::optional<Unit> unit) {
    if (!entry())
        return;
    const ReduceOptions wanted = consistent(options, defaultOptions(entry()->shape).degree.value_or(1));
    Target target = drawing_.target;
    if (unit)
        target.unit = unit;
    std::vector<Entry> entries;
    if (chosen() && chosen()->reduction) {
        entries = selectedEntries();
        std::erase_if(entries, [](const Entry& own) { return !own.reduction; });
        for (Entry& own : entries)
            requireSuitable(own.reduction.emplace(adaptedTo(own.shape, wanted)), own.shape, own.origin);
    } else {
        requireSuitableTarget(target.reduction.emplace(wanted));
    }
    retarget(tr("Change Settings"), std::move(target), std::move(entries), merge);
}

void Document::setFormat(Format format) {
    Target target = drawing_.target;
    target.format = format;
    retarget(tr("Change Format"), std::move(target), {});
}

void Document::setAngle(double degrees) {
    validateCreaseAngle(degrees);
    Target target = drawing_.target;
    target.angle = degrees;
    retarget(tr("Change Crease Angle"), std::move(target), {});
}

void Document::setOwnSettings(bool own) {
    std::vector<Entry> entries = selectedEntries();
    for (Entry& entry : entries)
        entry.reduction =
            own ? std::optional(
                      settingsOf(entry, drawing_.target).value_or(ReduceOptions{.degree = degreeOf(entry.shape)}))
                : std::nullopt;
    replace(own ? tr("Give Own Settings") : tr("Drop Own Settings"), std::move(entries));
}

void Document::useOptionsForAll() {
    Target target = drawing_.target;
    requireSuitableTarget(target.reduction.emplace(options()));
    std::vector<Entry> entries;
    for (const Entry& own : drawing_.entries)
        if (own.reduction)
            entries.emplace_back(own).reduction.reset();
    retarget(tr("Use Settings for All"), std::move(target), std::move(entries));
}

void Document::insert(const QString& name, int index, std::vector<Entry> entries, std::optional<Drawing> rest) {
    double points = 0;
    for (const auto* all : {&drawing_.entries, &entries})
        for (const Entry& own : *all)
            points += pointCount(own.shape);
    requireWorkable(count(drawing_.entries) + count(entries), points);
    enrol(entries);
    std::vector<EntryId> ids = idsOf(entries);
    std::ranges::reverse(ids); // the first becomes the current one
    Revision revision{.rest = std::move(rest)};
    for (Entry& own : entries)
        revision.inserted.push_back({index++, std::move(own)});
    push(name, std::move(revision), Selection(ids));
}

void Document::add(const QString& name, std::vector<Entry> entries, Placing placing) {
    if (entries.empty())
        return;
    const auto& present = drawing_.entries;
    int index = placing == Placing::OnTop ? count(present) : indexOf(current()) + 1;
    while (index < count(present) && shareElement(present[index - 1], present[index]))
        ++index; // or it would cut a hole from its shape
    for (const Entry& own : entries)
        validate(own.shape);
    std::optional<Drawing> rest;
    if (present.empty() && !drawing_.target.reduction) {
        Drawing& own = rest.emplace(withoutEntries(drawing_));
        if (kindOf(entries.front().shape) != Kind::Path) { // a curve to study is on no page
            own.target.reduction = defaultOptions(entries.front().shape);
            own.page.clear();
            own.kind = DrawingKind::Curves;
        } else {
            own.kind = DrawingKind::Artwork;
            own.target = startingTarget({entries, own.page}, Format::Svg);
        }
    }
    insert(name, index, std::move(entries), std::move(rest));
}

void Document::import(const QString& name, Drawing other) {
    if (other.entries.empty())
        return;
    Drawing rest = withoutEntries(drawing_);
    rest.layers.merge(other.layers);
    if (drawing_.entries.empty()) {
        // A blank page stays only for paths that bring none.
        if (!rest.file && (!other.page.empty() || other.target.format != Format::Svg))
            rest.page = other.page;
        if (!rest.file && !rest.model)
            rest.kind = kindOfCopies(other.kind);
        if (rest.units.empty())
            rest.units = other.units;
        if (!rest.target.reduction)
            rest.target = other.target;
    }
    rescaleFor(rest, other);
    insert(name, count(drawing_.entries), std::move(other.entries), std::move(rest));
}

void Document::removeSelected() {
    if (!chosen())
        return;
    const auto& entries = drawing_.entries;
    const auto stays = [this](const Entry& own) { return !selection_.holds(own.id); };
    // The current shape becomes the next shape that stays, or else the last.
    EntryId heir = EntryId::None;
    if (const auto next = std::find_if(entries.begin() + indexOf(current()), entries.end(), stays);
        next != entries.end())
        heir = next->id;
    else if (const auto last = std::find_if(entries.rbegin(), entries.rend(), stays); last != entries.rend())
        heir = last->id;
    const auto removed = selection_.shapes();
    push(removed.size() == 1 ? tr("Delete Shape") : tr("Delete Shapes"), {.removed = removed},
         Selection::restingOn(heir));
}

} // namespace ballpoint
