#pragma once

// Fits the outlines of a drawing together. It guarantees, for any file that lies within the margin of its results:
//
// - Where outlines run together they have one result, and their junctions stay.
// - Two results meet only if their originals touch, and so with two parts of one result.
// - No edge passes over another, so what was inside stays inside.
// - Congruent outlines that meet no other have congruent results, unless one must come closer to keep the above.
//
// The exceptions are counted: see tangled() and clashes(). The results' distances are for the caller to prove.

#include "core/network/crossings.h"

#include <map>

namespace ballpoint {

struct Member {
    const Trace* trace = nullptr;
    /// Empty if it must stay as it is.
    std::optional<PathKinds> kinds;
    double tolerance = 0;
    Effort effort = Effort::Default;
    NodeRule nodes = NodeRule::Fewest;
    PathUse use;
    Seam seam = Seam::Moves;
    /// Parameters at which its result has a node.
    std::vector<double> pins;
};

enum class EdgeNeed {
    /// As few segments as can be found.
    First,
    /// The same, where an earlier fit came too near to another.
    Closer,
    /// Its own segments.
    Original
};

/// Makes the results, with the numbers that the file will have. Null leaves a path as it is. It is called from several
/// threads.
class EdgeFitter {
public:
    virtual ~EdgeFitter() = default;
    /// For a member that meets no other but at its ends.
    [[nodiscard]] virtual FitPtr alone(int member) = 0;
    [[nodiscard]] virtual FitPtr edge(const Shape& path, PathRequest request, EdgeNeed need, int owner) = 0;
    /// For a fit that is the copy of another edge's.
    [[nodiscard]] virtual FitPtr rounded(const Shape& path, FittedPath fit, const PathRequest& request, int owner) = 0;
    /// As PathRequest::decimals.
    [[nodiscard]] virtual std::optional<int> decimalsFor(double tolerance, int owner) const = 0;
};

class NetworkFit {
public:
    /// Fits every edge. It refers to all its arguments.
    NetworkFit(std::span<const Member> members, double margin, EdgeFitter& fitter, const std::stop_token& stop);

    /// Fits again wherever results clash or are to change, until nothing does.
    void settle();
    /// Each of these takes effect at the next settle(), and returns whether it will change anything.
    bool tighten(int member, double parameter);
    bool keep(int member);

    /// Whether its result is still that of EdgeFitter::alone().
    [[nodiscard]] bool standsAlone(int member) const;
    [[nodiscard]] bool sharesBorder(int member) const;
    /// A number that grows whenever its result changes.
    [[nodiscard]] int revisionOf(int member) const;
    /// Empty if it stays as it is.
    [[nodiscard]] std::optional<FittedPath> resultOf(int member) const;

    [[nodiscard]] int sharedBorders() const;
    [[nodiscard]] int tangled() const { return search_->tangled(); }
    /// Where results meet though neither can come closer to its original. Unless the fitter's rounding keeps them from
    /// that, the originals all but touch there.
    [[nodiscard]] std::vector<PlanePoint> clashes() const;

private:
    /// What the outlines along an edge have in common.
    struct Terms {
        std::optional<PathKinds> kinds;
        double tolerance = HUGE_VAL;
        Effort effort = Effort::Default;
        NodeRule nodes = NodeRule::Fewest;
        PathUse use;
        /// One of them must stay as it is.
        bool isFixed = false;
        /// No other edge ends where it does, so rounding may move its ends off their junctions.
        bool meetsNone = false;
        bool hasPins = false, isWall = false, standsAlone = false;
        int revision = 0;
    };
    struct Task;
    /// Of the margin: points so close are one point.
    static constexpr double weldShare = 0.25;

    [[nodiscard]] double weld() const { return weldShare * edges_.margin; }
    void agreeOnTerms();
    void keepWallsEven();
    [[nodiscard]] bool isLone(int edge) const;
    /// Whether lines are to stand for a polyline, with nothing to keep but its corners.
    [[nodiscard]] bool isPlainLines(int edge) const;
    [[nodiscard]] Task wholeTask(int edge);
    void findCopies(std::vector<Task>& tasks) const;
    void fitAlone(Task& task) const;
    [[nodiscard]] PathRequest requestFor(const Task& task, double shift) const;
    [[nodiscard]] FitPtr fitted(const Task& task, std::span<const Task> tasks, const Shape& shape, double shift) const;
    void fit(Task& task, std::span<const Task> tasks) const;
    void run(std::vector<Task> tasks);

    // In network_settling.cpp.
    /// Returns false if it finds none.
    bool takeDetour(Clash clash);
    void resolve(Clash clash, bool mayDetour);
    [[nodiscard]] bool canComeCloser(int span) const;
    bool raise(int span, int level);
    void addTasks(int edge, std::vector<Task>& tasks);
    void addWindow(int edge, int first, int end, const std::vector<int>& levels, std::vector<Task>& tasks);

    std::span<const Member> members_;
    EdgeFitter& fitter_;
    const std::stop_token& stop_;
    EdgeSpans edges_;
    std::vector<Terms> terms_;
    std::optional<CrossingSearch> search_;
    /// The spans that are to be fitted again, each with its new level.
    std::map<int, int> raised_;
    std::vector<Clash> stuck_;
};

} // namespace ballpoint
