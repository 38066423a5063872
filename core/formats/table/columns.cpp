#include "core/formats/table/columns.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"

#include <algorithm>

namespace ballpoint::table {
namespace {

/// In the order of Role. The first spelling is the one written.
constexpr std::array<std::string_view, 14> spellings{"x xc points0 px xcoord xcoordinate",
                                                     "y yc points1 py ycoord ycoordinate",
                                                     "z zc points2 pz zcoord zcoordinate",
                                                     "w weight weights",
                                                     "r radius radii",
                                                     "xlow xlo xmin xlower lowx minx",
                                                     "xhigh xhi xmax xupper highx maxx",
                                                     "ylow ylo ymin ylower lowy miny",
                                                     "yhigh yhi ymax yupper highy maxy",
                                                     "shape curve",
                                                     "name",
                                                     "basis",
                                                     "position",
                                                     "net_row netrow"};

/// Without its case, its punctuation, or a unit in brackets.
std::optional<Role> roleNamed(std::string_view header) {
    std::string name = lowerCase(header.substr(0, header.find_first_of("([")));
    std::erase_if(name, [](char c) { return !(c >= 'a' && c <= 'z') && !(c >= '0' && c <= '9'); });
    for (int role = 0; role < count(spellings); ++role)
        if (std::ranges::count(split(spellings[role], ' '), name) > 0)
            return static_cast<Role>(role);
    const auto unit = header.find_last_of(" _/");
    constexpr std::array units{"mm", "cm", "m", "in", "inch", "px", "pt", "um", "µm", "ft", "c", "pos", "value"};
    const bool hasUnit =
        unit != std::string_view::npos && std::ranges::count(units, lowerCase(header.substr(unit + 1))) > 0;
    return hasUnit ? roleNamed(header.substr(0, unit)) : std::nullopt;
}

} // namespace

std::string_view nameOf(Role role) {
    return split(spellings.at(static_cast<std::size_t>(role)), ' ').front();
}

std::optional<Columns> columnsByHeader(const Row& row) {
    Columns columns{.named = true};
    // pandas heads its index with nothing and its columns 0, 1, 2.
    if (row.cells.size() >= 3 && row.cells.size() <= 4 && row.cells[0].text.empty() && row.cells[1].text == "0" &&
        row.cells[2].text == "1" && row.cells.back().number == row.cells.size() - 2 && row.line == 1) {
        for (columns.width = 1; columns.width < count(row.cells); ++columns.width)
            columns.indices[static_cast<Role>(columns.width - 1)] = columns.width;
        return columns;
    }
    if (row.numberCount() >= 2)
        return std::nullopt;
    std::optional<std::string> repeated;
    for (const Cell& cell : row.cells) {
        if (columns.width > 0 && (cell.text.starts_with('(') || cell.text.starts_with('[')))
            continue; // a unit, set apart by a space
        const auto role = roleNamed(cell.text);
        if (role && !columns.indices.emplace(*role, columns.width).second)
            repeated = cell.text;
        if (!role && columns.width > 0 && !cell.text.empty())
            columns.ignored.push_back(cell.text);
        ++columns.width;
    }
    const bool boxes =
        columns.has(Role::XLow) && columns.has(Role::XHigh) && columns.has(Role::YLow) && columns.has(Role::YHigh);
    if (!boxes && !(columns.has(Role::X) && columns.has(Role::Y)))
        return std::nullopt;
    if (repeated && row.isComment)
        return std::nullopt;
    if (repeated)
        throw InvalidInput(linePlace(row.line) + ": two columns are called " + inQuotes(*repeated));
    return columns;
}

Columns columnsByPosition(const Row& row, bool weighted) {
    // Empty cells and labels may stand before the numbers.
    const int first = static_cast<int>(
        std::ranges::find_if(row.cells, [](const Cell& cell) { return cell.number.has_value(); }) - row.cells.begin());
    const int numbers = row.numberCount(), axes = weighted || numbers == 4 ? numbers - 1 : numbers;
    if (axes < 2 || axes > 3)
        throw InvalidInput(
            linePlace(row.line) + ": " + std::to_string(numbers) +
            " columns without a header could mean many things; name them x, y, z, w, r, or xlow, xhigh, ylow, yhigh");
    Columns columns{{}, count(row.cells)};
    for (int axis = 0; axis < axes; ++axis)
        columns.indices[static_cast<Role>(axis)] = first + axis;
    if (axes < numbers)
        columns.indices[Role::Weight] = first + axes;
    if ((first > 0 && !row.cells[first - 1].text.empty()) || first + numbers < columns.width)
        columns.ignored.emplace_back();
    return columns;
}

} // namespace ballpoint::table
