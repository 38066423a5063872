#pragma once

// The other libraries' routines. Each takes its input in its own types before any timing starts.

#include "core/shape/shape.h"

#include <functional>

namespace ballpoint::bench {

struct PeerRun {
    std::function<void()> run;
    /// The last run's result. It has no points if the routine failed.
    std::function<Spline()> result;
};

/// Geom2dConvert_ApproxCurve or GeomConvert_ApproxCurve, C1, with at most `segments` pieces.
[[nodiscard]] PeerRun openCascade(const Spline& curve, int degree, double tolerance, int segments);
/// s1963: SISL's own conversion to a cubic.
[[nodiscard]] PeerRun sislCubic(const Spline& curve, double tolerance);
/// s1962: knot removal from the cubic Hermite interpolant of 200 samples, or of 4 to a span on long splines.
[[nodiscard]] PeerRun sislKnotRemoval(const Spline& curve, double tolerance);

} // namespace ballpoint::bench
