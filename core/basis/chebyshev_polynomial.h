#pragma once

#include "core/basis/bernstein.h"
#include "core/basis/conversion.h"

namespace ballpoint {

/// The Bernstein coefficients of T_n(stretch · (2t - 1)).
[[nodiscard]] inline Column chebyshevColumn(int n, Quad stretch = 1) {
    Column previous{1}, current{-stretch, stretch};
    for (int k = 2; k <= n; ++k) {
        Column next = bernstein::product<Quad>({-2 * stretch, 2 * stretch}, current);
        const Column older = bernstein::elevated(previous, k);
        for (int i = 0; i <= k; ++i)
            next[i] -= older[i];
        previous = std::exchange(current, std::move(next));
    }
    return n == 0 ? previous : current;
}

} // namespace ballpoint
