#pragma once

// What DXF holds without a SPLINE: lines and circular arcs, which every cutter reads.

#include "core/path/circular_arc.h"

namespace ballpoint::dxf {

struct Vertex {
    Point point;
    /// The tangent of a quarter of the angle that the arc to the next vertex turns through.
    double bulge = 0;
};

struct Polyline {
    /// The entity that holds it, each plainer than the next.
    enum class Form { Line, Circle, Arc, Flat, InSpace };

    Form form = Form::Flat;
    /// In the coordinates that `normal` sets. A closed one does not repeat its first.
    std::vector<Vertex> vertices;
    bool closed = false;
    Point normal{0, 0, 1};
    /// For a circle or an arc.
    Point centre;
    double radius = 0;
    /// A proven bound on how far it lies from the curve that it stands for, as drawn.
    double gap = 0;

    [[nodiscard]] int segments() const;
};

/// Empty unless the curve is of degree 1, or is a path of lines and circular arcs, and has no jump.
[[nodiscard]] std::optional<Polyline> polylineOf(const Shape& curve);

} // namespace ballpoint::dxf
