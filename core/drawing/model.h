#pragma once

// What is known of an IGES or STEP model besides its splines.

#include "core/reduce/surroundings.h"

#include <string>
#include <vector>

namespace ballpoint {

/// A face or an edge of a model as the editor draws it.
struct ModelPiece {
    /// The entry's ModelOrigin::part; 0 for analytic geometry, which is never reduced.
    int part = 0;
    std::vector<Point> points;
    /// Three indices each. An edge has none: its points are a polyline.
    std::vector<int> triangles;

    enum class Form { Spline, Plane, Cylinder, Cone, Sphere, Torus, Revolved, Extruded, Offset };
    /// Of a face: what it is, its number as in "Face 3", and its name in the file if it has one.
    Form form = Form::Spline;
    int number = 0;
    std::string name;
    /// A torus has both, and a cylinder or a sphere the first. For a cone it is half its angle, in degrees.
    double size = 0, tubeRadius = 0;
};

} // namespace ballpoint
