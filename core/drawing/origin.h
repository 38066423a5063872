#pragma once

// Where a shape came from.

#include "core/shape/shape.h"

#include <span>
#include <string>

namespace ballpoint {

struct SvgOrigin {
    /// From 1. Neighbours with the same number are the subpaths of one element, which keeps its holes.
    int element = 1;
    std::string id;
    /// Whether a command closes the subpath, which shapes the stroke at its seam.
    bool hasClosePath = false;

    friend bool operator==(const SvgOrigin&, const SvgOrigin&) = default;
};

struct DxfOrigin {
    friend bool operator==(const DxfOrigin&, const DxfOrigin&) = default;
};

struct ModelOrigin {
    /// Which curve or surface of the drawing's model it is, from 1.
    int part = 1;

    friend bool operator==(const ModelOrigin&, const ModelOrigin&) = default;
};

/// A row of a table that a curve was drawn through, and the curve's parameter there.
struct TablePoint {
    double at = 0;
    Point point;

    friend bool operator==(const TablePoint&, const TablePoint&) = default;
};

/// Files do not hold it: it is known for as long as the table is open.
struct TableOrigin {
    /// If the curve was drawn through the rows.
    std::vector<TablePoint> points;
    /// The table did not say that its rows are control points. See rows.h.
    bool rowsAreAssumed = false;

    friend bool operator==(const TableOrigin&, const TableOrigin&) = default;
};

/// None for a shape that was drawn here, or that came from a file which says nothing more of it.
using Origin = std::variant<std::monostate, SvgOrigin, DxfOrigin, ModelOrigin, TableOrigin>;

template <class Own>
[[nodiscard]] bool isFrom(const Origin& origin) {
    return std::holds_alternative<Own>(origin);
}

// Each of these is 0, empty or false for another origin.
[[nodiscard]] int elementOf(const Origin& origin);
[[nodiscard]] int partOf(const Origin& origin);
[[nodiscard]] std::span<const TablePoint> tablePointsOf(const Origin& origin);
[[nodiscard]] bool hasAssumedRows(const Origin& origin);

/// Whether SVG gets a Z where the shape ends at its start. An SVG's own open subpaths stay open.
[[nodiscard]] bool closesLoops(const Shape& shape, const Origin& origin);

} // namespace ballpoint
