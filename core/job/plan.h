#pragma once

// From a job's settings to the request that is run, and every way in which that departs from what they say.

#include "core/job/shape_job.h"

namespace ballpoint {

/// Only if the destination holds less than the whole original.
[[nodiscard]] std::optional<Shape> heldPartOf(const ShapeJob& job, Remarks& remarks);

struct Plan {
    Request request;
    Departure departure = Departure::None;
    /// It is made if the shape is changed.
    Concession concession = Concession::None;
};

/// `subject` is as much of the original as the format holds. Throws InvalidInput for settings that do not suit it.
[[nodiscard]] Plan planFor(const ShapeJob& job, const Shape& subject);
/// For a path: that plan, or the one for its conversion if the format holds no segments of the kinds asked for.
[[nodiscard]] Plan heldPlanFor(const ShapeJob& job, const Shape& subject);
/// For a shape that the format cannot hold as the settings leave it.
[[nodiscard]] Plan conversionPlanFor(const ShapeJob& job, const Shape& subject);

/// The job's tolerance, if it has one, or else the one for converting what the format cannot hold.
[[nodiscard]] double conversionTolerance(const ShapeJob& job, const Shape& shape);
/// Only the degree or the kinds of segment that the options ask for, whatever the shape.
[[nodiscard]] Goal kindsAskedBy(const ReduceOptions& options);
/// Whether a segment of the curve is above the degree that the goal asks for, or of none of its kinds.
[[nodiscard]] bool exceeds(const Shape& curve, const Goal& goal);

} // namespace ballpoint
