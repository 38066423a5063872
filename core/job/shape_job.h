#pragma once

// One shape's part of a job: from the shape and its settings to the result as a file will hold it.

#include "core/check/review.h"
#include "core/drawing/source_file.h"
#include "core/formats/file_format.h"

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

/// Why a shape is not reduced as its settings say.
enum class Departure {
    None,
    /// The shape is the result of those settings already.
    IsResult,
    /// A path was asked of a drawing, and this curve of it lies in no plane.
    InSpace,
    /// Arcs were asked for, but would be drawn as ellipses.
    LinesOnly,
    /// Fewer nodes were asked for, but the fit would be the longer text, or next to no shorter.
    SavesBytes
};

/// All that a result depends on but the network, so that an equal job need not be run again.
struct ShapeJob {
    Shape original;
    /// Empty changes the shape only as far as the format demands.
    std::optional<ReduceOptions> options;
    Destination destination;
    Origin origin;
    /// Only if the result is to be written back into that place.
    std::shared_ptr<const Anchor> anchor;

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
    /// The options are those that made the original: see Entry::reducedWith.
    bool isResult = false;
    /// As Definition::isStretchedUnevenly.
    bool isStretchedUnevenly = false;
    PathUse use;

    [[nodiscard]] std::optional<double> tolerance() const { return options ? options->tolerance : std::nullopt; }
    [[nodiscard]] bool asksForPath() const { return options && options->to; }
    /// Whether its result also depends on the outlines around it.
    [[nodiscard]] bool isInNetwork() const { return asksForPath() && options->linking != Linking::Independent; }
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

/// What a result keeps of its original, though it is not simply `unchanged`.
enum class Kept {
    Nothing,
    /// Its numbers were only cut to the digits that the tolerance needs.
    Segments,
    /// The file's own, so there is no error at all.
    Bytes
};

/// What becomes of an outline when loose pieces are joined.
enum class Fate {
    Stays,
    /// Its result is that of a whole chain.
    HoldsChain,
    /// It is part of a chain that another holds. Like a dropped one, it has its original for a result and counts as no
    /// segment, and a file does not have it.
    Joined,
    /// It repeats another cut.
    Dropped
};

struct ShapeResult;
using ResultPtr = std::shared_ptr<const ShapeResult>;

struct ShapeResult {
    ShapeJob job;
    /// Only if the format holds less than the whole original, which `remarks` then says; or the chain that it holds.
    std::optional<Shape> heldPart;
    /// Its verdict is about the file: fit, conversion and rounding together. Empty if the job was refused, and then
    /// `refusal` says why.
    std::optional<Reduction> reduction;
    std::string refusal;
    Counts before, after;
    /// What the options came to, for this shape and this destination.
    Goal goal;
    Departure departure = Departure::None;
    Concession concession = Concession::None;
    Kept kept = Kept::Nothing;
    Remarks remarks;
    /// As Encoded::text.
    std::string text;
    /// What it is one of, such as "animated outlines", if that is why it was not reduced.
    std::string obstacle;
    /// For a shape that is written back into its place: the result in the coordinates of that place, which this one is
    /// a picture of. It alone has the text.
    ResultPtr inPlace;
    /// It stands for all the paths around a band, in the place that the band has in its file.
    bool isBandOutline = false;
    Author author = Author::Ballpoint;
    /// For every reduction that is not Ballpoint's.
    std::shared_ptr<const Review> review;
    Fate fate = Fate::Stays;
    /// The same for all pieces of a chain. Among the uses of a definition, their routes tell the chains apart.
    EntryId chain = EntryId::None;
    /// Paint that it must be given, for a chain to look as its pieces did.
    Properties restyling;
    /// For runGuided(): it is proven to lie within the grain of its guide.
    bool followsGuide = false;

    /// False if it was refused, its verdict does not hold, or it misses ends that it was to keep.
    [[nodiscard]] bool holds() const;
    [[nodiscard]] bool isGone() const { return fate == Fate::Joined || fate == Fate::Dropped; }
    [[nodiscard]] bool isPath() const { return std::holds_alternative<ToPath>(goal); }
    /// What the fitter of paths was to make, if it was its turn.
    [[nodiscard]] std::optional<PathKinds> pathKinds() const;
    /// What the result stands for, and was proven against.
    [[nodiscard]] const Shape& subject() const { return heldPart ? *heldPart : job.original; }
};

/// The outline on its own. Throws Cancelled if stopped. A refusal is part of the result. `inPlace` is a result in the
/// place of the same definition, which is taken over if it suits.
[[nodiscard]] ResultPtr runJob(ShapeJob job, const std::stop_token& stop = {}, const ResultPtr& inPlace = {});

/// The fit that a network has made for an outline.
struct Guide {
    /// Empty if the outline stays as it is.
    std::optional<FittedPath> fit;
    /// Its numbers are rounded already, as far as they can be. The file may lie this far from them.
    double grain = 0;
};
/// Encodes and proves that fit. The job has no anchor.
[[nodiscard]] ResultPtr runGuided(ShapeJob job, Guide guide, const std::stop_token& stop);

/// What a tolerance leaves for the fit once `reserve` is set aside, but never too little to try.
[[nodiscard]] double toleranceLeft(double tolerance, double reserve, const Shape& shape);

/// Proves a model's result again, for a file that holds `shape` in its place.
[[nodiscard]] ResultPtr withSubstitute(const ShapeResult& result, Shape shape, const std::stop_token& stop);

} // namespace ballpoint
