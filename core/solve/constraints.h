#pragma once

#include "core/solve/banded.h"
#include "core/solve/dense.h"

namespace ballpoint {

/// A few linear equations laid on a solved least-squares problem, by Lagrange's multipliers.
class Constraints {
public:
    Constraints(const BandedLeastSquares& solved, std::vector<SparseRow> rows);

    /// Moving the rows' values by d adds d · stiffness · d to the sum of squares.
    [[nodiscard]] const Matrix<double>& stiffness() const { return stiffness_; }

    /// The rows' values for unknowns that lie `stride` apart.
    template <class Value>
    [[nodiscard]] std::vector<Value> valuesFor(const Value* unknowns, int stride = 1) const {
        std::vector<Value> values(rows_.size());
        for (std::size_t k = 0; k < rows_.size(); ++k)
            for (const SparseEntry entry : rows_[k])
                values[k] += entry.value * unknowns[entry.index * stride];
        return values;
    }

    /// Moves the unknowns as cheaply as possible until the rows take the values `wanted`, or zero if that is empty.
    template <class Value>
    void impose(Value* unknowns, int stride = 1, const std::vector<Value>& wanted = {}) const {
        for (int pass = 0; pass < 2 && !rows_.empty(); ++pass) { // the second takes up the first one's rounding
            auto missing = valuesFor(unknowns, stride);
            for (std::size_t k = 0; k < rows_.size(); ++k)
                missing[k] = (wanted.empty() ? Value{} : wanted[k]) - missing[k];
            const auto forces = stiffness_ * missing;
            for (std::size_t k = 0; k < rows_.size(); ++k)
                for (std::size_t i = 0; i < responses_[k].size(); ++i)
                    unknowns[i * stride] += responses_[k][i] * forces[k];
        }
    }

private:
    std::vector<SparseRow> rows_;
    std::vector<std::vector<double>> responses_;
    Matrix<double> stiffness_;
};

} // namespace ballpoint
