#include "core/formats/model/opencascade/geometry.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/formats/model/bridge.h"
#include "core/formats/model/opencascade/topology.h"
#include "core/shape/geometry.h"

#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>

#include <algorithm>

namespace ballpoint::cad {
namespace {

Point pointOf(const gp_Pnt& point) {
    return cad::pointOf(point.XYZ());
}
Point pointOf(const gp_Pnt2d& point) {
    return {point.X(), point.Y()};
}

std::vector<double> valuesOf(const TColStd_Array1OfReal& values) {
    return {values.begin(), values.end()};
}

template <class Curve>
Spline splineFrom(Handle(Curve) curve, Dimension dimension) {
    if (curve->IsPeriodic()) {
        curve = Handle(Curve)::DownCast(curve->Copy());
        curve->SetNotPeriodic();
    }
    Spline spline{curve->Degree(), valuesOf(curve->KnotSequence()), {}, {}, dimension};
    for (const auto& pole : curve->Poles())
        spline.points.push_back(pointOf(pole));
    if (curve->IsRational())
        spline.weights = valuesOf(*curve->Weights());
    return spline;
}

/// The stretch of a knot vector that a range needs.
struct Stretch {
    bspline::Knots knots;
    /// For each of its control points, the one of the original that it repeats.
    std::vector<int> points;
    Interval range;
};

/// `period` is the count of control points after which a periodic spline repeats, and otherwise 0.
Stretch stretchFor(const bspline::Knots& knots, int degree, int period, Interval range) {
    const Interval own = bspline::range(knots, degree);
    const int n = bspline::controlCount(knots, degree);
    const auto turnsFor = [&](double beyond) {
        return period == 0 ? 0 : static_cast<int>(std::ceil(std::clamp(beyond / own.width() - 1e-9, 0.0, 64.0)));
    };
    const int before = turnsFor(own.low - range.low), after = turnsFor(range.high - own.high);
    Stretch stretch{knots, std::vector<int>(n + (before + after) * period)};
    for (int i = 0; i < count(stretch.points); ++i)
        stretch.points[i] = period == 0 ? i : i % period;
    if (period > 0 && before + after > 0) {
        stretch.knots.resize(stretch.points.size() + degree + 1);
        for (int i = 0; i < count(stretch.knots); ++i) {
            const int turn = i / period - before;
            stretch.knots[i] = knots[i % period] + turn * own.width();
        }
    }
    // An end a hair away from a knot would leave a sliver of a span.
    const Interval whole = bspline::range(stretch.knots, degree);
    const auto snapped = [&](double t) {
        const auto near =
            std::ranges::find_if(stretch.knots, [&](double knot) { return std::abs(knot - t) < 1e-9 * range.width(); });
        return std::clamp(near == stretch.knots.end() ? t : *near, whole.low, whole.high);
    };
    stretch.range = {snapped(range.low), snapped(range.high)};
    if (!(stretch.range.width() > 0))
        stretch.range = whole;
    return stretch;
}

template <class Curve>
Spline partOf(const Handle(Curve) & curve, Dimension dimension, Interval range) {
    const Spline own = splineFrom(curve, dimension);
    const Stretch stretch = stretchFor(own.knots, own.degree, curve->IsPeriodic() ? curve->NbPoles() : 0, range);
    Spline spline{
        own.degree, stretch.knots, mapped(stretch.points, [&](int i) { return own.points[i]; }), {}, dimension};
    if (!own.weights.empty())
        spline.weights = mapped(stretch.points, [&](int i) { return own.weights[i]; });
    validate(spline);
    return segment(spline, stretch.range);
}

/// Clamped knots as distinct values and their multiplicities.
struct Breaks {
    Breaks(const bspline::Knots& knots, int degree) {
        if (degree > highestModelDegree)
            throw InvalidInput("degree " + std::to_string(degree) +
                               " is above 25, the highest that OpenCASCADE writes");
        const auto all = bspline::breakpoints(knots, degree);
        values.Resize(1, count(all), false);
        repeats.Resize(1, count(all), false);
        for (int i = 0; i < count(all); ++i) {
            if (i > 0 && i + 1 < count(all) && all[i].multiplicity > degree)
                throw InvalidInput(
                    "knots: one is repeated more often than the degree, which IGES and STEP cannot hold");
            values(i + 1) = all[i].at;
            repeats(i + 1) = all[i].multiplicity;
        }
    }

    TColStd_Array1OfReal values;
    TColStd_Array1OfInteger repeats;
};

template <class Curve, class Poles, class Convert>
Handle(Curve) curveFrom(const Spline& unclamped, Convert convert) {
    const Spline spline = segment(unclamped, bspline::range(unclamped.knots, unclamped.degree));
    const Breaks breaks(spline.knots, spline.degree);
    Poles poles(1, count(spline.points));
    TColStd_Array1OfReal weights(1, count(spline.points));
    for (int i = 0; i < count(spline.points); ++i) {
        poles(i + 1) = convert(spline.points[i]);
        weights(i + 1) = spline.weights.empty() ? 1 : spline.weights[i];
    }
    return new Curve(poles, weights, breaks.values, breaks.repeats, spline.degree);
}

} // namespace

Spline splineOf(const Handle(Geom_BSplineCurve) & curve, std::optional<Interval> range) {
    return range ? partOf(curve, Dimension::Space, *range) : splineFrom(curve, Dimension::Space);
}

Spline splineOf(const Handle(Geom2d_BSplineCurve) & curve, std::optional<Interval> range) {
    return range ? partOf(curve, Dimension::Plane, *range) : splineFrom(curve, Dimension::Plane);
}

Surface surfaceOf(const Handle(Geom_BSplineSurface) & surface) {
    const auto own = Handle(Geom_BSplineSurface)::DownCast(surface->Copy());
    if (own->IsUPeriodic())
        own->SetUNotPeriodic();
    if (own->IsVPeriodic())
        own->SetVNotPeriodic();
    Surface result{{own->UDegree(), own->VDegree()},
                   {valuesOf(own->UKnotSequence()), valuesOf(own->VKnotSequence())},
                   {own->NbUPoles(), own->NbVPoles()}};
    for (int i = 1; i <= result.size.u; ++i) {
        for (int j = 1; j <= result.size.v; ++j) {
            result.points.push_back(pointOf(own->Pole(i, j)));
            if (own->IsURational() || own->IsVRational())
                result.weights.push_back(own->Weight(i, j));
        }
    }
    return result;
}

Surface surfaceOf(const Handle(Geom_BSplineSurface) & surface, Interval u, Interval v) {
    const Surface own = surfaceOf(surface);
    const Stretch alongU = stretchFor(own.knots[0], own.degree.u, surface->IsUPeriodic() ? surface->NbUPoles() : 0, u);
    const Stretch alongV = stretchFor(own.knots[1], own.degree.v, surface->IsVPeriodic() ? surface->NbVPoles() : 0, v);
    Surface result{own.degree, {alongU.knots, alongV.knots}, {count(alongU.points), count(alongV.points)}};
    for (const int i : alongU.points) {
        for (const int j : alongV.points) {
            result.points.push_back(own.points[i * own.size.v + j]);
            if (!own.weights.empty())
                result.weights.push_back(own.weights[i * own.size.v + j]);
        }
    }
    validate(result);
    return segment(result, alongU.range, alongV.range);
}

Handle(Geom_BSplineCurve) spaceCurveOf(const Spline& spline) {
    return curveFrom<Geom_BSplineCurve, TColgp_Array1OfPnt>(
        spline, [](Point point) { return gp_Pnt(point.x, point.y, point.z); });
}

Handle(Geom2d_BSplineCurve) planeCurveOf(const Spline& spline) {
    return curveFrom<Geom2d_BSplineCurve, TColgp_Array1OfPnt2d>(spline,
                                                                [](Point point) { return gp_Pnt2d(point.x, point.y); });
}

Handle(Geom_BSplineSurface) surfaceOf(const Surface& surface) {
    const Surface own = segment(surface, parameterRange(surface, 0), parameterRange(surface, 1));
    const Breaks u(own.knots[0], own.degree.u), v(own.knots[1], own.degree.v);
    TColgp_Array2OfPnt poles(1, own.size.u, 1, own.size.v);
    TColStd_Array2OfReal weights(1, own.size.u, 1, own.size.v);
    for (int k = 0; k < count(own.points); ++k) {
        poles(k / own.size.v + 1, k % own.size.v + 1) = gp_Pnt(own.points[k].x, own.points[k].y, own.points[k].z);
        weights(k / own.size.v + 1, k % own.size.v + 1) = own.weights.empty() ? 1 : own.weights[k];
    }
    return new Geom_BSplineSurface(poles, weights, u.values, v.values, u.repeats, v.repeats, own.degree.u,
                                   own.degree.v);
}

} // namespace ballpoint::cad
