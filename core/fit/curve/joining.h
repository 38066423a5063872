#pragma once

#include "core/fit/curve/sampled_fit.h"

namespace ballpoint {

/// A path's sections, each with its fit.
struct SectionFits {
    std::vector<Section> sections;
    std::vector<SectionFit> fits;

    /// Of the joined spline.
    [[nodiscard]] int points() const;
};

/// A fit moved from the path's origin to its true place.
[[nodiscard]] Spline placed(const Section& section, Spline fit);
/// The sections' fits as one spline in its true place. Kept ends and seams are exact to the last bit.
[[nodiscard]] SectionFit joined(const SectionFits& parts, const Spline& original);

/// Whether the fits of two sections cross each other near the sharp corner between them, though the original's sides
/// do not. It goes by samples, and overlaps far below the tolerance do not count.
[[nodiscard]] bool crossesAtJoint(const SectionFits& parts, int before, int after, double tolerance);

} // namespace ballpoint
