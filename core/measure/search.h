#pragma once

#include "core/measure/difference.h"
#include "core/measure/measure.h"

namespace ballpoint {

/// What is maximised over a difference (x, y, z). Each is convex, so the control points bound it.
enum class Gauge {
    Length,
    /// The length of (x, y), plus z: how far one disk reaches out of another.
    DiskLeak,
    /// The larger of x and y: how far one corner reaches past another.
    LargerCoordinate
};

/// Half of the 0.1 % promised on curves, and a fifth of the 1 % on surfaces.
inline constexpr double curveTightness = 5e-4, surfaceTightness = 2e-3;

/// Branch and bound for the maximum of a gauge over any number of patches.
class MaximumSearch {
public:
    struct Goal {
        Gauge gauge = Gauge::Length;
        /// Parts that cannot exceed the largest value found by more than this share are not halved.
        double tightness = curveTightness;
        /// Nor are parts that cannot exceed this.
        double floor = -HUGE_VAL;
    };

    explicit MaximumSearch(Goal goal) : goal_(goal) {}

    /// Returns a proven bound on this patch alone, which is tight only where it matters to the whole.
    double include(const Patch& patch, Cell cell);
    [[nodiscard]] const Bound& bound() const { return bound_; }
    /// Forgets the patches so far, and keeps the memory.
    void restart() { bound_ = nothingYet; }
    /// Moves the place of the largest value to the top of its hump. For curves, after the last include().
    void polish(Subtractor& subtractor);

private:
    struct Node {
        Cell cell;
        double upper, noise;
        int depth;
    };

    /// A proven bound on one part, and whether halving it is of no use.
    struct Ceiling {
        double value;
        bool isSettled;
    };

    [[nodiscard]] Ceiling ceilingOf(const Node& node, const Patch& patch) const;
    double proveByHalves(const Node& whole, const Patch& patch);
    void assess(Node& node, const Weighted* terms, const Patch& patch);
    void halve(const Patch& patch);

    static constexpr Bound nothingYet{-HUGE_VAL, -HUGE_VAL};

    Goal goal_;
    Bound bound_ = nothingYet;
    Cell bestCell_;
    double bestWidth_ = 0;
    /// The parts still open, and their coefficients in the same order.
    std::vector<Node> stack_;
    std::vector<Weighted> terms_;
};

/// The maximum of the gauge of a - b over b's range.
[[nodiscard]] Bound maximise(const Operand& a, const Operand& b, MaximumSearch::Goal goal,
                             const std::stop_token& stop = {});

/// A place where the distance is not proven to be within a tolerance.
struct Excess {
    /// In the candidate's parameters: the cell, and where along u in it the distance is largest.
    Cell cell;
    double at = 0;
    double distance = 0;
};

/// One entry for each cell of the candidate's range that is not proven within `tolerance` of the original.
[[nodiscard]] std::vector<Excess> findExcesses(const Operand& original, const Operand& candidate, double tolerance,
                                               const std::stop_token& stop);
/// A bound on the distance that is within `tolerance` if rounding allows any to be.
[[nodiscard]] double boundTowards(const Operand& a, const Operand& b, double tolerance, const std::stop_token& stop);

} // namespace ballpoint
