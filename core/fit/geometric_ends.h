#pragma once

#include "core/base/point.h"
#include "core/basis/matrix.h"

#include <optional>

namespace ballpoint {

/// The first terms of the original's series at an end. At another pace they become α·first and α²·second + β·first.
struct GeometricEnd {
    Point first;
    /// Only for G2.
    std::optional<Point> second;
};

/// A tangent keeps at least this share of its length, so it is never reversed or collapsed. Curvature
/// divides by that length twice, so G2 needs more of it to survive rounding.
inline constexpr double shortestG1Tangent = 0.01, shortestG2Tangent = 0.1;

/// The ends' terms, in order, at the paces that bring them nearest to `preferred` in the norm of `stiffness`. The
/// search descends from α = 1 and β = 0, so the result is never worse than the parametric one.
[[nodiscard]] std::vector<Point> nearestGeometricJets(const std::vector<GeometricEnd>& ends,
                                                      const std::vector<Point>& preferred,
                                                      const Matrix<double>& stiffness);

} // namespace ballpoint
