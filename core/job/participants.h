#pragma once

// The outlines of a drawing as its network sees them: each in the coordinates that its file has it in, and as a path.

#include "core/job/job.h"
#include "core/network/trace.h"

namespace ballpoint {

/// In tolerances: how far a file may lie from the results that were kept apart. It takes two or three more decimals
/// than a fit is rounded to, which only the numbers of a junction need.
inline constexpr double marginShare = 2e-4;

/// It stays where it is made, since its trace refers to it.
struct Participant {
    Participant(const Entry& own, ShapeJob ownJob) : entry(&own), job(std::move(ownJob)) {}
    Participant(const Participant&) = delete;
    Participant& operator=(const Participant&) = delete;

    const Entry* entry;
    /// It has no anchor. Where its result is written back, it is the job in that place.
    ShapeJob job;
    /// Null unless it is written back.
    const Anchor* anchor = nullptr;
    /// Within the plane.
    Affine toDrawing;
    /// Empty if it must stay as it is.
    std::optional<ToPath> goal;
    Seam seam = Seam::Moves;
    /// In the parameters of path().
    std::vector<double> pins;

    /// For an original that is no path. It has the original's own segments, or else chords within `slack` of them.
    std::optional<Path> standIn;
    /// The original's parameters at the stand-in's nodes.
    std::vector<double> breaks;
    double slack = 0;
    std::optional<Trace> trace;

    /// If it is a chain: its pieces, the first of which is to hold it, and how far they lie from its original.
    std::vector<const Participant*> pieces;
    double shift = 0;

    /// Its result, once it has one.
    ResultPtr result;

    [[nodiscard]] const Path& path() const { return standIn ? *standIn : std::get<Path>(job.original); }
    [[nodiscard]] Linking linking() const { return job.options ? job.options->linking : Linking::Network; }
    /// Between the parameters of the original and those of path().
    [[nodiscard]] double onPath(double t) const;
    [[nodiscard]] double onOriginal(double t) const;
};

/// Null for an outline that takes no part: one that is reduced by degree or independently, or is no level curve.
[[nodiscard]] std::unique_ptr<Participant> participantFor(const Entry& entry, ShapeJob job);
/// For another path in the place of `like`, with this tolerance.
[[nodiscard]] std::unique_ptr<Participant> participantFor(const Participant& like, Path path, double tolerance);

} // namespace ballpoint
