#include "core/formats/table/block.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"

#include <algorithm>

namespace ballpoint::table {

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

std::vector<Block> partedByName(const Block& block) {
    std::vector<Block> parts;
    for (const Row* row : block.rows) {
        // A spreadsheet's user may give the name only in a shape's first row.
        const std::string_view name = block.text(*row, Role::Name);
        if (parts.empty() || (!name.empty() && cellText(name) != parts.back().title))
            parts.push_back({name.empty() ? block.title : cellText(name), block.columns, {}});
        parts.back().rows.push_back(row);
    }
    const bool labelsPoints = std::ranges::any_of(parts, [](const Block& part) { return part.rows.size() < 2; });
    return block.columns.has(Role::Shape) || labelsPoints ? std::vector{block} : parts;
}

} // namespace ballpoint::table
