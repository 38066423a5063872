#pragma once

// The one interface behind which every format stands: what it can hold, what writing costs, and how it is read and
// written. To add a format, implement it and list it in file_format.cpp.

#include "core/formats/formats.h"
#include "core/reduce/request.h"
#include "core/shape/access.h"

namespace ballpoint {

/// What a format can hold.
struct Capacity {
    enum class Surfaces { Whole, Boundaries, None };

    Repertoire curves;
    Surfaces surfaces = Surfaces::Whole;
    /// A band's thickness, and a z coordinate.
    bool bands = false, space = true;
    /// Fills and strokes, and a page whose y runs down.
    bool paint = false;
    /// All that a document has: its settings, its model and its file too.
    bool everything = false;
};

struct FormatInfo {
    Format format;
    std::string_view name, title;
    /// In lower case. The first is the usual one.
    std::vector<std::string_view> readEndings, writeEndings;
    /// Of the documents that it makes.
    DrawingKind kind = DrawingKind::Curves;
    Capacity holds;
    /// For artwork: what its users most often want their paths to be made of.
    PathKinds usualKinds = PathKinds::Cubics;
    /// Whether its numbers are cut to the digits that the tolerance needs, or that the user asks for.
    bool roundsNumbers = false;
    /// Whether the results for a file of this format are usually meant for the same one.
    bool isUsualDestination = true;
};

/// How a result's numbers and segments are to be written.
enum class Spelling {
    /// It is the original, and keeps both.
    Exact,
    /// It keeps its numbers, and a straight cubic becomes a line.
    Plainest,
    /// Rounding takes next to none of the tolerance.
    Rounded,
    /// It takes a share that costs a fit few segments.
    Light,
    /// It takes up to half.
    Lighter,
    /// Handles may also slide along their tangents to shorter numbers.
    Lightest
};

/// What a format must know to encode the result for a shape.
struct EncodeOptions {
    const Shape& original;
    const Origin& origin;
    const Goal& goal;
    /// What the fit and the writing may spend together. Empty if nobody has asked for a bound.
    std::optional<double> tolerance;
    /// For a format that holds no curve exactly: that tolerance, or else one too fine to see.
    std::function<double()> allowance;
    /// How much of the tolerance the fit has spent. Asking has it proven as it is.
    std::function<double()> spent;
    Spelling spelling = Spelling::Rounded;
    /// The decimals of changed numbers, if the user has set them.
    std::optional<int> digits;
    /// As Definition::needsPolyline.
    bool needsPolyline = false;
    Mitres mitres;
    /// Nothing shows where an open path ends, so its ends may be rounded like any node.
    bool hasFreeEnds = false;
    /// It is an edge of a network, so its stroke may go on round a corner at either end.
    bool endsMayJoin = false;
    std::stop_token stop;
};

/// A shape as a file will hold it.
struct Encoded {
    /// If the numbers were changed: the shape that they make, at the same parameters.
    std::optional<Shape> shape;
    /// A proven bound on how far the file lies from that shape.
    double gap = 0;
    Counts counts;
    /// For a format whose writer takes the very text that the verdict is about.
    std::string text;
    /// That text has numbers of all the digits that arithmetic leaves.
    bool hasRoundingNoise = false;
    Remarks remarks;
    /// The gap is more than rounding.
    bool isApproximate = false;
};

class FileFormat : public FormatInfo {
public:
    explicit FileFormat(FormatInfo info) : FormatInfo(std::move(info)) {}
    virtual ~FileFormat() = default;

    /// Whether the start of a file gives it away as this format. `head` is that start as text.
    [[nodiscard]] virtual bool recognises(std::string_view /*bytes*/, std::string_view /*head*/) const { return false; }
    /// Callers go through readDrawing(), writeDrawing() and writeBack(), which add what all formats share.
    [[nodiscard]] virtual Loaded read(std::string_view bytes, std::string_view ending,
                                      const ReadOptions& options) const = 0;
    [[nodiscard]] virtual Written write(const Drawing& drawing, std::string_view ending,
                                        const WriteOptions& options) const = 0;
    /// Only artwork is written back.
    [[nodiscard]] virtual Written writeBack(const Drawing& drawing, std::string_view ending,
                                            std::span<const Rewrite> rewrites) const;

    /// The places that it rounds changed numbers to, if it does.
    [[nodiscard]] virtual std::optional<int> decimalsOf(const EncodeOptions& /*options*/) const { return {}; }
    /// How much of the tolerance to set aside for the writing, as far as that can be told before there is a fit.
    [[nodiscard]] virtual double roundingBound(const EncodeOptions& /*options*/) const { return 0; }
    /// Empty if the format cannot hold the shape. Unless this is overridden, it holds every bit of it.
    [[nodiscard]] virtual std::optional<Encoded> encode(const Shape& shape, const EncodeOptions& options) const;
    /// Whether it holds more than lines and circular arcs, for an outline with this Definition::needsPolyline.
    [[nodiscard]] virtual bool holdsCurves(bool /*needsPolyline*/) const { return true; }
    /// What to fit a shape to that encode() does not take. `asked` has the tolerance, and what else the user has set.
    [[nodiscard]] virtual ReduceOptions conversionOf(const Shape& shape, const ReduceOptions& asked) const;
    /// What a sentence calls its results of this degree, such as "cubics".
    [[nodiscard]] virtual std::string nameOfDegree(int degree) const { return "degree " + std::to_string(degree); }
};

/// In the order of Format.
[[nodiscard]] std::span<const std::reference_wrapper<const FileFormat>> allFormats();
[[nodiscard]] const FileFormat& infoOf(Format format);

} // namespace ballpoint
