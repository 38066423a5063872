#pragma once

// Slow, plain evaluation in 113-bit arithmetic that shares nothing with the library's own.

#include "core/base/precision.h"
#include "core/shape/shape.h"

namespace ballpoint::testing {

/// The distance at one parameter of two shapes with the same range; between bands, of their centres.
[[nodiscard]] double exactDistance(const Shape& a, const Shape& b, double t, double v = 0);
/// The room that `outer` leaves around `inner` at t; negative where that leaks.
[[nodiscard]] double exactRoom(const Shape& inner, const Shape& outer, double t);
/// By how much the outer band's radius, or the larger of its half-widths, exceeds the inner one's at t.
[[nodiscard]] double exactGrowth(const Shape& inner, const Shape& outer, double t);
[[nodiscard]] Point exactPoint(const Shape& shape, double t, double v = 0);

/// The largest exactDistance() at even parameters.
[[nodiscard]] double sampledDistance(const Shape& a, const Shape& b, int steps = 400);
[[nodiscard]] double sampledRoom(const Shape& inner, const Shape& outer, int steps = 400);
/// Qin and Guan's figure: the mean distance at 100 even parameters.
[[nodiscard]] double papersMean(const Shape& a, const Shape& b);
/// The largest distance between corresponding points; infinite if their counts differ.
[[nodiscard]] double gapBetween(const std::vector<Point>& a, const std::vector<Point>& b);

/// The first shape of one of the files in resources/examples.
[[nodiscard]] Shape example(const std::string& name);
[[nodiscard]] std::string contentOf(const std::string& path);
/// False for IGES and STEP in a build without OpenCASCADE.
[[nodiscard]] bool canWrite(std::string_view ending);

} // namespace ballpoint::testing
