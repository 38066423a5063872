#pragma once

// What the searches for a band's knots share.

#include "core/fit/band/tube_spline.h"
#include "core/reduce/methods.h"

#include <functional>

namespace ballpoint {

struct BandTrial {
    bspline::Knots knots;
    /// One for each of the band's tubes.
    std::vector<TubeSpline> tubes;
    /// The largest figures of any tube.
    std::vector<SpanGrowth> spans;

    [[nodiscard]] static BandTrial of(bspline::Knots knots, std::vector<TubeSpline> tubes);
    [[nodiscard]] double growth() const { return largestGrowth(spans); }
};

class BandOnKnots {
public:
    /// It refers to both for as long as it lives.
    BandOnKnots(const Shape& original, const FitRequest& request);

    /// The knots of a fit of (x, y, radiusWeight · radius), within `tolerance` or else with the request's points.
    [[nodiscard]] bspline::Knots fittedKnots(double radiusWeight, std::optional<double> tolerance) const;
    [[nodiscard]] BandTrial trial(bspline::Knots knots, std::optional<double> growth) const;
    /// The trial as a band that is proven to enclose, in the original's basis if it is one piece and that basis holds
    /// it. Empty if the ends leave none.
    [[nodiscard]] std::optional<Shape> proven(const BandTrial& trial) const;
    [[nodiscard]] const TubeRules& rules() const { return rules_; }

private:
    [[nodiscard]] Shape bandOf(const BandTrial& trial) const;

    const Shape& original_;
    const FitRequest& request_;
    TubeRules rules_;
    std::vector<Spline> tubes_;
    std::vector<Evaluator> paths_;
};

/// From the breaks of a stretch between repeated knots, and the index of its first span, to its new breaks.
using Respacing = std::function<std::vector<double>(std::span<const double> breaks, int firstSpan)>;
/// The knots with the simple ones replaced, stretch by stretch. Repeated knots are the original's corners, and stay.
[[nodiscard]] bspline::Knots respaced(const bspline::Knots& knots, int degree, const Respacing& respace);

} // namespace ballpoint
