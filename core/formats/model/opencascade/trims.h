#pragma once

// The curves in a face's parameter space.

#include "core/formats/model/opencascade/topology.h"
#include "core/shape/shape.h"

#include <Geom2d_Curve.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

namespace ballpoint::cad {

struct Trim {
    TopoDS_Edge edge;
    /// One, or two on a seam.
    std::vector<Handle(Geom2d_Curve)> curves;
    Interval range;
};

enum class Derived { Without, With };

/// On a plane the model may store none. OpenCASCADE derives such a trim by projecting the edge.
[[nodiscard]] std::vector<Trim> trimsOf(const TopoDS_Face& face, Derived derived = Derived::Without);
/// Makes it the edge's trim on the face's present surface.
void attach(const Trim& trim, const TopoDS_Face& face);

/// For a spline that is no shape of the drawing, and so has no proof to show.
[[nodiscard]] Spline lowered(const Spline& spline, int degree, double tolerance);

/// Brings every trim down to `degree`, moving it on its surface by about `tolerance` at most. Returns their count, and
/// adds their edges to `changed`.
int reduceTrims(const TopoDS_Shape& whole, int degree, double tolerance, StoredSet& changed);

/// Around what has changed, raises the tolerances of edges and vertices until they cover the gaps between curves and
/// surfaces, as sampled. Returns the widest of those gaps.
double updateTolerances(const TopoDS_Shape& whole, const StoredSet& changed);

} // namespace ballpoint::cad
