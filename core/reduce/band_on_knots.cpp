#include "core/reduce/band_on_knots.h"

#include "core/base/support.h"
#include "core/fit/band/widening.h"
#include "core/shape/access.h"
#include "core/shape/band.h"
#include "core/shape/band_curves.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

std::vector<Spline> tubesOf(const Shape& band) {
    return matchBand(
        band, [](const DiskCurve& disks) { return std::vector{toSpline(liftedOf(disks))}; },
        [](const IntervalCurve& boxes) {
            const Spline lower = toSpline(lowerOf(boxes)), upper = toSpline(upperOf(boxes));
            std::vector tubes(2, Spline{lower.degree, lower.knots, {}, {}, Dimension::Space});
            for (int i = 0; i < count(lower.points); ++i) {
                const Box box{lower.points[i], upper.points[i]};
                for (int axis = 0; axis < 2; ++axis)
                    tubes[axis].points.push_back({box.middle()[axis], 0, box.size()[axis] / 2});
            }
            return tubes;
        });
}

/// Bit for bit, which the way through the tubes is not.
void copyEnd(const Shape& original, Shape& band, int side) {
    const double t = parameterRange(original).at(side);
    const int index = side * (pointCount(band) - 1);
    matchBand(
        band, [&](DiskCurve& own) { own.centres[index] = diskAt(std::get<DiskCurve>(original), t).centre; },
        [&](IntervalCurve& own) { own.boxes[index] = boxAt(std::get<IntervalCurve>(original), t); });
}

Shape inBasisIfHeld(Shape band, Basis basis) {
    Shape piece = band;
    storedKnotsOf(piece, 0)->clear();
    try {
        return convert(piece, {fittedTo(basis, degreeOf(piece).u)});
    } catch (const InvalidInput&) {
        return band; // a control radius or width would be negative there
    }
}

} // namespace

BandOnKnots::BandOnKnots(const Shape& original, const FitRequest& request)
    : original_(original), request_(request), rules_(tubeRulesFor(original, request.ends)), tubes_(tubesOf(original)),
      paths_(mapped(tubes_, [](const Spline& tube) { return Evaluator(tube); })) {}

bspline::Knots BandOnKnots::fittedKnots(double radiusWeight, std::optional<double> tolerance) const {
    // Two half-widths share one coordinate, unevenly, so that their changes do not cancel where the sum is constant.
    constexpr double shareOfX = 0.65;
    Spline guide = tubes_.front();
    for (int i = 0; i < count(guide.points); ++i) {
        Point& point = guide.points[i];
        if (const Point other = tubes_.back().points[i]; rules_.isFlat)
            point = {point.x, other.x, std::lerp(other.z, point.z, shareOfX)};
        point.z *= radiusWeight;
    }
    FitRequest request = request_;
    request.tolerance = tolerance;
    request.simplify = tolerance && curveKnotsOf(original_);
    return toSpline(byLeastSquares(guide, request).shape).knots;
}

BandTrial BandTrial::of(bspline::Knots knots, std::vector<TubeSpline> tubes) {
    std::vector<SpanGrowth> spans(tubes.front().spans.size());
    for (const TubeSpline& tube : tubes)
        for (int k = 0; k < count(spans); ++k)
            spans[k] = {std::max(spans[k].largest, tube.spans[k].largest), std::max(spans[k].mean, tube.spans[k].mean)};
    return {std::move(knots), std::move(tubes), std::move(spans)};
}

BandTrial BandOnKnots::trial(bspline::Knots knots, std::optional<double> growth) const {
    auto tubes = mapped(paths_, [&](const Evaluator& curve) {
        return fitTubeSpline(curve, knots, {rules_, request_.degree.u, growth, request_.stop});
    });
    return BandTrial::of(std::move(knots), std::move(tubes));
}

Shape BandOnKnots::bandOf(const BandTrial& trial) const {
    const Spline first{request_.degree.u, trial.knots, trial.tubes.front().controls};
    if (!rules_.isFlat)
        return disksFrom(first);
    Spline lower = first, upper = first;
    for (int i = 0; i < count(first.points); ++i) {
        const Point x = first.points[i], y = trial.tubes.back().controls[i];
        lower.points[i] = {x.x - x.z, y.x - y.z};
        upper.points[i] = {x.x + x.z, y.x + y.z};
    }
    return boxesBetween(lower, upper);
}

std::optional<Shape> BandOnKnots::proven(const BandTrial& trial) const {
    if (!std::isfinite(trial.growth()))
        return std::nullopt;
    Shape band = bandOf(trial);
    for (int side = 0; side < 2; ++side)
        if (request_.ends[side].points() > 0)
            copyEnd(original_, band, side);
    if (const Basis* basis = basisOf(original_); basis && trial.spans.size() == 1)
        band = inBasisIfHeld(std::move(band), *basis);
    return widenedToEnclose(original_, std::move(band), rules_.radiusEnds);
}

bspline::Knots respaced(const bspline::Knots& knots, int degree, const Respacing& respace) {
    const auto joints = bspline::breakpoints(knots, degree);
    const auto breaks = bspline::breaks(knots, degree);
    std::vector<double> inner;
    for (int first = 0, last = 1; last < count(joints); ++last) {
        const bool isEnd = last + 1 == count(joints);
        if (joints[last].multiplicity == 1 && !isEnd)
            continue;
        const auto stretch = respace(std::span(breaks).subspan(first, last - first + 1), first);
        inner.insert(inner.end(), stretch.begin() + 1, stretch.end() - 1);
        inner.insert(inner.end(), isEnd ? 0 : joints[last].multiplicity, breaks[last]);
        first = last;
    }
    return bspline::clamped({breaks.front(), breaks.back()}, degree, inner);
}

} // namespace ballpoint
