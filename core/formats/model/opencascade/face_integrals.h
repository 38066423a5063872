#pragma once

#include "core/base/point.h"

#include <TopoDS_Face.hxx>

namespace ballpoint::cad {

/// Integrals over a trimmed face, with N its surface's unit normal. They are good to five or six digits.
struct FaceIntegrals {
    double area = 0;
    /// The integral of N.
    Point vectorArea;
    /// The integral of (P − origin) · N, from which Gauss's theorem gives a solid's volume.
    double flux = 0;
    Point origin;
};

[[nodiscard]] FaceIntegrals integralsOver(const TopoDS_Face& face);

} // namespace ballpoint::cad
