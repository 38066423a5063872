#include "core/formats/table/columns.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"

#include <algorithm>

namespace ballpoint::table {
namespace {

/// In the order of Role. The first spelling is the one written.
constexpr std::array<std::string_view, 20> spellings{"x xc points0 px xcoord xcoordinate",
                                                     "y yc points1 py ycoord ycoordinate",
                                                     "z zc points2 pz zcoord zcoordinate",
                                                     "w weight weights wt",
                                                     "r radius radii",
                                                     "xlow xlo xmin xlower lowx minx",
                                                     "xhigh xhi xmax xupper highx maxx",
                                                     "ylow ylo ymin ylower lowy miny",
                                                     "yhigh yhi ymax yupper highy maxy",
                                                     "shape curve",
                                                     "name",
                                                     "basis",
                                                     "position",
                                                     "net_row netrow",
                                                     "degree",
                                                     "knot_first knotfirst knot knots",
                                                     "knot_last knotlast",
                                                     "degree_v degreev",
                                                     "knot_first_v knotfirstv",
                                                     "knot_last_v knotlastv"};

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

struct LabelledRole {
    Role role;
    std::string label;
};

/// A coordinate's name with a number after it, or with a word before or after it.
std::optional<LabelledRole> labelledRoleIn(std::string_view header) {
    constexpr std::string_view marks = " _.-";
    header = trimmed(header.substr(0, header.find_first_of("([")));
    const auto parted = [&](std::string_view name, std::string_view label) -> std::optional<LabelledRole> {
        const auto role = roleNamed(name);
        return role && *role < Role::Shape ? std::optional(LabelledRole{*role, std::string(label)}) : std::nullopt;
    };
    const std::size_t digits = header.find_last_not_of("0123456789") + 1, first = header.find_first_of(marks),
                      last = header.find_last_of(marks);
    auto found = parted(header, "");
    if (!found)
        found = parted(header.substr(0, digits), header.substr(digits));
    if (!found && first != std::string_view::npos)
        found = parted(header.substr(0, first), header.substr(first + 1));
    if (!found && last != std::string_view::npos)
        found = parted(header.substr(last + 1), header.substr(0, last));
    return found;
}

} // namespace

bool namesAxes(const Row& row) {
    const auto names = [&](Role role) {
        return std::ranges::any_of(row.cells,
                                   [&](const Cell& cell) { return !cell.number && roleNamed(cell.text) == role; });
    };
    return names(Role::X) && names(Role::Y);
}

std::vector<ColumnGroup> columnGroupsIn(const Row& row) {
    std::vector<ColumnGroup> groups;
    for (int index = 0; index < count(row.cells) && row.numberCount() == 0 && !row.isComment; ++index) {
        const auto found = labelledRoleIn(row.cells[index].text);
        if (!found)
            continue;
        const std::string name(nameOf(found->role));
        auto group = std::ranges::find_if(groups, [&](const ColumnGroup& own) {
            return own.label == found->label && std::ranges::count(own.names, name) == 0;
        });
        if (group == groups.end())
            group = groups.insert(group, {found->label});
        group->names.push_back(name);
        group->indices.push_back(index);
    }
    const auto isWhole = [](const ColumnGroup& own) {
        return std::ranges::count(own.names, "x") > 0 && std::ranges::count(own.names, "y") > 0;
    };
    // Beside plain x and y, columns such as x_error and y_error are no second shape.
    const auto isAside = [&](const ColumnGroup& own) {
        return !own.label.empty() && !parseInteger(own.label) && namesAxes(row);
    };
    if (groups.size() < 2 || !std::ranges::all_of(groups, isWhole) || std::ranges::any_of(groups, isAside))
        return {};
    for (ColumnGroup& group : groups)
        if (parseInteger(group.label))
            group.label.clear();
    return groups;
}

std::string_view nameOf(Role role) {
    return split(spellings.at(static_cast<std::size_t>(role)), ' ').front();
}

bool isWrittenHeader(std::string_view text) {
    const auto role = roleNamed(text);
    return role && lowerCase(text) == nameOf(*role);
}

std::optional<Columns> columnsByHeader(const Row& row) {
    Columns columns{.named = true};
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
    const auto isValue = [](const Cell& cell) { return cell.number || isNoNumber(cell.text); };
    const auto first = static_cast<int>(std::ranges::find_if(row.cells, isValue) - row.cells.begin());
    const auto numbers = static_cast<int>(std::ranges::count_if(row.cells, isValue));
    const int axes = weighted || numbers == 4 ? numbers - 1 : numbers;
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
