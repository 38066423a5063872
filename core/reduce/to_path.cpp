#include "core/reduce/to_path.h"

#include "core/reduce/verdict.h"

namespace ballpoint {

std::optional<FittedPath> fitToPath(const Shape& shape, Seam seam, const ReduceOptions& options,
                                    const std::stop_token& stop) {
    return fitPath(shape, {options.to.value_or(PathKinds::Cubics), options.tolerance.value_or(0), seam,
                           options.thorough ? Effort::Thorough : Effort::Default, stop, options.pins});
}

Reduction reduceToPath(const Shape& shape, Seam seam, const ReduceOptions& options, const std::stop_token& stop) {
    auto path = fitToPath(shape, seam, options, stop);
    if (!path)
        return {shape, Method::Minimax, true, judge(shape, shape, {}, {options.tolerance}, stop)};
    Shape result = std::move(path->path);
    Verdict verdict = judgePath(shape, result, std::move(path->pairing), options.tolerance.value_or(0), stop);
    return {std::move(result), Method::Minimax, false, std::move(verdict)};
}

} // namespace ballpoint
