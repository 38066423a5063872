#include "core/fit/surface/surface_source.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/fit/curve/linear_fit.h"
#include "core/fit/curve/sampled_fit.h"
#include "core/shape/access.h"
#include "core/shape/unchecked.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// How far from a flat a side may lie: what seven printed digits explain, unless the tolerance would notice.
double rimThickness(const Surface& surface, std::optional<double> tolerance) {
    constexpr double shareOfSize = 1e-7, shareOfTolerance = 0.01, roundings = 16;
    const double printing = shareOfSize * length(boundsOf(surface.points).size());
    return std::min(printing, shareOfTolerance * tolerance.value_or(HUGE_VAL)) +
           roundings * epsilon * unchecked::largestCoordinate(surface);
}

/// Makes each of these lines of the net equal the next. A run of them takes the values of the border, if it has one.
void repeatLines(Surface& surface, int direction, const std::vector<int>& lines) {
    const auto copy = [&](int from, int to) {
        const auto source = lineIndices(surface.size, direction, from),
                   target = lineIndices(surface.size, direction, to);
        for (int k = 0; k < count(source); ++k) {
            surface.points[target[k]] = surface.points[source[k]];
            if (!surface.weights.empty())
                surface.weights[target[k]] = surface.weights[source[k]];
        }
    };
    int leading = 0;
    for (; leading < count(lines) && lines[leading] == leading; ++leading)
        copy(leading, leading + 1);
    for (int k = count(lines) - 1; k >= leading; --k)
        copy(lines[k] + 1, lines[k]);
}

} // namespace

SurfaceSource::SurfaceSource(const Surface& original, Weighting weighting, Corners ownCorners,
                             std::optional<double> tolerance, std::stop_token token)
    : surface(original), frame(original.points, original.weights), net(frame.lifted(original.points, original.weights)),
      rational(weighting != Weighting::Polynomial), corners(ownCorners),
      flatRims(flatRimsOf(original, frame.origin(), rimThickness(original, tolerance))), stop(std::move(token)) {}

std::vector<double> SurfaceSource::breaks(int direction) const {
    return bspline::breaks(knotsOf(surface, direction), surface.degree[direction]);
}

std::optional<KnotLine> SurfaceSource::exactLine(int direction, int degree) const {
    if (surface.degree[direction] > degree || (!rational && differ(surface.weights)))
        return std::nullopt;
    return originalLine(surface, direction, degree, coordinates());
}

bool SurfaceSource::keepsCorner(int corner) const {
    const auto meetsIt = [=](const FlatRim& rim) { return rim.side == (rim.direction == 0 ? corner / 2 : corner % 2); };
    return corners == Corners::Kept || std::ranges::count_if(flatRims, meetsIt) == 2;
}

std::vector<Weighted> SurfaceSource::valuesAt(const std::vector<double>& u, const std::vector<double>& v) const {
    const Collocation onU{knotsOf(surface, 0), surface.degree.u, u}, onV{knotsOf(surface, 1), surface.degree.v, v};
    // The direction that goes second is evaluated at every sample, so it should have the lower degree.
    auto values = surface.degree.u < surface.degree.v ? alongU(onU, alongV(onV, net, surface.size.v), count(v))
                                                      : alongV(onV, alongU(onU, net, surface.size.v), surface.size.v);
    if (!rational)
        for (Weighted& value : values)
            value = {value.projected(), 1};
    return values;
}

std::array<Nodes, 2> SurfaceSource::integratingNodes(const KnotLines& lines) const {
    const auto nodes = [&](int direction) {
        const int perCell = std::max(surface.degree[direction], lines[direction].degree) + 1;
        return gaussNodes(breaks(direction), lines[direction].breaks(), perCell, differ(surface.weights) ? 2 : 1);
    };
    return {nodes(0), nodes(1)};
}

std::array<Nodes, 2> SurfaceSource::spreadNodes(const KnotLines& lines) const {
    const auto nodes = [&](int direction) {
        // With two, they would fall on the ends and the middles of even pieces, where an S-shaped ripple is zero. On a
        // surface the search would then go on refining the other direction.
        constexpr int perPiece = 3;
        const KnotLine& line = lines[direction];
        return ballpoint::spreadNodes(breaks(direction), line.breaks(), line.degree,
                                      samplesPerSpan(line.degree, line.spans(), Sampling::Coarse), perPiece);
    };
    return {nodes(0), nodes(1)};
}

double SurfaceSource::weightFloor() const {
    return weightFloorShare * std::ranges::min(net, {}, &Weighted::weight).weight;
}

Surface SurfaceSource::placed(const KnotLines& lines, const std::vector<Weighted>& local) const {
    Surface result{{lines[0].degree, lines[1].degree},
                   {lines[0].knots(), lines[1].knots()},
                   {lines[0].points(), lines[1].points()}};
    frame.lower(local, result.points, result.weights);
    if (!rational)
        result.weights.clear();
    bool clamped = true;
    for (int direction = 0; direction < 2; ++direction) {
        const auto knots = knotsOf(surface, direction);
        clamped &= bspline::isClampedAtStart(knots, surface.degree[direction]) &&
                   bspline::isClampedAtEnd(knots, surface.degree[direction]);
    }
    // What is kept, is kept to the last bit.
    for (int k = 0; k < 4 && clamped; ++k)
        if (keepsCorner(k))
            result.points[cornersOf(result.size)[k]] = surface.points[cornersOf(surface.size)[k]];
    for (const FlatRim& rim : flatRims) {
        const auto indices = rim.indicesIn(result.size);
        for (int k = 1; k < count(indices) && rim.isPoint(); ++k)
            result.points[indices[k]] = result.points[indices.front()];
    }
    for (int direction = 0; direction < 2; ++direction)
        repeatLines(result, direction, lines[direction].repeatedLines());
    if (surface.knots[0].empty() && lines[0].spans() == 1 && lines[1].spans() == 1)
        result.knots = {};
    return result;
}

std::array<int, 4> cornersOf(Extent size) {
    return {0, size.v - 1, (size.u - 1) * size.v, size.u * size.v - 1};
}

} // namespace ballpoint
