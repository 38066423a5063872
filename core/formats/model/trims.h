#pragma once

// The curves in a face's parameter space.

#include "core/formats/formats.h"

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

/// Those that the model stores. On a plane there may be none.
[[nodiscard]] std::vector<Trim> trimsOf(const TopoDS_Face& face);
/// Makes it the edge's trim on the face's present surface.
void attach(const Trim& trim, const TopoDS_Face& face);

/// Brings every trim down to `degree`, moving it on its surface by about `tolerance` at most. Returns their count.
int reduceTrims(const TopoDS_Shape& whole, int degree, double tolerance, const WriteOptions& options);

/// Raises the tolerances of edges and vertices until they cover the gaps between curves and surfaces, as sampled.
void updateTolerances(const TopoDS_Shape& whole, const std::stop_token& stop);

} // namespace ballpoint::cad
