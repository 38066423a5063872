#include "core/shape/band_curves.h"

#include "core/shape/access.h"

#include <algorithm>

namespace ballpoint {
namespace {

template <class Band>
Band emptyBandLike(const Shape& curve) {
    Band band;
    if (const auto* knots = curveKnotsOf(curve))
        band.knots = *knots;
    else
        band.basis = *basisOf(curve);
    return band;
}

} // namespace

Shape curveLike(const Shape& band, std::vector<Point> points, Dimension dimension) {
    if (const auto* knots = curveKnotsOf(band))
        return Spline{degreeOf(band).u, *knots, std::move(points), {}, dimension};
    return Curve{*basisOf(band), std::move(points), {}, dimension};
}

Shape centreOf(const Shape& band) {
    return curveLike(band, controlPoints(band));
}

Shape liftedOf(const DiskCurve& band) {
    std::vector<Point> points = band.centres;
    for (int i = 0; i < count(points); ++i)
        points[i].z = band.radii[i];
    return curveLike(band, std::move(points), Dimension::Space);
}

Shape lowerOf(const IntervalCurve& band) {
    return curveLike(band, mapped(band.boxes, [](const Box& box) { return box.low; }));
}

Shape upperOf(const IntervalCurve& band) {
    return curveLike(band, mapped(band.boxes, [](const Box& box) { return box.high; }));
}

DiskCurve disksFrom(const Shape& lifted) {
    auto band = emptyBandLike<DiskCurve>(lifted);
    for (const Point point : *pointsOf(lifted)) {
        band.centres.push_back({point.x, point.y});
        band.radii.push_back(std::max(point.z, 0.0));
    }
    return band;
}

IntervalCurve boxesBetween(const Shape& lower, const Shape& upper) {
    auto band = emptyBandLike<IntervalCurve>(lower);
    const auto &low = *pointsOf(lower), &high = *pointsOf(upper);
    for (int i = 0; i < count(low); ++i)
        band.boxes.push_back(including({low[i], low[i]}, high[i]));
    return band;
}

Shape bandAround(const Shape& curve, Kind kind, double reach) {
    const auto& points = *pointsOf(curve);
    if (kind == Kind::Disk) {
        auto band = emptyBandLike<DiskCurve>(curve);
        band.centres = points;
        band.radii.assign(points.size(), reach);
        return band;
    }
    auto band = emptyBandLike<IntervalCurve>(curve);
    const Point corner{reach, reach};
    band.boxes = mapped(points, [&](Point point) { return Box{point - corner, point + corner}; });
    return band;
}

Shape withSplinesChanged(const Shape& shape, const std::function<Shape(const Spline&)>& change) {
    const auto changed = [&](const Shape& spline) { return change(std::get<Spline>(spline)); };
    return match(
        shape, [&](const DiskCurve& own) -> Shape { return disksFrom(changed(liftedOf(own))); },
        [&](const IntervalCurve& own) -> Shape { return boxesBetween(changed(lowerOf(own)), changed(upperOf(own))); },
        [&](const auto&) { return changed(shape); });
}

} // namespace ballpoint
