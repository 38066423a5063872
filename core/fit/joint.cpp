#include "core/fit/joint.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/basis/binomial.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// What rounding the stored coordinates may have done to a piece's control points.
double noiseOf(const Path& path, int piece) {
    double size = 0;
    for (const Weighted value : path.coefficients(piece))
        size = std::max(size, length(value.projected()));
    return 32 * epsilon * (size + length(path.origin()));
}

} // namespace

Point inwardDirection(const Path& path, int piece, bspline::Side side) {
    const auto values = path.coefficients(piece);
    const auto fromEnd = [&](int i) {
        return values[side == bspline::Side::Start ? i : path.degree() - i].projected();
    };
    const double noise = noiseOf(path, piece);
    for (int i = 1; i <= path.degree(); ++i) {
        const Point step = fromEnd(i) - fromEnd(0);
        if (length(step) > noise)
            return step / length(step);
    }
    return {};
}

Joint jointBefore(const Path& path, int piece, int highest, Coordinates coordinates) {
    const int promised = path.smoothnessBefore(piece), before = (piece == 0 ? path.pieceCount() : piece) - 1;
    if (promised >= std::max(highest, 1))
        return {promised};
    const int orders = std::max(highest, 1) + 1;
    const double unit = std::min(path.range(before).width(), path.range(piece).width());
    auto left = path.homogeneousJet(before, path.range(before).high, orders, unit),
         right = path.homogeneousJet(piece, path.range(piece).low, orders, unit);
    const auto leftPoints = projectedJet(left), rightPoints = projectedJet(right);
    const double noise = std::max(noiseOf(path, before), noiseOf(path, piece));

    Joint joint{promised};
    for (int r = promised + 1; r < orders; ++r) {
        // Files often hold only seven digits or so, and a smooth joint should survive that.
        const double growth = std::ldexp(std::max(1.0, binomial(path.degree(), r)), r), share = r == 0 ? 0 : 1e-6;
        if (length(leftPoints[r] - rightPoints[r]) > share * length(leftPoints[r]) + growth * noise)
            break;
        const double leftWeight = left[r].weight / left[0].weight, rightWeight = right[r].weight / right[0].weight;
        if (coordinates == Coordinates::Homogeneous &&
            std::abs(leftWeight - rightWeight) > 1e-6 * std::abs(leftWeight) + 1e-12 * growth)
            break;
        joint.continuity = r;
    }
    if (joint.continuity > 0)
        return joint;
    const Point in = -1 * inwardDirection(path, before, bspline::Side::End),
                out = inwardDirection(path, piece, bspline::Side::Start);
    joint.angle = std::atan2(length(cross(in, out)), dot(in, out) + 0.0);
    joint.kink = length(leftPoints[1] - rightPoints[1]) / 8;
    if (coordinates == Coordinates::Homogeneous)
        joint.kink +=
            std::abs(left[1].weight / left[0].weight - right[1].weight / right[0].weight) * length(leftPoints[1]) / 8;
    return joint;
}

bool BreakRule::breaksAt(Joint joint) const {
    if (joint.continuity != 0)
        return joint.continuity < 0;
    if (joint.angle > cornerAngle)
        return true;
    if (!keepsSpeedJumps && joint.angle <= visibleAngle)
        return false;
    return !smallestKink || joint.kink > *smallestKink;
}

std::optional<int> leastContinuity(const Path& path) {
    if (path.pieceCount() == 1)
        return std::nullopt;
    int least = path.degree();
    for (int piece = 1; piece < path.pieceCount(); ++piece)
        least = std::min(least, jointBefore(path, piece, least, Coordinates::Cartesian).continuity);
    return least;
}

} // namespace ballpoint
