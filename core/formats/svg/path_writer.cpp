#include "core/formats/svg/path_writer.h"

#include "core/base/direction.h"
#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/formats/svg/command_text.h"
#include "core/shape/access.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

class PathWriter {
public:
    PathWriter(const Shape& curve, const PathStyle& style)
        : curve_(curve), style_(style), magnitude_(largestCoordinate(curve)),
          spans_(spansOf(curve, style.naming, straightnessAt(style.rounding.decimals))),
          rounder_(spans_, style.rounding, magnitude_),
          text_(magnitude_, style.rounding.decimals ? usualDrift(magnitude_) : 0) {}

    std::optional<Encoded> run() {
        if (std::ranges::any_of(spans_, [](const Span& span) { return !span.kind; }))
            return std::nullopt;
        for (int first = 0, end = 1; first < count(spans_); first = end++) {
            while (end < count(spans_) && meet(end - 1, end))
                ++end;
            writeSubpath(first, end);
        }
        Shape shape = drawnShape();
        // The inner points of a spline's lines and the weights of arcs are not written as they are.
        const bool isExact = !style_.rounding.decimals && shape == curve_ && !isRational(curve_) && !hasRaisedLines_;
        if (!isExact)
            uncertainty_ += leastUncertainty(magnitude_, degreeOf(shape).u);
        return Encoded{std::move(shape), uncertainty_, {degree_, points_, segments_}, text_.take()};
    }

private:
    [[nodiscard]] Shape drawnShape() const {
        const auto* own = std::get_if<Path>(&curve_);
        if (own && !hasRaisedLines_) {
            Path path = pathThrough(drawn_);
            path.isClosed &= own->isClosed;
            return path;
        }
        const auto pieces = mapped(drawn_, [](const Span& span) { return span.piece; });
        return curveKnotsOf(curve_) || own ? splineThrough(pieces) : shapeThrough(pieces);
    }

    [[nodiscard]] const std::vector<Point>& pointsOf(int index) const { return spans_[index].piece.curve.points; }
    [[nodiscard]] bool meet(int before, int after) const {
        return length(pointsOf(before).back() - pointsOf(after).front()) <= jointNoiseAt(magnitude_);
    }

    void writeSubpath(int first, int end) {
        const bool isLoop = meet(end - 1, first);
        const auto segments = rounder_.subpath(std::span(spans_).subspan(first, end - first), isLoop);
        const Point start = segments.front().start;
        text_.moveTo(start);
        ++points_;
        const int segmentsBefore = segments_;
        for (const RoundedSegment& segment : segments) {
            if (segment.spans.front().kind == SegmentKind::Arc)
                writeArcs(segment);
            else
                writePolynomial(segment);
        }
        if (segments_ == segmentsBefore) { // a dot
            text_.curveTo({&start, 1});
            countCommand(SegmentKind::Line, 1);
        }
        if (style_.closes && isLoop)
            text_.close();
    }

    void countCommand(SegmentKind kind, int points) {
        degree_ = std::max(degree_, degreeOf(kind));
        points_ += points;
        ++segments_;
    }

    void writePolynomial(const RoundedSegment& segment) {
        const Span& span = segment.spans.front();
        Piece piece = span.piece;
        const SegmentKind kind = span.kind.value_or(SegmentKind::Line);
        auto& points = piece.curve.points;
        const Point from = points.front(), to = points.back(), start = segment.start, end = segment.end;
        const bool isLine = kind == SegmentKind::Line;
        for (int i = 1; i + 1 < count(points); ++i)
            points[i] = isLine ? start + shareAlong(points[i], from, to) * (end - start) : segment.handles[i - 1];
        points.front() = start;
        points.back() = end;
        if (!isLine && !piece.curve.weights.empty())
            piece.curve.weights = reparametrised(std::vector(points.size(), 1.0), piece.curve);
        hasRaisedLines_ |= isLine && points.size() > 2;
        if (std::ranges::any_of(points, [&](Point point) { return point != end; })) {
            text_.curveTo(std::span(points).last(degreeOf(kind)));
            countCommand(kind, degreeOf(kind));
        }
        drawn_.push_back({std::move(piece), kind, false, span.node});
    }

    /// As one command if that draws them faithfully, and otherwise in halves.
    void writeArcs(const RoundedSegment& segment) {
        const auto& [spans, start, last, handles, decimals, circle] = segment;
        WrittenArc arc = writeArc(spans, {start, last, magnitude_, style_.arcAllowance, decimals, circle});
        if (spans.size() > 1 && !(arc.isFaithful && arc.uncertainty <= style_.arcAllowance)) {
            const auto rest = spans.subspan(spans.size() / 2);
            const Point middle = rounder_.rounded(rest.front().piece.curve.points.front(), decimals);
            writeArcs({spans.first(spans.size() / 2), start, middle, handles, decimals});
            writeArcs({rest, middle, last, handles, decimals});
            return;
        }
        const SegmentKind kind = arc.numbers ? SegmentKind::Arc : SegmentKind::Line;
        if (arc.numbers)
            text_.arcTo(*arc.numbers, last);
        else
            text_.curveTo({&last, 1});
        countCommand(kind, 1);

        uncertainty_ = std::max(uncertainty_, arc.uncertainty);
        hasRaisedLines_ |= !arc.numbers;
        for (int k = 0; k < count(arc.pieces); ++k)
            drawn_.push_back({std::move(arc.pieces[k]), kind, k > 0, spans[k].node});
    }

    const Shape& curve_;
    const PathStyle& style_;
    double magnitude_;
    std::vector<Span> spans_;
    PathRounder rounder_;
    /// What has been written so far.
    CommandText text_;
    std::vector<Span> drawn_;
    bool hasRaisedLines_ = false;
    /// How far `drawn_` may lie from what the text defines exactly.
    double uncertainty_ = 0;
    /// Of the commands: the highest degree, the count of points, and the count of those that draw.
    int degree_ = 1, points_ = 0, segments_ = 0;
};

} // namespace

double leastUncertainty(double magnitude, int degree) {
    // Reading a decimal, placing a line's inner points and scaling weights round a few dozen times in all, counted
    // at the size of the coordinates, and raising the degree a few times for each step.
    return (92 + 8 * degree) * epsilon * magnitude + usualDrift(magnitude);
}

std::optional<Encoded> writePath(const Shape& curve, const PathStyle& style) {
    return PathWriter(curve, style).run();
}

} // namespace ballpoint::svg
