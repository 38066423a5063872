#pragma once

// Where a path is cut before it is fitted: at its corners, and around what is to stay as it is.

#include "core/fit/corners.h"
#include "core/fit/fit_rules.h"
#include "core/path/allowed_kinds.h"

namespace ballpoint {

/// The pieces of a run from `first` up to `end`. Round a loop, the indices go on past the last piece.
struct Stretch {
    enum class Treatment {
        Fitted,
        /// Fitted apart from its neighbours, because it runs along one circle.
        Round,
        Straight,
        Kept
    };

    int first = 0, end = 0;
    Treatment treatment = Treatment::Fitted;
    /// The directions that a fit must have at its two ends. Empty where noise hides them.
    std::optional<Point> leaving, arriving;
    /// It is the whole of a loop with no cut, and a fit may start anywhere.
    bool isLoop = false;

    friend bool operator==(const Stretch&, const Stretch&) = default;
};

/// Pieces of a plane path that follow on without a jump. Empty ones are left out.
class Run {
public:
    /// `spans` are those of the whole path, which may have more breaks than they have.
    Run(const Evaluator& path, std::span<const Span> spans, std::vector<int> pieces, AllowedKinds kinds,
        double tolerance, Seam seam, std::span<const double> pins);

    /// The whole run, cut where the rules demand it.
    [[nodiscard]] std::vector<Stretch> stretches() const { return cutLoop(Cutting::Demanded); }
    /// One of those, cut also at the slighter kinks, and around arcs, curves that stand for arcs, and the straight
    /// sides of a polygon. That is truer to the original, and is taken if it costs no segment.
    [[nodiscard]] std::vector<Stretch> faithfulCuts(const Stretch& whole) const;

    [[nodiscard]] const Evaluator& path() const { return path_; }
    /// Of the path.
    [[nodiscard]] int piece(int index) const { return at(index).piece; }
    /// Relative to the path's origin.
    [[nodiscard]] Point startOf(int index) const;
    [[nodiscard]] Point endOf(int index) const;
    /// The spans that the stretch covers, if they are whole and of allowed kinds.
    [[nodiscard]] std::optional<std::vector<Span>> ownSpans(const Stretch& stretch) const;
    /// Whether its own spans have a kink that a fit would not have.
    [[nodiscard]] bool hasKink(const Stretch& stretch) const;

private:
    enum class Cutting { Demanded, Faithful };

    struct Part {
        int piece = 0, span = 0;
        double reach = 0;
        Point leaving, arriving;
        /// About the joint at its start: the turn, and whether a result must or may keep it.
        double angle = 0;
        bool isCorner = false, isKink = false;
        /// A result must have a node there, though it may be a smooth one.
        bool isPinned = false;
    };

    [[nodiscard]] int size() const { return static_cast<int>(parts_.size()); }
    [[nodiscard]] const Part& at(int index) const { return parts_[(index + size()) % size()]; }
    [[nodiscard]] bool isInner(int joint) const { return isClosed_ || (joint > 0 && joint < size()); }
    [[nodiscard]] bool isLine(int index) const { return spans_[at(index).span].kind == SegmentKind::Line; }

    void pin(double t);
    void findCorners();
    [[nodiscard]] bool isPlainCorner(int joint) const;
    /// From a joint to the first point that lies well clear of it, backwards or forwards. Empty if the run ends first.
    [[nodiscard]] std::optional<Point> armOf(int joint, int sense) const;
    [[nodiscard]] bool hasTurnNear(int joint, int sense, double distance, double angle) const;
    [[nodiscard]] bool hidesDirection(int joint, int sense) const;

    [[nodiscard]] bool cutsAt(int joint, Cutting cutting) const;
    [[nodiscard]] bool isSmoothed(int joint, Cutting cutting) const;
    [[nodiscard]] int endOfStraight(int first, int limit) const;
    [[nodiscard]] std::optional<double> curvatureOf(int index) const;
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
    bool isClosed_ = false, seamMoves_ = false, hasCurves_ = false;
};

} // namespace ballpoint
