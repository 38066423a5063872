#pragma once

// A table's text as rows of cells, whatever its separator and its way of writing numbers.

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace ballpoint::table {

struct Cell {
    std::string text;
    std::optional<double> number;
};

[[nodiscard]] Cell cellOf(std::string_view text);
/// Whether it is what a program prints for a number that is not finite, or is missing.
[[nodiscard]] bool isNoNumber(std::string_view text);

struct Row {
    long line = 0;
    /// Without the empty ones at the end.
    std::vector<Cell> cells;
    /// The whole line, for titles. Without its "#" if it is a comment.
    std::string_view text;
    bool isComment = false, followsBlank = false;
    /// If it is known to start a shape: that shape's name.
    std::optional<std::string> title;

    [[nodiscard]] int numberCount() const;
};

struct Cells {
    std::vector<Row> rows;
    char separator = ',';
};

/// Blank rows are left out.
[[nodiscard]] Cells readCells(std::string_view text, const std::stop_token& stop);
/// "1,234" may be one and a bit, or over a thousand. Another number must settle which: one that could not be
/// thousands, where none has a decimal point. Semicolons between the cells settle it too. Throws InvalidInput
/// otherwise.
void requireOneDecimalMark(const Cells& table);

/// A text as a cell that no spreadsheet takes for a formula.
[[nodiscard]] std::string textCell(std::string_view text);
/// The text that textCell() was given, from the cell as read.
[[nodiscard]] std::string cellText(std::string_view cell);

// Arrays as numpy, MATLAB and Python print them, or as their users type them.

/// If the text starts with such an array, takes all its lines off the text and returns its rows, of which the first of
/// each matrix has a title. `line` is that of the start, and becomes the array's last. Otherwise it changes nothing.
/// `isAlone` says that the text's first line is the only one of the table to have several cells.
[[nodiscard]] std::vector<Row> takeArray(std::string_view& text, long& line, bool isAlone);

/// For the dots that stand for rows which were not printed.
[[noreturn]] void refuseDots(long line);

} // namespace ballpoint::table
