#include "core/formats/table/dialects.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/table/columns.h"

#include <algorithm>
#include <utility>

namespace ballpoint::table {
namespace {

using RowList = std::vector<Row>;

/// With no header, a row has x, y, z and a weight at most.
constexpr int mostColumns = 4;

bool isData(const Row& row) {
    return !row.isComment && row.numberCount() >= 1 && row.cells.size() >= 2;
}

/// The index after the data that starts at `first`.
int endOfData(const RowList& rows, int first) {
    int end = first;
    while (end < count(rows) && isData(rows[end]) && (end == first || !rows[end].title))
        ++end;
    return end;
}

Row headerOf(long line, const std::vector<std::string>& names) {
    return {line, mapped(names, [](const std::string& name) { return Cell{name}; })};
}

/// MATLAB prints "P =" above a matrix, and perhaps "1.0e+03 *". That factor is a power of ten, so it goes into each
/// number's text, and costs no rounding.
void readConsole(RowList& rows, Remarks& remarks) {
    RowList kept;
    std::optional<std::string> title, exponent;
    for (Row& row : rows) {
        const std::string_view stem = trimmed(row.text.substr(0, row.text.size() - 1));
        if (!row.isComment && row.text.ends_with('=') && row.numberCount() == 0) {
            title = stem;
            exponent.reset();
        } else if (!row.isComment && row.text.ends_with('*') && stem.starts_with("1.0") && parseNumber(stem) &&
                   stem.find('e') != std::string_view::npos) {
            exponent = stem.substr(stem.find('e'));
            remarks.note("the numbers were multiplied by their common factor, " + std::string(stem));
        } else if (row.text.starts_with("Columns ") && title) {
            throw InvalidInput(linePlace(row.line) + ": the matrix is printed in parts; print its transpose instead");
        } else {
            if (!isData(row) || row.title)
                exponent.reset();
            for (Cell& cell : row.cells)
                if (exponent && cell.number)
                    cell = cellOf(cell.text + *exponent);
            if (title && isData(row))
                row.title = title;
            title.reset();
            kept.push_back(std::move(row));
        }
    }
    rows = std::move(kept);
}

/// R puts [1,] before each row of a matrix, and [,1] above each column. A tibble has types there, and pandas a size
/// below.
void dropLabels(RowList& rows) {
    std::erase_if(rows, [](const Row& row) {
        return row.text.starts_with("[,1]") || row.text.starts_with("<dbl>") ||
               (row.text.starts_with('[') && row.text.ends_with(" columns]"));
    });
    for (Row& row : rows) {
        if (row.cells.size() < 2 || !row.cells[0].text.starts_with('[') || !row.cells[0].text.ends_with(",]"))
            continue;
        if (row.cells[0].text == "[1,]" && (&row == &rows.front() || isData(*(&row - 1))))
            row.title = "";
        row.cells.erase(row.cells.begin());
    }
}

/// The names that pandas, R and MATLAB give to columns that have none: 0, 1; V1, V2; X1, X2; Var1, Var2.
bool hasDefaultNames(std::span<const Cell> cells) {
    const auto hasNames = [&](const std::string& stem) {
        for (int k = 0; k < count(cells); ++k)
            if (cells[k].text != stem + std::to_string(k + !stem.empty()))
                return false;
        return true;
    };
    return cells.size() >= 2 && cells.size() <= mostColumns &&
           std::ranges::any_of(std::array{"", "V", "X", "Var"}, hasNames);
}

/// Whether each row starts with a whole number that is larger than the last, and has so many cells.
bool isIndexed(std::span<const Row> rows, std::size_t width) {
    std::optional<int> last;
    return rows.size() >= 2 && std::ranges::all_of(rows, [&](const Row& row) {
               const auto index = parseInteger(row.cells[0].text);
               return row.cells.size() == width && index > std::exchange(last, index);
           });
}

/// Whether a first row "0,1" is the header that pandas writes, and not a point. Throws InvalidInput if it may be
/// either.
bool isPandasHeader(const Row& first, std::span<const Row> data, char separator, std::span<const Entry> originals) {
    bool anyHasDecimals = false;
    for (int column = 0; column < count(first.cells); ++column) {
        const auto whole = std::ranges::count_if(
            data, [&](const Row& row) { return column < count(row.cells) && parseInteger(row.cells[column].text); });
        if (whole > 0 && whole < count(data)) // pandas spells all of a column in one way
            return false;
        anyHasDecimals = anyHasDecimals || whole == 0;
    }
    if (data.size() < 2 || (separator == ' ' && !anyHasDecimals))
        return false;
    if (originals.empty())
        throw InvalidInput(linePlace(first.line) + ": " + inQuotes(first.text) +
                           " may be a point, or the names that pandas gives its columns; put a header such as x, y "
                           "above it, or in its place");
    const auto distanceOf = [start = controlPoints(originals.front().shape).front()](const Row& row) {
        return std::hypot(row.cells[0].number.value_or(0) - start.x, row.cells[1].number.value_or(0) - start.y);
    };
    return distanceOf(data.front()) < distanceOf(first);
}

void nameInOrder(std::span<Cell> header) {
    for (int column = 0; column < count(header); ++column)
        header[column] = {std::string(nameOf(static_cast<Role>(column)))};
}

/// Gives an index column its empty heading, and columns with default names those of the axes.
void nameColumns(Cells& table, std::span<const Entry> originals, Remarks& remarks) {
    RowList& rows = table.rows;
    for (int k = 0; k + 1 < count(rows); ++k) {
        Row& header = rows[k];
        if (header.title || (k > 0 && isData(rows[k - 1]) && !header.followsBlank) || !isData(rows[k + 1]))
            continue;
        const bool headsIndex = header.cells[0].text.empty(),
                   isDefault = hasDefaultNames(std::span(header.cells).subspan(headsIndex));
        if (!isDefault && (header.isComment || header.numberCount() > 0 || !namesAxes(header)))
            continue;
        const auto data = std::span(rows).subspan(k + 1, endOfData(rows, k + 1) - k - 1);
        const bool lacksIndex = !headsIndex && isIndexed(data, header.cells.size() + 1);
        if (lacksIndex) {
            header.cells.insert(header.cells.begin(), Cell{});
            remarks.note("the first column has no heading and counts up, so it was read as the rows' numbers");
        }
        if (!isDefault || header.isComment)
            continue;
        const bool isFirstData =
            std::none_of(rows.begin(), rows.begin() + k, [](const Row& row) { return isData(row) || namesAxes(row); });
        if (headsIndex || lacksIndex || header.numberCount() == 0 ||
            (isFirstData && isPandasHeader(header, data, table.separator, originals)))
            nameInOrder(std::span(header.cells).subspan(headsIndex || lacksIndex));
    }
}

RowList transposed(std::span<const Row> rows) {
    RowList columns(rows.front().cells.size(), Row{rows.front().line});
    for (const Row& row : rows) {
        if (row.cells.size() != columns.size())
            throw InvalidInput(linePlace(row.line) + ": this has " + std::to_string(row.cells.size()) +
                               " values, and the one before has " + std::to_string(columns.size()));
        for (int k = 0; k < count(columns); ++k)
            columns[k].cells.push_back(row.cells[k]);
    }
    return columns;
}

/// x = [...] with y = [...], and a matrix of two or three rows that are too long to be points.
void turnColumns(RowList& rows, Remarks& remarks) {
    RowList result;
    for (int first = 0, end = 1; first < count(rows); first = end) {
        std::vector<std::string> names;
        for (end = first; end < count(rows) && rows[end].title && endOfData(rows, end) == end + 1 &&
                          (names.empty() || rows[end].title != names.front());
             ++end)
            names.push_back(rows[end].title.value_or(""));
        const bool areAxes = names.size() >= 2 && namesAxes(headerOf(0, names));
        if (!areAxes)
            end = std::max(endOfData(rows, first), first + 1);
        const auto block = std::span(rows).subspan(first, end - first);
        const auto isLong = [](const Row& row) {
            return row.numberCount() == count(row.cells) && row.numberCount() > mostColumns;
        };
        const bool isHeaded = std::any_of(result.end() - std::min(count(result), 2), result.end(), namesAxes);
        if (!areAxes && (block.size() < 2 || block.size() > 3 || !std::ranges::all_of(block, isLong) ||
                         (isHeaded && !block.front().title))) {
            std::ranges::move(block, std::back_inserter(result));
            continue;
        }
        RowList points = transposed(block);
        if (areAxes)
            result.push_back(headerOf(rows[first].line, names));
        else
            remarks.note("the rows are too long to be points, so each column was read as one");
        points.front().title = areAxes ? std::nullopt : block.front().title;
        std::ranges::move(points, std::back_inserter(result));
    }
    rows = std::move(result);
}

/// The cells of a row that fall into a group of columns.
Row partOf(const Row& row, const ColumnGroup& group) {
    Row part{row.line, {}, row.text};
    for (const int index : group.indices)
        part.cells.push_back(index < count(row.cells) ? row.cells[index] : Cell{});
    return part;
}

/// Puts groups of columns such as x1, y1, x2, y2 one below the other.
void stackGroups(RowList& rows) {
    RowList result;
    for (int first = 0, end = 1; first < count(rows); first = end++) {
        const auto groups = columnGroupsIn(rows[first]);
        if (groups.empty()) {
            result.push_back(std::move(rows[first]));
            continue;
        }
        while (end < count(rows) && (rows[end].numberCount() > 0 || !rows[end].followsBlank))
            ++end;
        for (const ColumnGroup& group : groups) {
            result.emplace_back(headerOf(rows[first].line, group.names)).title = group.label;
            for (const Row& row : std::span(rows).subspan(first + 1, end - first - 1))
                if (Row part = partOf(row, group);
                    !row.isComment &&
                    std::ranges::any_of(part.cells, [](const Cell& cell) { return !cell.text.empty(); }))
                    result.push_back(std::move(part));
        }
    }
    rows = std::move(result);
}

void dropTotals(RowList& rows, Remarks& remarks) {
    constexpr std::array words{"total", "totals", "grand total", "subtotal", "sum", "summe", "average", "avg", "mean"};
    const auto labelOf = [&](const Row& row) {
        for (const Cell& cell : row.cells)
            if (std::string label = lowerCase(cell.text.substr(0, cell.text.find(':')));
                !cell.number && std::ranges::count(words, label) > 0)
                return isData(row) ? label : "";
        return std::string();
    };
    RowList kept;
    for (int k = 0; k < count(rows); ++k) {
        // A shape may be called "mean", but then it has more rows than one.
        const std::string label = labelOf(rows[k]);
        const auto goesOnAt = [&](int other) {
            return other < count(rows) && labelOf(rows[other]) == label && label != "total";
        };
        const bool isTotal = !label.empty() && k > 0 && isData(rows[k - 1]) && !goesOnAt(k - 1) && !goesOnAt(k + 1);
        if (isTotal)
            remarks.faults.push_back(linePlace(rows[k].line) +
                                     ": this row holds totals and no point, so it is skipped");
        else
            kept.push_back(rows[k]);
    }
    rows = std::move(kept);
}

} // namespace

void makePlain(Cells& table, std::span<const Entry> originals, Remarks& remarks) {
    readConsole(table.rows, remarks);
    dropLabels(table.rows);
    dropTotals(table.rows, remarks);
    nameColumns(table, originals, remarks);
    stackGroups(table.rows);
    turnColumns(table.rows, remarks);
}

} // namespace ballpoint::table
