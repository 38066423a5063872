#pragma once

#include "core/fit/curve/joining.h"
#include "core/measure/difference.h"

namespace ballpoint {

struct ToleranceGoal {
    Sectioning sectioning;
    double tolerance = 0;
    Weighting weighting = Weighting::Polynomial;
    Detail detail = Detail::Kept;
    Effort effort = Effort::Default;
};

/// Fits of the path's sections with as few points as can be found, each proven within the tolerance of `original`.
/// If rounding stands in the way they are the closest found, and the caller's own proof will say so.
[[nodiscard]] SectionFits fitWithinTolerance(const Evaluator& curve, const Operand& original,
                                             const ToleranceGoal& goal);

} // namespace ballpoint
