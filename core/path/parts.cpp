#include "core/path/parts.h"

#include "core/base/support.h"
#include "core/shape/pieces.h"

namespace ballpoint {

PathParts partsOf(const Path& path) {
    const std::vector<Piece> pieces = piecesOf(path);
    PathParts parts;
    int first = 0, end = 0;
    for (int index = 0; index < count(path.segments); ++index) {
        const PathSegment& segment = path.segments[index];
        parts.nodes.push_back({pieces[end].curve.points.front(), segment.node != NodeKind::Corner});
        end += segment.spans;
        const bool isArc = segment.kind == SegmentKind::Arc;
        if (index + 1 < count(path.segments) && (path.segments[index + 1].kind == SegmentKind::Arc) == isArc)
            continue;
        (isArc ? parts.arcs : parts.others).push_back(splineThrough(std::span(pieces).subspan(first, end - first)));
        first = end;
    }
    if (const Point last = pieces.back().curve.points.back(); last != pieces.front().curve.points.front())
        parts.nodes.push_back({last});
    return parts;
}

} // namespace ballpoint
