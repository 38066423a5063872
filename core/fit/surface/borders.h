#pragma once

// A face of a model must go on meeting its neighbours, and go on being tangent to those that it was tangent to.

#include "core/measure/measure.h"

namespace ballpoint {

/// A line on a shape along which a fit is held more tightly than elsewhere.
struct Border {
    /// A polyline in the shape's parameters: (u, v), or t alone.
    std::vector<Point> parameters;
    /// How far the fit's normal may turn from the original's, in radians. On a curve, it is the tangent.
    std::optional<double> tilt;
    /// How far the fit may lie from the original, across the line.
    std::optional<double> drift;
};

struct BorderRules {
    std::vector<Border> borders;
    /// What the whole fit must stay within.
    double tolerance = 0;
    /// Knots are added only while the fit has fewer control points than this.
    int pointLimit = 0;
};

struct HeldFit {
    Shape shape;
    /// Empty if it kept the rules as it was.
    std::optional<Bound> error;
};

/// The fit of a spline or a surface, changed until samples along the borders keep their rules, and proven within the
/// tolerance again. Empty if no such change was found.
[[nodiscard]] std::optional<HeldFit> heldToBorders(const Shape& original, const Shape& fit, const BorderRules& rules,
                                                   const std::stop_token& stop);

/// Whether a surface's derivatives at a point leave its normal to rounding.
[[nodiscard]] bool isSingular(Point point, Point alongU, Point alongV);
/// A small step from (u, v) towards the middle of the ranges. Where a surface is singular, its normal is taken there.
[[nodiscard]] Point insideOf(Point parameters, Interval u, Interval v);

} // namespace ballpoint
