// All nodes start with the same decimals. Each segment then looks for handles or a radius that keep its two tangents.
// Where it finds none, its nodes get another decimal and their segments look again.

#include "core/formats/svg/path_rounding.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/formats/svg/numbers.h"
#include "core/path/subpath.h"

#include <algorithm>
#include <climits>
#include <utility>

namespace ballpoint::svg {
namespace {

// As shares of the last decimal: rounding both coordinates moves a point by 0.71 at most, and a piece that is
// straight to 0.04 is written as a line.
constexpr double pointShare = 0.71, straightShare = 0.04;
/// Of a corner's turn: how far each side may turn, so that the corner looks as sharp as it did.
constexpr double cornerShare = 0.125;
/// In a path with curves, the sides of a corner may turn only so many times as far as those of a smooth node.
constexpr double cornerFactor = 3;
/// Of a handle's length. A longer slide would change the curve's character, however little it moves.
constexpr double mostSlide = 0.1;
/// A handle gets this many more decimals before its nodes get one, and so does an end that cannot keep its own.
constexpr int spareDecimals = 2;
/// Past so many more than the tolerance needs, a segment is too short for its direction to show.
constexpr int mostAddedDecimals = 8;

Point leaving(const Span& span) {
    const auto& points = span.piece.curve.points;
    const auto next = std::ranges::find_if(points, [&](Point point) { return point != points.front(); });
    return next == points.end() ? Point{} : *next - points.front();
}

Point arriving(const Span& span) {
    const auto& points = span.piece.curve.points;
    const auto last = std::find_if(points.rbegin(), points.rend(), [&](Point point) { return point != points.back(); });
    return last == points.rend() ? Point{} : points.back() - *last;
}

/// For the small angles that a Turning allows.
bool keepsDirection(Point exact, Point written, double mostTurn) {
    const Point turn = turnBetween(exact, written);
    return exact == Point{} || (turn.x > 0 && std::abs(turn.y) <= mostTurn * turn.x);
}

/// `ratio` is that of a mitre's length to the stroke's width.
double mostTurnOfMitre(double ratio, const Turning& turning) {
    return turning.mitres.halfWidth > 0 ? turning.ofMitres / (ratio * ratio * turning.mitres.halfWidth) : HUGE_VAL;
}

double mostTurnAt(double turn, const Turning& turning) {
    const double own = std::max(turning.atSmoothNodes, cornerShare * turn);
    if (turning.mitres.halfWidth == 0)
        return own;
    // Across its limit, a mitre appears or vanishes at once.
    const double atLimit = 2 * std::acos(std::min(1.0, 1 / turning.mitres.limit));
    const double ratio = 1 / std::cos(std::min(turn, atLimit) / 2);
    return std::min({own, std::abs(turn - atLimit) / 2, mostTurnOfMitre(ratio, turning)});
}

} // namespace

class PathRounder::Subpath {
public:
    Subpath(const PathRounder& rounder, std::span<const Span> spans, bool isLoop)
        : rounder_(rounder), rounding_(rounder.rounding_), isLoop_(isLoop) {
        for (int first = 0, end = 0; first < count(spans); first = end) {
            end = endOfSegment(spans, first);
            addSegment(spans.subspan(first, end - first));
        }
        if (!isLoop)
            nodes_.push_back(nodeAt(spans.back().piece.curve.points.back()));
        for (int k = 0; k < count(segments_); ++k)
            if (segments_[k].spans.front().kind == SegmentKind::Arc && !circles_[k])
                startOf(k).decimals = endOf(k).decimals = std::nullopt;
        if (rounding_.kept == KeptNodes::Ends)
            keepEnds();
        if (rounding_.turning)
            setMostTurns(*rounding_.turning, spans);
    }

    std::vector<RoundedSegment> run() {
        std::vector<int> unsettled;
        for (int round = 0; round == 0 || (!unsettled.empty() && round <= mostAddedDecimals); ++round) {
            for (const int k : unsettled)
                addDecimal(k);
            placeNodes();
            const std::vector<int> before = std::exchange(unsettled, {});
            for (int k = 0; k < count(segments_); ++k) {
                const bool hasMoved = segments_[k].start != startOf(k).written || segments_[k].end != endOf(k).written;
                if ((round == 0 || hasMoved || std::ranges::binary_search(before, k)) && !settle(k))
                    unsettled.push_back(k);
            }
        }
        return std::move(segments_);
    }

private:
    struct Node {
        Point exact, written;
        /// Empty if it keeps its numbers.
        std::optional<int> decimals;
        double mostTurn = 0;
    };

    /// The nodes whose tangents a handle sets. It may be one node twice.
    using Tied = std::array<const Node*, 2>;

    [[nodiscard]] Node& startOf(int segment) { return nodes_[segment]; }
    [[nodiscard]] Node& endOf(int segment) { return nodes_[wrapped(segment + 1, count(nodes_))]; }

    [[nodiscard]] Node nodeAt(Point point) const {
        Node node{point, point, rounding_.decimals};
        if (rounder_.kept_.empty() || rounder_.rounded(point, node.decimals) == point)
            return node;
        if (const Point own = rounder_.rounded(point, std::nullopt); rounder_.kept_.contains({own.x, own.y}))
            node.decimals.reset();
        return node;
    }

    void addSegment(std::span<const Span> spans) {
        const bool isRounded = spans.front().kind == SegmentKind::Arc && rounding_.roundsCircles && rounding_.decimals;
        const auto found = isRounded ? circularArcOf(spans) : std::nullopt;
        segments_.push_back({spans});
        circles_.push_back(found ? std::optional(found->arc) : std::nullopt);
        nodes_.push_back(nodeAt(spans.front().piece.curve.points.front()));
    }

    /// Other outlines may end there too.
    void keepEnds() {
        if (const auto* path = std::get_if<Path>(rounding_.original); isLoop_ && (!path || path->isClosed))
            return;
        for (Node* end : {&startOf(0), &endOf(count(segments_) - 1)}) {
            if (rounder_.shortPoint(end->exact))
                end->decimals.reset();
            else if (end->decimals)
                end->decimals = rounding_.decimals.value_or(0) + spareDecimals;
        }
    }

    void setMostTurns(const Turning& turning, std::span<const Span> spans) {
        // Another outline may go on smoothly from the end of a curve.
        const bool hasCurves =
            std::ranges::any_of(spans, [](const Span& own) { return own.kind != SegmentKind::Line; });
        for (int k = 0; k < count(nodes_); ++k) {
            double turn = hasCurves ? 0 : fullTurn / 4;
            if (isLoop_ || (k > 0 && k < count(segments_)))
                turn = std::abs(angleBetween(arriving(segments_[wrapped(k - 1, count(segments_))].spans.back()),
                                             leaving(segments_[k].spans.front())));
            nodes_[k].mostTurn =
                std::min(mostTurnAt(turn, turning), hasCurves ? cornerFactor * turning.atSmoothNodes : HUGE_VAL);
        }
        if (!isLoop_ && turning.endsMayJoin)
            for (Node* end : {&nodes_.front(), &nodes_.back()})
                end->mostTurn = std::min(end->mostTurn, mostTurnOfMitre(turning.mitres.limit, turning));
    }

    /// To the coarser of its nodes, or to both.
    void addDecimal(int segment) {
        Node &start = startOf(segment), &end = endOf(segment);
        const int coarsest = std::min(start.decimals.value_or(INT_MAX), end.decimals.value_or(INT_MAX));
        for (Node* node : {&start, &end})
            if (node->decimals == coarsest)
                node->decimals = coarsest + 1;
    }

    /// A level or upright line stays so, though its two ends may have different digits: both take the coordinate that
    /// is nearer to the true one.
    void placeNodes() {
        for (Node& node : nodes_)
            node.written = rounder_.rounded(node.exact, node.decimals);
        for (int k = 0; k < count(segments_) && rounding_.decimals; ++k) {
            Node &start = startOf(k), &end = endOf(k);
            for (const auto axis : {&Point::x, &Point::y}) {
                const double exact = start.exact.*axis;
                if (segments_[k].spans.front().kind != SegmentKind::Line ||
                    std::abs(end.exact.*axis - exact) > rounder_.noise_)
                    continue;
                const bool isStartNearer = std::abs(start.written.*axis - exact) <= std::abs(end.written.*axis - exact);
                start.written.*axis = end.written.*axis = isStartNearer ? start.written.*axis : end.written.*axis;
            }
        }
    }

    /// Gives the segment its numbers, and returns whether they keep its tangents.
    bool settle(int index) {
        RoundedSegment& segment = segments_[index];
        const Node &start = startOf(index), &end = endOf(index);
        segment.start = start.written;
        segment.end = end.written;
        const SegmentKind kind = segment.spans.front().kind.value_or(SegmentKind::Line);
        if (kind == SegmentKind::Arc && !circles_[index])
            return true;
        if (rounding_.decimals)
            segment.decimals = std::max({rounding_.decimals, start.decimals, end.decimals});
        if (const auto& circle = circles_[index]) {
            if (!rounding_.turning)
                return true;
            const ArcAllowance allowance{pointShare * unit_, {start.mostTurn, end.mostTurn}};
            segment.circle = shortestCircle(*circle, segment.start, segment.end, allowance);
            return segment.circle.has_value();
        }
        if (kind == SegmentKind::Line)
            return !rounding_.turning || keepsDirection(end.exact - start.exact, end.written - start.written,
                                                        std::min(start.mostTurn, end.mostTurn));
        bool areAllPlaced = true;
        for (int i = 1; i < degreeOf(kind); ++i)
            areAllPlaced &= placeHandle(index, i);
        return areAllPlaced;
    }

    bool placeHandle(int index, int number) {
        const auto& points = segments_[index].spans.front().piece.curve.points;
        const Point exact = points[number];
        const Node &start = startOf(index), &end = endOf(index);
        Point& written = segments_[index].handles[number - 1];
        if (exact == points.front() || exact == points.back()) { // a retracted handle must not gain a direction
            written = exact == points.front() ? start.written : end.written;
            return true;
        }
        written = rounder_.rounded(exact, segments_[index].decimals);
        if (!rounding_.turning)
            return true;
        const Node& first = points[number - 1] == points.front() ? start : end;
        const Node& second = points[number + 1] == points.back() ? end : start;
        if (const auto shorter = shorterHandle(index, exact, {&first, &second})) {
            written = *shorter;
            return true;
        }
        const int coarsest = rounding_.decimals.value_or(0);
        for (int decimals = coarsest; decimals <= segments_[index].decimals.value_or(0) + spareDecimals; ++decimals) {
            if (const auto found = handleAt(decimals, exact, {&first, &second})) {
                written = *found;
                return true;
            }
        }
        return false;
    }

    /// A level or upright handle stays so.
    [[nodiscard]] Point aligned(Point handle, Point exact, Tied nodes) const {
        for (const Node* node : nodes)
            for (const auto axis : {&Point::x, &Point::y})
                if (std::abs(exact.*axis - node->exact.*axis) <= rounder_.noise_)
                    handle.*axis = node->written.*axis;
        return handle;
    }

    [[nodiscard]] static bool keepsTangents(Point handle, Point exact, Tied nodes) {
        return std::ranges::all_of(nodes, [&](const Node* node) {
            return keepsDirection(exact - node->exact, handle - node->written, node->mostTurn);
        });
    }

    /// Slid along its tangent, which moves the curve little, until a step to it from the segment's start has a digit
    /// less.
    [[nodiscard]] std::optional<Point> shorterHandle(int index, Point exact, Tied nodes) const {
        // The most weight that a cubic gives one handle.
        constexpr double weight = 4.0 / 9;
        const int decimals = rounding_.decimals.value_or(0);
        if (rounding_.handleShift == 0 || decimals == 0)
            return std::nullopt;
        const RoundedSegment& segment = segments_[index];
        const Point tangent = exact - nodes[0]->exact, aim = nodes[0]->written + tangent;
        const Point across = leftOf(unit(segment.end - segment.start));
        const Point coarse = segment.start + rounder_.rounded(aim - segment.start, decimals - 1);
        std::array places{coarse, aim, aim};
        for (int axis = 0; axis < 2; ++axis)
            places[axis + 1] = tangent[axis] == 0 ? coarse : aim + (coarse[axis] - aim[axis]) / tangent[axis] * tangent;
        for (const Point place : places) {
            const Point handle = aligned(rounder_.rounded(place, decimals), exact, nodes), step = handle - exact;
            const double sideways = std::max(std::abs(dot(step, across)), std::abs(dot(step, leftOf(unit(tangent)))));
            const bool isNear =
                weight * sideways <= rounding_.handleShift && length(step) <= mostSlide * length(tangent);
            if (isNear && keepsTangents(handle, exact, nodes))
                return handle;
        }
        return std::nullopt;
    }

    /// It follows its nodes, and takes the nearest corner of its cell of the grid that keeps their tangents.
    [[nodiscard]] std::optional<Point> handleAt(int decimals, Point exact, Tied nodes) const {
        Point aim = exact;
        for (const Node* node : nodes)
            aim = aim + 0.5 * (node->written - node->exact);
        const double step = lastPlace(decimals);
        const Point nearest = rounder_.rounded(aim, decimals);
        const Point across{std::copysign(step, aim.x - nearest.x), std::copysign(step, aim.y - nearest.y)};
        std::optional<Point> best;
        for (const Point offset : {Point{}, Point{across.x, 0}, Point{0, across.y}, across}) {
            const Point corner = aligned(rounder_.rounded(nearest + offset, decimals), exact, nodes);
            const bool suits = length(corner - exact) <= pointShare * unit_ && keepsTangents(corner, exact, nodes);
            if (suits && (!best || length(corner - aim) < length(*best - aim)))
                best = corner;
        }
        return best;
    }

    const PathRounder& rounder_;
    const Rounding& rounding_;
    bool isLoop_;
    double unit_ = lastPlace(rounding_.decimals.value_or(0));
    /// The start of each segment, and the end of the last unless that is the first's start.
    std::vector<Node> nodes_;
    std::vector<RoundedSegment> segments_;
    /// For each segment, the circular arc that it is, if that is to be rounded.
    std::vector<std::optional<CircularArc>> circles_;
};

double roundingShift(int decimals) {
    return (pointShare + straightShare) * lastPlace(decimals);
}

double straightnessAt(std::optional<int> decimals) {
    return decimals ? straightShare * lastPlace(*decimals) : 0;
}

PathRounder::PathRounder(std::span<const Span> spans, const Rounding& rounding, double magnitude)
    : rounding_(rounding), magnitude_(magnitude), noise_(noiseAt(magnitude)) {
    if (rounding.kept == KeptNodes::All && rounding.decimals)
        keepNodesOf(*rounding.original, spans);
}

/// The original may have very many, so it is searched for the few that rounding would change.
void PathRounder::keepNodesOf(const Shape& original, std::span<const Span> spans) {
    std::vector<Point> wanted;
    for (const Span& span : spans)
        for (const Point node : {span.piece.curve.points.front(), span.piece.curve.points.back()})
            if (rounded(node, rounding_.decimals) != node)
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

std::optional<Point> PathRounder::shortPoint(Point point) const {
    const auto x = shortNumber(point.x, magnitude_, noise_), y = shortNumber(point.y, magnitude_, noise_);
    return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

Point PathRounder::rounded(Point point, std::optional<int> decimals) const {
    if (decimals)
        return {roundedTo(*decimals, point.x), roundedTo(*decimals, point.y)};
    return {shortNumber(point.x, magnitude_, noise_).value_or(point.x),
            shortNumber(point.y, magnitude_, noise_).value_or(point.y)};
}

std::vector<RoundedSegment> PathRounder::subpath(std::span<const Span> spans, bool isLoop) const {
    return Subpath(*this, spans, isLoop).run();
}

} // namespace ballpoint::svg
