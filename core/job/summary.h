#pragma once

// What a drawing's results come to as a whole.

#include "core/drawing/network_report.h"
#include "core/job/shape_job.h"

namespace ballpoint {

struct Totals {
    long points = 0, segments = 0;

    friend bool operator==(const Totals&, const Totals&) = default;
};

struct Summary {
    int shapes = 0;
    /// Of those: the ones with no result yet; refused; changed; out of tolerance or leaking.
    int pending = 0, refused = 0, changed = 0, failed = 0;
    /// Of those with a result: the outlines that the drawing does not list.
    int unlisted = 0;
    /// Over the shapes that have a result. A definition that is written back counts once for all its uses.
    Totals before, after;
    /// Whether each of those has a count of segments.
    bool allPaths = true;
    /// Whether any was asked for as a path.
    bool anyToPath = false;
    /// Whether any is a band, and whether one of those does not enclose its original.
    bool anyBand = false, anyLeak = false;
    /// The index of the one with the largest bound, and that bound.
    std::optional<int> worst;
    double error = 0;
    /// That one is a band, so its bound is only on how far its centre moved.
    bool isCentreError = false;
    /// The index of the first refused shape, or else of the failed one with the largest bound.
    std::optional<int> trouble;
    /// Of candidates: how many are as good as Ballpoint's result or better, and the one that is furthest from it, with
    /// its ratio.
    int asGood = 0;
    std::optional<int> furthest;
    double furthestRatio = 0;
    /// The indices of those that keep less than the ends that are set for their originals.
    std::vector<int> looser;

    /// The one that most needs a look.
    [[nodiscard]] std::optional<int> firstToSee() const;

    /// Adds the counts of another drawing, and leaves the rest.
    void addTotals(const Summary& other);
};

/// In bytes.
struct FileSizes {
    /// Only if the drawing came from a file.
    std::optional<std::size_t> before;
    std::size_t after = 0;
};

/// A null result is one that is still to come.
[[nodiscard]] Summary summarise(std::span<const ResultPtr> results);

/// Whether a user who has seen the one set of results would find others in the second. Rounding that does not show in
/// the figures is no difference.
[[nodiscard]] bool differ(std::span<const ResultPtr> shown, std::span<const ResultPtr> written);

/// What the format could not hold, and a note for each kind of concession. All must be for one destination.
[[nodiscard]] Remarks remarksOn(std::span<const ResultPtr> results);
/// Likewise for all the outlines of a drawing, which lets it name some.
[[nodiscard]] Remarks remarksOn(const Drawing& drawing, std::span<const ResultPtr> results,
                                const std::optional<NetworkReport>& network);

} // namespace ballpoint
