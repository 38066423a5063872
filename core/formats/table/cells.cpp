#include "core/formats/table/cells.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"

#include <algorithm>

namespace ballpoint::table {
namespace {

constexpr std::string_view formulaStarts = "=+-@'\t\r\n ";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

/// Takes a decimal point or comma, groups of thousands beside it, a typeset minus and Fortran's exponent.
std::optional<double> numberIn(std::string_view cell) {
    if (const auto plain = parseNumber(cell); plain || cell.size() > 100)
        return plain;
    std::string text = replaced(replaced(replaced(std::string(cell), "\u2212", "-"), "\u00a0", ""), "\u202f", "");
    const auto comma = text.rfind(','), point = text.rfind('.');
    if (comma != std::string::npos && point != std::string::npos) {
        const char grouping = comma < point ? ',' : '.';
        const auto groups = split(std::string_view(text).substr(0, std::max(comma, point)), grouping);
        if (!std::all_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() == 3; }))
            return std::nullopt;
        std::erase(text, grouping);
    }
    std::ranges::replace(text, ',', '.');
    std::ranges::replace_if(
        text, [](char c) { return c == 'D' || c == 'd'; }, 'e');
    return parseNumber(text);
}

/// Without the spaces, the semicolon or the brackets around its cells.
std::string_view withoutWrapping(std::string_view line, char separator) {
    if (separator == ' ')
        line = trimmed(line);
    if (separator != ';' && trimmed(line).ends_with(';'))
        line = line.substr(0, line.rfind(';'));
    if (line.starts_with('(') || line.starts_with('[')) { // a point as a program prints it
        const auto close = line.find_last_of(")]");
        if (close != std::string_view::npos && close + 2 >= line.size() && close == line.find_first_of(")]"))
            line = line.substr(1, close - 1);
    }
    return line;
}

/// A space as the separator stands for any run of spaces and tabs.
std::vector<Cell> cellsIn(std::string_view line, char separator) {
    line = withoutWrapping(line, separator);
    std::vector<Cell> cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char c = line[i];
        std::string& text = cells.back().text;
        if (c == '"' && quoted && line.substr(i + 1).starts_with('"'))
            text += line[i++];
        else if (c == '"' && (quoted || trimmed(text).empty()))
            quoted = !quoted;
        else if (!quoted && c == '#' && i > 0 && line[i - 1] == ' ' &&
                 numberIn(trimmed(text.empty() && cells.size() > 1 ? cells[cells.size() - 2].text : text)))
            break;
        else if (quoted || (c != separator && !(separator == ' ' && c == '\t')))
            text += c;
        else if (separator != ' ' || !text.empty())
            cells.emplace_back();
        requireValueCount(count(cells));
    }
    for (Cell& cell : cells)
        cell = cellOf(cell.text);
    while (!cells.empty() && cells.back().text.empty())
        cells.pop_back();
    return cells;
}

bool isComment(std::string_view line) {
    for (const char* fault :
         {"#DIV/0!", "#N/A", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}) // a spreadsheet's, in a row of data
        if (line.starts_with(fault))
            return false;
    return line.starts_with('#') || line.starts_with("//") || line.starts_with('%') || line.starts_with('!');
}

/// The separator under which the first lines hold the most numbers. On a tie the earlier wins, which makes
/// "1,5 2,5" two numbers with decimal commas; but not "1, 5".
char separatorOf(std::string_view text) {
    if (lowerCase(text.substr(0, 4)) == "sep=" && text.size() > 4)
        return text[4];
    std::vector<std::string_view> lines;
    while (!text.empty() && lines.size() < 200)
        if (const auto line = takeLine(text); !trimmed(line).empty() && !isComment(trimmed(line)))
            lines.push_back(line);
    char best = ',';
    long most = 0;
    for (const char separator : {';', '\t', ' ', ',', '|'}) {
        long score = 0;
        for (const std::string_view line : lines) {
            const Row row{0, cellsIn(line, separator)};
            const bool straySeparators = std::ranges::any_of(row.cells, [](const Cell& cell) {
                return cell.text.ends_with(',') || cell.text.starts_with(',') || cell.text.ends_with(';');
            });
            if (row.numberCount() >= 2 && !(separator == ' ' && straySeparators))
                score += row.numberCount() == count(row.cells) ? 3 : 2;
        }
        if (score > most) {
            most = score;
            best = separator;
        }
    }
    return best;
}

/// A line, or several if a quoted cell runs on over their ends. Counts them in `line`.
std::string_view takeRow(std::string_view& text, char separator, long& line) {
    const std::string_view first = takeLine(text);
    const auto open = first.rfind('"');
    if (std::ranges::count(first, '"') % 2 == 0 || (open > 0 && first[open - 1] != separator))
        return first;
    std::string_view rest = text;
    for (int more = 1; more <= 20 && !rest.empty(); ++more) {
        const std::string_view next = takeLine(rest);
        if (std::ranges::count(next, '"') % 2 == 0)
            continue;
        text = rest;
        line += more;
        return {first.begin(), next.end()};
    }
    return first;
}

} // namespace

Cell cellOf(std::string_view text) {
    return {std::string(trimmed(text)), numberIn(trimmed(text))};
}

bool isNoNumber(std::string_view text) {
    constexpr std::array words{"nan", "inf", "infinity", "na", "<na>", "none", "null"};
    const std::string word = lowerCase(text.substr(text.starts_with('-') || text.starts_with('+')));
    return std::ranges::find(words, word) != words.end();
}

int Row::numberCount() const {
    return static_cast<int>(std::ranges::count_if(cells, [](const Cell& cell) { return cell.number.has_value(); }));
}

Cells readCells(std::string_view text, const std::stop_token& stop) {
    Cells table{{}, separatorOf(text)};
    bool blank = false;
    double values = 0;
    const std::string_view content(text.begin(), trimmed(text).end());
    const char* lastLine = content.data() + (content.find_last_of("\r\n") + 1);
    const auto hasCells = [](const Row& row) { return !row.isComment && row.cells.size() > 1; };
    for (long line = 1; !text.empty(); ++line) {
        throwIfStopped(stop);
        const bool isAlone = text.data() == lastLine && std::ranges::none_of(table.rows, hasCells);
        if (std::vector<Row> array = takeArray(text, line, isAlone); !array.empty()) {
            std::ranges::move(array, std::back_inserter(table.rows));
            continue;
        }
        std::string_view own = takeRow(text, table.separator, line);
        if (line == 1 && lowerCase(own.substr(0, 4)) == "sep=")
            continue;
        const std::string_view start = trimmed(own).substr(trimmed(own).starts_with("\"#") ? 1 : 0);
        const bool comment =
            isComment(start) && !start.starts_with(std::string{'#', table.separator == ' ' ? '\0' : table.separator});
        if (comment)
            own = start.substr(std::min(start.find_first_not_of("#/%! "), start.size()));
        Row row{line, cellsIn(own, table.separator), trimmed(own), comment, blank};
        if (!comment && !row.cells.empty() && (row.cells[0].text == ".." || row.cells[0].text == "..."))
            refuseDots(line);
        blank = row.cells.empty() || (blank && comment);
        requireValueCount(values += count(row.cells));
        if (!row.cells.empty())
            table.rows.push_back(std::move(row));
        requireWorkable(0, count(table.rows) - 1000); // a few rows are titles
    }
    return table;
}

void requireOneDecimalMark(const Cells& table) {
    const Cell *withPoint = nullptr, *withComma = nullptr;
    bool mayBeThousands = table.separator != ';';
    long line = 0;
    for (const Row& row : table.rows) {
        for (const Cell& cell : row.cells) {
            if (!cell.number || row.isComment)
                continue;
            const auto comma = cell.text.rfind(','), point = cell.text.rfind('.');
            if (point != std::string::npos && (comma == std::string::npos || comma < point))
                withPoint = &cell;
            if (comma == std::string::npos || point != std::string::npos)
                continue;
            mayBeThousands &=
                cell.text.size() - comma == 4 && std::abs(*cell.number) >= 1 && std::abs(*cell.number) < 1000;
            if (!withComma) {
                line = row.line;
                withComma = &cell;
            }
        }
    }
    if (withComma && (withPoint || mayBeThousands))
        throw InvalidInput(
            linePlace(line) + ": the comma in " + inQuotes(withComma->text) + " is ambiguous, because " +
            (withPoint ? inQuotes(withPoint->text) + " has a decimal point" : "it may mark decimals or thousands") +
            "; save the numbers with decimal points and no thousands separators");
}

std::string textCell(std::string_view text) {
    const bool risky = !text.empty() && formulaStarts.find(text[0]) != std::string_view::npos;
    return (risky ? "\"'" : "\"") + replaced(printable(text), "\"", "\"\"") + '"';
}

std::string cellText(std::string_view cell) {
    return std::string(cell.substr(cell.starts_with('\'') ? 1 : 0));
}

} // namespace ballpoint::table
