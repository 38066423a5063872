// Between two pairs of points that belong together, two polylines are both straight, so they are furthest apart at one
// of those pairs. The proof therefore needs no halving.

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/measure/partner.h"

namespace ballpoint {

std::optional<Bound> provePolyline(const IndexedPath& original, const IndexedPath& candidate, const Pairing& pairing) {
    // Placing both points and taking their distance, counted at the size of the coordinates.
    constexpr double roundings = 32;
    const auto& vertices = original.path().points;
    double furthest = 0, at = 0;
    const auto include = [&](double t, PlanePoint step) {
        if (const double square = inner(step, step); square > furthest) {
            furthest = square;
            at = t;
        }
    };
    for (const Match match : pairing)
        include(match.original, original.at(match.original) - candidate.at(match.candidate));
    for (int k = 1; k < count(pairing); ++k) {
        const Match from = pairing[k - 1], to = pairing[k];
        if (to.candidate < from.candidate)
            continue; // across the candidate's seam
        const int line = std::min(static_cast<int>(from.candidate), candidate.size() - 1);
        if (to.candidate > line + 1)
            return std::nullopt;
        const Chord chord = candidate.span(line).chord();
        double share = from.candidate - line;
        for (int vertex = static_cast<int>(from.original) + 1; vertex < to.original; ++vertex) {
            share = std::clamp(chord.shareOf(vertices[vertex]), share, to.candidate - line);
            include(vertex, vertices[vertex] - chord.at(share));
        }
    }
    const auto [low, high] = PlaneBox::around(candidate.path().points);
    const double reached = std::sqrt(furthest), magnitude = std::max({-low.x, -low.y, high.x, high.y}) + reached;
    // Squares of tinier distances than this underflow.
    constexpr double leastMagnitude = 1e-100;
    if (magnitude < leastMagnitude)
        return std::nullopt;
    return Bound{reached + roundings * epsilon * magnitude, reached, at};
}

Pairing fromCandidatesStart(Pairing pairing) {
    const auto seam = std::ranges::adjacent_find(pairing, std::greater(), &Match::candidate);
    if (seam == pairing.end())
        return pairing;
    const double period = pairing.back().original;
    for (Match& match : std::span(pairing.begin(), seam + 1))
        match.original += period;
    std::ranges::rotate(pairing, seam + 1);
    return pairing;
}

Pairing fromStartOf(const IndexedPath& original, const IndexedPath& candidate, Pairing pairing) {
    const double period = original.size(), laps = period * std::floor(pairing.front().original / period);
    for (Match& match : pairing)
        match.original -= laps;
    const double seam = pairing.front().original;
    if (seam == 0)
        return pairing;
    auto next = std::ranges::lower_bound(pairing, period, {}, &Match::original);
    next = std::min(next, pairing.end() - 1);
    const double atStart = next->original == period
                               ? next->candidate
                               : candidate.nearest(original.at(0), {next[-1].candidate, next->candidate});
    Pairing turned{{0, atStart}};
    for (const Match match : std::span(next, pairing.end()))
        turned.push_back({std::clamp(match.original - period, 0.0, seam), match.candidate});
    turned.back().original = seam;
    turned.insert(turned.end(), pairing.begin(), next);
    turned.push_back({period, atStart});
    return turned;
}

} // namespace ballpoint
