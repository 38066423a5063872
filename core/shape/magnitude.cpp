#include "core/shape/magnitude.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/evaluator.h"
#include "core/shape/grid.h"
#include "core/shape/unchecked.h"

namespace ballpoint {
namespace {

/// A curve of degree n swings n times at most, and two samples a swing find its size.
std::vector<Point> samplesOf(const Shape& curve) {
    const Evaluator evaluator(curve);
    return mapped(evenParameters(evaluator.range(), 2 * evaluator.degree() * evaluator.pieceCount()),
                  [&](double t) { return evaluator.at(t); });
}

} // namespace

Box sampledBounds(const Shape& shape) {
    return match(
        shape,
        [](const DiskCurve& disks) {
            std::vector<Point> corners;
            for (const Point disk : samplesOf(liftedOf(disks)))
                corners.insert(corners.end(), {{disk.x - disk.z, disk.y - disk.z}, {disk.x + disk.z, disk.y + disk.z}});
            return boundsOf(corners);
        },
        [](const IntervalCurve& boxes) {
            return Box{boundsOf(samplesOf(lowerOf(boxes))).low, boundsOf(samplesOf(upperOf(boxes))).high};
        },
        [&](const auto&) { return boundsOf(samplesOf(shape)); });
}

Box tightBounds(const Shape& shape) {
    constexpr double share = 1e-7;
    // Each halving brings the control points four times as near, so only wild weights need this many.
    constexpr int mostHalvings = 24;
    if (!isCurve(shape))
        return bounds(shape);
    const Evaluator evaluator(shape);
    const Point start = evaluator.coefficients(0).front().projected();
    Box box{start, start};
    for (int piece = 0; piece < evaluator.pieceCount(); ++piece)
        for (const Weighted end : {evaluator.coefficients(piece).front(), evaluator.coefficients(piece).back()})
            box = including(box, end.projected());
    const auto grow = [&](const auto& self, std::span<const Weighted> piece, int halvings) -> void {
        Box around = box;
        for (const Weighted value : piece)
            around = including(around, value.projected());
        if (halvings == 0 || length(around.size() - box.size()) <= share * length(around.size()))
            return;
        const auto [first, second] = bernstein::split(std::vector(piece.begin(), piece.end()), 0.5);
        box = including(box, first.back().projected());
        self(self, first, halvings - 1);
        self(self, second, halvings - 1);
    };
    for (int piece = 0; piece < evaluator.pieceCount(); ++piece)
        grow(grow, evaluator.coefficients(piece), mostHalvings);
    return {evaluator.origin() + box.low, evaluator.origin() + box.high};
}

double magnitudeOf(const Shape& shape) {
    if (!isBand(shape) && basisOrBezier(shape).family == Family::Bezier)
        return unchecked::largestCoordinate(shape);
    return unchecked::largestCoordinate(sampledBounds(shape));
}

double leastTolerance(const Shape& shape) {
    return limits::relativeTolerance * magnitudeOf(shape);
}

} // namespace ballpoint
