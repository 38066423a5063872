#pragma once

#include "core/drawing/drawing.h"

#include <functional>
#include <set>

namespace ballpoint {

/// A shape, or one control point of it.
struct Selected {
    EntryId entry = EntryId::None;
    std::optional<int> point;

    friend bool operator==(const Selected&, const Selected&) = default;
    /// A shape comes just before its points.
    friend bool operator<(const Selected& a, const Selected& b) {
        return std::pair(a.entry, a.point) < std::pair(b.entry, b.point);
    }
};

/// Any shapes and points of a drawing. One of the shapes is the current one, whose figures the panels show.
class Selection {
public:
    Selection() = default;
    /// The last of the shapes is the current one.
    explicit Selection(const std::vector<EntryId>& shapes);

    /// None only if nothing is selected.
    [[nodiscard]] EntryId current() const { return current_; }
    [[nodiscard]] bool holds(EntryId entry) const { return parts_.contains({entry}); }
    /// In the order of their ids.
    [[nodiscard]] std::vector<EntryId> shapes() const;
    /// In order.
    [[nodiscard]] std::vector<int> pointsOf(EntryId entry) const;

    /// Adds a shape and makes it current, or takes it out unless it is the only one.
    void toggle(EntryId entry);
    /// These take the place of the entry's selected points.
    void selectPoints(EntryId entry, const std::vector<int>& points);
    /// Lets go of what `exists` denies.
    void prune(const std::function<bool(const Selected&)>& exists);

    friend bool operator==(const Selection&, const Selection&) = default;

private:
    std::set<Selected> parts_;
    EntryId current_ = EntryId::None;
};

} // namespace ballpoint
