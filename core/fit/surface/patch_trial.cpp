#include "core/fit/surface/patch_trial.h"

#include "core/base/support.h"
#include "core/fit/knot_spread.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Fewer points than this, or than the original has, may miss its detail.
constexpr int leastResolvedPoints = 1000;
/// Lawson's steps take about this factor off the error.
constexpr double lawsonGain = 1.15;
/// The power law is trusted to grow a count of spans this much at once, and to be this near with the points.
constexpr double mostPatchGrowth = 6, overestimate = 1.25;
/// The shares of the target that are tried for the error along u.
constexpr std::array shares{0.01, 0.05, 0.15, 0.3, 0.4, 0.5, 0.6, 0.7, 0.85, 0.95, 0.99};

} // namespace

PatchTrial::PatchTrial(const SurfaceSource& source, const KnotLines& lines)
    : fit(source, lines, source.spreadNodes(lines)), errors(fit.errors()), spanErrors(fit.spanErrors()),
      isResolved(points() > std::max(leastResolvedPoints, count(source.net))) {}

std::vector<double> PatchTrial::needs(int direction, double target) const {
    return needsOf(spanErrors[direction], target, fit.lines()[direction].degree + 1);
}

Extent PatchTrial::estimate(double target) const {
    // The two errors peak in different places and directions, so their sum overstates the whole by up to twice.
    const double both = std::ranges::max(spanErrors[0]) + std::ranges::max(spanErrors[1]);
    const double room = both > 0 ? lawsonGain * std::clamp(both / errors.worst, 1.0, 2.0) : 1;
    const std::array needed{sumOf(needs(0, target)), sumOf(needs(1, target))};
    Extent best = spans();
    double fewest = HUGE_VAL;
    for (const double share : shares) {
        Extent own;
        double total = 1;
        for (int direction = 0; direction < 2; ++direction) {
            const KnotLine& line = fit.lines()[direction];
            const double part = room * (direction == 0 ? share : 1 - share);
            const double wanted = std::max<double>(
                line.leastSpans(), std::ceil(needed[direction] / std::pow(part, 1.0 / (line.degree + 1))));
            own[direction] = static_cast<int>(std::min(wanted, mostPatchGrowth * line.spans()));
            total *= wanted + line.points() - line.spans();
        }
        if (total < fewest) {
            fewest = total;
            best = own;
        }
    }
    if (isResolved)
        requireRoomForPatch(fewest / overestimate);
    return best;
}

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
