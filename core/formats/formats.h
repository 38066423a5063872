#pragma once

#include "core/base/digits.h"
#include "core/base/parallel.h"
#include "core/drawing/drawing.h"
#include "core/drawing/extras.h"
#include "core/formats/model_report.h"

namespace ballpoint {

struct Decoration;

/// What becomes of a drawing that is past the limits on its shapes and points.
enum class Oversize {
    Refused,
    /// It lists only the first uses of each outline, if that is enough. It can then only be written back.
    CountsCopies,
    /// It is part of a saved document.
    Opened
};

struct ReadOptions {
    /// For a table that does not state a degree. Empty goes by its length and ending, and may throw AmbiguousRows.
    std::optional<Rows> rows;
    std::stop_token stop;
    Progress progress;
    /// If given, it receives what an SVG or a DXF shows besides its shapes.
    Decoration* decoration = nullptr;
    /// If the file is a candidate: what it was made from. A table with no header is then read as they would be written,
    /// and how it was read goes into Loaded::tables instead of the notes.
    std::span<const Entry> originals;
    /// Where the bytes came from, if from a file. The parts of an assembly in several files are read from beside it.
    std::string path;
    /// The unit that a model is read in. Empty takes its own.
    std::string units;
    Oversize oversize = Oversize::Refused;
};

/// What a written model is held to.
struct ModelLimits {
    /// No spline in the file may be above it, trimming curves included.
    std::optional<int> degree;
    /// Trimming curves move by a small share of it.
    std::optional<double> tolerance;
    /// As Target::angle.
    double angle = usualCreaseAngle;
};

struct WriteOptions {
    ModelLimits model;
    /// For each entry, Encoded::text. Without them, the shapes are written as they are.
    std::vector<std::string_view> texts;
    std::stop_token stop;
    Progress progress;
};

/// What the user must be told of a file that was read or written.
struct Remarks {
    /// What was not carried over, and how often.
    std::map<std::string, int> omitted;
    /// How the file was read or written.
    std::vector<std::string> notes;
    /// Fields that were read and kept but mean nothing to this release, each with the first place that has it.
    std::map<std::string, std::string> unknownFields;
    /// Outlines that were to be reduced but had to stay as they are, and how many.
    std::map<std::string, int> unreached;
    /// Faults that cost a part of a file, and not all of it.
    std::vector<std::string> faults;
    /// Why the result may be wrong though its verdicts hold. With any, the run is no success.
    std::vector<std::string> failures;

    void omit(const std::string& what) { ++omitted[what]; }
    void omit(Extra extra) { omit(nameOf(extra)); }
    /// Unless it has been made already.
    void note(const std::string& text);
    void add(const Remarks& others);
    /// One sentence for each kind of remark but the notes.
    [[nodiscard]] std::vector<std::string> warnings() const;
};

/// The opening, and then such as "images (1), text (2)". Empty if there is nothing to count.
[[nodiscard]] std::string countedList(std::string_view opening, const std::map<std::string, int>& counts);

/// What a shape's rows were taken for.
struct TableReading {
    /// Such as "x, y, w".
    std::string columns;
    Rows rows = Rows::Control;
    bool namesBasis = false, statesDegree = false;
    Digits digits;
};

struct Loaded {
    Drawing drawing;
    Format format = Format::Ballpoint;
    Remarks remarks;
    /// For a candidate's table, one for each entry. Otherwise empty.
    std::vector<TableReading> tables;
    /// For a candidate that is a model, what else its geometry may stand for: the whole splines of which its entries
    /// are parts, and its lines and conics.
    std::vector<Shape> otherReadings;
    /// Beside what the remarks name, the file has text or numbers that writing its shapes again would not give back.
    bool holdsMore = false;
};

struct Written {
    std::string bytes;
    Remarks remarks;
    /// By index, the entries that the file holds as another shape. A model stores a face once, however often it is
    /// placed, so one placement's shape stands for all.
    std::map<int, Shape> substitutes;
    /// For IGES and STEP.
    std::optional<ModelReport> model;
};

/// What one outline of a drawing is to be in the file that the drawing was read from.
struct Rewrite {
    enum class State {
        /// The file's own bytes stay.
        Kept,
        Reduced,
        Edited
    };

    const Entry* entry = nullptr;
    /// Null for a shape that is to be added.
    const Anchor* anchor = nullptr;
    State state = State::Edited;
    /// In the coordinates of its definition, or of the drawing if it is added.
    const Shape* shape = nullptr;

    /// As Encoded::text.
    std::string_view text;
    /// It is the outline of a band, and its element is to be filled with the entry's paint and not stroked.
    bool isBandOutline = false;
    /// Properties that its element is to get, if it has any.
    const Properties* restyling = nullptr;
    /// The aim is the lightest file, so the other subpaths of its element may be spelt anew too.
    bool isForLighterFile = false;
};

/// What follows the last dot of a file's name, in lower case.
[[nodiscard]] std::string endingOf(std::string_view path);

/// Whether a drawing on a page is scaled to a unit of length for it: see pagelessUnitOf().
[[nodiscard]] bool hasUnitButNoPage(Format format);
/// Goes by the ending, or by a format's name. Throws InvalidInput for one that cannot be written.
[[nodiscard]] Format formatToWrite(std::string_view ending);

/// A drawing that is bound for DXF R12 is written so under any DXF's name. Other endings stay as they are.
[[nodiscard]] std::string_view endingWithin(Format boundFor, std::string_view ending);

/// The format follows the content and the ending. Every shape read is valid. Throws InvalidInput with the line or
/// field and the cause, or Cancelled.
[[nodiscard]] Loaded readDrawing(std::string_view bytes, std::string_view ending = {}, const ReadOptions& options = {});
/// The value of a path's d attribute, bare or with its name and quotes, as shapes with no paint. Empty if the text is
/// no such thing. Throws InvalidInput if it goes wrong part-way.
[[nodiscard]] std::optional<Loaded> readPathData(std::string_view text);
/// A new file, though a model keeps its own. `ending` is as for formatToWrite(). It approximates no shape, and refuses
/// one that the format cannot hold: see deliver() in core/job.
[[nodiscard]] Written writeDrawing(const Drawing& drawing, std::string_view ending, const WriteOptions& options = {});

/// Whether the drawing has a file of this format to be written back into.
[[nodiscard]] bool hasFileFor(const Drawing& drawing, Format format);
/// That file, with only these outlines changed, and without the listed ones that are not among them.
[[nodiscard]] Written writeBack(const Drawing& drawing, std::string_view ending, std::span<const Rewrite> rewrites);
/// Throws InvalidInput if the drawing has copies that it does not list.
void requireAllListed(const Drawing& drawing);
/// Lets a drawing go on without its file, whose other contents are then omissions.
void dropFile(Loaded& loaded);

/// A band's centre curve, with a remark. Any other shape stays.
[[nodiscard]] Shape withoutThickness(Shape shape, Remarks& remarks);
/// What a format keeps of a shape, with a remark on the rest. A surface stays one, though only curvesOf() may be
/// written.
[[nodiscard]] Shape partHeldBy(Format format, Shape shape, Remarks& remarks);

// Each throws InvalidInput past the limits on a file.
void requireFileSize(std::size_t bytes, Format format);
/// Before its format is known.
void requireFileSize(std::size_t bytes);
/// On a drawing that is to be worked on.
void requireWorkable(double shapes, double points);
void requireWorkable(std::span<const Entry> entries);
/// On what is stored, or what a file expands to.
void requirePointCount(double points);
/// Of a DXF or a table.
void requireValueCount(double values);
void requireNesting(int depth);

} // namespace ballpoint
