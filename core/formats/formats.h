#pragma once

#include "core/base/parallel.h"
#include "core/formats/drawing.h"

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
    /// For shapes that the format cannot hold. Empty takes a hundred-thousandth of each one's size.
    std::optional<double> tolerance;
    /// In a model, the trimming curves are brought down to this degree.
    std::optional<int> degree;
    std::stop_token stop;
    Progress progress;
};

/// Nothing is dropped or approximated in silence.
struct Remarks {
    /// What was not carried over, and how often.
    std::map<std::string, int> omitted;
    /// How the file was read or written.
    std::vector<std::string> notes;

    void omit(const std::string& what) { ++omitted[what]; }
    /// One sentence that lists the omissions; empty if there are none.
    [[nodiscard]] std::string warning() const;
};

struct Loaded {
    Drawing drawing;
    Format format = Format::Ballpoint;
    Remarks remarks;
};

struct Written {
    std::string bytes;
    Remarks remarks;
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
/// Goes by the ending, or by a format's name. Throws InvalidInput for one that cannot be written.
[[nodiscard]] Format formatToWrite(std::string_view ending);

/// The format follows the content and the ending. Every shape read is valid. Throws InvalidInput with the line or
/// field and the cause, or Cancelled.
[[nodiscard]] Loaded readDrawing(std::string_view bytes, std::string_view ending = {}, const ReadOptions& options = {});
/// `ending` is as for formatToWrite().
[[nodiscard]] Written writeDrawing(const Drawing& drawing, std::string_view ending, const WriteOptions& options = {});

/// Throws InvalidInput past the limits on a file.
void requireFileSize(std::size_t bytes);
void requirePointCount(double points);
void requireNesting(int depth);

} // namespace ballpoint
