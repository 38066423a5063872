#pragma once

// A shape's job run again in other ways: at each degree, with each method, or by someone else.

#include "core/job/outcome.h"
#include "core/reduce/assess.h"

namespace ballpoint {

/// The figure that tells one degree from another.
enum class DegreeMeasure { Error, Points, Thickness };

struct DegreeResult {
    int degree;
    double error;
    int points;
    /// For bands.
    double thickness;
};

struct Survey {
    DegreeMeasure measure = DegreeMeasure::Error;
    std::vector<DegreeResult> degrees;
};

/// The same job at each lower degree that allows it; for costly shapes, at those near the chosen one.
[[nodiscard]] Survey surveyDegrees(const ShapeResult& result, const std::stop_token& stop);

struct MethodTrial {
    Method method;
    OutcomePtr outcome;
    /// Of the job alone, proof included.
    double seconds;
};

/// One for each method that applies.
[[nodiscard]] std::vector<MethodTrial> compareMethods(const Outcome& outcome, const std::stop_token& stop);

/// Someone else's result, or the user's own try.
struct Checked {
    Shape original, candidate;
    Verdict verdict;
    Averages averages;
    Assessment assessment;
};

/// `ends` is what the best result must keep; by default, what the candidate keeps.
[[nodiscard]] Checked checkCandidate(const Shape& original, const Shape& candidate, const CheckOptions& options,
                                     std::optional<Ends> ends = {}, const std::stop_token& stop = {});

/// Where a candidate comes from.
enum class CheckSubject { None, File, Trial };

/// How the checking of a candidate stands.
struct CheckState {
    CheckSubject subject = CheckSubject::None;
    std::string fileName;
    /// Why the file could not be read or the candidate measured. `checked` is then the last that could, if any.
    std::string fault;
    /// The file has no shape in the current one's place.
    bool lacksShape = false;
    bool stale = false;
    std::shared_ptr<const Checked> checked;
};

} // namespace ballpoint
