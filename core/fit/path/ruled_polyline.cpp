#include "core/fit/path/ruled_polyline.h"

#include "core/fit/path/polyline_fit.h"
#include "core/fit/path/stretch_lines.h"
#include "core/fit/structure/straights.h"
#include "core/fit/structure/symmetry.h"
#include "core/measure/partner.h"

namespace ballpoint {
namespace {

class RuledPolyline {
public:
    RuledPolyline(const Path& polyline, const PathRequest& request)
        : polyline_(polyline), request_(request), origin_(polyline.points.front()),
          isLoop_(origin_ == polyline.points.back()),
          chords_(verticesOf(polyline), isLoop_ ? Course::Loop : Course::Open, 0) {}

    [[nodiscard]] bool isSymmetric() {
        return symmetryOf(chords_, {isLoop_ ? Landmarks{} : given(), noise()}, PathKinds::Lines, NodeRule::Fewest)
            .has_value();
    }

    /// Whether a long line of the fit is askew to a straight side.
    [[nodiscard]] bool tiltsASide(const FittedPath& fit) const {
        // In tolerances: the band of a straight side, and how far a line may end from that unseen.
        constexpr double band = 0.35, unseen = 0.05, inset = 0.2;
        const auto nodes = mapped(fit.path.points, [this](PlanePoint point) { return scaled(point); });
        std::vector<double> partners(nodes.size());
        for (const Match match : fit.pairing)
            if (match.candidate == floorOf(match.candidate))
                partners[floorOf(match.candidate)] = chords_.arcLengthAt(match.original);
        for (int k = 1; k < count(nodes); ++k) {
            if (norm(nodes[k] - nodes[k - 1]) < longLine)
                continue;
            const Interval range{partners[k - 1], partners[k] + (partners[k] < partners[k - 1] ? chords_.length() : 0)};
            const Interval middle{range.at(inset), range.at(1 - inset)};
            const Line side = lineAlong(chords_, middle);
            if (std::max(std::abs(side.offsetOf(nodes[k - 1])), std::abs(side.offsetOf(nodes[k]))) > unseen &&
                bandAround(side, chords_, middle) <= band)
                return true;
        }
        return false;
    }

    /// Empty if it has no straights.
    [[nodiscard]] std::optional<FittedPath> fit() {
        const Landmarks landmarks = skeletonOf(chords_, given(), noise()).landmarks;
        if (std::ranges::count(landmarks, Treatment::Straight, &Landmark::next) == 0)
            return std::nullopt;
        FittedPath result;
        for (int k = 1; k < count(landmarks); ++k) {
            Flattening part;
            chords_.forEachPoint({landmarks[k - 1].arcLength, landmarks[k].arcLength},
                                 [&](PlanePoint point, double arcLength) {
                                     part.points.push_back(origin_ + request_.tolerance * point);
                                     part.parameters.push_back(chords_.placeAt(arcLength));
                                 });
            const FittedLines lines = linesBetween({placed(landmarks[k - 1]), placed(landmarks[k])}, part,
                                                   {request_.tolerance, {}, request_.stop});
            for (const auto [parameter, candidate] : lines.pairing)
                result.pairing.push_back({parameter, count(result.path.segments) + candidate});
            append(result.path, polylineThrough(lines.nodes));
        }
        result.path.isClosed = isLoop_;
        result.pairing = fromStartOf(IndexedPath(polyline_), IndexedPath(result.path), std::move(result.pairing));
        return result;
    }

private:
    [[nodiscard]] PlanePoint scaled(PlanePoint point) const { return (1 / request_.tolerance) * (point - origin_); }
    /// Bit for bit, if it is a vertex.
    [[nodiscard]] PlanePoint placed(const Landmark& landmark) const {
        const int vertex = chords_.vertexNear(landmark.arcLength);
        if (chords_.vertex(vertex).point == landmark.point)
            return polyline_.points[isLoop_ ? wrapped(vertex, chords_.size()) : vertex];
        return origin_ + request_.tolerance * landmark.point;
    }
    [[nodiscard]] Noise noise() {
        if (!noise_)
            noise_ = noiseOf(chords_, isLoop_ ? Course::Loop : request_.whole);
        return *noise_;
    }

    [[nodiscard]] std::vector<Chords::Vertex> verticesOf(const Path& polyline) const {
        double place = 0;
        return mapped(polyline.points, [&](PlanePoint point) { return Chords::Vertex{scaled(point), place++}; });
    }

    [[nodiscard]] Landmarks given() const {
        const auto at = [this](int vertex, Landmark::Role role) {
            return Landmark{chords_.vertex(vertex).arcLength, chords_.vertex(vertex).point, role};
        };
        const bool hasEnds = !isLoop_ || request_.seam == Seam::Stays;
        Landmarks landmarks;
        if (hasEnds)
            landmarks.push_back(at(0, Landmark::Role::Fixed));
        for (const int corner : cornersOf(polyline_, request_.tolerance))
            if (corner > 0 || !hasEnds)
                landmarks.push_back(at(corner, Landmark::Role::Corner));
        if (!landmarks.empty())
            landmarks.push_back(isLoop_ ? landmarks.front().later(chords_.length())
                                        : at(chords_.size(), Landmark::Role::Fixed));
        return landmarks;
    }

    const Path& polyline_;
    const PathRequest& request_;
    PlanePoint origin_;
    bool isLoop_;
    Chords chords_;
    std::optional<Noise> noise_;
};

/// In tolerances.
struct Lengths {
    double whole = 0, ofLongLines = 0;
    /// How far the centroid lies from midway between the ends, along the line through those.
    double lopsidedness = 0;
};

Lengths lengthsOf(std::span<const PlanePoint> nodes, double tolerance) {
    Lengths lengths;
    const PlanePoint middle = 0.5 * (nodes.front() + nodes.back()), along = normalised(nodes.back() - nodes.front());
    double moment = 0;
    for (int k = 1; k < count(nodes); ++k) {
        const double own = norm(nodes[k] - nodes[k - 1]) / tolerance;
        lengths.whole += own;
        lengths.ofLongLines += own >= longLine ? own : 0;
        moment += own * inner(0.5 * (nodes[k - 1] + nodes[k]) - middle, along) / tolerance;
    }
    lengths.lopsidedness = std::abs(moment) / lengths.whole;
    return lengths;
}

} // namespace

std::optional<FittedPath> fitRuledPolyline(const Path& polyline, const PathRequest& request) {
    // What is drawn with a ruler is so for this share of its length. A coast with one straight part is not.
    constexpr double ruledShare = 0.4;
    // In tolerances. A shorter polyline has no symmetry that anyone would miss.
    constexpr double shortestSymmetric = 60;
    FittedPath plain = fitPolyline(polyline, request);
    const auto [whole, ofLongLines, lopsidedness] = lengthsOf(plain.path.points, request.tolerance);
    const bool mayBeRuled = plain.path.segments.size() > 1 && ofLongLines >= ruledShare * whole;
    const bool mayBeSymmetric = plain.path.segments.size() > 1 && whole >= shortestSymmetric && lopsidedness <= 1;
    if ((!mayBeRuled && !mayBeSymmetric) || plain.path.points.size() >= polyline.points.size())
        return plain;
    RuledPolyline ruled(polyline, request);
    if (mayBeSymmetric && ruled.isSymmetric())
        return std::nullopt;
    if (auto better = mayBeRuled && ruled.tiltsASide(plain) ? ruled.fit() : std::nullopt)
        return better;
    return plain;
}

} // namespace ballpoint
