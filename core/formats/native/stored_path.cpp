#include "core/formats/native/stored_path.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/entry_path.h"
#include "core/formats/codecs.h"
#include "core/path/segment.h"
#include "core/shape/access.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint::json {
namespace {

// In the orders of SegmentKind and NodeKind.
constexpr std::string_view kindLetters = "LQCA", nodeKindLetters = "csy";
constexpr char moreArc = '+';

/// Empty if the letters are for another count of spans: some releases keep them whatever they do to the shape.
std::vector<Span> spansLettered(const Value& segments, const std::optional<Value>& nodes, const Shape& curve) {
    const std::string letters = segments.string(), kinds = nodes ? nodes->string() : "";
    for (int k = 0; k < count(letters); ++k)
        if (letters[k] == moreArc ? k == 0 || (letters[k - 1] != 'A' && letters[k - 1] != moreArc)
                                  : kindLetters.find(letters[k]) == std::string::npos)
            segments.refuse("expected L, Q, C, A, or + after an A, found " + inQuotes(std::string{letters[k]}));
    const auto wanted = count(letters) - std::ranges::count(letters, moreArc);
    if (nodes && (count(kinds) != wanted || kinds.find_first_not_of(nodeKindLetters) != std::string::npos))
        nodes->refuse("expected an s, a y or a c for each of the " + std::to_string(wanted) + " segments");
    std::vector<Piece> pieces = piecesOf(curve);
    const double noise = noiseAt(magnitudeOf(pieces));
    std::vector<Span> spans;
    for (int k = 0, node = 0; k < count(letters) && letters.size() == pieces.size(); ++k) {
        const bool goesOn = letters[k] == moreArc, followsArc = goesOn && spans.back().kind == SegmentKind::Arc;
        const auto kind = goesOn ? SegmentKind::Arc : static_cast<SegmentKind>(kindLetters.find(letters[k]));
        Span& span = spans.emplace_back(spanOf(std::move(pieces[k]), kind, noise));
        span.continuesArc = followsArc && span.kind == SegmentKind::Arc;
        if (nodes)
            span.node = goesOn ? NodeKind::Smooth : static_cast<NodeKind>(nodeKindLetters.find(kinds[node++]));
    }
    return spans;
}

/// The first releases had no letters, and named only the parameters at which an arc goes on into its next span.
std::vector<Span> spansJoinedAt(std::vector<double> arcJoints, const Shape& curve) {
    std::ranges::sort(arcJoints);
    std::vector<Span> spans = spansOf(curve);
    for (int k = 1; k < count(spans); ++k)
        spans[k].continuesArc = spans[k - 1].kind == SegmentKind::Arc && spans[k].kind == SegmentKind::Arc &&
                                std::ranges::binary_search(arcJoints, spans[k].piece.range.low);
    return spans;
}

} // namespace

std::string segmentLetters(const Path& path) {
    std::string letters;
    for (const PathSegment& segment : path.segments)
        (letters += kindLetters[static_cast<int>(segment.kind)]).append(segment.spans - 1, moreArc);
    return letters;
}

std::string nodeLetters(const Path& path) {
    std::string letters;
    for (const PathSegment& segment : path.segments)
        letters += nodeKindLetters[static_cast<int>(segment.node)];
    return letters;
}

void restorePath(const Value& fields, int version, Entry& entry) {
    const auto imported = fields.find("imported");
    const auto joints = imported ? imported->find("arc_joints") : std::nullopt;
    const auto parted = imported ? imported->find("ends_parted") : std::nullopt;
    if (!isCurve(entry.shape))
        return;
    const auto segments = fields.find("segment_kinds"), nodes = segments ? fields.find("node_kinds") : std::nullopt;
    if (!segments && !joints && (version >= versionWithFullStyles || elementOf(entry.origin) == 0))
        return;
    std::vector<Span> spans = segments ? spansLettered(*segments, nodes, entry.shape)
                                       : spansJoinedAt(joints ? joints->numbers() : std::vector<double>{}, entry.shape);
    auto path = spans.empty() ? std::nullopt : placedPathThrough(std::move(spans));
    if (!path || (!segments && !isStoredAs(*path, entry.shape)))
        return;
    if (!nodes)
        markSmoothNodes(*path);
    path->isClosed &= !parted || !parted->boolean();
    setPath(entry, std::move(*path));
}

bool isStoredAs(const Shape& shape, const Shape& stored) {
    Shape one = inControlForm(shape);
    const Shape other = inControlForm(stored);
    auto* weights = weightsOf(one);
    const auto* others = weightsOf(other);
    const auto isNear = [](double a, double b) { return std::abs(a - b) <= noiseAt(a); };
    if (weights && others && std::ranges::equal(*weights, *others, isNear))
        *weights = *others;
    return controlGap(std::move(one), other) <= noiseAt(largestCoordinate(shape));
}

} // namespace ballpoint::json
