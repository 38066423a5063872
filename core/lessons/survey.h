#pragma once

// A shape's job run again in other ways: at each degree or tolerance, or with each method.

#include "core/check/assess.h"
#include "core/job/outcome.h"

namespace ballpoint {

/// The figure that tells one degree from another, or for paths one tolerance from another.
enum class SurveyMeasure { Error, Points, Thickness, Segments };

struct DegreeResult {
    int degree;
    double error;
    int points;
    /// For bands.
    double thickness;
    /// For a band that does not enclose its original: by how much.
    std::optional<double> leak;
    /// The L2 error that Liu and Wang's formula gives without building the result, if that is how it is reached.
    std::optional<double> predictedL2;
};

struct ToleranceResult {
    double tolerance = 0;
    long segments = 0;
};

struct Survey {
    SurveyMeasure measure = SurveyMeasure::Error;
    std::vector<DegreeResult> degrees;
    /// In place of degrees, if the measure is segments. They are summed over so many shapes.
    std::vector<ToleranceResult> tolerances;
    int shapes = 1;
};

/// The same job at each lower degree that allows it; for costly shapes, at those near the chosen one.
[[nodiscard]] Survey surveyDegrees(const ShapeResult& result, const std::stop_token& stop);

/// A drawing whose target is a path, reduced at that one's tolerance and at the round ones next to it in the unit
/// shown. The totals are those of its first `outlines`, which must follow the target.
[[nodiscard]] Survey surveyTolerances(Drawing drawing, int outlines, const Scale& scale, const std::stop_token& stop);

struct MethodTrial {
    Method method;
    OutcomePtr outcome;
    /// Of the job alone, proof included.
    double seconds;
};

/// One for each method that applies. A path has none to choose from.
[[nodiscard]] std::vector<MethodTrial> compareMethods(const Outcome& outcome, const std::stop_token& stop);

} // namespace ballpoint
