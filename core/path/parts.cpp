#include "core/path/parts.h"

#include "core/base/support.h"
#include "core/path/segment.h"

#include <cassert>

namespace ballpoint {

PathParts partsOf(const Shape& curve, const SegmentMarks& marks) {
    const std::vector<Piece> pieces = piecesOf(curve);
    assert(spanCount(marks) == count(pieces));
    PathParts parts;
    int first = 0, end = 0;
    for (int index = 0; index < count(marks); ++index) {
        const SegmentMark& mark = marks[index];
        parts.nodes.push_back({pieces[end].curve.points.front(), mark.smooth});
        end += mark.spans;
        const bool isArc = mark.kind == SegmentKind::Arc;
        if (index + 1 < count(marks) && (marks[index + 1].kind == SegmentKind::Arc) == isArc)
            continue;
        (isArc ? parts.arcs : parts.others).push_back(splineThrough(std::span(pieces).subspan(first, end - first)));
        first = end;
    }
    if (const Point last = pieces.back().curve.points.back(); last != pieces.front().curve.points.front())
        parts.nodes.push_back({last});
    return parts;
}

} // namespace ballpoint
