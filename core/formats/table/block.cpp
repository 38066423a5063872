#include "core/formats/table/block.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/rows.h"
#include "core/formats/codecs.h"

#include <algorithm>
#include <set>

namespace ballpoint::table {
namespace {

template <class Spelling>
std::vector<Block> runsOfNames(const Block& block, Spelling spelling) {
    std::vector<Block> runs;
    for (const Row* row : block.rows) {
        // A spreadsheet's user may give the name only in a shape's first row.
        const std::string name = cellText(block.text(*row, Role::Name));
        if (runs.empty() || (!name.empty() && spelling(name) != spelling(runs.back().title)))
            runs.push_back({name.empty() ? block.title : name, block.columns, {}});
        runs.back().rows.push_back(row);
    }
    return runs;
}

/// The last row may repeat the first, as a closed polygon's does.
bool namesRepeat(const Block& block) {
    std::set<std::string_view> names;
    for (const Row* row : block.rows) {
        const std::string_view name = block.text(*row, Role::Name);
        const bool closes = row == block.rows.back() && name == block.text(*block.rows.front(), Role::Name);
        if (!name.empty() && !names.insert(name).second && !closes)
            return true;
    }
    return false;
}

/// Whether many points go on across each empty row, by a step like the others.
bool runsOn(const Block& block) {
    if (count(block.rows) <= mostSureControlRows || !block.uses(Role::X))
        return false;
    const auto points = block.points(Role::X, Role::Y, Role::Z);
    double across = 0, within = 0;
    for (int k = 1; k < count(points); ++k) {
        const double step = length(points[k] - points[k - 1]);
        if (block.rows[k]->followsBlank && step == 0) // one curve ends where the next starts
            return false;
        double& longest = block.rows[k]->followsBlank ? across : within;
        longest = std::max(longest, step);
    }
    constexpr double unevenness = 1.5;
    return across <= unevenness * within;
}

/// People count from 1. Programs may count from 0, and then print the other columns with decimals.
bool numbersItsRows(const Block& block) {
    const auto wholeNumber = [&](const Row* row, Role role) { return parseInteger(block.text(*row, role)); };
    const auto first = wholeNumber(block.rows.front(), Role::X);
    for (int k = 0; k < count(block.rows); ++k)
        if ((first != 0 && first != 1) || wholeNumber(block.rows[k], Role::X) != *first + k)
            return false;
    const auto hasDecimals = [&](Role role) {
        return std::ranges::none_of(block.rows, [&](const Row* row) { return wholeNumber(row, role).has_value(); });
    };
    return first == 1 || hasDecimals(Role::Y) || hasDecimals(Role::Z);
}

} // namespace

std::string_view Block::text(const Row& row, Role role) const {
    const auto found = columns.indices.find(role);
    return found != columns.indices.end() && found->second < count(row.cells)
               ? std::string_view(row.cells[found->second].text)
               : "";
}

bool Block::uses(Role role) const {
    return std::ranges::any_of(rows, [&](const Row* row) { return !text(*row, role).empty(); });
}

std::vector<double> Block::numbers(Role role) const {
    return mapped(rows, [&](const Row* row) {
        const std::string_view cell = text(*row, role);
        if (const auto number = cell.empty() ? std::nullopt : row->cells[columns.indices.at(role)].number)
            return *number;
        throw InvalidInput(linePlace(row->line) + ": " + std::string(nameOf(role)) +
                           (cell.empty() ? " is missing" : " needs a finite number, not " + inQuotes(cell)));
    });
}

std::vector<Role> Block::valueRoles() const {
    std::vector<Role> roles;
    for (const auto& [role, index] : columns.indices)
        if (role < Role::Shape && uses(role))
            roles.push_back(role);
    std::ranges::sort(roles, {}, [&](Role role) { return columns.indices.at(role); });
    return roles;
}

std::string Block::columnNames() const {
    std::string names;
    for (const Role role : valueRoles())
        (names += names.empty() ? "" : ", ") += nameOf(role);
    return names;
}

Digits Block::digits() const {
    Digits most = Digits::none();
    for (const Role role : valueRoles())
        for (const Row* row : rows)
            most.include(text(*row, role));
    return most;
}

std::vector<Point> Block::points(Role x, Role y, std::optional<Role> z) const {
    const auto xs = numbers(x), ys = numbers(y), zs = z && uses(*z) ? numbers(*z) : std::vector<double>(rows.size());
    std::vector<Point> result(rows.size());
    for (int i = 0; i < count(result); ++i)
        result[i] = {xs[i], ys[i], zs[i]};
    return result;
}

std::vector<std::vector<const Row*>> partedAtBlanks(std::span<const Row* const> rows) {
    std::vector<std::vector<const Row*>> parts;
    for (const Row* row : rows) {
        if (parts.empty() || row->followsBlank)
            parts.emplace_back();
        parts.back().push_back(row);
    }
    return parts;
}

std::vector<Block> partedByName(const Block& block) {
    if (block.columns.has(Role::Shape) || !block.uses(Role::Name))
        return {block};
    const auto isLone = [](const Block& run) { return run.rows.size() < 2; };
    if (auto runs = runsOfNames(block, std::identity()); std::ranges::none_of(runs, isLone))
        return runs;
    if (!namesRepeat(block))
        return {block};
    auto runs = runsOfNames(block, lowerCase);
    if (const auto lone = std::ranges::find_if(runs, isLone); lone != runs.end())
        throw InvalidInput(linePlace(lone->rows.front()->line) + ": the name " + inQuotes(lone->title) +
                           " has this row alone, though names repeat as those of shapes do; correct it and keep each "
                           "shape's rows together, or call the column label");
    return runs;
}

void requireOneCurve(const Block& block) {
    const auto has = [&](Role role) { return block.columns.has(role); };
    if (std::ranges::any_of(std::array{Role::Shape, Role::Name, Role::Row, Role::KnotFirst}, has))
        return;
    const auto parts = partedAtBlanks(block.rows);
    const auto isCurve = [](const auto& rows) { return rows.size() >= 2; };
    if (parts.size() > 1 && std::ranges::all_of(parts, isCurve) && !runsOn(block))
        throw InvalidInput(linePlace(parts[1].front()->line) + ": the empty row before this one may start a new shape, "
                                                               "or mean nothing; put a title after it, or take it out");
}

void requirePlainColumns(const Block& block) {
    if (block.columns.named || !block.uses(Role::Z))
        return;
    const Row& first = *block.rows.front();
    const std::string start = linePlace(first.line);
    if (block.rows.size() == 2 && block.uses(Role::Weight))
        throw InvalidInput(start + ": two rows of four numbers may be two points with weights, or the x and the y of "
                                   "four; write each point in a row, under a header such as x, y");
    const bool isPrintedArray = first.title.has_value();
    if (block.rows.size() > 2 && !isPrintedArray && numbersItsRows(block))
        throw InvalidInput(start + ": the first column counts up, so it may be x or number the rows; put a header "
                                   "above the columns, such as x, y, z or n, x, y");
}

void requireNoBrokenPoint(const Row& title, const Cells& table) {
    const Row* next = &title == &table.rows.back() ? nullptr : &title + 1;
    const auto hasDecimals = [](const Cell& cell) { return cell.number && !parseInteger(cell.text); };
    // Words that only spaces part may be any sentence.
    if (!next || table.separator == ' ' || next->numberCount() != count(title.cells) ||
        next->cells.size() != title.cells.size() || title.numberCount() + 1 != count(title.cells) ||
        std::ranges::none_of(title.cells, hasDecimals))
        return;
    const Cell& word = *std::ranges::find_if(title.cells, [](const Cell& cell) { return !cell.number; });
    throw InvalidInput(linePlace(title.line) + ": " + inQuotes(word.text) +
                       " is no number, though its row is like the points below; correct it, or start a title with #");
}

} // namespace ballpoint::table
