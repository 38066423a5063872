// Neighbouring vertices are merged into their mean, pair by pair, until the means lie a tolerance apart. Each vertex
// is then paired with its foot point on the polyline through those, in the nearest order that never turns back.

#include "core/fit/path/calming.h"

#include "core/base/support.h"
#include "core/measure/partner.h"

#include <numeric>

namespace ballpoint {
namespace {

/// A staircase is 1.42 times as long as its middle, and the fitter copes with that.
constexpr double leastTangle = 1.6;
/// Of the tolerance. Noise that takes more leaves the fit too little.
constexpr double largestNoise = 0.85;

/// The vertices from the end of the cluster before up to `end`.
struct Cluster {
    PlanePoint mean;
    int size = 1;
};

double lengthOf(std::span<const PlanePoint> points) {
    return std::transform_reduce(points.begin() + 1, points.end(), points.begin(), 0.0, std::plus(),
                                 [](PlanePoint to, PlanePoint from) { return norm(to - from); });
}

/// The two ends stay on their own.
std::vector<Cluster> clustersOf(std::span<const PlanePoint> points, double tolerance) {
    auto clusters = mapped(points, [](PlanePoint point) { return Cluster{point}; });
    for (std::size_t before = 0; before != clusters.size();) {
        before = clusters.size();
        int kept = 1;
        for (int k = 1; k < count(clusters); ++k) {
            Cluster own = clusters[k];
            if (k + 2 < count(clusters) && norm(clusters[k + 1].mean - own.mean) < tolerance) {
                const Cluster next = clusters[++k];
                own = {Chord{own.mean, next.mean}.at(1.0 * next.size / (own.size + next.size)), own.size + next.size};
            }
            clusters[kept++] = own;
        }
        clusters.resize(kept);
    }
    return clusters;
}

/// Whether so many of its vertices turn back within the tolerance that it may be tangled. It spares others the search.
bool scribbles(std::span<const PlanePoint> points, double tolerance) {
    constexpr int fewest = 32;
    int turnsBack = 0;
    for (int k = 2; k < count(points); ++k) {
        const PlanePoint step = points[k] - points[k - 1];
        turnsBack += inner(step, points[k - 1] - points[k - 2]) < 0 && inner(step, step) < 4 * tolerance * tolerance;
    }
    return turnsBack >= std::max(fewest, count(points) / 8);
}

/// Midway between the furthest so far and the earliest to come.
void putInOrder(std::vector<double>& partners) {
    std::vector<double> earliestToCome(partners.size());
    std::inclusive_scan(partners.rbegin(), partners.rend(), earliestToCome.rbegin(),
                        [](double a, double b) { return std::min(a, b); });
    double furthest = 0;
    for (int k = 1; k + 1 < count(partners); ++k) {
        furthest = std::max(furthest, partners[k]);
        partners[k] = std::midpoint(furthest, earliestToCome[k]);
    }
}

} // namespace

std::optional<CalmedPolyline> calmed(const Path& polyline, double tolerance) {
    const std::span<const PlanePoint> points = polyline.points;
    if (!scribbles(points, tolerance))
        return std::nullopt;
    const std::vector<Cluster> clusters = clustersOf(points, tolerance);
    CalmedPolyline calm{polylineThrough(mapped(clusters, [](const Cluster& own) { return own.mean; }))};
    calm.path.isClosed = polyline.isClosed;
    if (lengthOf(points) < leastTangle * lengthOf(calm.path.points))
        return std::nullopt;
    const IndexedPath middle(calm.path);
    for (int k = 0; k < count(clusters); ++k)
        for (int member = 0; member < clusters[k].size; ++member) {
            const PlanePoint point = points[calm.partners.size()];
            const auto footOn = [&](int line) { return line + middle.span(line).chord().shareOf(point); };
            const std::array feet{footOn(std::max(k - 1, 0)), footOn(std::min(k, middle.size() - 1))};
            calm.partners.push_back(std::ranges::min(feet, {}, [&](double t) { return norm(middle.at(t) - point); }));
        }
    putInOrder(calm.partners);
    const auto include = [&](PlanePoint point, double partner) {
        constexpr double endLines = 2;
        const double distance = norm(middle.at(partner) - point);
        calm.distance = std::max(calm.distance, distance);
        if (partner > endLines && partner < middle.size() - endLines)
            calm.innerDistance = std::max(calm.innerDistance, distance);
    };
    for (int k = 0; k < count(points); ++k)
        include(points[k], calm.partners[k]);
    for (int node = 1, k = 1; node < middle.size(); ++node) {
        while (calm.partners[k] < node)
            ++k;
        const double share = (node - calm.partners[k - 1]) / (calm.partners[k] - calm.partners[k - 1]);
        include(Chord{points[k - 1], points[k]}.at(share), node);
    }
    return calm.innerDistance <= largestNoise * tolerance && calm.distance < tolerance ? std::optional(std::move(calm))
                                                                                       : std::nullopt;
}

FittedPath CalmedPolyline::forOriginal(FittedPath fit) const {
    const IndexedPath middle(path);
    const Evaluator result(splineOf(fit.path));
    Pairing pairing;
    int vertex = 0;
    for (int k = 0; k < count(fit.pairing); ++k) {
        const Match next = fit.pairing[k], last = fit.pairing[std::max(k - 1, 0)];
        // The vertices whose partners lie before this match, and then the match itself.
        for (; vertex + 1 < count(partners) && partners[vertex] < next.original; ++vertex) {
            const double share = (partners[vertex] - last.original) / (next.original - last.original);
            const Interval rest{std::min(pairing.back().candidate, next.candidate), next.candidate};
            const double guess = std::lerp(last.candidate, next.candidate, share);
            pairing.push_back(
                {1.0 * vertex, nearestParameter(result, inSpace(middle.at(partners[vertex])), guess, rest)});
        }
        const double gap = vertex > 0 ? partners[vertex] - partners[vertex - 1] : 0;
        pairing.push_back({gap > 0 ? vertex - (partners[vertex] - next.original) / gap : vertex, next.candidate});
    }
    pairing.push_back({count(partners) - 1.0, pairing.back().candidate});
    return {std::move(fit.path), std::move(pairing)};
}

} // namespace ballpoint
