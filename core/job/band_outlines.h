#pragma once

#include "core/job/job.h"

namespace ballpoint {

/// Whether a band goes to this destination as its outline.
[[nodiscard]] bool outlinesBands(const Destination& destination);

/// A drawing with closed paths in place of its bands, ready to be written.
struct Outlined {
    Drawing drawing;
    /// One for each of its outlines.
    std::vector<ResultPtr> results;
    /// What became of the bands, and how near the paths are to their edges.
    std::string note;
};

/// The paths are those of the bands' results. Throws InvalidInput, naming the band, if its tolerance is too fine.
[[nodiscard]] Outlined withBandsOutlined(const Drawing& drawing, const std::vector<ResultPtr>& results,
                                         const JobOptions& options);

} // namespace ballpoint
