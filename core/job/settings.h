#pragma once

// Which settings each shape of a drawing is reduced with.

#include "core/drawing/drawing.h"

namespace ballpoint {

/// Its own, or else the drawing's target without what cannot apply to it. Empty leaves the shape as it is.
[[nodiscard]] std::optional<ReduceOptions> settingsOf(const Entry& entry, const Target& target);

/// The options without what cannot apply to this shape.
[[nodiscard]] ReduceOptions adaptedTo(const Shape& shape, ReduceOptions options);
/// The options without those that rest on one that is not given. With nothing to reduce to, they get `degree`.
[[nodiscard]] ReduceOptions consistent(ReduceOptions options, Extent degree);

/// For a lone shape with no settings: two degrees down, but no further than cubic unless it is that low.
[[nodiscard]] ReduceOptions defaultOptions(const Shape& shape);
/// What the editor first offers for a drawing just read from a file of this format. A saved document keeps what it
/// has, and so the results that it had.
[[nodiscard]] Target startingTarget(const Drawing& drawing, Format origin);

/// Throws InvalidInput for options that would break the model that the shape is part of, and as requireKnownRows().
void requireSuitable(const ReduceOptions& options, const Shape& shape, const Origin& origin);

/// What the shapes that share some settings are like, which decides the options that can be offered for them.
struct Scope {
    /// The highest; along v, among the surfaces if there are any.
    Extent degree;
    /// Whether any is a plain curve or spline, a band, a surface; has weights; is part of a model.
    bool curves = false, bands = false, surfaces = false, rational = false, model = false;
    /// Those that apply to any, with the first shape's default first.
    std::vector<Method> methods;
    /// Around them all; empty if there are none.
    std::optional<Box> box;

    void include(const Entry& entry);
    [[nodiscard]] double size() const { return box ? length(box->size()) : 0; }
    friend bool operator==(const Scope&, const Scope&) = default;
};

/// What a request for a path and one for a degree have in common: their tolerance and their effort.
[[nodiscard]] ReduceOptions sharedByAllKinds(const ReduceOptions& options);
/// The options for another kind of path, or for a lower degree if there is none.
[[nodiscard]] ReduceOptions withKinds(const ReduceOptions& options, std::optional<PathKinds> kinds, const Scope& scope,
                                      const Scale& scale);

/// Of the shapes that follow the target, or of all if none does.
[[nodiscard]] Scope scopeOfTarget(const Drawing& drawing);

} // namespace ballpoint
