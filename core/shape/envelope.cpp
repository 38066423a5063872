// The band is cut into links, each the hull of one disk or box and the next. Its edge is what no link covers.

#include "core/shape/envelope.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/band.h"
#include "core/shape/path.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {
namespace {

constexpr double pi = std::numbers::pi;
// In pixels: how far a link may stray from the band; how deep a place must lie in a link to count as covered, which
// for disks is more than that straying can explain; how far apart places are judged; and the gap that ends a line.
constexpr double straying = 0.15, depthInDisks = 0.3, depthInBoxes = 0.02, judgingStep = 2, lineGap = 0.5;

bool overlap(const Box& a, const Box& b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

/// From one angle to another, whichever way they lie.
void addArc(Polyline& line, const Disk& disk, double from, double to, double pixel) {
    constexpr double mostSteps = 2000;
    const int steps = 1 + static_cast<int>(std::min(std::abs(to - from) * std::sqrt(disk.radius / pixel), mostSteps));
    for (int k = 0; k <= steps; ++k) {
        const double angle = std::lerp(from, to, 1.0 * k / steps);
        line.push_back(disk.centre + disk.radius * Point{std::cos(angle), std::sin(angle)});
    }
}

/// How deep the point lies in the hull of two disks.
double depthIn(const Disk& a, const Disk& b, Point point) {
    const Point way = b.centre - a.centre, offset = point - a.centre;
    const double span = length(way), growth = b.radius - a.radius;
    double share = growth > 0 ? 1 : 0;
    if (span > std::abs(growth)) {
        const double along = dot(offset, way) / span, across = std::abs(cross(offset, way).z) / span;
        share = std::clamp((along + across * growth / std::sqrt(span * span - growth * growth)) / span, 0.0, 1.0);
    }
    return a.radius + share * growth - length(offset - share * way);
}

class Tracer {
public:
    Tracer(const Box& window, double pixel) : window_(window), pixel_(pixel) {}

    /// Goes out along one side's common tangents and back along the other's. The loop winds round a point once for
    /// each stretch of the curve that covers it. Where a disk swallows the one before, the two sides meet and cancel.
    Envelope of(const DiskCurve& curve) {
        const Path path(liftedCurve(curve));
        const auto disks = mapped(straightSteps({&path}), [&](double t) {
            const Point disk = path.at(t);
            return Disk{{disk.x, disk.y}, std::max(0.0, disk.z)};
        });
        const int links = count(disks) - 1;
        std::vector<double> headings(links), spreads(links);
        for (int k = 0; k < links; ++k) {
            const Disk &a = disks[k], &b = disks[k + 1];
            const Point way = b.centre - a.centre, reachOfA{a.radius, a.radius}, reachOfB{b.radius, b.radius};
            const double before = k > 0 ? headings[k - 1] : 0;
            headings[k] = before + std::remainder(std::atan2(way.y, way.x) - before, 2 * pi);
            spreads[k] =
                std::acos(std::clamp((a.radius - b.radius) / std::max(length(way), 1e-12 * pixel_), -1.0, 1.0));
            reaches_.push_back(boundsOf(
                std::array{a.centre - reachOfA, a.centre + reachOfA, b.centre - reachOfB, b.centre + reachOfB}));
        }
        Polyline loop;
        addArc(loop, disks.front(), headings[0] + spreads[0] - 2 * pi, headings[0] - spreads[0], pixel_);
        for (int k = 1; k < links; ++k)
            addArc(loop, disks[k], headings[k - 1] - spreads[k - 1], headings[k] - spreads[k], pixel_);
        addArc(loop, disks.back(), headings.back() - spreads.back(), headings.back() + spreads.back(), pixel_);
        for (int k = links - 1; k > 0; --k)
            addArc(loop, disks[k], headings[k] + spreads[k], headings[k - 1] + spreads[k - 1], pixel_);
        loop.push_back(loop.front());
        addUncovered(loop, 0,
                     [&](int k, Point p) { return depthIn(disks[k], disks[k + 1], p) > depthInDisks * pixel_; });
        return {{std::move(loop)}, std::move(edge_)};
    }

    Envelope of(const IntervalCurve& curve) {
        const Path low(lowerCurve(curve)), high(upperCurve(curve));
        const auto boxes = mapped(straightSteps({&low, &high}), [&](double t) { return Box{low.at(t), high.at(t)}; });
        std::vector<Polyline> hulls;
        for (int k = 1; k < count(boxes); ++k) {
            std::vector<Point> corners;
            for (const Box& box : {boxes[k - 1], boxes[k]})
                corners.insert(corners.end(), {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}});
            reaches_.push_back(boundsOf(corners));
            hulls.push_back(convexHull(std::move(corners)));
        }
        const auto covers = [&](int k, Point p) {
            for (int i = 1; i < count(hulls[k]); ++i) {
                const Point side = hulls[k][i] - hulls[k][i - 1];
                if (cross(side, p - hulls[k][i - 1]).z <= depthInBoxes * pixel_ * (std::abs(side.x) + std::abs(side.y)))
                    return false;
            }
            return true;
        };
        for (int k = 0; k < count(hulls); ++k)
            addUncovered(hulls[k], std::max(k - 1, 0), covers);
        return {std::move(hulls), std::move(edge_)};
    }

private:
    /// Parameters between which each of the paths is as good as straight.
    [[nodiscard]] std::vector<double> straightSteps(const std::vector<const Path*>& paths) const {
        constexpr int leastHalvings = 5, mostHalvings = 10;
        std::vector<double> parameters{0};
        const std::function<void(double, double, int)> refine = [&](double from, double to, int depth) {
            const double middle = (from + to) / 2;
            const auto bends = [&](const Path* path) {
                return length(path->at(middle) - 0.5 * (path->at(from) + path->at(to))) > straying * pixel_;
            };
            if (depth < leastHalvings || (depth < mostHalvings && std::ranges::any_of(paths, bends))) {
                refine(from, middle, depth + 1);
                refine(middle, to, depth + 1);
            } else {
                parameters.push_back(to);
            }
        };
        refine(0, 1, 0);
        return parameters;
    }

    /// Keeps what no link covers. Neighbouring places tend to lie in the same link, so that one is tried first.
    template <class Covers>
    void addUncovered(const Polyline& line, int firstGuess, Covers covers) {
        const Box around = boundsOf(line);
        std::vector<int> near;
        for (int k = 0; k < count(reaches_); ++k)
            if (const int link = (firstGuess + k) % count(reaches_); overlap(reaches_[link], around))
                near.push_back(link);
        int last = 0;
        const auto uncovered = [&](Point p, double) {
            for (int k = 0, next = last; k < count(near); ++k, next = next + 1 < count(near) ? next + 1 : 0) {
                if (!overlap(reaches_[near[next]], {p, p}) || !covers(near[next], p))
                    continue;
                last = next;
                return false;
            }
            return true;
        };
        for (Polyline& part : partsWhere(line, window_, judgingStep * pixel_, uncovered))
            chain(std::move(part));
    }

    /// Joins parts that follow on from each other, so that dashes run through.
    void chain(Polyline part) {
        constexpr int lookBack = 6;
        const auto meets = [&](Point a, Point b) { return length(a - b) < lineGap * pixel_; };
        for (Polyline& line : std::span(edge_).last(std::min(count(edge_), lookBack))) {
            if (!meets(line.back(), part.front()) && !meets(part.back(), line.front()))
                continue;
            line.insert(meets(line.back(), part.front()) ? line.end() : line.begin(), part.begin(), part.end());
            return;
        }
        edge_.push_back(std::move(part));
    }

    Box window_;
    double pixel_;
    /// A box around each link.
    std::vector<Box> reaches_;
    std::vector<Polyline> edge_;
};

} // namespace

Envelope envelopeOf(const Shape& band, const Box& window, double pixel) {
    Tracer tracer(window, pixel);
    const auto* disks = std::get_if<DiskCurve>(&band);
    return disks ? tracer.of(*disks) : tracer.of(std::get<IntervalCurve>(band));
}

} // namespace ballpoint
