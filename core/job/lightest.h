#pragma once

// From a fit to the numbers of a file, and which of several candidates makes the lightest file.

#include "core/job/shape_job.h"
#include "core/reduce/fit.h"

namespace ballpoint {

/// A result that a format has taken.
struct Proven {
    Reduction reduction;
    Encoded encoded;
    Kept kept = Kept::Nothing;
    Departure departure = Departure::None;
    bool followsGuide = true;
};

/// With the verdict of the numbers that were encoded for the fit.
[[nodiscard]] Proven provenWith(Encoded encoded, Fit& fit, std::optional<double> tolerance);

/// Each node is paired with itself.
[[nodiscard]] FittedPath asItsOwnFit(const Path& path);

/// Whether the digits are to be those that give the fewest bytes.
[[nodiscard]] bool seeksFewestBytes(const Goal& goal, const Destination& destination);

/// The shortest text that is proven within the tolerance: that of the fit, of the original's own segments or, for a
/// jagged polyline, of `lines`, each with the fewest digits that hold. Empty if there is none within `room` bytes.
[[nodiscard]] std::optional<Proven> lightestOf(Fit& fit, const std::function<Fit()>& lines, const FileFormat& format,
                                               const EncodeOptions& encoding, std::size_t room = SIZE_MAX);
/// The same among the digits of one fit, whose bound must not pass `mostError` either.
[[nodiscard]] std::optional<Proven> withFewestDigits(Fit& fit, const FileFormat& format, EncodeOptions encoding,
                                                     std::size_t room = SIZE_MAX, double mostError = HUGE_VAL);

} // namespace ballpoint
