// No isometry changes a path's count of points or their spread about their centroid, so paths are sorted by those, and
// only neighbours are compared. The point furthest from the centroid must go to one that is as far, which leaves few
// ways to pair the points. For each, the best turn has a closed form (Procrustes).

#include "core/network/congruence.h"

#include "core/base/support.h"
#include "core/measure/partner.h"

#include <numeric>

namespace ballpoint {
namespace {

/// Small outlines on a grid may have one spread and many shapes. A path is compared with so many models at most.
constexpr int mostModels = 16;
/// All points of a circle are equally far out, and then any of them will do.
constexpr int mostPairings = 24;
/// Of a path's spread. Specks are all within the tolerance of each other, and are no copies for that.
constexpr double mismatchOfSpeck = 0.04;

struct Signature {
    const Path* path = nullptr;
    /// Without the last of a loop, which is its first.
    std::span<const PlanePoint> points;
    PlanePoint centre;
    /// The second is how far a copy's points may lie from their places.
    double spread = 0, mismatch = 0;
    int furthest = 0, levelLegs = 0;

    [[nodiscard]] double radius() const { return norm(points[furthest] - centre); }
};

Signature signatureOf(const Original& original) {
    const Path& path = *original.path;
    Signature own{&path, std::span(path.points).first(path.points.size() - path.isClosed)};
    const double share = 1.0 / count(own.points);
    for (const PlanePoint point : own.points)
        own.centre = own.centre + share * (point - own.points.front());
    own.centre = own.centre + own.points.front();
    const auto squareOf = [&](PlanePoint point) { return inner(point - own.centre, point - own.centre); };
    for (int k = 0; k < count(own.points); ++k) {
        own.levelLegs += k > 0 && (own.points[k].x == own.points[k - 1].x || own.points[k].y == own.points[k - 1].y);
        own.spread += share * squareOf(own.points[k]);
        own.furthest = squareOf(own.points[k]) > squareOf(own.points[own.furthest]) ? k : own.furthest;
    }
    own.spread = std::sqrt(own.spread);
    own.mismatch = std::min(original.mismatch, mismatchOfSpeck * own.spread);
    return own;
}

/// The model's point k is the copy's point `shift` + `sense` · k.
struct PointPairing {
    int shift = 0, sense = 1;
};

/// The copy's parameter at the model's start, if their spans are alike under that pairing.
std::optional<int> startOf(const IndexedPath& model, const IndexedPath& copy, PointPairing pairing) {
    constexpr double sameWeight = 1e-4;
    int start = 0;
    for (int point = 0; point != pairing.shift; point += degreeOf(copy.span(start++).kind))
        if (point > pairing.shift)
            return std::nullopt;
    for (int k = 0; k < model.size(); ++k) {
        const PlaneSpan own = model.span(k), other = copy.span(pairing.sense > 0 ? start + k : start - 1 - k);
        if (own.kind != other.kind || std::abs(own.weight - other.weight) > sameWeight)
            return std::nullopt;
    }
    return start;
}

std::optional<Congruence> congruenceUnder(PointPairing pairing, bool mirrors, const Signature& model,
                                          const Signature& copy) {
    const double most = model.mismatch;
    const auto partnerOf = [&](int k) {
        return copy.points[wrapped(pairing.shift + pairing.sense * k, count(copy.points))];
    };
    Isometry map{model.centre, copy.centre, {1, 0}, mirrors};
    PlanePoint sum;
    for (int k = 0; k < count(model.points); ++k) {
        const PlanePoint own = map.ofVector(model.points[k] - model.centre);
        sum = sum + turnedBy({own.x, -own.y}, partnerOf(k) - copy.centre);
    }
    map.turn = normalised(sum);
    map = map.squaredUp(model.radius(), most / 4);
    if (map.keepsAxes()) // so that round numbers stay round
        map = {model.points.front(), partnerOf(0), map.turn, mirrors};
    double mismatch = 0;
    for (int k = 0; k < count(model.points) && mismatch <= most; ++k)
        mismatch = std::max(mismatch, norm(map(model.points[k]) - partnerOf(k)));
    return mismatch <= most
               ? std::optional(Congruence{.map = map, .isReversed = pairing.sense < 0, .mismatch = mismatch})
               : std::nullopt;
}

/// Those of a plain move come first, and those from start to start next.
std::vector<PointPairing> pairingsOf(const Signature& model, const Signature& copy) {
    const int size = count(model.points);
    if (!copy.path->isClosed)
        return {{0, 1}, {size - 1, -1}};
    const PlanePoint moved = model.points.front() + (copy.centre - model.centre);
    const auto nearest =
        std::ranges::min_element(copy.points, {}, [&](PlanePoint own) { return inner(own - moved, own - moved); });
    const auto shift = static_cast<int>(nearest - copy.points.begin());
    std::vector<PointPairing> pairings{{shift, 1}, {shift, -1}, {0, 1}, {0, -1}};
    const double radius = model.radius();
    for (int k = 0; k < size && count(pairings) < mostPairings; ++k)
        if (std::abs(norm(copy.points[k] - copy.centre) - radius) <= 2 * model.mismatch)
            for (const int sense : {1, -1})
                pairings.push_back({wrapped(k - sense * model.furthest, size), sense});
    return pairings;
}

/// The first that `takes` accepts.
std::optional<Congruence> congruenceBetween(const Signature& model, const Signature& copy,
                                            const std::function<bool(Congruence&)>& takes) {
    if (std::abs(model.spread - copy.spread) > model.mismatch ||
        std::abs(model.radius() - copy.radius()) > 2 * model.mismatch)
        return std::nullopt;
    for (const PointPairing pairing : pairingsOf(model, copy))
        for (const bool mirrors : {false, true}) {
            auto found = congruenceUnder(pairing, mirrors, model, copy);
            const auto start =
                found ? startOf(IndexedPath(*model.path), IndexedPath(*copy.path), pairing) : std::nullopt;
            if (!found || !start)
                continue;
            found->start = *start;
            if (takes(*found))
                return found;
        }
    return std::nullopt;
}

} // namespace

FittedPath Congruence::carried(const FittedPath& fit, const Path& copy, Seam seam) const {
    FittedPath image{isReversed ? reversed(fit.path) : fit.path};
    std::ranges::transform(image.path.points, image.path.points.begin(), map);
    const IndexedPath original(copy), result(image.path);
    // From the start of the fit, so that only the original has a seam to cross.
    for (const Match match : fromCandidatesStart(fit.pairing))
        image.pairing.push_back(isReversed ? Match{start - match.original, result.size() - match.candidate}
                                           : Match{start + match.original, match.candidate});
    if (isReversed)
        std::ranges::reverse(image.pairing);
    image.pairing = fromStartOf(original, result, std::move(image.pairing));
    for (const PathEnd end : {PathEnd::First, PathEnd::Last})
        if (!copy.isClosed || seam == Seam::Stays)
            moveEnd(image.path, end, pointAt(end, copy));
    return image;
}

std::vector<std::optional<Congruence>> congruencesAmong(std::span<const Original> originals,
                                                        const std::function<bool(int, const Congruence&)>& allows) {
    const auto signatures = mapped(originals, signatureOf);
    const auto kindOf = [&](int k) {
        return std::tuple(signatures[k].points.size(), originals[k].path->segments.size(), originals[k].path->isClosed);
    };
    const auto between = [&](int model, int copy) {
        return congruenceBetween(signatures[model], signatures[copy], [&](Congruence& found) {
            found.model = model;
            return allows(copy, found);
        });
    };
    std::vector<int> order(originals.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int k) { return std::pair(kindOf(k), signatures[k].spread); });
    std::vector<std::optional<Congruence>> congruences(originals.size());
    for (auto first = order.begin(), end = first; first != order.end(); first = end) {
        end = std::adjacent_find(first, order.end(), [&](int one, int next) {
            return kindOf(one) != kindOf(next) ||
                   signatures[next].spread - signatures[one].spread > signatures[one].mismatch;
        });
        end += end != order.end();
        // A copy that is turned from a level model loses nothing, but a level copy would not be quite level.
        std::ranges::sort(first, end, {}, [&](int k) { return std::pair(-signatures[k].levelLegs, k); });
        std::vector<int> models;
        for (const int copy : std::span(first, end)) {
            for (int k = std::max(0, count(models) - mostModels); k < count(models) && !congruences[copy]; ++k)
                congruences[copy] = between(models[k], copy);
            if (!congruences[copy])
                models.push_back(copy);
        }
    }
    return congruences;
}

} // namespace ballpoint
