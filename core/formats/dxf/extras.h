#pragma once

// What a DXF holds beside its outlines. Only a file that is written back keeps it.

#include "core/drawing/source_file.h"
#include "core/formats/decoration.h"
#include "core/formats/dxf/layout.h"
#include "core/formats/formats.h"

namespace ballpoint::dxf {

/// Of a layer or an outline: what it has beyond its colour.
void countStyles(Entity entity, Remarks& extras);
/// For an entity that is drawn.
void countExtras(const Layout& layout, Entity entity, bool isOutline, Remarks& extras);
/// For one that is invisible or in paper space.
void countUnshown(const Record& record, Remarks& extras);

/// One for each hatch, with the highest of its edges.
[[nodiscard]] std::vector<Unreached> hatchBoundaries(std::span<const Record> records);

/// A TEXT or an MTEXT as plain lines, placed in the coordinates of its block. Empty for any other record, and for one
/// whose numbers are damaged.
[[nodiscard]] std::optional<Inset> letteringOf(const Layout& layout, const Record& record,
                                               const Appearance& appearance);

} // namespace ballpoint::dxf
