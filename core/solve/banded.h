#pragma once

#include "core/basis/weighted.h"

#include <span>
#include <vector>

namespace ballpoint {

struct SparseEntry {
    int index;
    double value;
};
using SparseRow = std::vector<SparseEntry>;

enum class Factoring {
    /// Of the normal equations: fast, but it squares the condition number.
    Cholesky,
    /// Of the rows themselves, which must come in order of their first unknown.
    Givens
};

/// B-splines of degree m have a condition near 2^m, so up to here the normal equations keep ten digits.
inline constexpr int highestCholeskyDegree = 10;

[[nodiscard]] inline Factoring factoringFor(int degree) {
    return degree <= highestCholeskyDegree ? Factoring::Cholesky : Factoring::Givens;
}

/// Rows that touch the same unknowns, one for each weight.
struct RowRun {
    /// A row has its value k at `first + offsets[k]`. Offsets increase.
    int first;
    std::span<const int> offsets;
    std::span<const double> weights;
    /// Both row after row.
    const double* values;
    const Weighted* sides;
    /// Whether only the unknowns' x and y are wanted.
    bool isPlanar = false;
};

/// A least-squares problem whose rows each touch a few neighbouring unknowns, solved in linear time. Eigen has no
/// banded factorisation, and its sparse ones cost more to set up than these small problems take to solve.
class BandedLeastSquares {
public:
    /// A row reaches over at most `band` unknowns, and has `sides` right-hand sides: none, if only response() is
    /// wanted.
    BandedLeastSquares(int unknowns, int band, Factoring factoring, int sides = 1);

    /// Holds an unknown at `value` on every side. Call it before add().
    void fix(int index, Weighted value);
    /// Adds weight · unknown² to the sum. Call it before add().
    void damp(int index, double weight);
    /// Adds weight · (row · unknowns − side)² for each row. Long runs are much faster than their rows one by one.
    void add(const RowRun& run);

    /// One of the normal equations, from its diagonal entry on.
    struct Equation {
        double* row;
        Weighted& side;
    };
    /// For callers that can add up their rows more quickly themselves. Only with Cholesky's factoring and one side.
    [[nodiscard]] Equation normalEquation(int index) { return {factorRow(index), right_[index]}; }

    /// The unknowns, each with its sides together. Call it once.
    [[nodiscard]] std::vector<Weighted> solve();
    /// After solve(): how the unknowns give way to a unit force along `row`.
    [[nodiscard]] std::vector<double> response(const SparseRow& row) const;

private:
    [[nodiscard]] double* factorRow(int index) { return &factor_[static_cast<std::size_t>(index) * band_]; }
    [[nodiscard]] const double* factorRow(int index) const { return &factor_[static_cast<std::size_t>(index) * band_]; }
    template <int... Later>
    void accumulate(const RowRun& run, int from);
    template <int Size, int Axes>
    void accumulateAdjacent(const RowRun& run);
    void rotateIn(const RowRun& run, int index);
    void eliminateFixed();
    void factorise(auto width);
    template <class Value>
    void substituteForwards(Value* values, auto width, auto sides) const;
    template <class Value>
    void substituteBackwards(Value* values, auto width, auto sides) const;
    void solveWith(auto width, auto sides);

    int unknowns_, band_, sides_;
    Factoring factoring_;
    /// Row i holds the upper triangle's entries (i, i) to (i, i + band - 1). Once it is factorised, the first
    /// of them is kept as its reciprocal. Rows of zeros follow here and in `right_`, for loops of a fixed length.
    std::vector<double> factor_;
    std::vector<Weighted> right_;
    std::vector<char> isFixed_;
    std::vector<Weighted> fixedValues_;
    std::vector<double> rotatedRow_;
    std::vector<Weighted> rotatedSides_;
};

} // namespace ballpoint
