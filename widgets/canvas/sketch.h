#pragma once

#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

/// A shape that is being drawn, click by click.
struct Sketch {
    Kind kind = Kind::Curve;
    std::vector<Point> points;
    /// Where the next click would go.
    std::optional<Point> next;

    [[nodiscard]] bool isFull() const;
    /// Empty until there are two points. A band reaches `tolerance` to each side; a spline is a cubic NURBS.
    [[nodiscard]] std::optional<Shape> shape(double tolerance) const;
};

} // namespace ballpoint
