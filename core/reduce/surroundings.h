#pragma once

// What an IGES or STEP model asks of its splines.

#include "core/base/point.h"

#include <vector>

namespace ballpoint {

/// How far faces that met tangentially may part, in degrees, unless the user says otherwise.
inline constexpr double usualCreaseAngle = 1;

/// Throws InvalidInput unless it is above 0 and at most a right angle.
void validateCreaseAngle(double degrees);
/// Whether faces that meet at `crease` count as tangent when they may part by `angle`. Both are in degrees.
[[nodiscard]] bool isTangent(double crease, double angle);

/// A stretch along which a face meets another, or itself at a seam.
struct Contact {
    /// A polyline in the parameters of the face's spline: (u, v), or t alone for the curve that a face is swept from.
    std::vector<Point> parameters;
    /// The largest angle between the two faces along it, in degrees, as sampled.
    double crease = 0;
    /// The other face rests on a spline too, and so may move as well.
    bool isMutual = false;
    /// The two share no edge, so nothing but their places joins them.
    bool isLoose = false;
};

/// What a model asks of one of its splines, beyond staying near.
struct Surroundings {
    std::vector<Contact> contacts;
    /// How far the face or edge lies from the spline, if it is an offset of it.
    double offset = 0;
};

} // namespace ballpoint
