#pragma once

#include "core/fit/uniform_fit.h"
#include "core/measure/difference.h"

namespace ballpoint {

struct ToleranceGoal {
    int degree = 3;
    double tolerance = 0;
    Weighting weighting = Weighting::Polynomial;
    Measure measure = Measure::Parameter;
};

struct SectionFit {
    Spline spline;
    /// Empty at equal parameters.
    Pairing pace;
};

/// A fit of the section with simple knots, as few as can be found, that is proven within the tolerance of
/// `original`. If rounding stands in the way it is the closest fit found, and the caller's own proof will say so.
[[nodiscard]] SectionFit fitWithFewestSpans(const Section& section, const Operand& original, const ToleranceGoal& goal);

} // namespace ballpoint
