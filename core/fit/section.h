#pragma once

// A path is cut at its corners into sections, which are fitted one by one and joined again.

#include "core/fit/ends.h"
#include "core/fit/joint.h"

#include <stop_token>

namespace ballpoint {

/// A smooth stretch of a path, with what a fit must keep at its ends. Fits of it are clamped splines whose points
/// are relative to the path's origin.
struct Section {
    const Path* path = nullptr;
    Dimension dimension = Dimension::Plane;
    int firstPiece = 0, lastPiece = 0;
    /// What must be kept; and that together with what should be, if there are points enough.
    Ends required, ends;
    /// For a closed section, how many derivatives from order 0 up agree across its seam.
    int seamOrders = 0;
    bool followsJump = false;
    std::stop_token stop;

    /// Per end: the series inwards, in units of the section's width, and the unit tangent.
    std::array<std::vector<Point>, 2> jets;
    std::array<Point, 2> tangents;
    /// The length of the control polygon.
    double size = 0;

    [[nodiscard]] Interval range() const { return {path->range(firstPiece).low, path->range(lastPiece).high}; }
    [[nodiscard]] int pieceCount() const { return lastPiece - firstPiece + 1; }
    /// The first order that the ends do not already make agree across the seam.
    [[nodiscard]] int firstSeamOrder() const;
    /// Where the two end tangents meet ahead of both ends, if they do.
    [[nodiscard]] std::optional<Point> apex() const;
    [[nodiscard]] int leastSpans(int degree) const;
    /// Gives up smoothness that is not required until a fit with these many points exists, or throws InvalidInput.
    void fitInto(int points);
};

enum class Seam { Kept, Ignored };

struct Sectioning {
    int degree = 3;
    Ends ends;
    /// Empty makes one section of the whole path.
    std::optional<BreakRule> rule;
    Seam seam = Seam::Kept;
};

[[nodiscard]] std::vector<Section> sectionsOf(const Path& path, Dimension dimension, const Sectioning& sectioning,
                                              const std::stop_token& stop);

/// A fit moved from the path's origin to its true place.
[[nodiscard]] Spline placed(const Section& section, Spline fit);
/// The sections' fits as one spline in its true place. Kept ends and seams are exact to the last bit.
[[nodiscard]] Spline joined(const std::vector<Section>& sections, const std::vector<Spline>& fits,
                            const Spline& original);

} // namespace ballpoint
