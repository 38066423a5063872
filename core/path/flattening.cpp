#include "core/path/flattening.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/shape/path_spans.h"

namespace ballpoint {
namespace {

/// Only wild weights need so many halvings.
constexpr int deepestSplit = 24;

/// How far the piece may lie from its chord, as both run at their own pace.
double departureOf(std::span<const Weighted> piece) {
    const Chord chord{inPlane(piece.front().projected()), inPlane(piece.back().projected())};
    const int degree = count(piece) - 1;
    double most = 0, lightest = piece.front().weight, heaviest = lightest;
    for (int i = 1; i <= degree; ++i) {
        most = std::max(most, norm(inPlane(piece[i].projected()) - chord.at(1.0 * i / degree)));
        lightest = std::min(lightest, piece[i].weight);
        heaviest = std::max(heaviest, piece[i].weight);
    }
    // Uneven weights move a point along the piece by at most a quarter of their spread.
    return most + (heaviest / lightest - 1) / 4 * norm(chord.to - chord.from);
}

void requireRoom(const Flattening& chords, double more) {
    constexpr double chordsPerSegment = 4; // a fit needs far fewer lines than its original is flattened to
    limits::requireRoomForFit(std::isnan(more) ? HUGE_VAL : (count(chords.points) + more) / chordsPerSegment);
}

/// A polynomial span needs no halving, since its second differences say how many even steps will do.
void flattenEvenly(const PlaneSpan& span, Interval range, double error, Flattening& chords) {
    const auto [p0, p1, p2, p3] = span.points;
    const PlanePoint bend = (p2 - p1) - (p1 - p0);
    std::array<PlanePoint, 3> terms{2 * (p1 - p0), bend};
    double sharpest = span.kind == SegmentKind::Line ? 0 : 2 * norm(bend);
    if (span.kind == SegmentKind::Cubic) {
        const PlanePoint lastBend = (p3 - p2) - (p2 - p1);
        terms = {3 * (p1 - p0), 3 * bend, lastBend - bend};
        sharpest = 6 * std::max(norm(bend), norm(lastBend));
    }
    const double steps = std::ceil(std::sqrt(sharpest / (8 * error)));
    requireRoom(chords, steps);
    const int added = std::max(1, static_cast<int>(steps));
    chords.points.resize(chords.points.size() + added);
    chords.parameters.resize(chords.points.size());
    const auto points = std::span(chords.points).last(added);
    const auto parameters = std::span(chords.parameters).last(added);
    for (int k = 1; k < added; ++k) {
        const double t = k / steps;
        points[k - 1] = p0 + t * (terms[0] + t * (terms[1] + t * terms[2]));
        parameters[k - 1] = std::min(range.low + t * range.width(), range.high);
    }
    points.back() = span.chord().to;
    parameters.back() = range.high;
}

/// The piece is the last `size` of the stack, which loses it.
void flatten(std::vector<Weighted>& stack, int size, Interval range, double error, int depth, Flattening& chords) {
    if (depth == deepestSplit || departureOf(std::span(stack).last(size)) <= error) {
        chords.points.push_back(inPlane(stack.back().projected()));
        chords.parameters.push_back(range.high);
        stack.resize(stack.size() - size);
        return requireRoom(chords, 0);
    }
    stack.resize(stack.size() + size);
    const auto late = std::span(stack).last(2 * static_cast<std::size_t>(size)), early = late.last(size);
    for (int level = 0; level < size; ++level) {
        early[level] = late[0];
        for (int i = 0; i + 1 < size - level; ++i)
            late[i] = 0.5 * (late[i] + late[i + 1]);
    }
    flatten(stack, size, {range.low, range.middle()}, error, depth + 1, chords);
    flatten(stack, size, {range.middle(), range.high}, error, depth + 1, chords);
}

} // namespace

void Flattening::add(std::span<const Weighted> piece, Interval range, double error) {
    if (points.empty()) {
        points.push_back(inPlane(piece.front().projected()));
        parameters.push_back(range.low);
    }
    if (count(piece) <= 4 &&
        std::ranges::all_of(piece, [&](Weighted own) { return own.weight == piece.front().weight; })) {
        PlaneSpan span{.kind = static_cast<SegmentKind>(count(piece) - 2)};
        std::ranges::transform(piece, span.points.begin(), [](Weighted own) { return inPlane(own.projected()); });
        return flattenEvenly(span, range, error, *this);
    }
    std::vector<Weighted> stack(piece.begin(), piece.end());
    flatten(stack, count(piece), range, error, 0, *this);
}

void Flattening::add(std::span<const Weighted> piece, Interval range, Interval part, double error) {
    if (part == range)
        return add(piece, range, error);
    const auto early =
        bernstein::split(std::vector(piece.begin(), piece.end()), (part.high - range.low) / range.width()).first;
    add(bernstein::split(early, (part.low - range.low) / (part.high - range.low)).second, part, error);
}

void Flattening::add(const PlaneSpan& span, Interval range, double error) {
    if (span.kind == SegmentKind::Arc)
        return add(std::array{weighted(inSpace(span.points[0]), 1), weighted(inSpace(span.points[1]), span.weight),
                              weighted(inSpace(span.points[2]), 1)},
                   range, error);
    if (points.empty()) {
        points.push_back(span.points.front());
        parameters.push_back(range.low);
    }
    flattenEvenly(span, range, error, *this);
}

} // namespace ballpoint
