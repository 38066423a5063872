#pragma once

#include "core/shape/transform.h"

#include <TopoDS_Shape.hxx>

#include <string>

namespace ballpoint::cad {

/// A spline in a model: a face's surface, the curve that a face is swept from, or an edge's curve.
struct Part {
    /// The face or the edge, in its placed position.
    TopoDS_Shape owner;
    std::string name;
    /// In its placed position, and only as much of it as the owner uses.
    Shape shape;
    /// From there back to the coordinates that the model stores it in, and the other way.
    Affine toLocal, toPlaced;
};

/// In an order that depends on the model alone. Source::part counts them from 1.
[[nodiscard]] std::vector<Part> partsOf(const TopoDS_Shape& whole);

/// Gives the part's owner a new shape with the same parameters, and carries its trims over. Every other placement of
/// the same face or edge changes with it.
void replaceGeometry(const Part& part, const Shape& shape);

/// OpenCASCADE writes a torus whose tube crosses its axis to STEP as a revolved spline of degree 4. This makes each
/// a revolved circle first, which is the same surface with the same parameters.
void revolveSpindleTori(const TopoDS_Shape& whole);

} // namespace ballpoint::cad
