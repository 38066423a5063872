#pragma once

// What is found out about someone else's result, beyond its verdict.

#include "core/check/assess.h"
#include "core/check/candidate.h"

namespace ballpoint {

/// Whose a result is: the user's may come from a file, or be a try at bettering Ballpoint's by hand.
enum class Author { Ballpoint, Candidate, Trial };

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
    Origin origin;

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

[[nodiscard]] Review reviewOf(const CheckJob& job, const Verdict& verdict, const std::stop_token& stop);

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
