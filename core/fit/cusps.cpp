#include "core/fit/corners.h"

#include "core/base/support.h"
#include "core/fit/joint.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Whether a side of the control polygon runs against its chord. If none does, the curve cannot turn back.
bool mayTurnBack(std::span<const Weighted> polygon) {
    constexpr double rounding = 1e-14;
    Point from = polygon.front().projected();
    const Point chord = polygon.back().projected() - from;
    const double noise = rounding * length(from) * length(chord);
    bool moves = false;
    for (const Weighted value : polygon.subspan(1)) {
        const Point side = value.projected() - from;
        if (dot(side, chord) < -noise)
            return true;
        moves = moves || side != Point{};
        from = value.projected();
    }
    return moves && chord == Point{};
}

/// Subdivides the polygon on top of `stack` for as long as it may turn back, and takes it off.
void findCusps(std::vector<Weighted>& stack, int degree, Interval part, int depth, std::vector<double>& cusps) {
    // Cusps like to lie at the very middle, where both halves would run straight. The depth leaves a part so short
    // that its ends count as at rest.
    constexpr double cut = 0.47;
    constexpr int deepest = 18;
    const int first = count(stack) - degree - 1;
    const bool isOpen = mayTurnBack(std::span(stack).subspan(first));
    if (!isOpen || depth == deepest) {
        if (isOpen)
            cusps.push_back(part.middle());
        return stack.resize(first);
    }
    for (int level = degree; level >= 0; --level) { // de Casteljau: the later part stays, and the earlier goes on top
        stack.push_back(stack[first]);
        for (int i = first; i < first + level; ++i)
            stack[i] = (1 - cut) * stack[i] + cut * stack[i + 1];
    }
    findCusps(stack, degree, {part.low, part.at(cut)}, depth + 1, cusps);
    findCusps(stack, degree, {part.at(cut), part.high}, depth + 1, cusps);
}

} // namespace

Evaluator withBreaksAtCusps(const Spline& spline) {
    // A turn this near a break or another cusp is too small to draw.
    constexpr double clearance = 0.01;
    Evaluator curve(spline);
    std::vector<double> cusps;
    std::vector<Weighted> stack;
    for (int piece = 0; piece < curve.pieceCount() && curve.degree() > 1; ++piece) {
        std::vector<double> shares;
        stack.assign(curve.coefficients(piece).begin(), curve.coefficients(piece).end());
        findCusps(stack, curve.degree(), {0, 1}, 0, shares);
        double last = 0;
        for (const double share : shares)
            if (share > last + clearance && share < 1 - clearance && reachOf(curve, piece) > 0)
                cusps.push_back(curve.range(piece).at(last = share));
    }
    if (cusps.empty())
        return curve;
    Spline finer = spline;
    finer.knots.clear();
    std::ranges::merge(spline.knots, cusps, std::back_inserter(finer.knots));
    const HomogeneousFrame& frame = curve.frame();
    frame.lower(bspline::refined(spline.knots, spline.degree, frame.lifted(spline.points, spline.weights), finer.knots),
                finer.points, finer.weights);
    return Evaluator(finer);
}

} // namespace ballpoint
