#pragma once

#include "core/formats/table/cells.h"
#include "core/shape/fields.h"

#include <array>
#include <map>

namespace ballpoint::table {

enum class Role {
    X,
    Y,
    Z,
    Weight,
    Radius,
    XLow,
    XHigh,
    YLow,
    YHigh,
    Shape,
    Name,
    Basis,
    Position,
    Row,
    Degree,
    KnotFirst,
    KnotLast,
    DegreeV,
    KnotFirstV,
    KnotLastV
};

/// The roles begin with the fields.
[[nodiscard]] constexpr Role roleOf(Field field) {
    static_assert(static_cast<int>(Role::YHigh) == static_cast<int>(Field::YHigh));
    return static_cast<Role>(field);
}

/// A table gives a spline's degree in each row, with the first and the last knot of that row's basis function. So it
/// has one row for each control point, and one number in each cell.
struct KnotRoles {
    Role degree, first, last;
};
/// For a curve or along u, and along v.
inline constexpr std::array<KnotRoles, 2> knotRoles{
    {{Role::Degree, Role::KnotFirst, Role::KnotLast}, {Role::DegreeV, Role::KnotFirstV, Role::KnotLastV}}};

/// The header that Ballpoint writes for a column.
[[nodiscard]] std::string_view nameOf(Role role);
/// In any letter case.
[[nodiscard]] bool isWrittenHeader(std::string_view text);

struct Columns {
    std::map<Role, int> indices;
    /// How many cells a row has.
    int width = 0;
    bool named = false;
    /// Headers that mean nothing to Ballpoint.
    std::vector<std::string> ignored;

    [[nodiscard]] bool has(Role role) const { return indices.contains(role); }
};

/// Whether a row has the headers x and y.
[[nodiscard]] bool namesAxes(const Row& row);

/// One shape's columns, in a table that has several side by side.
struct ColumnGroup {
    /// What its headers share, if that is more than a number.
    std::string label;
    std::vector<std::string> names;
    std::vector<int> indices;
};
/// For headers such as "x1, y1, x2, y2", "top_x, top_y, bottom_x, bottom_y" or "x, y, x, y". Otherwise empty.
[[nodiscard]] std::vector<ColumnGroup> columnGroupsIn(const Row& row);

/// Empty unless the row names x and y, or the four bounds of a box.
[[nodiscard]] std::optional<Columns> columnsByHeader(const Row& row);
/// The first row's numbers as x, y, then z, then a weight; or if `weighted`, with the weight always last.
[[nodiscard]] Columns columnsByPosition(const Row& row, bool weighted);

} // namespace ballpoint::table
