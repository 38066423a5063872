#pragma once

// Liu and Wang, "Explicit multi-degree reduction of Said-Bézier generalized Ball curves" (2010), for every basis.
// These take polynomial curves and free or Ck ends, are exact up to rounding, and throw InvalidInput otherwise or if
// the ends fix more than degree + 1 control points.

#include "core/basis/matrix.h"
#include "core/fit/ends.h"
#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

/// The curve of the given lower degree that is nearest to `curve` in L2 and keeps `ends` (Theorem 1).
[[nodiscard]] Curve reduceLeastSquares(const Curve& curve, int degree, Ends ends = {});

/// The matrix that takes the control points of any curve of degree `from` to those of that result.
[[nodiscard]] Matrix<double> leastSquaresMatrix(Basis basis, int from, int to, Ends ends = {});

/// Element d is the L2 size of the curve's Jacobi term of degree d, which any reduction below d drops. Those that
/// the ends fix are empty.
[[nodiscard]] std::vector<std::optional<double>> jacobiTermSizes(const Curve& curve, Ends ends = {});

/// Element m is the L2 error of the reduction to degree m, known without building it; empty where there is none.
[[nodiscard]] std::vector<std::optional<double>> leastSquaresErrors(const Curve& curve, Ends ends = {});

} // namespace ballpoint
