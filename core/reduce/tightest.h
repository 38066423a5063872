#pragma once

// The ways to the thinnest enclosing band, which byTightest() chooses between.

#include "core/reduce/methods.h"

namespace ballpoint {

/// Of one piece, in the basis of an original that is one piece too. Empty if the ends leave no enclosing band.
[[nodiscard]] std::optional<Approximation> tightestPiece(const Shape& original, const FitRequest& request);
/// With knots: so many as the request has points, or the original's own. Empty likewise.
[[nodiscard]] std::optional<Approximation> tightestSpline(const Shape& original, const FitRequest& request);
/// With as few control disks or boxes as can be found within `growth`. If rounding stands in the way it is the nearest
/// found, and the caller's own proof will say so.
[[nodiscard]] std::optional<Approximation> fewestWithinGrowth(const Shape& original, double growth,
                                                              const FitRequest& request);

/// For a band that encloses the original, where none adds less than `leastAdded` to its thickness.
[[nodiscard]] Tightness tightnessOf(const Shape& original, const Shape& band, double leastAdded);

} // namespace ballpoint
