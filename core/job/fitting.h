#pragma once

// One way to fit for each kind of destination, and what they share. Callers go through runJob().

#include "core/job/shape_job.h"
#include "core/reduce/to_path.h"

namespace ballpoint {

/// Each of these fills in a result whose job and subject are set. They throw InvalidInput to refuse it.
void fitForSvg(ShapeResult& result, const std::stop_token& stop);
void fitForDxf(ShapeResult& result, const std::stop_token& stop);
void fitForModel(ShapeResult& result, const std::stop_token& stop);
void fitForAirfoil(ShapeResult& result, const std::stop_token& stop);
/// For a job with an anchor. Returns false if the shape can no longer stand in that place, and must be added anew.
[[nodiscard]] bool fitInPlace(ShapeResult& result, const std::stop_token& stop, const ResultPtr& otherUse);

/// A DXF may hold curves in space among its paths. Such a one is reduced to the degree of the kinds that were asked
/// for.
void allowForSpace(ShapeJob& job);
/// Makes a result of the original as its file holds it.
void keepBytes(ShapeResult& result, const Counts& counts);
/// Whether a segment is above the degree that the options ask for, or of none of their kinds.
[[nodiscard]] bool exceeds(int degree, SegmentKind kind, const ReduceOptions& options);

/// For the formats that keep every bit of a spline.
[[nodiscard]] Reduction fitExactly(const ShapeResult& result, const std::stop_token& stop);

/// reduce() for a job that has surroundings: the result goes on meeting its neighbours, as far as that can be done.
[[nodiscard]] Reduction reducePart(const ShapeResult& result, ReduceOptions options, const std::stop_token& stop);
/// Proves a model's result again, for a file that holds `shape` in its place.
[[nodiscard]] ResultPtr withSubstitute(const ShapeResult& result, Shape shape, const std::stop_token& stop);

/// The job's options, without a method for bands if only a band's centre curve is left to reduce.
[[nodiscard]] std::optional<ReduceOptions> optionsFor(const ShapeResult& result);
[[nodiscard]] Seam seamOf(const ShapeJob& job);
/// reduce() for the result's subject, or with no options the subject itself.
[[nodiscard]] Reduction reduceIfAsked(const ShapeResult& result, const std::optional<ReduceOptions>& options,
                                      const std::stop_token& stop);
/// The job's tolerance, if it has one, or else the one for converting what the format cannot hold.
[[nodiscard]] double conversionTolerance(const ShapeJob& job, const Shape& shape);
[[nodiscard]] std::optional<double> toleranceOf(const ShapeJob& job);
/// What a tolerance leaves for the fit once `reserve` is set aside, but never too little to try.
[[nodiscard]] double toleranceLeft(double tolerance, double reserve, const Shape& shape);
/// Widens the bound by a step that came after the proof, and judges the tolerance again.
void addToBound(Verdict& verdict, double distance, std::optional<double> tolerance);

} // namespace ballpoint
