#include "core/basis/span_basis.h"

#include "core/base/support.h"
#include "core/basis/double_lanes.h"
#include "core/basis/fixed_size.h"

namespace ballpoint::bspline {
namespace {

/// `knots` points at the span's start.
template <class Width>
void fillRows(const double* knots, Width given, std::span<const double> parameters, double* rows) {
    const int width = given;
    constexpr int most = mostWidth<Width>;
    std::array<double, most*(most - 1) / 2> inverseSupports;
#pragma GCC unroll 4
    for (int k = 1; k < width; ++k)
#pragma GCC unroll 4
        for (int i = 0; i < k; ++i)
            inverseSupports[k * (k - 1) / 2 + i] = 1 / (knots[1 + i] - knots[1 + i - k]);
    for (int row = 0; row < count(parameters); row += 2) {
        const int next = std::min(row + 1, count(parameters) - 1);
        const DoubleLanes<2> t(parameters[row], parameters[next]);
        std::array<DoubleLanes<2>, most> values;
        values[0].setOnes();
#pragma GCC unroll 4
        for (int k = 1; k < width; ++k) {
            DoubleLanes<2> carried = DoubleLanes<2>::Zero();
#pragma GCC unroll 4
            for (int i = 0; i < k; ++i) {
                const DoubleLanes<2> share = values[i] * inverseSupports[k * (k - 1) / 2 + i];
                values[i] = carried + (knots[1 + i] - t) * share;
                carried = (t - knots[1 + i - k]) * share;
            }
            values[k] = carried;
        }
#pragma GCC unroll 4
        for (int k = 0; k < width; ++k) {
            rows[row * width + k] = values[k][0];
            rows[next * width + k] = values[k][1];
        }
    }
}

} // namespace

void basisRows(const Knots& knots, int degree, int span, std::span<const double> parameters, double* rows) {
    withWidth(degree + 1, [&](auto width) { fillRows(&knots[span], width, parameters, rows); });
}

} // namespace ballpoint::bspline
