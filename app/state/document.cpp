#include "app/state/document.h"

#include "core/base/support.h"
#include "core/formats/formats.h"
#include "widgets/common/outcome.h"

namespace ballpoint {

/// Every change is an exchange of a run of entries, so undoing it is the same exchange again.
class Document::Splice : public QUndoCommand {
public:
    Splice(Document& document, const QString& name, int first, int removed, std::vector<Entry> inserted, int current,
           Merge merge, std::optional<Drawing> rest)
        : QUndoCommand(name), document_(document), first_(first), present_(removed),
          absent_(std::move(inserted)), currents_{document.current_, current}, merge_(merge), rest_(std::move(rest)) {}

    void undo() override { exchange(currents_[0]); }
    void redo() override { exchange(currents_[1]); }
    [[nodiscard]] int id() const override { return 1; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto& next = *static_cast<const Splice*>(command);
        return next.merge_ == Merge::WithLast && next.text() == text() && next.first_ == first_ && present_ == 1 &&
               absent_.size() == 1;
    }

private:
    void exchange(int current) {
        document_.endPreview();
        auto& entries = document_.drawing_.entries;
        const Change change{first_, present_, count(absent_)};
        const auto start = entries.begin() + first_;
        if (change.removed == change.inserted) {
            std::swap_ranges(absent_.begin(), absent_.end(), start);
        } else {
            std::vector<Entry> taken(std::make_move_iterator(start), std::make_move_iterator(start + present_));
            entries.insert(entries.erase(start, start + present_), std::make_move_iterator(absent_.begin()),
                           std::make_move_iterator(absent_.end()));
            absent_ = std::move(taken);
        }
        present_ = change.inserted;
        if (rest_) {
            std::swap(*rest_, document_.drawing_);
            std::swap(rest_->entries, document_.drawing_.entries);
        }
        document_.announce(change, current);
    }

    Document& document_;
    int first_;
    /// How many entries of the run are in the drawing now, and those that are not.
    int present_;
    std::vector<Entry> absent_;
    std::array<int, 2> currents_;
    Merge merge_;
    /// The rest of the drawing, if that changes too.
    std::optional<Drawing> rest_;
};

ReduceOptions Document::options() const {
    return entry() ? entry()->reduction.value_or(defaultOptions(entry()->shape)) : ReduceOptions{};
}

void Document::announce(Change change, int current) {
    const bool other = current != current_ || (change.removed != change.inserted && change.first <= current);
    current_ = std::min(current, count(drawing_.entries) - 1);
    std::erase_if(selection_, [&](int point) { return other || !entry() || point >= pointCount(entry()->shape); });
    emit changed(change);
    if (other)
        emit currentChanged();
}

void Document::reset(Drawing drawing) {
    const Change change{0, count(drawing_.entries), count(drawing.entries)};
    beforePreview_.reset();
    history_.clear();
    history_.setClean(); // clear() leaves an empty history as it is, and recovered work has one that is not clean
    drawing_ = std::move(drawing);
    current_ = -2; // so that even the same index counts as another entry
    announce(change, 0);
}

void Document::setCurrent(int index) {
    if (index == current_ || index < 0 || index >= count(drawing_.entries))
        return;
    endPreview();
    current_ = index;
    selection_.clear();
    emit currentChanged();
}

void Document::select(std::vector<int> points) {
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    std::erase_if(points, [&](int point) { return !entry() || point < 0 || point >= pointCount(entry()->shape); });
    if (points == selection_)
        return;
    selection_ = std::move(points);
    emit selectionChanged();
}

void Document::endPreview() {
    auto before = std::exchange(beforePreview_, std::nullopt);
    if (!before)
        return;
    drawing_.entries[current_].shape = std::move(*before);
    announce({current_, 1, 1}, current_);
}

void Document::push(const QString& name, int first, int removed, std::vector<Entry> inserted, int current, Merge merge,
                    std::optional<Drawing> rest) {
    history_.push(new Splice(*this, name, first, removed, std::move(inserted), current, merge, std::move(rest)));
}

void Document::apply(const Edit& edit) {
    if (!entry() || edit.phase == Edit::Phase::Cancel)
        return endPreview();
    try {
        validate(edit.shape);
    } catch (const InvalidInput&) {
        if (edit.phase != Edit::Phase::Preview)
            endPreview();
        throw;
    }
    Shape& shape = drawing_.entries[current_].shape;
    if (edit.phase == Edit::Phase::Preview) {
        if (!beforePreview_)
            beforePreview_ = shape;
        shape = edit.shape;
        return announce({current_, 1, 1}, current_);
    }
    if (beforePreview_ == edit.shape)
        return endPreview();
    // Quietly, or the end of each drag would flash the old shape and start its reduction again.
    if (auto before = std::exchange(beforePreview_, std::nullopt))
        shape = std::move(*before);
    Entry changed = *entry();
    changed.shape = edit.shape;
    if (changed.reduction)
        changed.reduction = adaptedTo(changed.shape, *changed.reduction);
    replace(edit.name, current_, std::move(changed), edit.phase == Edit::Phase::Nudge ? Merge::WithLast : Merge::No);
}

void Document::setOptions(const ReduceOptions& options, Merge merge) {
    if (!entry())
        return;
    Entry changed = *entry();
    changed.reduction = adaptedTo(changed.shape, options);
    replace(tr("Change Settings"), current_, std::move(changed), merge);
}

void Document::replace(const QString& name, int index, Entry entry, Merge merge) {
    if (entry != drawing_.entries[index])
        push(name, index, 1, {std::move(entry)}, index, merge);
}

void Document::replaceAll(const QString& name, std::vector<Entry> entries) {
    if (entries != drawing_.entries)
        push(name, 0, count(drawing_.entries), std::move(entries), current_);
}

void Document::add(const QString& name, Entry entry) {
    const auto& entries = drawing_.entries;
    const int element = this->entry() ? this->entry()->source.element : 0;
    int index = current_ + 1;
    while (element != 0 && index < count(entries) && entries[index].source.element == element)
        ++index; // or it would cut a hole from its shape
    entry.source.part = entry.source.element = 0;
    push(name, index, 0, {std::move(entry)}, index);
}

void Document::import(const QString& name, Drawing other) {
    if (other.entries.empty())
        return;
    double points = 0;
    int elements = 0;
    for (const Entry& entry : drawing_.entries) {
        points += pointCount(entry.shape);
        elements = std::max(elements, entry.source.element);
    }
    for (Entry& entry : other.entries) {
        points += pointCount(entry.shape);
        entry.source.part = 0;
        if (entry.source.element != 0)
            entry.source.element = (entry.source.element + elements) % 1'000'000'000;
    }
    requirePointCount(points);
    const int first = count(drawing_.entries);
    Drawing rest{{}, drawing_.page, drawing_.layers, drawing_.units, drawing_.model, drawing_.unknown};
    rest.layers.merge(other.layers);
    if (first == 0 && rest.page.empty())
        rest.page = other.page;
    if (first == 0 && rest.units.empty())
        rest.units = other.units;
    push(name, first, 0, std::move(other.entries), first, Merge::No, std::move(rest));
}

void Document::remove(int index) {
    push(tr("Delete Shape"), index, 1, {}, std::min(index, count(drawing_.entries) - 2));
}

} // namespace ballpoint
