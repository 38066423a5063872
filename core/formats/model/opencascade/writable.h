#pragma once

// What OpenCASCADE's writers drop or spoil, put in a form that they write rightly.

#include "core/formats/model/opencascade/assembly.h"

namespace ballpoint::cad {

/// Neither writer knows an offset curve. Each becomes a spline of at most `degree`, within about `tolerance`. Returns
/// their count, and adds their edges to `changed`.
int approximateOffsetCurves(const TopoDS_Shape& whole, int degree, double tolerance, StoredSet& changed);

/// OpenCASCADE writes a torus whose tube crosses its axis to STEP as a revolved spline of degree 4. This makes each
/// a revolved circle first, which is the same surface with the same parameters.
void revolveSpindleTori(const TopoDS_Shape& whole);

/// Takes out the faces whose every edge is a point, which the IGES reader refuses.
void removePointFaces(Assembly& assembly);

/// Neither writer knows a placement that scales or mirrors, so each such becomes a copy of its own. Returns the count
/// of the model's top shapes that this rebuilt.
int copyScaledPlacements(Assembly& assembly);

} // namespace ballpoint::cad
