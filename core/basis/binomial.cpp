#include "core/basis/binomial.h"

#include "core/base/support.h"

#include <stdexcept>

namespace ballpoint {
namespace {

constexpr int rowStart(int n) {
    return n * (n + 1) / 2;
}

const std::vector<Quad>& pascalTriangle() {
    static const std::vector<Quad> triangle = [] {
        std::vector<Quad> entries(rowStart(largestBinomialRow + 1), 1);
        for (int n = 2; n <= largestBinomialRow; ++n)
            for (int k = 1; k < n; ++k)
                entries[rowStart(n) + k] = entries[rowStart(n - 1) + k - 1] + entries[rowStart(n - 1) + k];
        return entries;
    }();
    return triangle;
}

} // namespace

template <class Scalar>
std::span<const Scalar> binomials(int n) {
    static const auto triangle = mapped(pascalTriangle(), [](Quad entry) { return static_cast<Scalar>(entry); });
    if (n < 0 || n > largestBinomialRow)
        throw std::out_of_range("binomial row " + std::to_string(n));
    return {triangle.data() + rowStart(n), static_cast<std::size_t>(n + 1)};
}

template std::span<const double> binomials(int);
template std::span<const Quad> binomials(int);
#ifdef BALLPOINT_WIDE_IS_NOT_QUAD
template std::span<const Wide> binomials(int);
#endif

} // namespace ballpoint
