// A segment that is its own image in a fold is a bridge. The result is the sector with a bridge or a node at each fold,
// then the sector's image in the later fold, and all that once for each turn. A copy is paired with the part of the
// original that it lands on, by the foot points of the images of its own partners.

#include "core/fit/path/symmetric_fit.h"

#include "core/shape/path_spans.h"

namespace ballpoint {
namespace {

/// A part of a result. The originals of its pairing are arc lengths of the chords.
struct Part {
    Path path;
    Pairing pairing;
};

class SymmetricFit {
public:
    SymmetricFit(const Run& run, const Symmetry& symmetry, const StretchFitter& fitter, NodeRule nodes,
                 Bridging bridging)
        : run_(run), chords_(run.chords()), symmetry_(symmetry), fitter_(fitter), nodes_(nodes), bridging_(bridging) {}

    [[nodiscard]] FittedPath run() {
        Landmarks landmarks = symmetry_.landmarks;
        const std::array mayBridge{mayBridgeAt(0), mayBridgeAt(1)};
        if (mayBridge[1] && bridge(1, landmarks.end()[-2], landmarks.end()[-2].next))
            landmarks.pop_back();
        if (mayBridge[0] && count(landmarks) > 1 && bridge(0, landmarks[1], landmarks[0].next))
            landmarks.erase(landmarks.begin());
        if (fitter_.makesLines() && symmetry_.folds[1] && symmetry_.folds[1]->map.mirrors) {
            if (mayBridge[0] && !bridges_[0])
                landmarks.front() = fitter_.outsideBend(landmarks.front());
            if (mayBridge[1] && !bridges_[1])
                landmarks.back() = lastNodeOfLines(landmarks.end()[-2], landmarks.back());
        }
        Portion portion;
        for (int k = 1; k < count(landmarks); ++k)
            portion.append(fitter_.fit(run_.between(landmarks[k - 1], landmarks[k])));
        if (portion.segments > 0)
            sector_ = partOf(portion, landmarks.front().arcLength);
        for (const int end : {1, 0})
            if (mayBridge[end] && !bridges_[end] && count(sector_.path.segments) > 1)
                bridgeOuterSegment(end);
        return whole();
    }

private:
    [[nodiscard]] bool mayBridgeAt(int end) const {
        const Landmarks& all = symmetry_.landmarks;
        const Landmark& own = end == 0 ? all.front() : all.back();
        if (!symmetry_.folds[end] || own.role != Landmark::Role::Join)
            return false;
        const bool isOnAxis = own.leaving && (std::abs(own.leaving->x) < 1e-9 || std::abs(own.leaving->y) < 1e-9);
        return nodes_ == NodeRule::Fewest || !isOnAxis || (end == 0 ? own : all.end()[-2]).next == Treatment::Straight;
    }

    /// In the path's own coordinates.
    [[nodiscard]] Isometry placed(Isometry map) const {
        map.from = inPlane(run_.placed(map.from));
        map.to = inPlane(run_.placed(map.to));
        return map;
    }

    [[nodiscard]] Part partOf(const Portion& portion, double start) const {
        Part part{pathThrough(portion.spans), portion.pairing};
        part.path.isClosed = false;
        for (Match& match : part.pairing) {
            const double own = chords_.arcLengthAt(run_.placeAt(match.original));
            const double laps = chords_.isLoop() ? std::ceil((start - own) / chords_.length() - 1e-6) : 0;
            match.original = start = std::max(start, own + laps * chords_.length());
        }
        return part;
    }

    /// Where the chords pass a point, about so far on from an arc length.
    [[nodiscard]] double footAfter(PlanePoint point, double arcLength, double step) const {
        const double slip = 2 + std::abs(step) / 20;
        return chords_.footOf(point, {arcLength + step - slip, arcLength + step + slip}).arcLength;
    }

    /// Tries one segment from a node to its image in the fold at this end.
    bool bridge(int end, Landmark node, Treatment treatment) {
        const Fold& fold = symmetry_.folds[end].value();
        Landmark image{footAfter(fold.map(node.point), node.arcLength, 2 * (fold.arcLength - node.arcLength)),
                       fold.map(node.point)};
        if (const auto& direction = end == 0 ? node.arriving : node.leaving)
            image.smoothAlong(-1 * fold.map.ofVector(*direction));
        Landmark from = node, to = image;
        if (end == 0)
            std::swap(from, to);
        from.next = treatment;
        if (!(from.arcLength < to.arcLength) || from.point == to.point)
            return false;
        const auto portion = fitter_.fitAsOne(run_.between(from, to));
        if (!portion)
            return false;
        Part part = partOf(*portion, from.arcLength);
        const SegmentKind kind = part.path.segments.front().kind;
        if (kind == SegmentKind::Cubic || kind == SegmentKind::Quadratic) {
            if (bridging_ != Bridging::Curves)
                return false;
            PlanePoint &lead = part.path.points[1], &trail = part.path.points.end()[-2];
            lead = 0.5 * (lead + placed(fold.map)(trail));
            trail = placed(fold.map)(lead);
        }
        bridges_[end] = std::move(part);
        return true;
    }

    /// The start of the longest bridge, if that saves a line. Lines are alike in length, so it does half the time.
    [[nodiscard]] Landmark lastNodeOfLines(const Landmark& from, const Landmark& fold) {
        constexpr int halvings = 8;
        const auto linesUpTo = [&](const Landmark& end) { return fitter_.fit(run_.between(from, end)).segments; };
        const Landmark onFold = fitter_.outsideBend(fold);
        const int lines = linesUpTo(onFold);
        Interval reach{0, std::min(2.0 / lines, 0.9) * (fold.arcLength - from.arcLength)};
        Landmark best = onFold;
        for (int k = 0; k < halvings; ++k) {
            Landmark node{fold.arcLength - reach.middle(), chords_.at(fold.arcLength - reach.middle())};
            node.smoothAlong(normalised(chords_.step(chords_.vertexBefore(node.arcLength))));
            node = fitter_.outsideBend(node);
            const bool holds = bridge(1, node, Treatment::Fitted);
            (holds ? reach.low : reach.high) = reach.middle();
            best = holds ? node : best;
        }
        if (bridges_[1] && linesUpTo(best) < lines)
            return best;
        bridges_[1].reset();
        return onFold;
    }

    /// Puts a bridge in the place of the sector's first (0) or last (1) segment, if one will do.
    void bridgeOuterSegment(int end) {
        const IndexedPath path(sector_.path);
        const int cut =
            end == 0 ? sector_.path.segments.front().spans : path.size() - sector_.path.segments.back().spans;
        const auto match = std::ranges::lower_bound(sector_.pairing, cut, {}, &Match::candidate);
        const PlaneSpan outer = path.span(end == 0 ? cut - 1 : cut);
        const auto leg = end == 0 ? outer.hull().last(2) : outer.hull().first(2);
        Landmark node{match->original, run_.unplaced(path.at(cut))};
        node.smoothAlong(normalised(leg[1] - leg[0]));
        if (leg[0] == leg[1] || !bridge(end, node, Treatment::Fitted))
            return;
        sector_.path = path.part(end == 0 ? Interval{1.0 * cut, 1.0 * path.size()} : Interval{0, 1.0 * cut});
        if (end == 1) {
            sector_.pairing.erase(match + 1, sector_.pairing.end());
            return;
        }
        sector_.pairing.erase(sector_.pairing.begin(), match);
        for (Match& own : sector_.pairing)
            own.candidate -= cut;
    }

    /// `map` is in the coordinates of the chords. A fold's turns the part round.
    void add(const Part& part, const Isometry& map, bool turnsRound) {
        if (part.path.segments.empty())
            return;
        Path image = turnsRound ? reversed(part.path) : part.path;
        std::ranges::transform(image.points, image.points.begin(), placed(map));
        const int spans = spanCount(image), size = count(part.pairing);
        double last = part.pairing[turnsRound ? size - 1 : 0].original;
        for (int k = 0; k < size; ++k) {
            const auto [own, candidate] = part.pairing[turnsRound ? size - 1 - k : k];
            const double before = result_.pairing.empty() ? own : result_.pairing.back().original;
            const double step = std::abs(own - std::exchange(last, own));
            const double foot =
                map.turn == PlanePoint{1, 0} && !map.mirrors ? own : footAfter(map(chords_.at(own)), before, step);
            result_.pairing.push_back({std::max(before, foot), spans_ + (turnsRound ? spans - candidate : candidate)});
        }
        append(result_.path, image);
        spans_ += spans;
    }

    [[nodiscard]] FittedPath whole() {
        Isometry turned{symmetry_.rotation.from, symmetry_.rotation.to};
        for (int turn = 0; turn < symmetry_.order; ++turn) {
            for (const Part& part : {bridges_[0].value_or(Part{}), sector_, bridges_[1].value_or(Part{})})
                add(part, turned, false);
            if (const auto& fold = symmetry_.folds[1]) {
                Isometry image = fold->map;
                image.turn = turnedBy(turned.turn, image.turn);
                add(sector_, image, true);
            }
            turned.turn = turnedBy(symmetry_.rotation.turn, turned.turn);
        }
        const double start = result_.pairing.front().original, end = start + chords_.length();
        for (Match& match : result_.pairing)
            match.original = run_.parameterAt(
                chords_.placeAt(&match == &result_.pairing.back() ? end : std::min(match.original, end)));
        result_.path.isClosed = chords_.isLoop();
        if (chords_.isLoop())
            result_.path.points.back() = result_.path.points.front();
        return std::move(result_);
    }

    const Run& run_;
    const Chords& chords_;
    const Symmetry& symmetry_;
    const StretchFitter& fitter_;
    NodeRule nodes_;
    Bridging bridging_;
    Part sector_;
    std::array<std::optional<Part>, 2> bridges_;
    FittedPath result_;
    int spans_ = 0;
};

} // namespace

FittedPath fitSymmetric(const Run& run, const Symmetry& symmetry, const StretchFitter& fitter, NodeRule nodes,
                        Bridging bridging) {
    return SymmetricFit(run, symmetry, fitter, nodes, bridging).run();
}

} // namespace ballpoint
