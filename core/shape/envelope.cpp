// The band is cut into links, each the hull of one disk or box and the next, and the loops add up to all of those.

#include "core/shape/envelope.h"

#include "core/base/support.h"
#include "core/shape/band_curves.h"
#include "core/shape/evaluator.h"

#include <algorithm>
#include <bit>
#include <numbers>

namespace ballpoint {
namespace {

constexpr double pi = std::numbers::pi;
/// Shares of the tolerance: how far a link may stray from the band, and a disk's polygon from its rim; the least
/// radius.
constexpr double strayingShare = 0.4, facetShare = 0.4, hairShare = 0.5;

/// The points of a band's curves at one parameter: a disk as (x, y, radius), or the two corners of a box.
using Section = std::array<Point, 2>;
/// Sections between which the band is as good as straight.
using Chain = std::vector<Section>;

/// A new one starts wherever the band jumps.
std::vector<Chain> chainsOf(const std::vector<Evaluator>& paths, double straying) {
    constexpr int mostHalvings = 18;
    const Evaluator& first = paths.front();
    // A piece can swing once for each degree, and a swing can hide between two sections.
    const int leastHalvings = static_cast<int>(std::bit_width(2U * (first.degree() - 1)));
    const auto sectionAt = [&](int piece, double t) {
        Section section;
        for (int k = 0; k < count(paths); ++k)
            section[k] = paths[k].origin() + paths[k].local(piece, t).scaled;
        return section;
    };
    const auto isOff = [&](const Section& own, const Section& a, const Section& b) {
        return length(own[0] - 0.5 * (a[0] + b[0])) > straying || length(own[1] - 0.5 * (a[1] + b[1])) > straying;
    };
    std::vector<Chain> chains;
    const auto refine = [&](const auto& self, int piece, Interval range, const Section& end, int depth) -> void {
        const Section middle = sectionAt(piece, range.middle());
        if (depth >= leastHalvings && (depth == mostHalvings || !isOff(middle, chains.back().back(), end)))
            return chains.back().push_back(end);
        self(self, piece, {range.low, range.middle()}, middle, depth + 1);
        self(self, piece, {range.middle(), range.high}, end, depth + 1);
    };
    for (int piece = 0; piece < first.pieceCount(); ++piece) {
        const Interval range = first.range(piece);
        const Section start = sectionAt(piece, range.low);
        if (chains.empty() || isOff(start, chains.back().back(), chains.back().back()))
            chains.push_back({start});
        refine(refine, piece, range, sectionAt(piece, range.high), 0);
    }
    return chains;
}

/// Goes out along one side's common tangents and back along the other's, so it winds round a point once for each
/// stretch of the curve that covers it. All disks are polygons with the same directions for their corners. Where a disk
/// swallows the one before, the two sides then meet and cancel exactly, and leave no sliver.
Polyline loopAroundDisks(const Chain& chain, double tolerance) {
    constexpr int fewestCorners = 8;
    const auto radiusOf = [&](const Section& disk) { return std::max(disk[0].z, hairShare * tolerance); };
    const double largest = std::ranges::max(mapped(chain, radiusOf));
    const int corners = fewestCorners + static_cast<int>(pi * std::sqrt(largest / (2 * facetShare * tolerance)));
    const double step = 2 * pi / corners;
    std::vector<Point> rim(corners);
    for (int k = 0; k < corners; ++k)
        rim[k] = {std::cos(k * step), std::sin(k * step)};

    // For each link, the corners at which its sides touch both disks.
    const int links = count(chain) - 1;
    std::vector<long> right(links), left(links);
    double heading = 0;
    for (int k = 0; k < links; ++k) {
        const Point way{chain[k + 1][0].x - chain[k][0].x, chain[k + 1][0].y - chain[k][0].y};
        const double shrinking = (radiusOf(chain[k]) - radiusOf(chain[k + 1])) * std::cos(step / 2);
        const double spread = std::acos(std::clamp(shrinking / std::max(length(way), 1e-12 * tolerance), -1.0, 1.0));
        heading += std::remainder(std::atan2(way.y, way.x) - heading, 2 * pi);
        right[k] = std::lround((heading - spread) / step);
        left[k] = std::min(std::lround((heading + spread) / step), right[k] + corners);
    }

    Polyline loop;
    const auto addArc = [&](const Section& disk, long from, long to) {
        for (long corner = from;; corner += to > from ? 1 : -1) {
            loop.push_back(Point{disk[0].x, disk[0].y} + radiusOf(disk) * rim[(corner % corners + corners) % corners]);
            if (corner == to)
                return;
        }
    };
    addArc(chain.front(), left.front() - corners, right.front());
    for (int k = 1; k < links; ++k)
        addArc(chain[k], right[k - 1], right[k]);
    addArc(chain.back(), right.back(), left.back());
    for (int k = links - 1; k > 0; --k)
        addArc(chain[k], left[k], left[k - 1]);
    return loop;
}

/// Corners and sides count anticlockwise from the lower left, and side k runs from corner k to the next.
Point cornerOf(const Section& box, int corner) {
    const auto& [low, high] = box;
    return std::array{Point{low.x, low.y}, Point{high.x, low.y}, Point{high.x, high.y}, Point{low.x, high.y}}[corner];
}

bool movesOutwards(const Section& from, const Section& to, int side) {
    constexpr std::array<Point, 4> normals{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
    return dot(cornerOf(to, side) - cornerOf(from, side), normals[side]) > 0;
}

void thickenHairs(Chain& boxes, double tolerance) {
    for (auto& [low, high] : boxes) {
        for (int axis = 0; axis < 2; ++axis) {
            const double missing = std::max(0.0, hairShare * tolerance - (high[axis] - low[axis]) / 2);
            low[axis] -= missing;
            high[axis] += missing;
        }
    }
}

/// A place is covered if the first box holds it, or if a side passes over it on its way outwards. The loops are the
/// rims of that box and of all those sweeps, without the steps that cancel where two of them meet.
void addLoopsAroundBoxes(const Chain& boxes, std::vector<Polyline>& loops) {
    // For each corner of each box, the corners that steps lead to.
    std::vector<std::vector<int>> steps(4 * boxes.size());
    const auto addStep = [&](int from, int to, bool forwards, bool backwards) {
        if (forwards && !backwards)
            steps[from].push_back(to);
        if (backwards && !forwards)
            steps[to].push_back(from);
    };
    const auto sweeps = [&](int link, int side) {
        return link < 0 || (link + 1 < count(boxes) && movesOutwards(boxes[link], boxes[link + 1], side));
    };
    for (int k = 0; k < count(boxes); ++k) {
        for (int side = 0; side < 4; ++side) {
            const int corner = 4 * k + side;
            addStep(corner, 4 * k + (side + 1) % 4, sweeps(k - 1, side), sweeps(k, side));
            addStep(corner, corner + 4, sweeps(k, side), sweeps(k, (side + 3) % 4));
        }
    }
    for (int start = 0; start < count(steps); ++start) {
        if (!steps[start].empty())
            loops.emplace_back();
        // As many steps leave a corner as reach it, so a walk can end only where it began.
        for (int corner = start; !steps[corner].empty();) {
            loops.back().push_back(cornerOf(boxes[corner / 4], corner % 4));
            const int next = steps[corner].back();
            steps[corner].pop_back();
            corner = next;
        }
    }
}

} // namespace

std::vector<Polyline> coveringLoops(const Shape& band, double tolerance) {
    const double straying = strayingShare * tolerance;
    return matchBand(
        band,
        [&](const DiskCurve& disks) {
            return mapped(chainsOf({Evaluator(liftedOf(disks))}, straying),
                          [&](const Chain& chain) { return loopAroundDisks(chain, tolerance); });
        },
        [&](const IntervalCurve& boxes) {
            std::vector<Polyline> loops;
            for (Chain& chain : chainsOf({Evaluator(lowerOf(boxes)), Evaluator(upperOf(boxes))}, straying)) {
                thickenHairs(chain, tolerance);
                addLoopsAroundBoxes(chain, loops);
            }
            return loops;
        });
}

} // namespace ballpoint
