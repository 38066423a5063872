#include "core/fit/path/mitres.h"

#include "core/base/support.h"
#include "core/fit/corners.h"
#include "core/path/subpath.h"

namespace ballpoint {
namespace {

/// In tolerances, less what rounding adds: how far a tip may move.
constexpr double furthestMove = 1.8;
/// In tolerances. Nodes so near to each other make one corner between them.
constexpr double neighbourhood = 4;
/// A corner is made of a few nodes. Where more lie together, they are noise.
constexpr int mostNodes = 6;

/// A path's joins, by the span that leaves each.
class Joins {
public:
    Joins(const Path& path, Mitres mitres) : path_(path), mitres_(mitres) {}

    [[nodiscard]] const IndexedPath& path() const { return path_; }
    [[nodiscard]] bool has(int node) const { return path_.path().isClosed || (node > 0 && node < path_.size()); }

    /// The directions in which the path reaches a node and leaves it.
    [[nodiscard]] std::array<PlanePoint, 2> directionsAt(int node) const {
        PlanePoint in;
        for (int back = 1; in == PlanePoint{} && back <= mostNodes && has(node - back + 1); ++back) {
            const PlaneSpan before = path_.span(node - back);
            in = PlanePoint{} - normalised(inwards(before.hull().rbegin(), before.hull().rend()));
        }
        const PlaneSpan after = path_.span(node);
        const PlanePoint out = normalised(inwards(after.hull().begin(), after.hull().end()));
        // A side that has no direction takes the other's.
        if (in == PlanePoint{})
            return {out, out};
        return {in, out == PlanePoint{} ? in : out};
    }

    /// The tip of the join, if it stands out by more than `least` from a round one.
    [[nodiscard]] std::optional<PlanePoint> tipAt(int node, double least) const {
        const auto [in, out] = directionsAt(node);
        const double ratio = 2 / norm(in + out);
        if (!(ratio <= mitres_.limit) || (ratio - 1) * mitres_.halfWidth <= least)
            return std::nullopt;
        return path_.at(node) + (ratio * mitres_.halfWidth) * normalised(in - out);
    }

    /// The nodes around a parameter that turn visibly, within a distance of a point.
    [[nodiscard]] std::vector<int> cornersNear(double parameter, PlanePoint point, double distance) const {
        constexpr int longestWalk = 64;
        std::vector<int> nodes;
        for (const int sense : {-1, 1}) {
            const int first = floorOf(parameter) + (sense > 0), most = std::min(longestWalk, path_.size());
            for (int node = first;
                 has(node) && sense * (node - first) < most && norm(path_.at(node) - point) <= distance; node += sense)
                if (const auto [in, out] = directionsAt(node); std::abs(angleBetween(in, out)) > flatteningAngle)
                    nodes.push_back(node);
        }
        return nodes;
    }

    [[nodiscard]] bool hasTipNear(PlanePoint tip, const std::vector<int>& nodes, double distance) const {
        return std::ranges::any_of(nodes, [&](int node) {
            const auto own = tipAt(node, 0);
            return own && norm(*own - tip) <= distance;
        });
    }

private:
    IndexedPath path_;
    Mitres mitres_;
};

/// The other parameter of the first match that has reached this one. Round a loop the pairing may start anywhere.
double partnerOf(const Pairing& sorted, double parameter, double Match::*own, double Match::*other) {
    const auto next = std::ranges::lower_bound(sorted.begin() + 1, sorted.end() - 1, parameter, {}, own);
    const Match from = next[-1], to = *next;
    const double share = to.*own > from.*own ? (parameter - from.*own) / (to.*own - from.*own) : 1;
    return from.*other <= to.*other ? std::lerp(from.*other, to.*other, share) : to.*other;
}

} // namespace

std::vector<double> pinsForMitres(const Path& original, const FittedPath& result, Mitres mitres, double tolerance) {
    // A round join moves by a tolerance, so a tip that stands out by less cannot move by two.
    const double near = neighbourhood * tolerance, furthest = furthestMove * tolerance, least = furthest - tolerance;
    if (mitres.halfWidth * (mitres.limit - 1) <= least)
        return {};
    const Joins before(original, mitres), after(result.path, mitres);
    const double period = before.path().size();
    std::vector<double> pins;
    const auto pin = [&](double t) { pins.push_back(original.isClosed ? t - period * std::floor(t / period) : t); };
    const auto keep = [&](const std::vector<int>& nodes) { std::ranges::for_each(nodes, pin); };
    for (int node = 0; node < before.path().size(); ++node) {
        const PlanePoint point = before.path().at(node);
        const auto tip = before.has(node) ? before.tipAt(node, least) : std::nullopt;
        if (!tip)
            continue;
        // The facets of a curve have mitres too, which nobody drew.
        const auto [in, out] = before.directionsAt(node);
        if (std::abs(angleBetween(in, out)) <= flatteningAngle ||
            count(before.cornersNear(node, point, 2 * near)) > mostNodes)
            continue;
        const double partner = partnerOf(result.pairing, node, &Match::original, &Match::candidate);
        if (!after.hasTipNear(*tip, after.cornersNear(partner, point, near), furthest))
            keep(before.cornersNear(node, point, near));
    }
    Pairing byResult = result.pairing;
    std::ranges::stable_sort(byResult, {}, &Match::candidate);
    for (int node = 0; node < after.path().size(); ++node) {
        const auto tip = after.has(node) ? after.tipAt(node, least) : std::nullopt;
        if (!tip)
            continue;
        const double partner = partnerOf(byResult, node, &Match::candidate, &Match::original);
        const auto crowd = before.cornersNear(partner, after.path().at(node), near);
        if (count(crowd) > mostNodes || before.hasTipNear(*tip, crowd, furthest))
            continue;
        keep(crowd);
        if (crowd.empty() && after.tipAt(node, 2 * tolerance)) // a bend that has become a corner
            pin(partner);
    }
    return pins;
}

} // namespace ballpoint
