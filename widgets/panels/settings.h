#pragma once

#include "core/job/settings.h"

namespace ballpoint {

/// What the Reduce panel shows.
struct Settings {
    ReduceOptions options;
    /// Of the shapes that the options are for.
    Scope scope;
    /// The result's degree, for when the tolerance picks it.
    std::optional<Extent> reached;
    Format format = Format::Ballpoint;
    Scale scale;
    /// Whether the options are the current shape's own and not the document's, and whether it has company.
    bool isOwn = false, hasOthers = false;
    int selected = 1;
    /// As Target::angle.
    double angle = usualCreaseAngle;

    [[nodiscard]] Extent degree() const { return options.degree.value_or(reached.value_or(scope.degree)); }
    [[nodiscard]] bool makesSplines() const { return !options.method || infoOf(*options.method).makesSplines; }
    [[nodiscard]] bool hasOnlySurfaces() const { return !scope.curves && !scope.bands; }
    [[nodiscard]] bool hasOnlyBands() const { return !scope.curves && !scope.surfaces; }
    friend bool operator==(const Settings&, const Settings&) = default;
};

} // namespace ballpoint
