// The skeleton of an outline is decided first, and each stretch between its landmarks is then fitted on its own. Fits
// go by samples, so the whole is proven, and a stretch that fails is fitted again to a tighter limit. If that does not
// help, a guess was wrong: first the symmetry goes, then the straights and blurred corners, and then the arcs and
// extremes.

#include "core/fit/path/outline_fit.h"

#include "core/base/progress.h"
#include "core/fit/path/symmetric_fit.h"
#include "core/fit/structure/extremes.h"
#include "core/measure/partner.h"
#include "core/measure/plane_distance.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"

#include <deque>

namespace ballpoint {
namespace {

Spline withBreaksAt(const std::vector<double>& pins, Spline spline) {
    const Interval range = parameterRange(spline);
    for (const double t : pins)
        if (std::ranges::none_of(spline.knots,
                                 [&](double knot) { return std::abs(knot - t) <= pinNoise * range.width(); }))
            spline = insertKnot(spline, t);
    return spline;
}

/// Two inner landmarks that all but coincide become one, or the segment between them would be a spike.
Landmarks withoutSlivers(const Landmarks& landmarks) {
    constexpr double sliver = 0.1; // in tolerances
    Landmarks kept;
    for (const Landmark& next : landmarks) {
        const bool areInner = kept.size() > 1 && &next != &landmarks.back();
        const bool mayMove = areInner && std::max(kept.back().role, next.role) != Landmark::Role::Fixed;
        if (!mayMove || next.arcLength - kept.back().arcLength > sliver) {
            kept.push_back(next);
            continue;
        }
        Landmark& both = kept.back();
        if (next.next == Treatment::Straight) { // its end lies on its line
            both.arcLength = next.arcLength;
            both.point = next.point;
        }
        both.role = std::max(both.role, next.role);
        both.leaving = next.leaving;
        both.next = next.next;
    }
    return kept;
}

/// Nothing is added where there is a landmark already.
void addCorner(Landmarks& landmarks, const Chords& chords, double arcLength) {
    Landmark corner{arcLength, chords.at(arcLength), Landmark::Role::Corner};
    if (landmarks.empty()) {
        landmarks = {corner, corner.later(chords.length())};
        return;
    }
    if (arcLength < landmarks.front().arcLength)
        corner = corner.later(chords.length());
    const auto next =
        std::ranges::upper_bound(landmarks, corner.arcLength + chords.leastStep(), {}, &Landmark::arcLength);
    if (next != landmarks.end() && corner.arcLength - next[-1].arcLength > chords.leastStep())
        landmarks.insert(next, corner);
}

/// A run, and what it was found to be made of. A dot has no run.
struct Section {
    std::optional<Run> run;
    Landmarks given;
    Skeleton skeleton;
    Portion dot;
    /// In the outline's parameters.
    double end = 0;
};

/// A stretch and its fit.
struct Work {
    const Section* section = nullptr;
    Stretch stretch;
    Portion portion;
    /// How many of `fitLimits` it has failed at.
    int failures = 0;
    /// A parameter of the original at which it has failed at the last of those too.
    std::optional<double> miss;
};

struct Attempt {
    FittedPath result;
    bool holds = false;
    /// Those of its stretches, in order.
    std::vector<double> misses;
};

class OutlineFitter {
public:
    OutlineFitter(const Shape& curve, const PathRequest& request)
        : curve_(curve), spans_(spansOf(curve, Naming::Plainest)), request_(request),
          path_(withBreaksAtCusps(withBreaksAt(request.pins, toSpline(curve)))) {
        for (int first = 0, end = 1; first < path_.pieceCount(); first = end++) {
            while (end < path_.pieceCount() && !jumpsBefore(end))
                ++end;
            addSection(first, end);
        }
    }

    [[nodiscard]] FittedPath run() {
        if (auto result = symmetric())
            return std::move(*result);
        Attempt attempt = byStretches();
        if (attempt.holds)
            return std::move(attempt.result);
        for (Section& section : sections_)
            setSkeleton(section, {section.given, section.skeleton.noise});
        if (attempt = byStretches(); attempt.holds)
            return std::move(attempt.result);
        for (Section& section : sections_)
            section.skeleton.landmarks = section.given;
        // The tip of a hairpin can stray between two samples, where no closer fit sees it. A corner leaves it no room.
        constexpr int mostCornerRounds = 4;
        attempt = byStretches();
        for (int round = 0; round < mostCornerRounds && !attempt.holds && !attempt.misses.empty(); ++round) {
            addCornersAt(attempt.misses);
            attempt = byStretches();
        }
        return std::move(attempt.result);
    }

private:
    void addCornersAt(std::span<const double> parameters) {
        auto section = sections_.begin();
        for (const double t : parameters) {
            section = std::find_if(section, sections_.end() - 1, [&](const Section& own) { return t <= own.end; });
            if (const auto& run = section->run)
                addCorner(section->skeleton.landmarks, run->chords(), run->chords().arcLengthAt(run->placeAt(t)));
        }
    }

    [[nodiscard]] bool jumpsBefore(int piece) const {
        return path_.smoothnessBefore(piece) < 0 && jointBefore(path_, piece, 0, Coordinates::Cartesian).continuity < 0;
    }

    void addSection(int first, int end) {
        std::vector<int> pieces;
        for (int piece = first; piece < end; ++piece)
            if (reachOf(path_, piece) > 0)
                pieces.push_back(piece);
        const Interval range{path_.range(first).low, path_.range(end - 1).high};
        Section& section = sections_.emplace_back();
        section.end = range.high;
        if (pieces.empty()) {
            const Point dot = path_.at(range.low);
            section.dot = {{lineSpan(dot, dot)}, {{range.low, 0}, {range.high, 1}}, 1};
            return;
        }
        const Seam seam = range == path_.range() ? request_.seam : Seam::Stays;
        const Run& run = section.run.emplace(path_, spans_, pieces, request_, seam);
        section.given = run.landmarks();
        if (first == 0 && request_.leaving)
            section.given.front().smoothAlong(inPlane(*request_.leaving));
        if (end == path_.pieceCount() && request_.arriving)
            section.given.back().smoothAlong(inPlane(*request_.arriving));
        setSkeleton(section, skeletonOf(run.chords(), section.given,
                                        noiseOf(run.chords(), run.chords().isLoop() ? Course::Loop : request_.whole)));
    }

    void setSkeleton(Section& section, Skeleton skeleton) const {
        if (section.run && !skeleton.noise.isTraced && request_.kinds.fitted != PathKinds::Lines)
            skeleton.landmarks = section.run->withArcs(skeleton.landmarks);
        if (section.run && request_.nodes == NodeRule::AtExtremes)
            skeleton.landmarks = withExtremes(section.run->chords(), skeleton);
        skeleton.landmarks = withoutSlivers(skeleton.landmarks);
        section.skeleton = std::move(skeleton);
    }

    [[nodiscard]] std::vector<Excess> excessesOf(const FittedPath& result) const {
        const auto& [path, pairing, isRounded] = result;
        if (auto excesses = findPlaneExcesses(curve_, path, pairing, request_.tolerance, request_.stop))
            return std::move(*excesses);
        return findExcesses(Operand(curve_), path_, splineOf(path), pairing, request_.tolerance, request_.stop);
    }

    [[nodiscard]] std::optional<FittedPath> symmetric() const {
        const Section& section = sections_.front();
        if (sections_.size() > 1 || !section.run || !request_.pins.empty() || request_.leaving || request_.arriving)
            return std::nullopt;
        const Run& run = *section.run;
        const Noise noise = section.skeleton.noise;
        const auto symmetry = symmetryOf(run.chords(), section.skeleton, request_.kinds.fitted, request_.nodes);
        if (!symmetry)
            return std::nullopt;
        // A fit runs through the middle of the noise, so its image is nearer to the original than that of the noise.
        const double room =
            noise.isTraced ? std::max(0.0, symmetry->mismatch / 2 - noise.roughness) : symmetry->mismatch;
        for (const auto& [bridging, limit] : {std::pair{Bridging::Curves, fitLimits[0]},
                                              {Bridging::LinesAndArcs, fitLimits[2]},
                                              {Bridging::LinesAndArcs, fitLimits[3]}}) {
            FittedPath result =
                fitSymmetric(run, *symmetry, {run, request_, noise, limit - room}, request_.nodes, bridging);
            if (run.chords().isLoop() && request_.seam == Seam::Stays && !startAtSeam(result))
                continue;
            if (result = finished(std::move(result)); excessesOf(result).empty())
                return result;
        }
        return std::nullopt;
    }

    /// Begins a closed result at the original's start. False if it has no node there.
    bool startAtSeam(FittedPath& result) const {
        // In tolerances: about what rounding would move it.
        constexpr double sameNode = 0.02;
        const IndexedPath whole(result.path);
        const PlanePoint seam = inPlane(path_.at(path_.range().low));
        int node = 0;
        while (node < whole.size() &&
               (whole.span(node).continuesArc || norm(whole.at(node) - seam) > sameNode * request_.tolerance))
            ++node;
        if (node == whole.size())
            return false;
        const auto first = std::ranges::lower_bound(result.pairing, node, {}, &Match::candidate);
        Pairing pairing{{path_.range().low, 0}};
        for (int k = 1; k < count(result.pairing); ++k) {
            const auto index = static_cast<int>(first - result.pairing.begin()) + k;
            const Match own = result.pairing[index % count(result.pairing)];
            const double candidate = own.candidate - node + (index < count(result.pairing) ? 0 : whole.size());
            if (candidate > 0 && candidate < whole.size())
                pairing.push_back({std::max(own.original, pairing.back().original), candidate});
        }
        pairing.push_back({path_.range().high, 1.0 * whole.size()});
        Path path = whole.part({1.0 * node, 1.0 * (node + whole.size())});
        for (const PathEnd end : {PathEnd::First, PathEnd::Last})
            moveEnd(path, end, seam);
        path.isClosed = true;
        result = {std::move(path), std::move(pairing)};
        return true;
    }

    [[nodiscard]] Attempt byStretches() const {
        // Of the time. Finding the skeleton comes before, and the proof after.
        constexpr Interval fitting{0.25, 0.85};
        const auto shareAfter = [&](double pieces) { return fitting.at(std::min(pieces / path_.pieceCount(), 1.0)); };
        double done = 0;
        std::vector<Work> works;
        for (const Section& section : sections_) {
            if (!section.run) {
                works.push_back({.section = &section, .portion = section.dot});
                continue;
            }
            for (const Stretch& stretch : section.run->stretchesOf(section.skeleton.landmarks)) {
                const double from = shareAfter(done);
                done += stretch.places.width();
                const ProgressPart part(from, shareAfter(done));
                fit(works.emplace_back(Work{&section, stretch}));
                reportProgress(1);
            }
        }
        const ProgressPart mending(shareAfter(done), 1);
        for (;;) {
            Portion whole;
            for (const Work& work : works)
                whole.append(work.portion);
            FittedPath result = finished({pathThrough(whole.spans), std::move(whole.pairing)});
            std::vector<Excess> excesses = excessesOf(result);
            if (!excesses.empty() && refit(works, excesses))
                continue;
            Attempt attempt{std::move(result), excesses.empty()};
            for (const Work& work : works)
                if (work.miss)
                    attempt.misses.push_back(*work.miss);
            return attempt;
        }
    }

    void fit(Work& work) const {
        if (const auto& run = work.section->run)
            work.portion = StretchFitter(*run, request_, work.section->skeleton.noise, fitLimits.at(work.failures))
                               .fit(work.stretch);
    }

    /// False if there is nothing left to try.
    bool refit(std::vector<Work>& works, std::span<Excess> excesses) const {
        std::ranges::sort(excesses, {}, &Excess::at);
        bool hasChanged = false;
        auto excess = excesses.begin();
        int end = 0;
        for (Work& work : works) {
            const int start = std::exchange(end, end + count(work.portion.spans));
            const auto first = std::exchange(excess, std::ranges::upper_bound(excesses, end, {}, &Excess::at));
            if (first == excess)
                continue;
            if (work.failures + 1 == count(fitLimits)) {
                const auto gapTo = [&](Match match) { return std::abs(start + match.candidate - first->at); };
                work.miss = std::ranges::min(work.portion.pairing, {}, gapTo).original;
                continue;
            }
            ++work.failures;
            if (work.stretch.treatment == Treatment::Straight)
                work.stretch.treatment = Treatment::Fitted;
            fit(work);
            hasChanged = true;
        }
        return hasChanged;
    }

    /// A node of the result, bit for bit if the original has one there.
    [[nodiscard]] PlanePoint exactly(PlanePoint point, double t) const {
        const auto span = std::ranges::lower_bound(spans_.begin(), spans_.end() - 1, t, {},
                                                   [](const Span& own) { return own.piece.range.high; });
        const double noise = noiseAt(norm(point) + length(path_.origin()));
        for (const Span& own : std::span(span, std::min(span + 2, spans_.end())))
            for (const Point node : {own.piece.curve.points.front(), own.piece.curve.points.back()})
                if (norm(inPlane(node) - point) <= noise)
                    return inPlane(node);
        return point;
    }

    /// Takes a pairing that starts where the result does.
    [[nodiscard]] FittedPath finished(FittedPath result) const {
        Path& path = result.path;
        Pairing& pairing = result.pairing;
        auto match = pairing.begin();
        auto node = path.points.begin();
        int spans = 0;
        for (const PathSegment& segment : path.segments) {
            node += segment.startsApart;
            for (const int further : {0, segment.spans}) {
                spans += further;
                node += static_cast<std::ptrdiff_t>(further) * degreeOf(segment.kind);
                match = std::find_if(match, pairing.end() - 1, [&](Match own) { return own.candidate >= spans; });
                *node = exactly(*node, match->original);
            }
        }
        if (path.isClosed)
            path.points.back() = path.points.front();
        markSmoothNodes(path);
        pairing = fromStartOf(path_, path, std::move(pairing));
        // Empty pieces at either end have no partner yet.
        pairing.insert(pairing.begin(), {path_.range().low, pairing.front().candidate});
        pairing.push_back({path_.range().high, pairing.back().candidate});
        return result;
    }

    const Shape& curve_;
    std::vector<Span> spans_;
    const PathRequest& request_;
    Evaluator path_;
    std::deque<Section> sections_;
};

} // namespace

FittedPath fitOutline(const Shape& curve, const PathRequest& request) {
    return OutlineFitter(curve, request).run();
}

} // namespace ballpoint
