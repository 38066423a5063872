#pragma once

#include "core/shape/transform.h"

#include <TopoDS_Face.hxx>

#include <string>

class Geom_Surface;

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
    /// As Surroundings::offset.
    double offset = 0;
    /// For the curve that a face is swept from, which of the face's parameters is its own.
    int direction = 0;
};

/// In an order that depends on the model alone. ModelOrigin::part counts them from 1.
[[nodiscard]] std::vector<Part> partsOf(const TopoDS_Shape& whole);

/// Gives the part's owner a new shape with the same parameters, and carries its trims over. Every other placement of
/// the same face or edge changes with it.
void replaceGeometry(const Part& part, const Shape& shape);

/// Gives the face another surface with the same parameters, and carries its trims over.
void setSurface(const TopoDS_Face& face, const Handle(Geom_Surface) & surface);

/// See Loaded::otherReadings.
[[nodiscard]] std::vector<Shape> otherReadingsOf(const TopoDS_Shape& whole);

} // namespace ballpoint::cad
