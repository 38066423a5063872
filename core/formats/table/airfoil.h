#pragma once

// Airfoil files, as the public collections have them.

#include "core/formats/formats.h"
#include "core/formats/table/cells.h"

namespace ballpoint::table {

/// Whether the rows are a title, two counts, and so many points on two sides that start at one nose.
[[nodiscard]] bool isLednicers(const Cells& table);
/// Selig's order runs round in one go.
void reorderLednicer(std::vector<Point>& points);
/// Whether the points run from a tail to a nose and back, in either order, along a chord from 0 to 1 or to 100.
[[nodiscard]] bool hasAirfoilsOrder(std::vector<Point> points);

/// Leaves the title and the points. It drops a line that gives the flow solver's domain, notes before and after the
/// points, and stations that have no ordinate.
void keepAirfoil(Cells& table, Remarks& remarks);

} // namespace ballpoint::table
