#pragma once

// One shape's part of a job: from the shape and its settings to the result as a file will hold it.

#include "core/check/review.h"
#include "core/drawing/source_file.h"
#include "core/formats/formats.h"
#include "core/reduce/reduce.h"
#include "core/shape/counts.h"

namespace ballpoint {

/// What a disk or interval curve is written as.
enum class BandForm {
    /// Itself, or closed paths around it in a format that holds no bands.
    Outline,
    /// Those paths in any format.
    AlwaysOutline,
    CentreCurve
};

struct Destination {
    Format format = Format::Ballpoint;
    /// The decimals of changed numbers in SVG. Empty leaves them to the tolerance.
    std::optional<int> digits;
    /// For a shape that the format cannot hold and that has no tolerance. Empty takes a hundred-thousandth of its size.
    /// It is also for the outlines of bands.
    std::optional<double> tolerance;
    /// A new file of the outlines alone, even if the drawing has a file of this format to be written back into.
    bool flattens = false;
    BandForm bands = BandForm::Outline;

    friend bool operator==(const Destination&, const Destination&) = default;
};

/// Throws InvalidInput unless it suits Destination::digits.
void validateDigits(int digits);

/// Why a job's options are not the shape's settings.
enum class Departure {
    None,
    /// The shape is the result of those settings already.
    IsResult,
    /// A path was asked of a drawing, and this curve of it lies in no plane.
    InSpace,
    /// Arcs were asked for, but would be drawn as ellipses.
    LinesOnly
};

/// All that a result depends on, so that an equal job need not be run again.
struct ShapeJob {
    Shape original;
    /// Empty changes the shape only as far as the format demands.
    std::optional<ReduceOptions> options;
    Destination destination;
    /// It has an anchor only if the result is to be written back into that place.
    Source source;

    /// If `original` is just what a file holds: the file's bytes can then stay.
    std::shared_ptr<const Definition> asRead;
    /// The file is in another unit than the drawing.
    bool isRescaled = false;
    /// As Definition::room, for a shape that has been edited in its place.
    std::size_t room = 0;
    /// For a part of a model that may yet be written as one, with Target::angle.
    std::shared_ptr<const Surroundings> surroundings;
    double angle = usualCreaseAngle;
    /// As Definition::needsPolyline.
    bool needsPolyline = false;
    Departure departure = Departure::None;
    /// ReduceOptions::to as it was set, whatever the departure.
    std::optional<PathKinds> askedKinds;

    friend bool operator==(const ShapeJob&, const ShapeJob&) = default;
};

/// How a result departs from what was asked, because the format holds no more.
enum class Concession {
    None,
    /// It was fitted at the format's highest degree.
    LowerDegree,
    /// It was fitted without weights.
    NoWeights,
    /// It would have passed through, but had to be approximated.
    Converted,
    /// It was fitted with lines and arcs, to keep its width or its thickness.
    KeepsWidth
};

struct ShapeResult;
using ResultPtr = std::shared_ptr<const ShapeResult>;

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
    /// For SVG and airfoils, the very text that the verdict is about.
    std::string pathData;
    /// The file's own bytes stay, so there is no error at all.
    bool keepsBytes = false;
    /// They stay because the result would be the longer text.
    bool savesBytes = false;
    /// What it is one of, such as "animated outlines", if that is why it was not reduced.
    std::string obstacle;
    /// For a shape that is written back into its place: the result in the coordinates of that place, which this one is
    /// a picture of. It alone has the text.
    ResultPtr inPlace;
    /// It has the original's own segments, with their numbers cut to the digits that the tolerance needs.
    bool isOnlyRounded = false;
    /// It stands for all the paths around a band, in the place that the band has in its file.
    bool isBandOutline = false;
    Author author = Author::Ballpoint;
    /// For every reduction that is not Ballpoint's.
    std::shared_ptr<const Review> review;

    /// False if it was refused, its verdict does not hold, or it misses ends that it was to keep.
    [[nodiscard]] bool holds() const;
    [[nodiscard]] bool isPath() const { return job.options && job.options->to; }
    /// What the result stands for, and was proven against.
    [[nodiscard]] const Shape& subject() const { return heldPart ? *heldPart : job.original; }
};

/// Throws Cancelled if stopped. A refusal is part of the result. `otherUse` is a result for the same definition, whose
/// work is taken over if it suits.
[[nodiscard]] ResultPtr runJob(ShapeJob job, const std::stop_token& stop = {}, const ResultPtr& otherUse = {});

} // namespace ballpoint
