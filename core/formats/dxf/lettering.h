#pragma once

#include "core/formats/decoration.h"
#include "core/formats/dxf/layout.h"

namespace ballpoint::dxf {

/// A TEXT or an MTEXT as plain lines, placed in the coordinates of its block. Empty for any other record, and for one
/// whose numbers are damaged.
[[nodiscard]] std::optional<Inset> letteringOf(const Layout& layout, const Record& record,
                                               const Appearance& appearance);

} // namespace ballpoint::dxf
