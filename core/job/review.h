#pragma once

// Checking a candidate. It comes out as a ShapeResult, so that every view and report of a result serves for it too.

#include "core/job/candidate.h"
#include "core/job/shape_job.h"
#include "core/reduce/assess.h"

namespace ballpoint {

/// All that a check depends on.
struct CheckJob {
    Author author = Author::Candidate;
    Shape original;
    Candidate candidate;
    /// Only the tolerance, the growth, the measure, the pins and the rival's method.
    ReduceOptions options;
    /// What the candidate is meant to keep. Without it, what it keeps is found out.
    std::optional<Ends> ends;
    /// Those of the original's own settings, if it has any that keep ends. They are only pointed to.
    std::optional<Ends> setEnds;
    std::vector<TablePoint> tablePoints;

    friend bool operator==(const CheckJob&, const CheckJob&) = default;
};

/// What is known of a candidate beyond its verdict.
struct Review {
    Assessment assessment;
    std::string reading;
    std::optional<Rereading> rereading;
    /// Against the ends of the original's settings, if it keeps less and none were asked for.
    std::optional<EndsFound> shortfall;
    /// It leaks, but by no more than its printed digits explain.
    bool leaksByRounding = false;
};

/// Takes from the settings what a check has a use for, and from the ends what can apply to the shape.
[[nodiscard]] CheckJob checkJobFor(const Entry& original, const Target& target, Candidate candidate,
                                   const ReduceOptions& settings, std::optional<Ends> ends);

/// Its reduction is the candidate. Throws Cancelled if stopped. A refusal is part of the result.
[[nodiscard]] ResultPtr runCheck(const CheckJob& job, const std::stop_token& stop = {});

/// Null unless the result is a candidate's that could be measured.
[[nodiscard]] const Review* reviewOf(const ResultPtr& result);
/// The assessment's rival as a result of its own. Null if there is none.
[[nodiscard]] ResultPtr rivalOf(const ResultPtr& result);
/// See Assessment::standing().
[[nodiscard]] std::optional<Gap> standingOf(const ResultPtr& result);

/// Where the editor's candidate comes from, and how the reading of it went.
struct CheckState {
    Author author = Author::Ballpoint;
    std::string fileName;
    /// Why the file could not be read. The candidates are then the last that could, if any.
    std::string fault;
    Remarks remarks;
    /// What the user has said of a file's candidates: their basis, and that they are to keep the settings' ends.
    std::optional<Basis> basis;
    bool bindsEnds = false;
};

} // namespace ballpoint
