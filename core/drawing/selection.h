#pragma once

#include "core/drawing/drawing.h"

#include <functional>
#include <set>

namespace ballpoint {

/// A shape, or one control point or node of it.
struct Selected {
    EntryId entry = EntryId::None;
    std::optional<int> point;

    /// A shape comes just before its points.
    friend auto operator<=>(const Selected&, const Selected&) = default; // NOLINT(modernize-use-nullptr): a false alarm
};

/// Any shapes and points of a drawing. One of the shapes is the current one, whose figures the panels show. A shape
/// stays current when all are let go. The points of a path are its nodes.
class Selection {
public:
    Selection() = default;
    /// The last of the shapes is the current one.
    explicit Selection(const std::vector<EntryId>& shapes);

    /// Selects nothing.
    [[nodiscard]] static Selection restingOn(EntryId current);

    [[nodiscard]] bool isEmpty() const { return parts_.empty(); }
    [[nodiscard]] EntryId current() const { return current_; }
    [[nodiscard]] bool holds(EntryId entry) const { return parts_.contains({entry}); }
    /// In the order of their ids.
    [[nodiscard]] std::vector<EntryId> shapes() const;
    /// In order.
    [[nodiscard]] std::vector<int> pointsOf(EntryId entry) const;

    /// The current shape stays, if any is selected.
    void add(EntryId entry);
    /// It must be selected.
    void makeCurrent(EntryId entry) { current_ = entry; }
    /// Adds a shape and makes it current, or takes it out.
    void toggle(EntryId entry);
    /// These take the place of the entry's selected points. With any, the entry is selected too.
    void selectPoints(EntryId entry, const std::vector<int>& points);
    /// Lets go of what `exists` denies.
    void prune(const std::function<bool(const Selected&)>& exists);

    friend bool operator==(const Selection&, const Selection&) = default;

private:
    std::set<Selected> parts_;
    EntryId current_ = EntryId::None;
};

/// With the other subpaths of each selected shape's element, since a letter's hole must go where the letter goes.
[[nodiscard]] Selection withWholeElements(Selection selection, const std::vector<Entry>& entries);

} // namespace ballpoint
