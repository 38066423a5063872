#pragma once

// A DXF file, text or binary, as records of group codes and values. dxflib is not used: it reads no binary files,
// and reports no line for a fault.

#include "core/base/point.h"

#include <array>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace ballpoint::dxf {

struct Group {
    int code = 0;
    /// Empty for a number from a binary file.
    std::string_view text;
    /// Not a number, if the text is none.
    double number = 0;
    /// The line, or in a binary file the byte.
    long position = 0;
};

/// The groups from one code 0 up to the next.
struct Record {
    std::string_view type;
    std::vector<Group> groups;
    long position = 0;
    bool binary = false;

    [[nodiscard]] std::string place() const;
    [[nodiscard]] const Group* find(int code) const;
    [[nodiscard]] std::string_view text(int code) const;
    // These throw InvalidInput for a value that is no number.
    [[nodiscard]] double numberOf(const Group& group) const;
    [[nodiscard]] double number(int code, double otherwise = 0) const;
    [[nodiscard]] int integer(int code, int otherwise = 0) const;
    [[nodiscard]] std::vector<double> numbers(int code) const;
    /// The point whose x has this code.
    [[nodiscard]] Point point(int code, Point otherwise = {}) const;
    [[nodiscard]] std::vector<Point> points(int code) const;
};

/// The records refer to `bytes`. Throws InvalidInput with the line or byte.
[[nodiscard]] std::vector<Record> readRecords(std::string_view bytes, const std::stop_token& stop);

/// A string value as UTF-8, with its ^ and \U+ escapes resolved.
[[nodiscard]] std::string decodedText(std::string_view text, const std::string& codePage);
/// UTF-8 as one line that no reader takes for an escape.
[[nodiscard]] std::string encodedText(std::string_view text);

/// By the value of $INSUNITS.
inline constexpr std::array<std::string_view, 22> unitNames{
    "",         "in", "ft", "mi", "mm",  "cm", "m",  "km", "microinch", "mil", "yd",
    "angstrom", "nm", "um", "dm", "dam", "hm", "Gm", "au", "ly",        "pc",  "us-ft"};
/// For the releases before UTF-8.
[[nodiscard]] std::string escapedToAscii(std::string_view text);

} // namespace ballpoint::dxf
