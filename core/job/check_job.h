#pragma once

// Checking a candidate. It comes out as a ShapeResult, so that every view and report of a result serves for it too.

#include "core/check/review.h"
#include "core/job/shape_job.h"

namespace ballpoint {

/// Takes from the settings what a check has a use for, and from the ends what can apply to the shape. Unless a
/// `measure` is given, a path is measured as drawn whatever the settings say.
[[nodiscard]] CheckJob checkJobFor(const Entry& original, const Target& target, Candidate candidate,
                                   const ReduceOptions& settings, std::optional<Ends> ends,
                                   std::optional<Measure> measure = {});

/// Its reduction is the candidate. Throws Cancelled if stopped. A refusal is part of the result.
[[nodiscard]] ResultPtr runCheck(const CheckJob& job, const std::stop_token& stop = {});

/// Null unless the result is a candidate's that could be measured.
[[nodiscard]] const Review* reviewOf(const ResultPtr& result);
/// The assessment's rival as a result of its own. Null if there is none.
[[nodiscard]] ResultPtr rivalOf(const ResultPtr& result);
/// See Assessment::standing().
[[nodiscard]] std::optional<Gap> standingOf(const ResultPtr& result);

} // namespace ballpoint
