#pragma once

// More freedom is never worse. Weights, knots and reparametrisations are found by local searches, and a freer search
// can end in a worse minimum than a stricter one. But a stricter result answers the freer request too, so each is
// worked out and the best wins.

#include "core/reduce/methods.h"

#include <functional>

namespace ballpoint {

struct LocalSearch {
    const Shape& original;
    Weighting weighting;
    Norm norm;
    std::function<Approximation(const FitRequest&)> fit;
};

/// The best result of `request` and of all stricter requests: in points under a tolerance, and otherwise in the norm.
[[nodiscard]] Approximation bestUpTo(const FitRequest& request, const LocalSearch& search);

} // namespace ballpoint
