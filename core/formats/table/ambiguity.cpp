#include "core/formats/table/ambiguity.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/rows.h"
#include "core/formats/codecs.h"

#include <algorithm>

namespace ballpoint::table {
namespace {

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
