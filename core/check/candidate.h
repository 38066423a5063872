#pragma once

// Someone else's result, read in the light of the original that it was made from.

#include "core/formats/formats.h"

namespace ballpoint {

struct Candidate {
    Shape shape;
    Digits digits;
    /// Such as "rows of x, y, w were read as the control points of a rational curve in the Bézier basis". Empty if the
    /// file is no table, and so leaves nothing open.
    std::string reading;
    /// Its file could have meant the same numbers in another basis.
    bool isBasisAssumed = false;

    friend bool operator==(const Candidate&, const Candidate&) = default;
};

struct CandidateOptions {
    std::optional<Rows> rows;
    /// For a table that names no basis. A position that is too high for a candidate's degree is lowered.
    std::optional<Family> family;
    std::optional<int> position;
    std::stop_token stop;
    Progress progress;
    /// As in ReadOptions.
    std::string path;
};

struct Candidates {
    /// One for each of the original's entries, in their order.
    std::vector<Candidate> shapes;

    Remarks remarks;
};

/// Throws InvalidInput as readDrawing() does, or if the file has another count of shapes than the original.
[[nodiscard]] Candidates readCandidates(std::string_view bytes, std::string_view ending, const Drawing& original,
                                        const CandidateOptions& options = {});

/// As far as its numbers show them.
[[nodiscard]] Digits digitsOf(const Shape& candidate);

/// Another meaning of a candidate's numbers, under which it would lie far nearer to its original.
struct Rereading {
    std::optional<Basis> basis;
    bool isReversed = false;
    /// Its points were printed times their weights.
    bool isHomogeneous = false;
    /// The largest distance then, by a few samples.
    double error = 0;
};

[[nodiscard]] std::optional<Rereading> betterReadingOf(const Candidate& candidate, const Shape& original);
/// Such as "reversed and in the Wang–Ball basis".
[[nodiscard]] std::string describe(const Rereading& rereading);

} // namespace ballpoint
