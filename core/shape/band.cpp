#include "core/shape/band.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/validate.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The sum of each control disk or box times its basis function.
template <class Band, class Control>
auto sectionAt(const Band& band, int size, double t, Control control) {
    requireComputable(band);
    requireNumber("t", t);
    int first = 0;
    std::vector<double> shares;
    if (band.knots.empty()) {
        shares = basisValues(band.basis, size - 1, t);
    } else {
        const int degree = count(band.knots) - size - 1, span = bspline::spanAt(band.knots, degree, t);
        first = span - degree;
        shares.resize(degree + 1);
        bspline::basisValues(band.knots, degree, span, std::clamp(t, band.knots[span], band.knots[span + 1]),
                             shares.data());
    }
    decltype(control(0)) sum;
    for (int i = 0; i < count(shares); ++i)
        sum = sum + shares[i] * control(first + i);
    return sum;
}

Curve onePiece(Shape curve) {
    if (kindOf(curve) != Kind::Curve)
        throw InvalidInput("a band in pieces is made of splines, not of curves in one piece");
    return std::get<Curve>(std::move(curve));
}

Shape widened(const Curve& curve, Kind kind, double reach) {
    requireComputable(curve);
    if (curve.dimension != Dimension::Plane || differ(curve.weights))
        throw InvalidInput("only a plane curve without weights can become a disk or interval curve");
    requireFinite("tolerance", reach);
    if (reach < 0)
        throw InvalidInput("tolerance: it cannot be negative");
    Shape band = bandAround(curve, kind, reach);
    within("with that tolerance", [&] { requireComputable(band); });
    return band;
}

} // namespace

Disk diskAt(const DiskCurve& curve, double t) {
    return sectionAt(curve, count(curve.radii), t, [&](int i) { return Disk{curve.centres[i], curve.radii[i]}; });
}

Box boxAt(const IntervalCurve& curve, double t) {
    return sectionAt(curve, count(curve.boxes), t, [&](int i) { return curve.boxes[i]; });
}

Curve centreCurve(const Shape& band) {
    requireComputable(band);
    if (!isBand(band))
        throw InvalidInput("a " + std::string(describe(band)) + " has no centre curve");
    return onePiece(centreOf(band));
}

Curve lowerCurve(const IntervalCurve& curve) {
    requireComputable(curve);
    return onePiece(lowerOf(curve));
}

Curve upperCurve(const IntervalCurve& curve) {
    requireComputable(curve);
    return onePiece(upperOf(curve));
}

Curve liftedCurve(const DiskCurve& curve) {
    requireComputable(curve);
    return onePiece(liftedOf(curve));
}

DiskCurve toDiskCurve(const Curve& curve, double tolerance) {
    return std::get<DiskCurve>(widened(curve, Kind::Disk, tolerance));
}

IntervalCurve toIntervalCurve(const Curve& curve, double tolerance) {
    return std::get<IntervalCurve>(widened(curve, Kind::Interval, tolerance));
}

} // namespace ballpoint
