#include "core/formats/native/marks.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
#include "core/path/segment.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint::json {
namespace {

constexpr char moreArc = '+', smoothNode = 's', symmetricNode = 'y', cornerNode = 'c';

SegmentMarks marksLettered(const Value& segments) {
    SegmentMarks marks;
    for (const char letter : segments.string()) {
        if (const auto kind = kindLettered(letter))
            marks.push_back({*kind});
        else if (letter == moreArc && !marks.empty() && marks.back().kind == SegmentKind::Arc)
            ++marks.back().spans;
        else
            segments.refuse("expected L, Q, C, A, or + after an A, found " + inQuotes(std::string{letter}));
    }
    return marks;
}

void readNodes(const Value& nodes, SegmentMarks& marks) {
    const std::string letters = nodes.string();
    if (letters.size() != marks.size() ||
        letters.find_first_not_of({smoothNode, symmetricNode, cornerNode}) != std::string::npos)
        nodes.refuse("expected an s, a y or a c for each of the " + std::to_string(marks.size()) + " segments");
    for (int index = 0; index < count(marks); ++index) {
        marks[index].smooth = letters[index] != cornerNode;
        marks[index].symmetric = letters[index] == symmetricNode;
    }
}

} // namespace

std::string segmentLetters(const SegmentMarks& marks) {
    std::string letters;
    for (const SegmentMark& mark : marks)
        (letters += letterOf(mark.kind)).append(mark.spans - 1, moreArc);
    return letters;
}

std::string nodeLetters(const SegmentMarks& marks) {
    std::string letters;
    for (const SegmentMark& mark : marks) {
        const char smoothLetter = mark.symmetric ? symmetricNode : smoothNode;
        letters += mark.smooth ? smoothLetter : cornerNode;
    }
    return letters;
}

std::vector<double> arcJointsOf(const Shape& curve, const SegmentMarks& marks) {
    if (spanCount(marks) == count(marks))
        return {};
    const Spline spline = toSpline(curve);
    const auto breaks = bspline::breaks(spline.knots, spline.degree);
    std::vector<double> joints;
    auto start = breaks.begin();
    for (const SegmentMark& mark : marks) {
        joints.insert(joints.end(), start + 1, start + mark.spans);
        start += mark.spans;
    }
    return joints;
}

SegmentMarks marksIn(const Value& shape, const Shape& curve, std::vector<double> arcJoints) {
    const auto segments = shape.find("segment_kinds");
    if (!segments && arcJoints.empty())
        return {};
    const std::vector<Piece> pieces = piecesOf(curve);
    if (segments) {
        SegmentMarks marks = marksLettered(*segments);
        const auto nodes = shape.find("node_kinds");
        if (nodes)
            readNodes(*nodes, marks);
        // An earlier release keeps the letters as they are, whatever it does to the shape.
        if (spanCount(marks) != count(pieces))
            return {};
        if (!nodes)
            markSmoothNodes(pieces, marks);
        return marks;
    }
    std::ranges::sort(arcJoints);
    std::vector<Span> spans = spansOf(pieces, {});
    for (int k = 1; k < count(spans); ++k)
        spans[k].continuesArc = spans[k - 1].kind == SegmentKind::Arc && spans[k].kind == SegmentKind::Arc &&
                                std::ranges::binary_search(arcJoints, pieces[k].range.low);
    SegmentMarks marks = marksOf(spans);
    markSmoothNodes(pieces, marks);
    return marks;
}

} // namespace ballpoint::json
