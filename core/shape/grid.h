#pragma once

#include "core/basis/bspline.h"
#include "core/shape/shape.h"

namespace ballpoint {

/// The B-splines of one knot vector at a list of parameters: a banded matrix with a row for each.
struct Collocation {
    int width = 0;
    /// For each row, the first control value that acts.
    std::vector<int> first;
    std::vector<double> values;

    Collocation() = default;
    /// Fastest when the parameters increase.
    Collocation(const bspline::Knots& knots, int degree, const std::vector<double>& parameters);

    [[nodiscard]] int rows() const { return static_cast<int>(first.size()); }
    [[nodiscard]] const double* row(int index) const { return &values[static_cast<std::size_t>(index) * width]; }
    /// The spline at one row, for control values that lie `stride` apart.
    template <class Value>
    [[nodiscard]] Value apply(int index, const Value* controls, int stride = 1) const {
        const double* basis = row(index);
        Value sum{};
        for (int i = 0; i < width; ++i)
            sum += basis[i] * controls[static_cast<std::size_t>(first[index] + i) * stride];
        return sum;
    }
};

/// A net of the given size with its u direction evaluated: u.rows() by size.v values.
[[nodiscard]] std::vector<Weighted> alongU(const Collocation& u, const std::vector<Weighted>& net, int columns);
/// Each row of `columns` values evaluated along v.
[[nodiscard]] std::vector<Weighted> alongV(const Collocation& v, const std::vector<Weighted>& net, int columns);
/// The surface at every pair of parameters; (u[i], v[j]) is at i · v.size() + j.
[[nodiscard]] std::vector<Point> pointsOnGrid(const Surface& surface, const std::vector<double>& u,
                                              const std::vector<double>& v);
/// `steps` + 1 parameters from one end of the range to the other.
[[nodiscard]] std::vector<double> evenParameters(Interval range, int steps);
/// A curve's points at that many even steps, or a surface's at that many each way.
[[nodiscard]] std::vector<Point> evenSamples(const Shape& shape, int alongCurve, int acrossSurface);

} // namespace ballpoint
