#pragma once

// Decides what each outline of a file is to become. A file holds an outline once, however often it is drawn. Where its
// uses are to differ, the outline takes what most of them want, and each other use gets a copy of what it refers to.

#include "core/drawing/source_file.h"
#include "core/formats/formats.h"

#include <set>

namespace ballpoint {

/// The subpaths of an outline that change, by their numbers. A deleted one has no rewrite.
using Changes = std::map<int, const Rewrite*>;

class RewritePlan {
public:
    RewritePlan(const SourceFile& file, std::span<const Rewrite> rewrites);

    /// For the outline as it stands in the copy that was made for this route. An empty route is the file itself.
    [[nodiscard]] const Changes& changesAt(int outline, std::span<const Reference> route) const;
    /// Whether the last reference of the route needs a copy of what it refers to.
    [[nodiscard]] bool needsCopy(std::span<const Reference> route) const;
    /// Whether every subpath of the outline is deleted there.
    [[nodiscard]] bool isDeleted(int outline, std::span<const Reference> route) const;
    /// Whether any listed shape is drawn through this use element or INSERT.
    [[nodiscard]] bool isOnRoute(int reference) const { return references_.contains(reference); }
    /// Whether any deleted shape was drawn through this use element or INSERT.
    [[nodiscard]] bool losesShapes(int reference) const { return thinned_.contains(reference); }

private:
    struct Use {
        Changes changes;
        int subpaths = 0;
        bool isEdited = false, deletes = false, hasUndrawnUse = false;
    };
    using Uses = std::map<Route, Use>;

    void settle(int outline, const Uses& uses);

    /// By outline and route. A route that is absent has what it would have without its first reference.
    std::map<std::pair<int, Route>, Changes> changes_;
    std::map<int, int> subpaths_;
    /// Every start of a route that has changes of its own.
    std::set<Route> copied_;
    std::set<int> references_, thinned_;
};

} // namespace ballpoint
