#include "core/shape/band.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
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

} // namespace

Disk diskAt(const DiskCurve& curve, double t) {
    return sectionAt(curve, count(curve.radii), t, [&](int i) { return Disk{curve.centres[i], curve.radii[i]}; });
}

Box boxAt(const IntervalCurve& curve, double t) {
    return sectionAt(curve, count(curve.boxes), t, [&](int i) { return curve.boxes[i]; });
}

std::vector<CrossSection> controlSectionsOf(const Shape& shape) {
    std::vector<CrossSection> sections;
    match(
        shape, [&](const IntervalCurve& own) { sections.assign(own.boxes.begin(), own.boxes.end()); },
        [&](const DiskCurve& own) {
            for (int i = 0; i < count(own.radii); ++i)
                sections.emplace_back(Disk{own.centres[i], own.radii[i]});
        },
        [](const auto&) {});
    return sections;
}

std::optional<CrossSection> crossSectionAt(const Shape& shape, double t) {
    using Found = std::optional<CrossSection>;
    return match(
        shape, [&](const DiskCurve& own) -> Found { return diskAt(own, t); },
        [&](const IntervalCurve& own) -> Found { return boxAt(own, t); }, [](const auto&) { return Found(); });
}

} // namespace ballpoint
