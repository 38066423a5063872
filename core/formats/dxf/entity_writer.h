#pragma once

#include "core/drawing/drawing.h"
#include "core/formats/dxf/groups.h"

namespace ballpoint::dxf {

inline constexpr std::string_view modelSpaceHandle = "1F";

void putColour(GroupWriter& out, const DxfColour& colour);

/// One of an entry's curves as the plainest entity that holds it. Throws InvalidInput if the release has none.
void writeEntity(GroupWriter& out, const Entry& entry, const Spline& curve, const std::string& layer);

} // namespace ballpoint::dxf
