#pragma once

// What a path's own nodes say about where it is cut before it is fitted: at its corners, and around what is to stay.

#include "core/fit/links/arc_length_curve.h"
#include "core/fit/path/fit_path.h"
#include "core/fit/structure/landmark.h"

namespace ballpoint {

/// The part of a run between two places. A place is the index of a piece plus a share of it, and round a loop goes on
/// past the last.
struct Stretch {
    Interval places;
    /// Where its result starts and ends, as Landmark::point.
    Chord ends;
    Treatment treatment = Treatment::Fitted;
    /// The directions that a fit must have at its two ends. Empty where noise hides them.
    std::optional<Point> leaving, arriving;
    /// It is the whole of a loop with no cut, and a fit may start anywhere.
    bool isLoop = false;

    /// The first piece that it touches, and the one after the last.
    [[nodiscard]] int first() const { return floorOf(places.low); }
    [[nodiscard]] int end() const { return ceilOf(places.high); }
};

/// Pieces of a plane path that follow on without a jump. Empty ones are left out.
class Run {
public:
    /// `spans` are those of the whole path, which may have more breaks than they have.
    Run(const Evaluator& path, std::span<const Span> spans, const std::vector<int>& pieces, const PathRequest& request,
        Seam seam);

    [[nodiscard]] const Chords& chords() const { return chords_; }
    /// Those that its own nodes demand.
    [[nodiscard]] Landmarks landmarks() const;
    /// With more at the ends of true arcs, and of the short lines between those.
    [[nodiscard]] Landmarks withArcs(const Landmarks& landmarks) const;
    [[nodiscard]] Stretch between(const Landmark& from, const Landmark& to) const;
    /// From each landmark to the next, or else the whole loop.
    [[nodiscard]] std::vector<Stretch> stretchesOf(const Landmarks& landmarks) const;
    /// One of those, cut also at the slighter kinks, and around arcs and what stands for arcs. That is truer to the
    /// original. Empty if there are none, or if it does not run from node to node.
    [[nodiscard]] std::vector<Stretch> faithfulCuts(const Stretch& whole) const;

    [[nodiscard]] const Evaluator& path() const { return path_; }
    [[nodiscard]] std::vector<PiecePart> partsOf(const Stretch& stretch) const;
    /// Between the path's parameters and places. A parameter gives a place on the first lap.
    [[nodiscard]] double parameterAt(double place) const;
    [[nodiscard]] double placeAt(double parameter) const;
    /// From a point of the chords to one of the path.
    [[nodiscard]] Point placed(PlanePoint point) const { return path_.origin() + tolerance_ * inSpace(point); }
    [[nodiscard]] PlanePoint unplaced(PlanePoint point) const {
        return (1 / tolerance_) * (point - inPlane(path_.origin()));
    }
    /// The spans that the stretch covers, if they are whole and of allowed kinds.
    [[nodiscard]] std::optional<std::vector<Span>> ownSpans(const Stretch& stretch) const;
    /// The part of one cubic that the stretch covers, given the stretch's ends and directions. Empty if it is no such
    /// part, or if that moves it by more than `most` tolerances.
    [[nodiscard]] std::optional<Span> partOfCubic(const Stretch& stretch, double most) const;
    /// How far the direction ahead of (1) or behind (-1) a place may be from that of the curve that the run was
    /// flattened from. It is zero but at a corner or an end that a facet leaves.
    [[nodiscard]] double facetTurnAt(double place, int sense) const;
    /// Whether its own spans have a kink that a fit would not have.
    [[nodiscard]] bool hasKink(const Stretch& stretch) const;

private:
    enum class Cutting { Demanded, Faithful };

    struct Part {
        int piece = 0, span = 0;
        double reach = 0;
        /// Its ends are relative to the path's origin.
        Point start, end, leaving, arriving;
        /// About the joint at its start: the turn to the left and its size, and whether a result must or may keep it.
        double turn = 0, angle = 0;
        bool isCorner = false, isKink = false;
        /// A result must have a node there, though it may be a smooth one.
        bool isPinned = false;
        /// And it must have the very directions that the run has there.
        bool isFirm = false;
    };

    [[nodiscard]] int size() const { return static_cast<int>(parts_.size()); }
    [[nodiscard]] const Part& at(int index) const { return parts_[wrapped(index, size())]; }
    /// Of the path.
    [[nodiscard]] int piece(int index) const { return at(index).piece; }
    [[nodiscard]] Point startOf(int index) const { return at(index).start; }
    [[nodiscard]] Point endOf(int index) const { return at(index).end; }
    /// As Landmark::point.
    [[nodiscard]] PlanePoint nodeAt(int joint) const {
        return (1 / tolerance_) * inPlane(joint == size() && !isClosed_ ? parts_.back().end : startOf(joint));
    }
    [[nodiscard]] bool isInner(int joint) const { return isClosed_ || (joint > 0 && joint < size()); }
    [[nodiscard]] bool isLine(int index) const { return spans_[at(index).span].kind == SegmentKind::Line; }

    [[nodiscard]] static std::vector<Part> partsAlong(const Evaluator& path, std::span<const Span> spans,
                                                      const std::vector<int>& pieces);
    [[nodiscard]] bool endsAtItsStart() const;
    [[nodiscard]] Chords flattened() const;
    /// The part that starts at a parameter, if it is one of this run.
    [[nodiscard]] Part* partAt(double t);
    void findCorners();
    [[nodiscard]] bool isPlainCorner(int joint) const;
    /// From a joint to the first point that lies well clear of it, backwards or forwards. Empty if the run ends first.
    [[nodiscard]] std::optional<Point> armOf(int joint, int sense) const;
    [[nodiscard]] bool hasTurnNear(int joint, int sense, double distance, double angle) const;
    [[nodiscard]] bool hidesDirection(int joint, int sense) const;

    [[nodiscard]] Stretch pieces(int first, int end, Treatment treatment = Treatment::Fitted) const;
    [[nodiscard]] bool isOnNodes(const Stretch& stretch) const;
    [[nodiscard]] Point tangentAt(int joint, int sense) const;
    [[nodiscard]] double sweepOfArc(const Stretch& stretch) const;
    [[nodiscard]] std::vector<Treatment> treatmentsOf(const std::vector<Stretch>& cuts) const;
    [[nodiscard]] Landmark landmarkBetween(const Stretch& before, const Stretch& after) const;
    [[nodiscard]] bool isTangentLine(const Stretch& stretch) const;
    [[nodiscard]] std::vector<Stretch> withWholeArcs(const std::vector<Stretch>& cuts) const;
    [[nodiscard]] bool cutsAt(int joint, Cutting cutting) const;
    [[nodiscard]] bool isSmoothed(int joint, Cutting cutting) const;
    [[nodiscard]] int endOfStraight(int first, int limit) const;
    [[nodiscard]] std::optional<double> curvatureOf(int index) const;
    [[nodiscard]] int endOfRoundFacets(int first, int limit) const;
    [[nodiscard]] std::optional<Stretch> roundAt(int first, int limit) const;
    [[nodiscard]] std::optional<Stretch> anchorAt(int first, int limit, Cutting cutting) const;
    [[nodiscard]] std::vector<Stretch> cut(int first, int end, Cutting cutting) const;
    [[nodiscard]] std::vector<Stretch> cutLoop(Cutting cutting) const;
    [[nodiscard]] std::optional<Point> directionAt(int joint, int sense, Cutting cutting) const;

    const Evaluator& path_;
    std::span<const Span> spans_;
    AllowedKinds kinds_;
    double tolerance_;
    std::vector<Part> parts_;
    bool isClosed_, seamMoves_ = false;
    Chords chords_;
};

} // namespace ballpoint
