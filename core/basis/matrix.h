#pragma once

#include <vector>

namespace ballpoint {

/// A small dense table of numbers, row by row. It carries no arithmetic, so that headers stay light. As with
/// std::vector, an index is not checked.
template <class Scalar>
class Matrix {
public:
    Matrix() = default;
    Matrix(int rows, int columns)
        : rows_(rows), columns_(columns), entries_(static_cast<std::size_t>(rows) * columns) {}

    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] int columns() const { return columns_; }
    [[nodiscard]] Scalar& operator()(int row, int column) { return entries_[row * columns_ + column]; }
    [[nodiscard]] const Scalar& operator()(int row, int column) const { return entries_[row * columns_ + column]; }

private:
    int rows_ = 0, columns_ = 0;
    std::vector<Scalar> entries_;
};

} // namespace ballpoint
