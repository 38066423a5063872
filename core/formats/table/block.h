#pragma once

#include "core/base/digits.h"
#include "core/base/point.h"
#include "core/formats/table/columns.h"

#include <span>

namespace ballpoint::table {

/// The rows of one shape.
struct Block {
    std::string title;
    Columns columns;
    std::vector<const Row*> rows;
    /// They are known to be a surface's control points, though no column says so.
    bool isOfNet = false;

    [[nodiscard]] std::string_view text(const Row& row, Role role) const;
    /// Whether the shape uses a column: in a table of several, some leave it empty.
    [[nodiscard]] bool uses(Role role) const;
    /// These throw InvalidInput for a cell that holds no finite number.
    [[nodiscard]] std::vector<double> numbers(Role role) const;
    [[nodiscard]] std::vector<Point> points(Role x, Role y, std::optional<Role> z = {}) const;
    /// Those with coordinates, weights or radii, from left to right.
    [[nodiscard]] std::vector<Role> valueRoles() const;
    /// Such as "x, y, w".
    [[nodiscard]] std::string columnNames() const;
    [[nodiscard]] Digits digits() const;
};

[[nodiscard]] std::vector<std::vector<const Row*>> partedAtBlanks(std::span<const Row* const> rows);
/// A name column parts shapes if each name has several rows, and labels the points if no name comes twice. Throws
/// InvalidInput for anything between.
[[nodiscard]] std::vector<Block> partedByName(const Block& block);

// Tables that two people could mean in two ways. Each of these throws InvalidInput for one, with its line and what to
// change. A candidate's original settles the first two.

/// Empty rows may part curves, as they do for gnuplot, or mean nothing.
void requireOneCurve(const Block& block);
/// Columns with no known headers are x, y, z and a weight, unless they look like something else.
void requirePlainColumns(const Block& block);
/// A row that is taken for a title may be the first point, with a slip in it.
void requireNoBrokenPoint(const Row& title, const Cells& table);

} // namespace ballpoint::table
