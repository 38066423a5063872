#pragma once

// Changes to a drawing, as values.

#include "core/drawing/drawing.h"

#include <map>

namespace ballpoint {

/// A new shape for an entry. An edit is a list of these.
struct Reshaping {
    EntryId entry = EntryId::None;
    Shape shape;
};

enum class EditPhase {
    /// One undo step. It also ends a drag.
    Commit,
    /// Shown at once, but no undo step until the drag commits.
    Preview,
    Cancel,
    /// Joins the undo step before, if that was of the same name and entries.
    Nudge
};

struct Insertion {
    /// The entry's index once all are in.
    int index = 0;
    Entry entry;
};

/// Any change. It holds only what changes, so it is also what undo stores.
struct Revision {
    /// Each takes the place of the entry with its id.
    std::vector<Entry> replaced;
    std::vector<EntryId> removed;
    /// In the order of their indices.
    std::vector<Insertion> inserted;
    /// All of the drawing but its entries, if that changes.
    std::optional<Drawing> rest;
};

/// A copy to change and use as Revision::rest.
[[nodiscard]] Drawing withoutEntries(const Drawing& drawing);

/// Places each new entry after the last subpath of the element of the entry whose id it is kept under.
[[nodiscard]] std::vector<Insertion> besideTheirElements(const std::vector<Entry>& entries,
                                                         const std::vector<EntryId>& removed,
                                                         std::multimap<EntryId, Entry> added);

/// Makes the change, and returns the revision that undoes it.
[[nodiscard]] Revision revise(Drawing& drawing, Revision revision);

} // namespace ballpoint
