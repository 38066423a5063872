#pragma once

#include "core/fit/links/link_form.h"

namespace ballpoint {

/// How far a chain lies from one point of the target.
struct Residual {
    int link = 0;
    double arcLength = 0;
    LinkForm::Place place;
    /// From the point to the chain. The distance is its length, and is positive if the chain passes on the left.
    Point gap;
    double distance = 0;
};

/// The norm of the distances whose power p is 2 after no doubling, 4 after one, and so on.
struct PowerNorm {
    int doublings = 0;

    [[nodiscard]] double power() const { return 2 << doublings; }
    /// x to the power p - 2.
    [[nodiscard]] double weightOf(double x) const {
        double weight = 1;
        for (int k = 0; k < doublings; ++k)
            weight *= x *= x;
        return weight;
    }
    /// `largest` is that of the distances.
    [[nodiscard]] double of(std::span<const Residual> residuals, double largest) const;
    /// The root of the mean square, under those weights.
    [[nodiscard]] double weightedRoot(std::span<const Residual> residuals, double largest) const;
};

struct StepControl {
    PowerNorm norm;
    /// Of the distances.
    double largest = 0;
    /// What it costs to move a number by the span of its link, or to turn a direction by a radian, as a multiple of a
    /// link's whole cost.
    double damping = 0;
};

/// Whether a step could change the chain at all.
[[nodiscard]] bool canMove(const Chain& chain);

/// One damped Newton step towards the least norm. The residuals must come in the order of their links.
[[nodiscard]] Chain stepped(const Chain& chain, std::span<const LinkForm> forms, std::span<const Residual> residuals,
                            const StepControl& control);

} // namespace ballpoint
