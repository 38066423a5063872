#include "core/basis/binomial.h"

#include "core/base/support.h"

#include <cstdint>
#include <stdexcept>

namespace ballpoint {
namespace {

constexpr int rowStart(int n) {
    return n * (n + 1) / 2;
}

/// Up to this row the binomials fit in 64 bits. Most programs need no more, and are spared the slow wide sums.
constexpr int largestWholeRow = 66;

/// Summed as `Exact`, and then rounded once.
template <class Scalar, class Exact>
std::vector<Scalar> pascalTriangle(int lastRow) {
    std::vector<Exact> entries(rowStart(lastRow + 1), 1);
    for (int n = 2; n <= lastRow; ++n)
        for (int k = 1; k < n; ++k)
            entries[rowStart(n) + k] = entries[rowStart(n - 1) + k - 1] + entries[rowStart(n - 1) + k];
    return mapped(entries, [](const Exact& entry) { return static_cast<Scalar>(entry); });
}

template <class Scalar>
const std::vector<Scalar>& triangleWith(int row) {
    if (row >= 0 && row <= largestWholeRow) {
        static const auto top = pascalTriangle<Scalar, std::int64_t>(largestWholeRow);
        return top;
    }
    if (row < 0 || row > largestBinomialRow)
        throw std::out_of_range("binomial row " + std::to_string(row));
    static const auto whole = pascalTriangle<Scalar, Quad>(largestBinomialRow);
    return whole;
}

} // namespace

template <class Scalar>
std::span<const Scalar> binomials(int n) {
    return {triangleWith<Scalar>(n).data() + rowStart(n), static_cast<std::size_t>(n + 1)};
}

template std::span<const double> binomials(int);
template std::span<const Quad> binomials(int);
#ifdef BALLPOINT_WIDE_IS_NOT_QUAD
template std::span<const Wide> binomials(int);
#endif

} // namespace ballpoint
