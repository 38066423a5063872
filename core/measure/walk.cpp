#include "core/measure/walk.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/measure/partner.h"
#include "core/shape/grid.h"

#include <algorithm>
#include <cassert>

namespace ballpoint {
namespace {

/// Within a step that turns less than this, about 11 degrees, a point has only one nearest point.
constexpr double leastCosine = 0.98;
/// A cusp turns however short the step. This many halvings come within a millionth of a step of it.
constexpr int deepestStepHalving = 20;
/// A nearest point is sought this many steps from where it is expected, which crosses the short ones at a corner.
constexpr int mostStepsAside = 8;
/// Lengths are measured on a polyline this many times as fine as the walk.
constexpr int finePerStep = 4;

/// Appends the parameters after the start of `part`, which lies in one piece.
void addSteps(const Evaluator& curve, int piece, Interval part, int depth, std::vector<double>& parameters) {
    const auto [from, leaving] = curve.localWithVelocity(piece, part.low);
    const auto [to, arriving] = curve.localWithVelocity(piece, part.high);
    const bool isRounding = length(to - from) <= 1e-13 * length(from);
    if (depth == deepestStepHalving || isRounding ||
        (runsAlong(part.width() * leaving, to - from) && runsAlong(part.width() * arriving, to - from)))
        return parameters.push_back(part.high);
    addSteps(curve, piece, {part.low, part.middle()}, depth + 1, parameters);
    addSteps(curve, piece, {part.middle(), part.high}, depth + 1, parameters);
}

Walk walkAt(const Evaluator& curve, std::vector<double> parameters, int seam = -1) {
    auto points = mapped(parameters, [&](double t) { return curve.at(t); });
    return {&curve, std::move(parameters), std::move(points), seam};
}

} // namespace

double valueAt(const std::vector<double>& values, double place) {
    const int step = std::min(static_cast<int>(place), count(values) - 2);
    return std::lerp(values[step], values[step + 1], place - step);
}

double Walk::nearestPlace(Point point, int step) const {
    const auto nearestIn = [&](int own) -> double {
        const double from = parameters[own], to = parameters[own + 1];
        if (own == seam || from == to)
            return own;
        const double guess = std::lerp(from, to, shareAlong(point, points[own], points[own + 1]));
        return own +
               (nearestParameter(*curve, point, guess, {std::min(from, to), std::max(from, to)}) - from) / (to - from);
    };
    double place = nearestIn(step);
    const int end = place == step ? 0 : 1, sense = 2 * end - 1;
    for (int own = step;
         place == own + end && own + sense >= 0 && own + sense < steps() && std::abs(own - step) < mostStepsAside;)
        place = nearestIn(own += sense);
    return place;
}

std::vector<double> Walk::lengthShares() const {
    std::vector<double> shares{0};
    for (int k = 1; k <= steps(); ++k)
        shares.push_back(shares.back() + length(points[k] - points[k - 1]));
    const double total = shares.back();
    return total > 0 ? mapped(shares, [=](double own) { return own / total; }) : evenParameters({0, 1}, steps());
}

Walk walkAlong(const Evaluator& curve, int steps) {
    const int perPiece = finePerStep * steps / curve.pieceCount() + 1;
    std::vector<double> parameters{curve.range().low};
    for (int piece = 0; piece < curve.pieceCount(); ++piece)
        for (int k = 1; k <= perPiece; ++k)
            parameters.push_back(curve.range(piece).at(static_cast<double>(k) / perPiece));
    const Walk fine = walkAt(curve, parameters);
    const auto shares = fine.lengthShares();

    parameters.resize(1);
    for (int k = 1, next = 1; k <= fine.steps(); ++k) {
        const auto stepTo = [&](double t) {
            addSteps(curve, (k - 1) / perPiece, {parameters.back(), t}, 0, parameters);
        };
        for (; next < steps && next < steps * shares[k]; ++next) {
            const double share = (1.0 * next / steps - shares[k - 1]) / (shares[k] - shares[k - 1]);
            stepTo(fine.parameterAt(k - 1 + std::clamp(share, 0.0, 1.0)));
        }
        if (k % perPiece == 0)
            stepTo(fine.parameters[k]);
    }
    return walkAt(curve, std::move(parameters));
}

Walk reversed(Walk walk) {
    std::ranges::reverse(walk.parameters);
    std::ranges::reverse(walk.points);
    if (walk.seam >= 0)
        walk.seam = walk.steps() - 1 - walk.seam;
    return walk;
}

Walk startedAt(const Walk& walk, double place) {
    assert(place > 0 && place < walk.steps());
    const auto later = walk.parameters.begin() + static_cast<int>(place) + 1;
    std::vector parameters{walk.parameterAt(place)};
    parameters.insert(parameters.end(), later, walk.parameters.end());
    const int seam = count(parameters) - 1;
    parameters.insert(parameters.end(), walk.parameters.begin(), later);
    parameters.push_back(parameters.front());
    return walkAt(*walk.curve, std::move(parameters), seam);
}

bool runsAlong(Point reach, Point chord) {
    constexpr double unevenness = 1.5;
    const auto [shorter, longer] = std::minmax({length(reach), length(chord)});
    return dot(reach, chord) >= leastCosine * shorter * longer && longer <= unevenness * shorter;
}

} // namespace ballpoint
