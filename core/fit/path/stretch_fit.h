#pragma once

#include "core/fit/links/fewest_links.h"
#include "core/fit/path/portion.h"
#include "core/fit/path/run.h"
#include "core/fit/structure/noise.h"

namespace ballpoint {

/// Its fits are within `limit` tolerances as far as samples tell, or as near to that as their ends allow.
class StretchFitter {
public:
    StretchFitter(const Run& run, const PathRequest& request, Noise noise, double limit)
        : run_(run), request_(request), noise_(noise), limit_(limit) {}

    /// The best of up to three: a fit of the whole stretch, fits that keep its slighter features, and its own segments.
    [[nodiscard]] Portion fit(const Stretch& stretch) const;
    /// Empty unless one segment will do.
    [[nodiscard]] std::optional<Portion> fitAsOne(const Stretch& stretch) const;
    [[nodiscard]] bool makesLines() const { return request_.kinds.fitted == PathKinds::Lines; }
    /// A smooth node moved along its normal to where it serves lines best.
    [[nodiscard]] Landmark outsideBend(Landmark node) const;

private:
    [[nodiscard]] std::optional<Portion> roundLoop(const Stretch& loop) const;
    [[nodiscard]] Portion whole(const Stretch& stretch) const;
    [[nodiscard]] std::optional<Portion> faithful(const Stretch& stretch, int most) const;
    [[nodiscard]] std::optional<Portion> own(const Stretch& stretch) const;
    [[nodiscard]] Portion straight(const Stretch& stretch) const;
    [[nodiscard]] Portion lines(const Stretch& stretch) const;
    enum class Links { One, Fewest };
    [[nodiscard]] std::optional<Portion> curves(const Stretch& stretch, Links links) const;
    [[nodiscard]] std::optional<Chain> arcOverFacets(const Stretch& stretch, const ArcLengthCurve& target,
                                                     LinkSearch search) const;
    [[nodiscard]] Portion placed(Chain chain, const ArcLengthCurve& target, double limit) const;
    [[nodiscard]] double largestRadius() const { return request_.use.largestRadius / request_.tolerance; }
    [[nodiscard]] double limitFor(const Stretch& stretch) const;

    const Run& run_;
    const PathRequest& request_;
    Noise noise_;
    double limit_;
};

} // namespace ballpoint
