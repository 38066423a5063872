#include "core/path/allowed_kinds.h"

#include "core/base/text.h"
#include "core/path/circular_arc.h"

#include <algorithm>
#include <array>

namespace ballpoint {
namespace {

/// In the order of PathKinds.
constexpr std::array<std::string_view, 5> names{"lines", "arcs", "quadratics", "cubics", "cubics,arcs"};

} // namespace

bool allows(PathKinds kinds, SegmentKind kind) {
    const bool hasCubics = kinds == PathKinds::Cubics || kinds == PathKinds::CubicsAndArcs;
    switch (kind) {
    case SegmentKind::Quadratic: return hasCubics || kinds == PathKinds::Quadratics;
    case SegmentKind::Cubic: return hasCubics;
    case SegmentKind::Arc: return kinds == PathKinds::Arcs || kinds == PathKinds::CubicsAndArcs;
    case SegmentKind::Line: break;
    }
    return true;
}

bool AllowedKinds::allows(SegmentKind kind) const {
    return (keepsArcs && kind == SegmentKind::Arc) || ballpoint::allows(fitted, kind);
}

bool AllowedKinds::allows(const Span& span) const {
    if (span.kind == SegmentKind::Arc && fitted == PathKinds::Arcs)
        return circularArcOf({&span, 1}).has_value();
    return span.kind && allows(*span.kind);
}

bool AllowedKinds::allowAll(std::span<const Span> spans) const {
    return std::ranges::all_of(spans, [&](const Span& span) { return allows(span); });
}

bool AllowedKinds::allowAllOf(const Shape& curve, Naming naming) const {
    // Only an arc's points can show it to be of another kind that is not allowed.
    const auto isSure = [&](PathSegment own) { return own.kind != SegmentKind::Arc && allows(own.kind); };
    const auto* path = std::get_if<Path>(&curve);
    return (path && std::ranges::all_of(path->segments, isSure)) || allowAll(spansOf(curve, naming));
}

std::string_view nameOf(PathKinds kinds) {
    return names.at(static_cast<std::size_t>(kinds));
}

PathKinds pathKindsNamed(std::string_view name) {
    if (lowerCase(name) == "arcs,cubics")
        return PathKinds::CubicsAndArcs;
    return static_cast<PathKinds>(indexOfName("kinds of segment", name, names));
}

} // namespace ballpoint
