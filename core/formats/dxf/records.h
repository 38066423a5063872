#pragma once

// A DXF file, text or binary, as records of group codes and values. dxflib is not used: it reads no binary files,
// and reports no line for a fault.

#include "core/base/errors.h"
#include "core/base/point.h"
#include "core/formats/formats.h"
#include "core/formats/transcript.h"

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ballpoint::dxf {

/// Before R13 a binary file's codes take one byte.
enum class Spelling { Text, Binary, NarrowBinary };
[[nodiscard]] Spelling spellingOf(std::string_view bytes);
/// In place of a narrow code, it says that two more bytes hold the code.
inline constexpr int wideCodeFollows = 255;
/// Other programs' data, at the end of a record.
inline constexpr int firstExtendedCode = 1000;

enum class Storage { Text, Double, Byte, Short, Long, LongLong, Chunk };
/// By the ranges of the DXF reference's "Group Code Value Types".
[[nodiscard]] Storage storageOf(int code);
/// The bytes of a number in a binary file.
[[nodiscard]] int sizeOf(Storage storage);

/// Text where a number must be. It means that the file is damaged, and not just that one entity is degenerate.
class MalformedValue : public InvalidInput {
public:
    using InvalidInput::InvalidInput;
};

struct Group {
    int code = 0;
    /// Empty for a number from a binary file.
    std::string_view text;
    /// Not a number, if the text is none.
    double number = 0;
    /// The line, or in a binary file the byte.
    long position = 0;
    /// Its code and its value, with their line ends.
    TextRange range;
};

/// The groups from one code 0 up to the next.
struct Record {
    std::string_view type;
    std::vector<Group> groups;
    long position = 0;
    bool binary = false;
    TextRange range;

    [[nodiscard]] std::string place() const;
    [[nodiscard]] const Group* find(int code) const;
    [[nodiscard]] std::string_view text(int code) const;
    // These throw MalformedValue for a value that is no number.
    [[nodiscard]] double numberOf(const Group& group) const;
    [[nodiscard]] double number(int code, double otherwise = 0) const;
    [[nodiscard]] int integer(int code, int otherwise = 0) const;
    [[nodiscard]] std::vector<double> numbers(int code) const;
    /// The point whose x has this code.
    [[nodiscard]] Point point(int code, Point otherwise = {}) const;
    [[nodiscard]] std::vector<Point> points(int code) const;
};

/// An entity with the VERTEX, ATTRIB and SEQEND records that belong to it.
using Entity = std::span<const Record>;

/// The records refer to `bytes`. Throws InvalidInput with the line or byte.
[[nodiscard]] std::vector<Record> readRecords(std::string_view bytes, const ReadOptions& options);

/// A string value as UTF-8, with its ^ and \U+ escapes resolved.
[[nodiscard]] std::string decodedText(std::string_view text, const std::string& codePage);

/// By the value of $INSUNITS.
inline constexpr std::array<std::string_view, 22> unitNames{
    "",         "in", "ft", "mi", "mm",  "cm", "m",  "km", "microinch", "mil", "yd",
    "angstrom", "nm", "um", "dm", "dam", "hm", "Gm", "au", "ly",        "pc",  "us-ft"};

} // namespace ballpoint::dxf
