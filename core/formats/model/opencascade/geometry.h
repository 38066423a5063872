#pragma once

// Splines between Ballpoint's types and OpenCASCADE's. Parameters are kept both ways.

#include "core/shape/shape.h"

#include <Standard_Handle.hxx>

#include <optional>

class Geom_BSplineCurve;
class Geom_BSplineSurface;
class Geom2d_BSplineCurve;

namespace ballpoint::cad {

// Only the part on the given range, as far as the shape reaches. A periodic one reaches everywhere, and with no range
// comes out as one period.
[[nodiscard]] Spline splineOf(const Handle(Geom_BSplineCurve) & curve, std::optional<Interval> range = {});
[[nodiscard]] Spline splineOf(const Handle(Geom2d_BSplineCurve) & curve, std::optional<Interval> range = {});
[[nodiscard]] Surface surfaceOf(const Handle(Geom_BSplineSurface) & surface);
[[nodiscard]] Surface surfaceOf(const Handle(Geom_BSplineSurface) & surface, Interval u, Interval v);

// These throw InvalidInput above OpenCASCADE's highest degree, 25, and for a shape that jumps.
[[nodiscard]] Handle(Geom_BSplineCurve) spaceCurveOf(const Spline& spline);
[[nodiscard]] Handle(Geom2d_BSplineCurve) planeCurveOf(const Spline& spline);
[[nodiscard]] Handle(Geom_BSplineSurface) surfaceOf(const Surface& surface);

} // namespace ballpoint::cad
