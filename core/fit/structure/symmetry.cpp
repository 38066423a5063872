// A symmetry of a loop leaves its centroid where it is, and so takes the part that lies furthest from there to another
// that lies as far. Those few pairs give the candidates, and each is tried first on a few points at like arc lengths,
// and then on all vertices. An open outline can only exchange its ends.

#include "core/fit/structure/symmetry.h"

#include "core/fit/structure/line_fit.h"
#include "core/fit/structure/sector.h"
#include "core/path/allowed_kinds.h"

#include <numeric>

namespace ballpoint {
namespace {

/// In tolerances: how far an outline may lie from its image, if it is of clean curves, of facets, or traced
/// and not rough.
constexpr double curveMismatch = 0.1, facetMismatch = 0.25, tracedMismatch = 0.6;
/// And as a share of its radius. A speck is within a fraction of the tolerance of anything.
constexpr double mismatchOfRadius = 0.02;
/// In tolerances. A loop whose radius varies less may be fitted with a circle, whatever its facets or its teeth.
constexpr double roundness = 1.9;
constexpr int samples = 16;

class SymmetryFinder {
public:
    SymmetryFinder(const Chords& chords, Noise noise, bool keepsAxes)
        : chords_(chords), noise_(noise), keepsAxes_(keepsAxes), length_(chords.length()) {
        centre_ = chords.isLoop() ? lineAlong(chords, {0, length_}).point : 0.5 * (chords.at(0) + chords.at(length_));
        PlaneBox box;
        Interval squares{HUGE_VAL, 0};
        for (int index = 0; index < chords.size(); ++index) {
            squares = {std::min(squares.low, squareToChord(index)), std::max(squares.high, squareToVertex(index))};
            box.include(chords.vertex(index).point);
        }
        radii_ = {std::sqrt(squares.low), std::sqrt(squares.high)};
        const double ofClean = chords.hasCurves() ? curveMismatch + chords.error() : facetMismatch;
        limit_ =
            std::min(noise.isTraced ? tracedMismatch + 2 * noise.roughness : ofClean, mismatchOfRadius * radii_.high);
        // Exact sides give the centre more exactly than facets do.
        for (const auto coordinate : {&PlanePoint::x, &PlanePoint::y})
            if (const double middle = (box.low.*coordinate + box.high.*coordinate) / 2;
                chords.isLoop() && !noise.isTraced && std::abs(middle - centre_.*coordinate) <= limit_ / 8)
                centre_.*coordinate = middle;
    }

    [[nodiscard]] std::optional<Symmetry> run() {
        if (!chords_.isLoop())
            return ofOpen();
        const std::vector<double> peaks = outermost();
        // The facets of a circle are no symmetry to keep. A round shape with few peaks has one of its own.
        constexpr int fewestFacets = 8;
        if (isRound() && (radii_.width() <= 2 * limit_ || count(peaks) >= fewestFacets))
            return ofCircle();
        Symmetry symmetry{.rotation = {centre_, centre_}};
        for (int order = count(peaks); order > 1 && symmetry.order == 1; --order)
            if (count(peaks) % order == 0)
                tryRotation(peaks.front(), peaks[count(peaks) / order], order, symmetry);
        // Only a plain outline has many peaks in one sector, and that costs little to try.
        constexpr int mostMirrors = 16;
        for (int k = 0; k < std::min(count(peaks) / symmetry.order, mostMirrors) && !symmetry.folds[0]; ++k)
            tryMirror((peaks.front() + peaks[k]) / 2, symmetry);
        if (symmetry.order == 1 && !symmetry.folds[0])
            return std::nullopt;
        return symmetry;
    }

    [[nodiscard]] bool isRound() const {
        return chords_.isLoop() && radii_.width() <= std::min(roundness, 4 * mismatchOfRadius * radii_.high);
    }
    /// Of a sector that no fold starts.
    [[nodiscard]] double start() const { return start_; }

private:
    /// Of the distance from the centre.
    [[nodiscard, gnu::always_inline]] double squareToVertex(int index) const {
        const PlanePoint own = chords_.vertex(index).point - centre_;
        return inner(own, own);
    }
    /// The same for the chord after a vertex.
    [[nodiscard]] double squareToChord(int index) const {
        const PlanePoint from = chords_.vertex(index).point - centre_, to = chords_.vertex(index + 1).point - centre_;
        const PlanePoint step = to - from;
        if (inner(from, step) >= 0 || inner(to, step) <= 0)
            return std::min(inner(from, from), inner(to, to));
        return wedge(from, step) * wedge(from, step) / inner(step, step);
    }

    /// The middles of the parts that reach the largest radius, in order.
    [[nodiscard]] std::vector<double> outermost() {
        constexpr double depth = 0.3;
        const double floor = radii_.at(1 - depth);
        const auto dips = [&](int index) { return squareToChord(index) < floor * floor; };
        // Where the chord after a vertex, or before it, passes the floor.
        const auto crossing = [&](int index, int sense) {
            const PlanePoint from = chords_.vertex(index).point - centre_;
            const PlanePoint along = normalised(chords_.vertex(index + sense).point - centre_ - from);
            const double aside = wedge(along, from), inwards = -inner(along, from);
            return chords_.vertex(index).arcLength +
                   sense * (inwards - std::sqrt(std::max(0.0, floor * floor - aside * aside)));
        };
        int first = 0;
        while (first < chords_.size() && !dips(first))
            ++first;
        std::vector<double> peaks;
        for (int index = first + 1; index <= first + chords_.size(); ++index) {
            if (squareToVertex(index) < floor * floor)
                continue;
            const double start = crossing(index, -1);
            double highest = squareToVertex(index);
            while (index < first + chords_.size() && !dips(index))
                highest = std::max(highest, squareToVertex(++index));
            if (std::sqrt(highest) >= radii_.high - 2 * limit_)
                peaks.push_back((start + crossing(index, 1)) / 2);
        }
        start_ = peaks.empty() ? 0 : peaks.front();
        return peaks;
    }

    /// How far the image of each vertex lies from the outline, which the image of its start meets at `partner` and
    /// then follows forwards (1) or backwards (-1). Empty if that is too far.
    [[nodiscard]] std::optional<double> mismatchOf(const Isometry& map, double partner, int sense) const {
        if (keepsAxes_ && !map.keepsAxes())
            return std::nullopt;
        double largest = 0, before = 0, reach = slip();
        for (int index = 0; index <= chords_.size() && largest <= limit_; ++index) {
            const Chords::Vertex vertex = chords_.vertex(index);
            partner += sense * (vertex.arcLength - std::exchange(before, vertex.arcLength));
            const Chords::Foot foot = chords_.footOf(map(vertex.point), {partner - reach, partner + reach});
            largest = std::max(largest, foot.distance);
            partner = foot.arcLength;
            reach = 1 + 4 * noise_.roughness;
        }
        return largest <= limit_ ? std::optional(largest) : std::nullopt;
    }

    /// How far apart the arc lengths of like points may be, since facets and noise lengthen the outline unevenly.
    [[nodiscard]] double slip() const { return 2 + (noise_.isTraced ? 0.01 : 0.002) * length_; }

    [[nodiscard]] bool seemsToHold(const Isometry& map, double partner, int sense) const {
        for (int k = 0; k < samples; ++k)
            if (const double own = length_ * k / samples;
                norm(map(chords_.at(own)) - chords_.at(partner + sense * own)) > slip())
                return false;
        return true;
    }

    void tryRotation(double from, double to, int order, Symmetry& symmetry) const {
        const double step = fullTurn / order,
                     angle = angleBetween(chords_.at(from) - centre_, chords_.at(to) - centre_);
        const auto steps = static_cast<int>(std::lround(angle / step));
        const Isometry map = Isometry{centre_, centre_, inPlane(turnOf(step * steps))}.squaredUp(1, 1e-9);
        if (std::gcd(steps, order) != 1 || !seemsToHold(map, to - from, 1))
            return;
        if (const auto mismatch = mismatchOf(map, to - from, 1))
            symmetry = {order, map, {}, *mismatch};
    }

    /// The mirror that brings points on either side of an arc length nearest together.
    [[nodiscard]] Isometry mirrorAbout(double arcLength) const {
        PlanePoint sum;
        for (int k = 0; k < samples; ++k) {
            const double apart = length_ * (k + 0.5) / (2 * samples);
            sum = sum + turnedBy(chords_.at(arcLength + apart) - centre_, chords_.at(arcLength - apart) - centre_);
        }
        return {centre_, centre_, normalised(sum), true};
    }

    /// One Gauss-Newton step on its angle, by the distances across the outline, which a slip along it does not change.
    [[nodiscard]] Isometry refined(Isometry map, double partner) const {
        double pull = 0, stiffness = 0;
        for (int k = 0; k < 2 * samples; ++k) {
            const double own = length_ * k / (2 * samples);
            const PlanePoint image = map(chords_.at(own));
            const double foot = chords_.footOf(image, {partner - own - slip(), partner - own + slip()}).arcLength;
            const PlanePoint normal = leftOf(normalised(chords_.at(foot + 2) - chords_.at(foot - 2)));
            const double slope = inner(normal, leftOf(image - centre_));
            pull += slope * inner(normal, chords_.at(foot) - image);
            stiffness += slope * slope;
        }
        map.turn = turnedBy(inPlane(turnOf(stiffness > 0 ? pull / stiffness : 0)), map.turn);
        return map;
    }

    /// Where the outline passes the axis of a mirror, near this arc length.
    [[nodiscard]] Fold foldNear(double arcLength, const Isometry& map) const {
        // The way to a point's image turns round on the axis.
        const PlanePoint normal = normalised(map(chords_.at(arcLength - slip())) - chords_.at(arcLength - slip()));
        const auto isBefore = [&](double own) { return inner(map(chords_.at(own)) - chords_.at(own), normal) > 0; };
        constexpr int halvings = 40;
        Interval bracket = chords_.clipped({arcLength - slip(), arcLength + slip()});
        for (int k = 0; k < halvings; ++k)
            (isBefore(bracket.middle()) ? bracket.low : bracket.high) = bracket.middle();
        return {bracket.middle(), map};
    }

    void setFolds(double arcLength, const Isometry& map, Symmetry& symmetry) const {
        Isometry next = map;
        next.turn = turnedBy(symmetry.rotation.turn, map.turn);
        symmetry.folds = {foldNear(arcLength, map), foldNear(arcLength + length_ / (2 * symmetry.order), next)};
    }

    void tryMirror(double arcLength, Symmetry& symmetry) const {
        const Isometry rough = mirrorAbout(arcLength);
        if (!seemsToHold(rough, 2 * arcLength, -1))
            return;
        const Isometry best = refined(rough, 2 * arcLength);
        for (const Isometry& map : {best.squaredUp(radii_.high, noise_.isTraced ? limit_ : limit_ / 8), best})
            if (const auto mismatch = mismatchOf(map, 2 * arcLength, -1)) {
                symmetry.mismatch = std::max(symmetry.mismatch, *mismatch);
                return setFolds(arcLength, map, symmetry);
            }
    }

    /// A circle has every symmetry, and gets the two mirrors that put its nodes at its extremes.
    [[nodiscard]] std::optional<Symmetry> ofCircle() const {
        const double start = chords_.footOf(centre_ + PlanePoint{radii_.high, 0}, {0, length_}).arcLength;
        Symmetry symmetry{2, {centre_, centre_, {-1, 0}}};
        const Isometry mirror = Isometry::mirror(centre_, {1, 0});
        if (!seemsToHold(symmetry.rotation, length_ / 2, 1) || !seemsToHold(mirror, 2 * start, -1))
            return std::nullopt;
        setFolds(start, mirror, symmetry);
        return symmetry;
    }

    [[nodiscard]] std::optional<Symmetry> ofOpen() const {
        const PlanePoint across = normalised(leftOf(chords_.at(length_) - chords_.at(0)));
        for (const Isometry& map :
             {Isometry::mirror(centre_, across).squaredUp(1, 1e-9), Isometry{centre_, centre_, {-1, 0}}}) {
            const auto mismatch =
                across != PlanePoint{} && seemsToHold(map, length_, -1) ? mismatchOf(map, length_, -1) : std::nullopt;
            if (!mismatch)
                continue;
            const Interval near{length_ / 2 - slip(), length_ / 2 + slip()};
            const Fold fold =
                map.mirrors ? foldNear(length_ / 2, map) : Fold{chords_.footOf(centre_, near).arcLength, map};
            return Symmetry{.folds = {std::nullopt, fold}, .mismatch = *mismatch};
        }
        return std::nullopt;
    }

    const Chords& chords_;
    Noise noise_;
    bool keepsAxes_;
    double length_, limit_ = 0, start_ = 0;
    PlanePoint centre_;
    Interval radii_;
};

} // namespace

bool isRound(const Chords& chords) {
    return SymmetryFinder(chords, {}, false).isRound();
}

std::optional<Symmetry> symmetryOf(const Chords& chords, Skeleton skeleton, PathKinds kinds, NodeRule nodes) {
    Landmarks& own = skeleton.landmarks;
    const auto countOf = [&](Treatment treatment) {
        return own.empty() ? 0 : std::ranges::count(own.begin(), own.end() - 1, treatment, &Landmark::next);
    };
    const bool isPolygon = !own.empty() && countOf(Treatment::Straight) + 1 == count(own) && !skeleton.noise.isTraced;
    if (isPolygon || countOf(Treatment::Kept) > 0)
        return std::nullopt;
    for (Landmark& seam : own)
        if (chords.isLoop() && seam.role == Landmark::Role::Fixed)
            seam.role = seam.isSmooth() ? Landmark::Role::Join : Landmark::Role::Corner;
    SymmetryFinder finder(chords, skeleton.noise, nodes == NodeRule::AtExtremes);
    // The fitters of arcs and of lines make a circle as regular as it can be.
    if (finder.isRound() && own.empty() && (kinds == PathKinds::Lines || allows(kinds, SegmentKind::Arc)))
        return std::nullopt;
    auto symmetry = finder.run();
    if (!symmetry)
        return symmetry;
    symmetry->landmarks = sectorOf(chords, skeleton, *symmetry, finder.start());
    return symmetry->landmarks.empty() ? std::nullopt : symmetry;
}

} // namespace ballpoint
