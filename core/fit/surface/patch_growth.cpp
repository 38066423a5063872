#include "core/fit/surface/patch_growth.h"

#include "core/base/errors.h"
#include "core/fit/surface/grid_fit.h"

#include <algorithm>

namespace ballpoint {

void requireRoomForPatch(double points) {
    if (points > mostPatchPoints)
        throw InvalidInput("this tolerance needs more than the limit of 500,000 control points in one fitted "
                           "surface; raise it, or the degree");
}

KnotLines halvedAtMisses(const KnotLines& lines, const std::vector<Excess>& misses, const SurfaceSource& source) {
    constexpr double sliverShare = 0.05;
    const auto errors = GridFit(source, lines, source.spreadNodes(lines)).spanErrors();
    const std::array widths{lines[0].widths(), lines[1].widths()};
    std::array<std::vector<double>, 2> places;
    for (const Excess& miss : misses) {
        const std::array cell{miss.cell.u, miss.cell.v};
        const Extent span{lines[0].spanAt(cell[0].middle()), lines[1].spanAt(cell[1].middle())};
        const auto isSliver = [&](int own) { return cell[own].width() < sliverShare * widths[own][span[own]]; };
        const int rougher = errors[0][span.u] >= errors[1][span.v] ? 0 : 1;
        const bool isUnseen =
            miss.distance > 2 * (errors[0][span.u] + errors[1][span.v]) && (isSliver(0) || isSliver(1));
        for (int direction = 0; direction < 2; ++direction)
            if (isUnseen ? isSliver(direction) : direction == rougher)
                places[direction].push_back(cell[direction].middle());
    }
    return {lines[0].halvedAt(places[0]), lines[1].halvedAt(places[1])};
}

bool GrowthWatch::isWorthGrowing(double points, double error) {
    // Even across a crease, four times the points halve the error. Small fits cost next to nothing in any case.
    constexpr double stalledGrowth = 8, cheapPoints = 4000;
    if (error < error_ / 2) {
        points_ = std::max(points_, points);
        error_ = error;
    }
    return points <= std::max(stalledGrowth * points_, cheapPoints) && points <= mostPatchPoints;
}

} // namespace ballpoint
