#pragma once

// Walking OpenCASCADE's shapes.

#include "core/base/point.h"

#include <TopoDS_Shape.hxx>
#include <gp_XYZ.hxx>

#include <unordered_set>
#include <vector>

namespace ballpoint::cad {

/// What a model stores once, however often and wherever it is placed.
using Stored = const TopoDS_TShape*;
using StoredSet = std::unordered_set<Stored>;

[[nodiscard]] inline Stored storedOf(const TopoDS_Shape& shape) {
    return shape.TShape().get();
}
[[nodiscard]] inline Point pointOf(const gp_XYZ& point) {
    return {point.X(), point.Y(), point.Z()};
}

/// Each placement once, in an order that depends on the model alone. "Face 3" is the third of its faces.
[[nodiscard]] std::vector<TopoDS_Shape> placedIn(const TopoDS_Shape& whole, TopAbs_ShapeEnum type);
/// Each stored shape once, forward and in no place.
[[nodiscard]] std::vector<TopoDS_Shape> storedIn(const TopoDS_Shape& whole, TopAbs_ShapeEnum type);
/// The faces, and the edges of no face.
[[nodiscard]] std::vector<TopoDS_Shape> leavesOf(const TopoDS_Shape& whole);
/// What is left when compounds are taken apart: solids, shells, faces, wires, edges and vertices.
[[nodiscard]] std::vector<TopoDS_Shape> bodiesOf(const TopoDS_Shape& whole);

[[nodiscard]] bool holdsGeometry(const TopoDS_Shape& whole);
/// The diagonal of a box around it, or 1 if there is none.
[[nodiscard]] double sizeOf(const TopoDS_Shape& whole);
[[nodiscard]] double scaleOf(const TopoDS_Shape& placed);

} // namespace ballpoint::cad
