#pragma once

#include "core/base/point.h"
#include "core/basis/matrix.h"

#include <optional>

namespace ballpoint {

/// The first terms of the original's series at an end. Reparametrised, they become α·first and α²·second + β·first.
struct GeometricEnd {
    Point first;
    /// Only for G2.
    std::optional<Point> second;
};

/// The ends' terms, in order, with the α and β that bring them nearest to `preferred` in the norm of `stiffness`. The
/// result is never worse than the parametric one, which has α = 1 and β = 0.
[[nodiscard]] std::vector<Point> nearestGeometricJets(const std::vector<GeometricEnd>& ends,
                                                      const std::vector<Point>& preferred,
                                                      const Matrix<double>& stiffness);

} // namespace ballpoint
