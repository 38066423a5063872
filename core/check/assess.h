#pragma once

// How good someone else's result is, beyond its error.

#include "core/check/kept_ends.h"
#include "core/reduce/reduce.h"

namespace ballpoint {

/// A figure of the candidate beside the best that Ballpoint reaches with its degree, count of points and ends.
struct Gap {
    double candidate = 0, best = 0;

    /// At least 1 unless the candidate wins. Figures at the level of rounding count as equal.
    double ratio = 1;
    /// Whether `best` is known to be the optimum, within what its method promises. If not, it is only Ballpoint's.
    bool isOptimum = false;
    /// The two differ by no more than that promise and the candidate's printed digits explain.
    bool isClosed = false;
    /// The one that gave `best`.
    Method method = Method::LeastSquares;

    [[nodiscard]] bool isAsGood() const { return isClosed || ratio <= 1; }
};

struct Assessment {
    EndsFound ends;
    /// How many of the original's pins the candidate does not pass through. The best result need not either.
    int missedPins = 0;
    /// Empty where they do not apply, where there is nothing to reduce, or if the candidate solves an easier problem by
    /// leaking or by missing the ends asked for. Bands have only `thickness`: the mean radius, or the sum of the mean
    /// widths.
    std::optional<Gap> max, l2, thickness;
    /// Ballpoint's result for the same task: by the method asked for, or else the one that the candidate is nearest to.
    std::optional<Reduction> rival;

    /// The gap in the figure that the candidate does best in, which is what it will have aimed at.
    [[nodiscard]] std::optional<Gap> standing() const;
};

struct AssessOptions {
    /// What the candidate and the best result must keep. Without it, the best keeps what the candidate does.
    std::optional<Ends> ends;
    Digits digits;
    std::vector<double> pins;
    /// For the rival.
    std::optional<Method> method;
};

[[nodiscard]] Assessment assess(const Shape& original, const Shape& candidate, const AssessOptions& options = {},
                                const std::stop_token& stop = {});

/// What the method aims to make least, such as "L2 error".
[[nodiscard]] std::string_view figureOf(Method method);

} // namespace ballpoint
