#pragma once

#include "core/path/kinds.h"
#include "core/path/segment.h"

namespace ballpoint {

/// Whether a path of these kinds may have such a segment.
[[nodiscard]] bool allows(PathKinds kinds, SegmentKind kind);

struct AllowedKinds {
    /// Those that a fit may make.
    PathKinds fitted = PathKinds::Cubics;
    /// The original's arcs stay as they are, whatever those are.
    bool keepsArcs = false;

    [[nodiscard]] bool allows(SegmentKind kind) const;
    [[nodiscard]] bool allows(const Span& span) const;
    [[nodiscard]] bool allowAll(std::span<const Span> spans) const;
    /// Those of spansOf().
    [[nodiscard]] bool allowAllOf(const Shape& curve, Naming naming = Naming::AsItIs) const;
};

} // namespace ballpoint
