#pragma once

#include "core/network/edge_spans.h"

namespace ballpoint {

/// Whether the originals of two spans touch, under them or a little way along.
[[nodiscard]] bool didTouch(const EdgeSpans& edges, const EdgeSpan& one, const EdgeSpan& other);

} // namespace ballpoint
