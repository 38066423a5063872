#pragma once

// The interface of Ballpoint::Job: read a file, reduce it as the editor does, and write the result.

#include "core/ballpoint.h"
#include "core/drawing/format.h"
#include "core/drawing/length.h"
#include "core/drawing/network_report.h"

#include <filesystem>
#include <functional>
#include <memory>

namespace ballpoint {

struct NamedShape {
    std::string name;
    Shape shape;
};

struct OpenOptions {
    /// For a table that does not say what its rows are. Empty goes by its length and ending, and refuses where those
    /// leave it open.
    std::optional<Rows> rows;
    std::stop_token stop;
};

struct FileOptions {
    /// For every shape, as far as it applies to it. Lengths are in the file's own units: see DrawingFile::inOwnUnits().
    /// Empty takes the settings that the editor starts with for this file, which are its stored ones if it has any.
    std::optional<ReduceOptions> reduction;
    /// Empty takes the format that the file was read in.
    std::optional<Format> format;
    /// A new SVG or DXF of the outlines alone, and not the original file with its curves changed.
    bool flatten = false;
    /// For SVG: the decimals of changed numbers, from 0 to 15. Empty leaves them to the tolerance.
    std::optional<int> digits;
    /// For a model: how far faces that met tangentially may part, in degrees.
    std::optional<double> angle;
    /// Told how many of how many steps are done. It may be called from any thread, but from one at a time.
    std::function<void(int done, int total)> progress;
    std::stop_token stop;
    /// Each band is written as its centre curve. Otherwise a format that holds no bands gets its outline.
    bool centre = false;
};

struct ReducedShape {
    std::string name;
    /// The shape as the file holds it. Its verdict covers the fit, the conversion and the rounding of the numbers.
    Reduction reduction;
    /// The file no longer has it: it was joined to an earlier shape, whose result is then the whole chain, or dropped
    /// as a repeat. Its own result is its original.
    bool isGone = false;
};

/// A count before and after the reduction.
struct CountChange {
    long before = 0, after = 0;
};

/// A whole file, and what is proven about it.
struct ReducedFile {
    std::string bytes;
    /// One for each of DrawingFile::shapes(), in order.
    std::vector<ReducedShape> shapes;
    /// The largest proven error, in the original's own units. Like the counts, it also covers outlines that are reduced
    /// but not listed, such as those of an SVG's clips.
    double maxError = 0;
    CountChange points;
    /// Empty unless every shape is a curve or a spline.
    std::optional<CountChange> segments;
    /// False if a verdict does not hold, or if the file may be wrong in a way that the warnings name.
    bool holds = false;
    /// What was not carried over or differs, and how the file was written. Each is a sentence for the user.
    std::vector<std::string> warnings, notes;

    /// The files that were read and that `bytes` does not give back whole.
    std::vector<std::string> sparedInputs;
    /// If the outlines were fitted together: see ReduceOptions::linking.
    std::optional<NetworkReport> network;

    /// Replaces the file whole or not at all. Throws InvalidInput if it cannot be written, or is one of `sparedInputs`.
    void save(const std::filesystem::path& path) const;
};

/// A drawing or a model that has been read and checked. It never changes, so copies are cheap and threads may share it.
/// Every refusal is an InvalidInput that names the place and the cause, and a stop throws Cancelled.
class DrawingFile {
public:
    /// A new drawing in Ballpoint's own format, with no unit.
    explicit DrawingFile(std::vector<NamedShape> shapes);
    // Declared so that a move copies, and leaves no empty object behind.
    DrawingFile(const DrawingFile&) = default;
    DrawingFile& operator=(const DrawingFile&) = default;

    /// The format follows the file's content, and then its ending.
    [[nodiscard]] static DrawingFile open(const std::filesystem::path& path, const OpenOptions& options = {});
    /// `ending`, such as "csv", helps where the content leaves the format open.
    [[nodiscard]] static DrawingFile fromBytes(std::string_view bytes, std::string_view ending = {},
                                               const OpenOptions& options = {});

    [[nodiscard]] Format format() const;
    [[nodiscard]] std::vector<NamedShape> shapes() const;
    /// What was not read, and how the rest was.
    [[nodiscard]] std::vector<std::string> warnings() const;
    [[nodiscard]] std::vector<std::string> notes() const;
    /// Throws InvalidInput for a length with a unit, if the file has no physical size.
    [[nodiscard]] double inOwnUnits(Length length) const;

    /// Reduces every shape on all cores, and returns the file that the editor would export. Nothing goes to disk.
    [[nodiscard]] ReducedFile reduce(const FileOptions& options = {}) const;

private:
    struct Contents;
    explicit DrawingFile(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

    std::shared_ptr<const Contents> contents_;
};

} // namespace ballpoint
