#pragma once

#include "core/base/parallel.h"
#include "core/drawing/drawing.h"

namespace ballpoint {

/// What a table's rows are.
enum class Rows { Control, Through };

struct ReadOptions {
    /// Empty goes by the file's length and ending.
    std::optional<Rows> rows;
    std::stop_token stop;
    Progress progress;
};

struct WriteOptions {
    /// In a model, the trimming curves are brought down to this degree, within a small share of this tolerance.
    std::optional<int> trimDegree;
    std::optional<double> trimTolerance;
    /// For SVG, each entry's path data. If there is none, the shapes are written as they are.
    std::vector<std::string_view> pathData;
    std::stop_token stop;
    Progress progress;
};

/// Nothing is dropped or approximated in silence.
struct Remarks {
    /// What was not carried over, and how often.
    std::map<std::string, int> omitted;
    /// How the file was read or written.
    std::vector<std::string> notes;
    /// Fields that were read and kept but mean nothing to this release, each with the first place that has it.
    std::map<std::string, std::string> unknownFields;

    void omit(const std::string& what) { ++omitted[what]; }
    void add(const Remarks& others);
    /// One sentence that lists the omissions, if there are any, and one that lists the unknown fields.
    [[nodiscard]] std::vector<std::string> warnings() const;
};

struct Loaded {
    Drawing drawing;
    Format format = Format::Ballpoint;
    Remarks remarks;
    /// The file holds groups, comments or other things beside its shapes that writing the drawing would not give back.
    bool holdsMore = false;
};

struct Written {
    std::string bytes;
    Remarks remarks;
    /// By index, the entries that the file holds as another shape. A model stores a face once, however often it is
    /// placed, so one placement's shape stands for all.
    std::map<int, Shape> substitutes;
};

struct FormatInfo {
    Format format;
    std::string_view name, title;
    /// In lower case. The first is the usual one.
    std::vector<std::string_view> readEndings, writeEndings;
};

[[nodiscard]] const std::vector<FormatInfo>& allFormats();
[[nodiscard]] const FormatInfo& infoOf(Format format);
/// What follows the last dot of a file's name, in lower case.
[[nodiscard]] std::string endingOf(std::string_view path);
[[nodiscard]] bool isModel(Format format);
[[nodiscard]] bool isDxf(Format format);
/// Goes by the ending, or by a format's name. Throws InvalidInput for one that cannot be written.
[[nodiscard]] Format formatToWrite(std::string_view ending);

/// A drawing that is bound for DXF R12 is written so under any DXF's name. Other endings stay as they are.
[[nodiscard]] std::string_view endingWithin(Format boundFor, std::string_view ending);

/// The format follows the content and the ending. Every shape read is valid. Throws InvalidInput with the line or
/// field and the cause, or Cancelled.
[[nodiscard]] Loaded readDrawing(std::string_view bytes, std::string_view ending = {}, const ReadOptions& options = {});
/// `ending` is as for formatToWrite(). It approximates no shape, and refuses one that the format cannot hold: see
/// deliver() in core/job.
[[nodiscard]] Written writeDrawing(const Drawing& drawing, std::string_view ending, const WriteOptions& options = {});

/// What a format keeps of a shape, with a remark on the rest. Only Ballpoint's own and tables hold a band's thickness,
/// and SVG holds no z. A surface stays one, though of it SVG and DXF hold only curvesOf().
[[nodiscard]] Shape partHeldBy(Format format, Shape shape, Remarks& remarks);

/// Throws InvalidInput past the limits on a file.
void requireFileSize(std::size_t bytes);
void requirePointCount(double points);
void requireNesting(int depth);

} // namespace ballpoint
