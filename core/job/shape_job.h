#pragma once

// One shape's part of a job: from the shape and its settings to the result as a file will hold it.

#include "core/formats/formats.h"
#include "core/reduce/reduce.h"

namespace ballpoint {

struct Destination {
    Format format = Format::Ballpoint;
    /// The decimals of changed numbers in SVG. Empty leaves them to the tolerance.
    std::optional<int> digits;
    /// For a shape that the format cannot hold and that has no tolerance. Empty takes a hundred-thousandth of its size.
    std::optional<double> tolerance;

    friend bool operator==(const Destination&, const Destination&) = default;
};

/// All that a result depends on, so that an equal job need not be run again.
struct ShapeJob {
    Shape original;
    /// Empty changes the shape only as far as the format demands.
    std::optional<ReduceOptions> options;
    Destination destination;
    Source source;
    SegmentMarks segments;

    friend bool operator==(const ShapeJob&, const ShapeJob&) = default;
};

/// As a file holds them: in SVG a line has one point besides its start, whatever the degree of its path.
struct Counts {
    Extent degree;
    int points = 0;
    /// Only for curves and splines.
    std::optional<int> segments;
};

/// How a result departs from what was asked, because the format holds no more.
enum class Concession {
    None,
    /// It was fitted at the format's highest degree.
    LowerDegree,
    /// It was fitted without weights.
    NoWeights,
    /// It would have passed through, but had to be approximated.
    Converted
};

struct ShapeResult {
    ShapeJob job;
    /// Only if the format holds less than the whole original, which `remarks` then says.
    std::optional<Shape> heldPart;
    /// Its verdict is about the file: fit, conversion and rounding together. Empty if the job was refused, and then
    /// `refusal` says why.
    std::optional<Reduction> reduction;
    std::string refusal;
    Counts before, after;
    Concession concession = Concession::None;
    Remarks remarks;
    /// For SVG, the very text that the verdict is about.
    std::string pathData;

    [[nodiscard]] bool isPath() const { return job.options && job.options->to; }
    /// What the result stands for, and was proven against.
    [[nodiscard]] const Shape& subject() const { return heldPart ? *heldPart : job.original; }
};
using ResultPtr = std::shared_ptr<const ShapeResult>;

/// Throws Cancelled if stopped. A refusal is part of the result.
[[nodiscard]] ResultPtr runJob(ShapeJob job, const std::stop_token& stop = {});

/// For a format that stores a shape as Ballpoint does.
[[nodiscard]] Counts countsOf(const Shape& shape);

} // namespace ballpoint
