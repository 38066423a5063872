#pragma once

// Control values between any basis and Bernstein form.

#include "core/base/point.h"
#include "core/base/precision.h"
#include "core/basis/basis.h"
#include "core/basis/matrix.h"

#include <functional>
#include <memory>

namespace ballpoint {

/// One coordinate of each control point, or each radius, with digits to spare.
using Column = std::vector<Quad>;
using ColumnMap = std::function<Column(const Column&)>;

/// Takes control values to Bernstein coefficients. Its entries are non-negative and each row sums to one.
[[nodiscard]] std::shared_ptr<const Matrix<Wide>> bernsteinMatrix(Basis basis, int degree);

[[nodiscard]] Column toBernstein(Basis basis, const Column& values);
[[nodiscard]] Column fromBernstein(Basis basis, const Column& coefficients);
/// The same polynomial in another basis, at a degree that is at least its own.
[[nodiscard]] Column rewritten(const Column& values, Basis from, Basis to, int degree);

/// The integral of each basis function over [0, 1].
[[nodiscard]] std::vector<double> basisIntegrals(Basis basis, int degree);

[[nodiscard]] Column columnOf(const std::vector<double>& values);
[[nodiscard]] Column columnOf(const std::vector<Point>& points, int axis);
[[nodiscard]] std::vector<double> rounded(const Column& column);
/// Applies `map` to each coordinate in turn.
[[nodiscard]] std::vector<Point> mapAxes(const std::vector<Point>& points, const ColumnMap& map);
/// The matrix of a linear `map` on columns of the given size.
[[nodiscard]] Matrix<Wide> matrixOf(int size, const ColumnMap& map);
/// For a matrix whose rows sum to one. Works relative to the first point, so distance from the origin costs no digits.
[[nodiscard]] std::vector<Point> affineImage(const Matrix<Wide>& matrix, const std::vector<Point>& points);

} // namespace ballpoint
