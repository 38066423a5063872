#pragma once

// The thinnest tube on given knots around another, as a banded cone program over samples.

#include "core/fit/band/tube.h"
#include "core/shape/evaluator.h"

#include <array>
#include <optional>
#include <stop_token>

namespace ballpoint {

struct TubeRequest {
    /// The samples' estimate of the growth must stay within this share of it, and leave the rest to the proof.
    static constexpr double provenShare = 0.998;

    TubeRules rules;
    int degree = 3;
    /// If given, the radius grows by no more wherever that can be done, and is the thinnest only roughly.
    std::optional<double> growth;
    std::stop_token stop;
    /// Per end, for a window in a longer tube: the outermost controls, as many as the degree, which stay as they are.
    std::array<std::vector<Point>, 2> held;
};

/// How much the radius has grown over one span, by samples. It is infinite if the ends leave a leak there.
struct SpanGrowth {
    double largest = 0, mean = 0;
};

[[nodiscard]] double largestGrowth(const std::vector<SpanGrowth>& spans);

struct TubeSpline {
    /// What it was fitted to, and how.
    const Evaluator* original = nullptr;
    TubeRequest request;
    bspline::Knots knots;
    /// As (x, y, radius). It encloses the original as far as samples can tell.
    std::vector<Point> controls;
    /// For each span that is not empty.
    std::vector<SpanGrowth> spans;
    /// With no limit to the growth: no enclosing tube on these knots adds less to the mean radius.
    double leastAdded = 0;
};

/// The knots leave room for the ends. Where none are held, they are clamped at the original's own end.
[[nodiscard]] TubeSpline fitTubeSpline(const Evaluator& original, const bspline::Knots& knots,
                                       const TubeRequest& request);

} // namespace ballpoint
