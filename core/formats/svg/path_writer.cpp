#include "core/formats/svg/path_writer.h"

#include "core/base/direction.h"
#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/formats/svg/arc_writer.h"
#include "core/formats/svg/command_text.h"
#include "core/formats/svg/numbers.h"
#include "core/path/circular_arc.h"
#include "core/path/subpath.h"
#include "core/shape/access.h"

#include <algorithm>
#include <set>
#include <utility>

namespace ballpoint::svg {
namespace {

// As shares of the last decimal: rounding both coordinates moves a point by 0.71 at most, and a piece that is
// straight to 0.04 is written as a line.
constexpr double roundingShare = 0.71, straightShare = 0.04;
/// Rounding the ends of a leg as for a tolerance of this share of its length turns it by a quarter of a degree at most.
constexpr double legShare = 0.15;
/// In roundings of the largest coordinate: how far a reader's sums of relative steps may drift.
constexpr double driftRoundings = 4;

/// The shorter of the sides of the control polygon that set a span's two directions.
double shortestLeg(const Span& span) {
    const auto& points = span.piece.curve.points;
    if (span.kind == SegmentKind::Line)
        return length(points.back() - points.front());
    double shortest = HUGE_VAL;
    for (const int i : {1, count(points) - 1})
        if (points[i] != points[i - 1])
            shortest = std::min(shortest, length(points[i] - points[i - 1]));
    return shortest;
}

class PathWriter {
public:
    PathWriter(const Shape& curve, const PathStyle& style)
        : curve_(curve), style_(style), magnitude_(largestCoordinate(curve)), noise_(noiseAt(magnitude_)),
          spans_(spansOf(curve, style.naming, style.decimals ? straightShare * std::pow(10.0, -*style.decimals) : 0)),
          text_(magnitude_, style.decimals ? driftRoundings * epsilon * magnitude_ : 0) {
        if (style.original && style.decimals)
            keepNodesOf(*style.original, *style.decimals);
    }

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
        const bool isExact = !style_.decimals && shape == curve_ && !isRational(curve_) && !hasRaisedLines_;
        if (!isExact)
            uncertainty_ += leastUncertainty(magnitude_, degreeOf(shape).u);
        return Encoded{std::move(shape), uncertainty_, {degree_, points_, segments_}, text_.take()};
    }

private:
    /// The original may have very many, so it is searched for the few that rounding would change.
    void keepNodesOf(const Shape& original, int decimals) {
        std::vector<Point> wanted;
        for (const Span& span : spans_)
            for (const Point node : {span.piece.curve.points.front(), span.piece.curve.points.back()})
                if (rounded(node, decimals) != node)
                    if (const auto own = shortPoint(node))
                        wanted.push_back(*own);
        if (wanted.empty())
            return;
        std::ranges::sort(wanted, {}, &Point::x);
        const auto keep = [&](Point node) {
            for (auto own = std::ranges::lower_bound(wanted, node.x - noise_, {}, &Point::x);
                 own != wanted.end() && own->x <= node.x + noise_; ++own)
                if (std::abs(own->y - node.y) <= noise_)
                    kept_.emplace(own->x, own->y);
        };
        if (const Path* lines = levelPolylineIn(original)) {
            std::ranges::for_each(lines->points, keep, inSpace);
            return;
        }
        for (const Piece& piece : piecesOf(original))
            std::ranges::for_each(std::array{piece.curve.points.front(), piece.curve.points.back()}, keep);
    }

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

    /// Empty for an arc that keeps its numbers.
    [[nodiscard]] std::optional<int> decimalsOf(int index) const {
        const Span& span = spans_[index];
        if (span.kind == SegmentKind::Arc && !(style_.roundsCircles && circularArcOf({&span, 1})))
            return std::nullopt;
        const double leg = shortestLeg(span);
        if (!style_.decimals || !style_.keepsDirections || !(leg > 0 && leg < HUGE_VAL))
            return style_.decimals;
        return std::max(*style_.decimals, decimalsFor(legShare * leg));
    }

    [[nodiscard]] std::optional<Point> shortPoint(Point point) const {
        const auto x = shortNumber(point.x, magnitude_, noise_), y = shortNumber(point.y, magnitude_, noise_);
        return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
    }
    [[nodiscard]] Point cleaned(Point point) const {
        return {shortNumber(point.x, magnitude_, noise_).value_or(point.x),
                shortNumber(point.y, magnitude_, noise_).value_or(point.y)};
    }
    [[nodiscard]] Point rounded(Point point, std::optional<int> decimals) const {
        return decimals ? Point{roundedTo(*decimals, point.x), roundedTo(*decimals, point.y)} : cleaned(point);
    }
    /// A node gets the digits that the spans on both its sides need.
    [[nodiscard]] Point node(Point point, int before, int after) const {
        if (style_.decimals && rounded(point, style_.decimals) == point)
            return point;
        const Point own = cleaned(point);
        if (!style_.decimals || kept_.contains({own.x, own.y}))
            return own;
        const auto one = decimalsOf(before), other = decimalsOf(after);
        return one && other ? rounded(point, std::max(*one, *other)) : own;
    }

    /// The rounded start of each span, and the end of the last. A level or upright line stays so, though its two ends
    /// may get different digits: both take the coordinate that is nearer to the true one.
    [[nodiscard]] std::vector<Point> nodesOf(int first, int end, bool isLoop) const {
        std::vector<Point> nodes{node(pointsOf(first).front(), isLoop ? end - 1 : first, first)};
        for (int k = first; k < end; ++k)
            nodes.push_back(k + 1 == end && isLoop ? nodes.front()
                                                   : node(pointsOf(k).back(), k, std::min(k + 1, end - 1)));
        for (int k = first; k < end && style_.decimals; ++k) {
            const Point from = pointsOf(k).front(), to = pointsOf(k).back();
            Point &start = nodes[k - first], &next = nodes[k + 1 == end && isLoop ? 0 : k + 1 - first];
            for (const auto axis : {&Point::x, &Point::y})
                if (spans_[k].kind == SegmentKind::Line && std::abs(to.*axis - from.*axis) <= noise_)
                    start.*axis = next.*axis = std::abs(start.*axis - from.*axis) <= std::abs(next.*axis - from.*axis)
                                                   ? start.*axis
                                                   : next.*axis;
        }
        if (isLoop)
            nodes.back() = nodes.front();
        return nodes;
    }

    /// A level or upright handle stays so. `ends` are its span's nodes, each as it is and as it is written.
    [[nodiscard]] Point handle(Point point, std::array<std::pair<Point, Point>, 2> ends,
                               std::optional<int> decimals) const {
        Point own = rounded(point, decimals);
        for (const auto& [node, written] : ends)
            for (const auto axis : {&Point::x, &Point::y})
                if (style_.keepsDirections && std::abs(point.*axis - node.*axis) <= noise_)
                    own.*axis = written.*axis;
        return own;
    }

    void writeSubpath(int first, int end) {
        const bool isLoop = meet(end - 1, first);
        const std::vector<Point> nodes = nodesOf(first, end, isLoop);
        const Point start = current_ = nodes.front();
        const auto endOf = [&](int k) { return nodes[k + 1 - first]; };
        text_.moveTo(start);
        ++points_;
        const int segmentsBefore = segments_;
        for (int k = first, next = first; k < end; k = next) {
            next = std::min(endOfSegment(spans_, k), end);
            if (spans_[k].kind == SegmentKind::Arc)
                writeArcs(k, next, endOf);
            else
                writePolynomial(k, endOf(k));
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

    void writePolynomial(int index, Point end) {
        Piece piece = spans_[index].piece;
        const SegmentKind kind = spans_[index].kind.value_or(SegmentKind::Line);
        auto& points = piece.curve.points;
        const Point from = points.front(), to = points.back();
        const bool isLine = kind == SegmentKind::Line;
        const auto decimals = decimalsOf(index);
        for (int i = 1; i + 1 < count(points); ++i) {
            if (isLine)
                points[i] = current_ + shareAlong(points[i], from, to) * (end - current_);
            else if (points[i] == from || points[i] == to) // a retracted handle must not gain a direction
                points[i] = points[i] == from ? current_ : end;
            else
                points[i] = handle(points[i], {{{from, current_}, {to, end}}}, decimals);
        }
        points.front() = std::exchange(current_, end);
        points.back() = end;
        if (!isLine && !piece.curve.weights.empty())
            piece.curve.weights = reparametrised(std::vector(points.size(), 1.0), piece.curve);
        hasRaisedLines_ |= isLine && points.size() > 2;
        if (std::ranges::any_of(points, [&](Point point) { return point != end; })) {
            text_.curveTo(std::span(points).last(degreeOf(kind)));
            countCommand(kind, degreeOf(kind));
        }
        drawn_.push_back({std::move(piece), kind, false, spans_[index].node});
    }

    /// As one command if that draws them faithfully, and otherwise in halves.
    template <class EndOf>
    void writeArcs(int first, int end, const EndOf& endOf) {
        const Point last = endOf(end - 1);
        WrittenArc arc = writeArc(std::span(spans_).subspan(first, end - first),
                                  {current_, last, magnitude_, style_.arcAllowance, decimalsOf(first)});
        if (end - first > 1 && !(arc.isFaithful && arc.uncertainty <= style_.arcAllowance)) {

            writeArcs(first, (first + end) / 2, endOf);
            writeArcs((first + end) / 2, end, endOf);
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
            drawn_.push_back({std::move(arc.pieces[k]), kind, k > 0, spans_[first + k].node});
        current_ = last;
    }

    const Shape& curve_;
    const PathStyle& style_;
    double magnitude_, noise_;
    std::vector<Span> spans_;
    std::set<std::pair<double, double>> kept_;
    /// What has been written so far.
    CommandText text_;
    std::vector<Span> drawn_;
    Point current_;
    bool hasRaisedLines_ = false;
    /// How far `drawn_` may lie from what the text defines exactly.
    double uncertainty_ = 0;
    /// Of the commands: the highest degree, the count of points, and the count of those that draw.
    int degree_ = 1, points_ = 0, segments_ = 0;
};

} // namespace

double roundingShift(int decimals) {
    return (roundingShare + straightShare) * std::pow(10.0, -decimals);
}

double leastUncertainty(double magnitude, int degree) {
    // Reading a decimal, placing a line's inner points and scaling weights round a few dozen times in all, counted
    // at the size of the coordinates, and raising the degree a few times for each step.
    return (96 + 8 * degree) * epsilon * magnitude;
}

std::optional<Encoded> writePath(const Shape& curve, const PathStyle& style) {
    return PathWriter(curve, style).run();
}

} // namespace ballpoint::svg
