#include "core/shape/curvature.h"

#include "core/base/support.h"
#include "core/shape/evaluator.h"
#include "core/shape/grid.h"

#include <algorithm>

namespace ballpoint {

std::vector<CurvatureSample> sampleCurvature(const Shape& curve) {
    constexpr int perPiece = 12, least = 120, most = 1500;
    const Evaluator evaluator(curve);
    return mapped(
        evenParameters(evaluator.range(), std::clamp(perPiece * evaluator.pieceCount(), least, most)), [&](double t) {
            const int piece = evaluator.pieceAt(t);
            const auto jet = evaluator.jet(piece, t, 3, evaluator.range(piece).width());
            const double speed = length(jet[1]);
            const Point along = speed > 0 ? jet[1] / speed : Point{}, bend = 2 * (jet[2] - dot(jet[2], along) * along);
            return CurvatureSample{evaluator.origin() + jet[0], speed > 0 ? bend / speed / speed : Point{}};
        });
}

double usualCurvature(const std::vector<CurvatureSample>& samples) {
    auto sizes = mapped(samples, [](const CurvatureSample& sample) { return length(sample.vector); });
    const auto usual = sizes.begin() + count(sizes) * 9 / 10;
    std::ranges::nth_element(sizes, usual);
    return *usual;
}

} // namespace ballpoint
