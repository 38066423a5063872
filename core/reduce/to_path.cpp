#include "core/reduce/to_path.h"

#include "core/reduce/verdict.h"

namespace ballpoint {

std::optional<FittedPath> fitToPath(const Shape& shape, const PathOrigin& origin, const ReduceOptions& options,
                                    const std::stop_token& stop) {
    return fitPath(shape, origin.marks,
                   {options.to.value_or(PathKinds::Cubics), options.tolerance.value_or(0), origin.seam,
                    options.thorough ? Effort::Thorough : Effort::Default, stop, options.pins});
}

Reduction reduceToPath(const Shape& shape, const PathOrigin& origin, const ReduceOptions& options,
                       const std::stop_token& stop) {
    auto path = fitToPath(shape, origin, options, stop);
    if (!path)
        return {shape, Method::Minimax, true, judge(shape, shape, {}, {options.tolerance}, stop),
                marksOf(shape, origin.marks)};
    Shape result = std::move(path->spline);
    Verdict verdict = judgePath(shape, result, std::move(path->pairing), options.tolerance.value_or(0), stop);
    return {std::move(result), Method::Minimax, false, std::move(verdict), std::move(path->marks)};
}

} // namespace ballpoint
