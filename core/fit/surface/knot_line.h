#pragma once

#include "core/fit/joint.h"

namespace ballpoint {

/// The knots of a fitted surface in one direction.
struct KnotLine {
    int degree = 3;
    /// From one end of the range to the other. Inner ones with a multiplicity of 0 are simple and free to move.
    std::vector<bspline::Breakpoint> breakpoints;
    /// For a surface that closes in this direction, how many derivatives from order 0 up agree across the seam.
    int seamOrders = 0;
    /// Where the surface stands still in this direction, and so is a strip of no width.
    std::vector<Interval> emptySpans;

    [[nodiscard]] std::vector<double> breaks() const;
    [[nodiscard]] std::vector<double> widths() const;
    [[nodiscard]] bspline::Knots knots() const;
    [[nodiscard]] int spans() const { return static_cast<int>(breakpoints.size()) - 1; }
    [[nodiscard]] int spanAt(double t) const;
    [[nodiscard]] int points() const;
    [[nodiscard]] int leastSpans() const;
    /// The control lines that must equal the next for the empty spans to stay so. Otherwise they would become flaps
    /// within the tolerance, facing any way.
    [[nodiscard]] std::vector<int> repeatedLines() const;
    /// The same fixed knots, with the free ones placed to give `spans` spans of equal need.
    [[nodiscard]] KnotLine respread(const std::vector<double>& needs, int spans) const;
    /// With a knot in the middle of each span that holds one of the parameters.
    [[nodiscard]] KnotLine halvedAt(const std::vector<double>& parameters) const;
};

/// The coarsest line that holds the splines of both. It has the first one's seam.
[[nodiscard]] KnotLine merged(KnotLine line, const KnotLine& other);

/// The surface's own breakpoints, each as smooth as it was if the degree allows. None is free to move.
[[nodiscard]] KnotLine originalLine(const Surface& surface, int direction, int degree, Coordinates coordinates);
/// Only the creases that `rule` keeps, and the seam.
[[nodiscard]] KnotLine creaseLine(const Surface& surface, int direction, int degree, const BreakRule& rule);

} // namespace ballpoint
