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

} // namespace ballpoint
