#pragma once

#include "core/network/borders.h"

namespace ballpoint {

/// As a share of the snapping distance: points so close are one point, but for arithmetic.
inline constexpr double exactShare = 1e-6;

/// A node within the snapping distance of a position, if there is one in `range`. Otherwise the position.
[[nodiscard]] double snappedToNode(const Trace& trace, double position, Interval range, double snap);

/// Finds how far an outline runs along a strand.
class Follower {
public:
    explicit Follower(const Trace& outline) : own_(outline) {}

    /// The leg through a pair of positions that lie close, with the strand running with (1) or against (-1) the
    /// outline. It stays within `free`, and goes round once at most. Empty if the two only cross or graze each other
    /// there.
    [[nodiscard]] std::optional<Leg> legThrough(Match seed, Interval free, const Trace& other, const Strand& strand,
                                                int sense, Drifting drift);
    /// The first and the last pair of positions that the last search came to.
    [[nodiscard]] std::array<Match, 2> reach() const { return {steps_.front().at, steps_.back().at}; }
    /// How many steps all its walks have taken.
    [[nodiscard]] long work() const { return work_; }

private:
    struct Step {
        Match at;
        double distance = 0;
        /// Of the two traces, since the step before.
        double error = 0;

        [[nodiscard]] bool isWithin(double snap) const { return distance <= snap + error; }
    };

    void walk(const Trace& other, Match limit, int ownSense, int otherSense, double snap);
    /// Fills `steps_`, and returns whether the two drift.
    bool walkBothWays(Match seed, Interval free, const Trace& other, const Strand& strand, int sense, Drifting drift);
    [[nodiscard]] bool takeSameSteps(const Trace& other, double snap) const;
    [[nodiscard]] bool leaveGapsAndOverlaps(const Trace& other, double snap) const;
    [[nodiscard]] double widestEnd(double snap, bool drifts) const;
    [[nodiscard]] std::span<const Step> trimmed(const Trace& other, const Strand& strand, Interval free, double snap,
                                                bool drifts) const;

    /// The share of the way along which the two lie within this distance.
    [[nodiscard]] double shareWithin(double distance) const;
    [[nodiscard]] bool isMostlyExact(double snap) const { return shareWithin(exactShare * snap) > 0.5; }

    const Trace& own_;
    std::vector<Step> steps_;
    /// How far the sides of the present leg may lie apart.
    double widest_ = 0;
    long work_ = 0;
};

} // namespace ballpoint
