#pragma once

// Truncated power series ("jets"): element r is the r-th derivative divided by r!.

#include "core/base/support.h"

namespace ballpoint::series {

template <class T>
[[nodiscard]] std::vector<T> product(const std::vector<double>& factor, const std::vector<T>& series) {
    std::vector<T> result(series.size());
    for (int r = 0; r < count(series); ++r)
        for (int k = 0; k <= r; ++k)
            result[r] = result[r] + factor[k] * series[r - k];
    return result;
}

template <class T>
[[nodiscard]] std::vector<T> quotient(std::vector<T> series, const std::vector<double>& divisor) {
    for (int r = 0; r < count(series); ++r) {
        for (int k = 1; k <= r; ++k)
            series[r] = series[r] - divisor[k] * series[r - k];
        series[r] = series[r] / divisor[0];
    }
    return series;
}

} // namespace ballpoint::series
