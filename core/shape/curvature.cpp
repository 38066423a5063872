#include "core/shape/curvature.h"

#include "core/base/support.h"
#include "core/shape/grid.h"
#include "core/shape/path.h"

#include <algorithm>

namespace ballpoint {

std::vector<CurvatureSample> sampleCurvature(const Shape& curve) {
    constexpr int perPiece = 12, least = 120, most = 1500;
    const Path path(curve);
    return mapped(evenParameters(path.range(), std::clamp(perPiece * path.pieceCount(), least, most)), [&](double t) {
        const int piece = path.pieceAt(t);
        const auto jet = path.jet(piece, t, 3, path.range(piece).width());
        const double speed = length(jet[1]);
        const Point along = speed > 0 ? jet[1] / speed : Point{}, bend = 2 * (jet[2] - dot(jet[2], along) * along);
        return CurvatureSample{path.origin() + jet[0], speed > 0 ? bend / speed / speed : Point{}};
    });
}

double usualCurvature(const std::vector<CurvatureSample>& samples) {
    auto sizes = mapped(samples, [](const CurvatureSample& sample) { return length(sample.vector); });
    const auto usual = sizes.begin() + count(sizes) * 9 / 10;
    std::ranges::nth_element(sizes, usual);
    return *usual;
}

} // namespace ballpoint
