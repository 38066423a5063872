#include "tests/support/path_rules.h"

#include "core/base/support.h"
#include "core/formats/svg/syntax.h"
#include "core/path/segment.h"
#include "tests/support/outlines.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::testing {
namespace {

/// In degrees: what counts as a corner.
constexpr double corner = 30;

Point inwards(const std::vector<Point>& points) {
    for (const Point point : points)
        if (length(point - points.front()) > 1e-9)
            return point - points.front();
    return {};
}

bool isClosed(const Shape& path) {
    return length(controlPoints(path).front() - controlPoints(path).back()) < 1e-9;
}

double furthest(const std::vector<Point>& from, const std::vector<Point>& to) {
    double largest = 0;
    for (const Point point : from)
        largest = std::max(largest, distanceTo(to, point));
    return largest;
}

std::vector<Point> sampled(const Shape& shape) {
    return polylineOf(shape, degreeOf(shape).u == 1 ? 2 : 60);
}

bool isAllowed(SegmentKind kind, PathKinds kinds) {
    const std::array<std::string_view, 5> letters{"L", "LA", "LQ", "LQC", "LQCA"};
    return letters.at(static_cast<std::size_t>(kinds)).find("LQCA"[static_cast<int>(kind)]) != std::string_view::npos;
}

bool isMadeOf(const std::vector<PathSegment>& segments, PathKinds kinds) {
    return !segments.empty() &&
           std::ranges::all_of(segments, [&](PathSegment segment) { return isAllowed(segment.kind, kinds); });
}

/// The two ends of each line.
std::vector<std::vector<Point>> linesOf(const Shape& path) {
    const auto pieces = piecesOf(path);
    std::vector<std::vector<Point>> lines;
    int span = 0;
    for (const PathSegment& segment : segmentsOf(path)) {
        if (segment.kind == SegmentKind::Line)
            lines.push_back({pieces[span].curve.points.front(), pieces[span].curve.points.back()});
        span += segment.spans;
    }
    return lines;
}

bool keepsLongLines(const Shape& before, const Shape& after, double tolerance, double shift) {
    const auto lines = linesOf(before), kept = linesOf(after);
    const auto stays = [&](const std::vector<Point>& line) {
        return length(line[1] - line[0]) <= 20 * tolerance ||
               std::ranges::any_of(kept, [&](const auto& own) { return furthest(line, own) <= shift; });
    };
    return lines.size() == segmentsOf(before).size() || std::ranges::all_of(lines, stays);
}

std::string brokenAtNodes(const Shape& before, const Shape& after, PathKinds kinds, double tolerance, Rounded rounded) {
    const std::vector<Turn> old = turnsOf(before), now = turnsOf(after);
    const auto near = [](const std::vector<Turn>& turns, Point point, double distance, double degrees) {
        return std::ranges::count_if(
            turns, [&](const Turn& turn) { return turn.degrees >= degrees && length(turn.point - point) <= distance; });
    };
    for (const Turn& turn : old) {
        if (turn.degrees < corner || near(old, turn.point, 10 * tolerance, 0) > 1)
            continue;
        const auto same =
            std::ranges::min_element(now, {}, [&](const Turn& own) { return length(own.point - turn.point); });
        if (length(same->point - turn.point) > rounded.shift * tolerance)
            return "a corner moved";
        if (kinds != PathKinds::Lines && std::abs(same->degrees - turn.degrees) > rounded.cornerDegrees)
            return "a corner changed its angle";
    }
    for (const Turn& turn : now)
        if (kinds != PathKinds::Lines && turn.degrees > rounded.kinkDegrees && near(old, turn.point, tolerance, 1) == 0)
            return "there is a new kink";
    return {};
}

} // namespace

std::vector<Turn> turnsOf(const Shape& path) {
    auto pieces = piecesOf(path);
    std::erase_if(pieces, [](const Piece& piece) { return inwards(piece.curve.points) == Point{}; });
    std::vector<Turn> turns;
    for (int k = 0; k < count(pieces); ++k) {
        const auto& last = pieces[(k + count(pieces) - 1) % count(pieces)].curve.points;
        const Point in = -1 * inwards({last.rbegin(), last.rend()}), out = inwards(pieces[k].curve.points);
        const double degrees = std::atan2(length(cross(in, out)), dot(in, out)) * 180 / std::numbers::pi;
        turns.push_back({pieces[k].curve.points.front(), k > 0 || isClosed(path) ? degrees : 0});
    }
    if (!isClosed(path))
        turns.push_back({controlPoints(path).back()});
    return turns;
}

std::vector<PathSegment> segmentsOf(const Shape& shape) {
    return asPath(shape).value_or(Path{}).segments;
}

std::string brokenRule(const Shape& before, const Shape& after, PathKinds kinds, double tolerance, double bound,
                       Rounded rounded) {
    const std::vector<Point> old = sampled(before), now = sampled(after);
    // The samples' own chords are off by a few hundredths of these tolerances.
    const double seen = std::max(furthest(old, now), furthest(now, old));
    if (bound > tolerance || seen > bound + 0.1 * tolerance)
        return "it is " + std::to_string(seen) + " away, with a bound of " + std::to_string(bound);
    if (!isMadeOf(segmentsOf(after), kinds))
        return "a segment is of another kind";
    if (isMadeOf(segmentsOf(before), kinds) && segmentsOf(after).size() > segmentsOf(before).size())
        return "it has more segments";
    if (isClosed(before) != isClosed(after))
        return "it was opened or closed";
    if (!isClosed(before) &&
        std::max(length(old.front() - now.front()), length(old.back() - now.back())) > tolerance / 50)
        return "an end moved";
    if (!keepsLongLines(before, after, tolerance, rounded.shift * tolerance))
        return "a long line was bent or moved";
    if (totalTurning(now) > 1.1 * totalTurning(old) + 45)
        return "it wiggles";
    return brokenAtNodes(before, after, kinds, tolerance, rounded);
}

Path pathOf(std::string_view data) {
    return svg::parsePath(data).subpaths.at(0).outline;
}

Path letter(Random& random) {
    const int nodes = random.integer(6, 12);
    std::vector<Point> points(nodes);
    for (int k = 0; k < nodes; ++k) {
        const double angle = 2 * std::numbers::pi * (k + random.uniform(-0.2, 0.2)) / nodes;
        points[k] = random.uniform(55, 100) * Point{std::cos(angle), std::sin(angle)};
    }
    const auto at = [&](int k) { return points[(k + nodes) % nodes]; };
    Outline outline(at(0));
    for (int k = 0; k < nodes; ++k) {
        if (random.chance(0.25))
            outline.lineTo(at(k + 1));
        else
            outline.cubicTo(at(k) + (at(k + 1) - at(k - 1)) / 6, at(k + 1) - (at(k + 2) - at(k)) / 6, at(k + 1));
    }
    return outline.finished();
}

Path flattened(const Shape& shape, int stepsPerSpan, double noise, Random& random) {
    std::vector<Point> line = polylineOf(shape, stepsPerSpan);
    for (Point& point : line)
        point += Point{random.uniform(-noise, noise), random.uniform(-noise, noise)};
    if (isClosed(shape))
        line.back() = line.front();
    Outline outline(line.front());
    for (const Point point : std::span(line).subspan(1))
        outline.lineTo(point);
    return outline.finished();
}

} // namespace ballpoint::testing
