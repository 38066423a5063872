#include "core/path/flattening.h"

#include "core/base/limits.h"
#include "core/base/support.h"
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

/// The piece is the last `size` of the stack, which loses it.
void flatten(std::vector<Weighted>& stack, int size, Interval range, double error, int depth, Flattening& chords) {
    if (depth == deepestSplit || departureOf(std::span(stack).last(size)) <= error) {
        chords.points.push_back(inPlane(stack.back().projected()));
        chords.parameters.push_back(range.high);
        stack.resize(stack.size() - size);
        if (chords.points.size() > 4 * limits::controlPoints)
            throw InvalidInput(limits::tooManySegments);
        return;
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
    std::vector<Weighted> stack(piece.begin(), piece.end());
    flatten(stack, count(piece), range, error, 0, *this);
}

void Flattening::add(const PlaneSpan& span, Interval range, double error) {
    std::array<Weighted, 4> piece;
    for (int i = 0; i < count(span.hull()); ++i)
        piece[i] = weighted(inSpace(span.points[i]), i == 1 ? span.weight : 1);
    add(std::span(piece).first(span.hull().size()), range, error);
}

} // namespace ballpoint
