#include "core/basis/conversion.h"

#include "core/base/cache.h"
#include "core/basis/bernstein.h"
#include "core/basis/family.h"

namespace ballpoint {
namespace {

std::shared_ptr<const Matrix<Quad>> preciseMatrix(Basis basis, int n) {
    static Cache<std::pair<Basis, int>, Matrix<Quad>> cache;
    return cache.get({basis, n}, [&] {
        Matrix<Quad> matrix(n + 1, n + 1);
        for (int i = 0; i <= n; ++i) {
            const auto [factor, a, b] = basisFunction(basis, n, i);
            for (int j = a; j <= n - b; ++j)
                matrix(j, i) = factor * binomial<Quad>(n - a - b, j - a) / binomial<Quad>(n, j);
        }
        return matrix;
    });
}

/// Row j of the matrix times `values`, without the diagonal. A function reaches only Bernstein coefficients that lie
/// further from the ends than its own, so the matrix is triangular when read from the ends inwards.
Quad outerShare(const Matrix<Quad>& matrix, const Column& values, int j) {
    const int n = bernstein::degree(values);
    Quad sum = 0;
    for (int i = 0; i < std::min(j, n - j); ++i)
        sum += matrix(j, i) * values[i] + matrix(j, n - i) * values[n - i];
    return sum;
}

bool keepsLastPoint(const Matrix<Wide>& matrix) {
    for (int i = 0; i + 1 < matrix.columns(); ++i)
        if (matrix(matrix.rows() - 1, i) != 0)
            return false;
    return true;
}

} // namespace

std::shared_ptr<const Matrix<Wide>> bernsteinMatrix(Basis basis, int degree) {
    static Cache<std::pair<Basis, int>, Matrix<Wide>> cache;
    return cache.get({basis, degree}, [&] {
        const auto precise = preciseMatrix(basis, degree);
        Matrix<Wide> matrix(degree + 1, degree + 1);
        for (int j = 0; j <= degree; ++j)
            for (int i = 0; i <= degree; ++i)
                matrix(j, i) = static_cast<Wide>((*precise)(j, i));
        return matrix;
    });
}

Column toBernstein(Basis basis, const Column& values) {
    if (basis.family == Family::Bezier)
        return values;
    const auto matrix = preciseMatrix(basis, bernstein::degree(values));
    Column coefficients(values.size());
    for (int j = 0; j < count(values); ++j)
        coefficients[j] = (*matrix)(j, j) * values[j] + outerShare(*matrix, values, j);
    return coefficients;
}

Column fromBernstein(Basis basis, const Column& coefficients) {
    if (basis.family == Family::Bezier)
        return coefficients;
    const int n = bernstein::degree(coefficients);
    const auto matrix = preciseMatrix(basis, n);
    Column values(n + 1);
    for (int depth = 0; 2 * depth <= n; ++depth)
        for (const int j : {depth, n - depth})
            values[j] = (coefficients[j] - outerShare(*matrix, values, j)) / (*matrix)(j, j);
    return values;
}

Column rewritten(const Column& values, Basis from, Basis to, int degree) {
    if (from == to && degree == bernstein::degree(values))
        return values;
    Column result = fromBernstein(to, bernstein::elevated(toBernstein(from, values), degree));
    // What should cancel to nothing leaves rounding noise far below a double's last bit; it would show as "1e-32".
    Quad largest = 0;
    for (const Quad& value : values)
        largest = std::max({largest, value, -value});
    for (int i = 1; i < degree; ++i)
        if (std::max(result[i], -result[i]) < 1e-28 * largest)
            result[i] = 0;
    return result;
}

std::vector<double> basisIntegrals(Basis basis, int degree) {
    std::vector<double> integrals(degree + 1);
    for (int i = 0; i <= degree; ++i) {
        const auto [factor, a, b] = basisFunction(basis, degree, i);
        integrals[i] = static_cast<double>(factor / ((a + b + 1) * binomial<Quad>(a + b, a)));
    }
    return integrals;
}

Column columnOf(const std::vector<double>& values) {
    return {values.begin(), values.end()};
}

Column columnOf(const std::vector<Point>& points, int axis) {
    return mapped(points, [axis](Point point) { return static_cast<Quad>(point[axis]); });
}

std::vector<double> rounded(const Column& column) {
    return mapped(column, [](Quad value) { return static_cast<double>(value); });
}

std::vector<Point> mapAxes(const std::vector<Point>& points, const ColumnMap& map) {
    std::vector<Point> result;
    for (int axis = 0; axis < 3; ++axis) {
        if (axis == 2 && std::ranges::all_of(points, [](Point point) { return point.z == 0; }))
            break;
        const Column column = map(columnOf(points, axis));
        result.resize(column.size());
        for (int i = 0; i < count(column); ++i)
            result[i][axis] = static_cast<double>(column[i]);
    }
    return result;
}

Matrix<Wide> matrixOf(int size, const ColumnMap& map) {
    Matrix<Wide> matrix;
    for (int i = 0; i < size; ++i) {
        Column unit(size, 0);
        unit[i] = 1;
        const Column image = map(unit);
        if (i == 0)
            matrix = Matrix<Wide>(count(image), size);
        for (int j = 0; j < count(image); ++j)
            matrix(j, i) = static_cast<Wide>(image[j]);
    }
    return matrix;
}

std::vector<Point> affineImage(const Matrix<Wide>& matrix, const std::vector<Point>& points) {
    const Point origin = points.front();
    std::vector<Point> result(matrix.rows());
    for (int j = 0; j < matrix.rows(); ++j) {
        if (j + 1 == matrix.rows() && keepsLastPoint(matrix)) {
            result[j] = points.back();
            break;
        }
        Wide x = 0, y = 0, z = 0;
        for (int i = 1; i < matrix.columns(); ++i) {
            x += matrix(j, i) * (static_cast<Wide>(points[i].x) - origin.x);
            y += matrix(j, i) * (static_cast<Wide>(points[i].y) - origin.y);
            z += matrix(j, i) * (static_cast<Wide>(points[i].z) - origin.z);
        }
        result[j] = {static_cast<double>(x + origin.x), static_cast<double>(y + origin.y),
                     static_cast<double>(z + origin.z)};
    }
    return result;
}

} // namespace ballpoint
