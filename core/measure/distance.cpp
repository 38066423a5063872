#include "core/measure/search.h"

#include <algorithm>

namespace ballpoint {

Bound maxDistance(const Shape& original, const Shape& candidate, const ProofOptions& options) {
    requireComparable(original, candidate);
    validate(options);
    const bool isSurface = kindOf(original) == Kind::Surface;
    if (original == candidate)
        return {0, 0, parameterRange(original, 0).low, isSurface ? parameterRange(original, 1).low : 0};
    const Operand a(original);
    Operand b(candidate);
    b.alignWith(a);
    Bound bound = maximise(a, b, {Gauge::Length, isSurface ? surfaceTightness : curveTightness}, options.stop);
    if (options.tolerance && bound.reached <= *options.tolerance && bound.max > *options.tolerance)
        bound.max = std::min(bound.max, boundTowards(a, b, *options.tolerance * (1 - 1e-14), options.stop));
    return bound;
}

} // namespace ballpoint
