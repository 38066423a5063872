// Bakhshesh and Esfahani, "Degree Reduction of Disk Wang-Bézier Type Generalized Ball Curves" (2012), for any basis.

#include "core/base/cache.h"
#include "core/reduce/chebyshev_polynomial.h"
#include "core/reduce/methods.h"
#include "core/reduce/tightest.h"
#include "core/shape/access.h"

#include <numbers>

namespace ballpoint {
namespace {

/// What one step down from degree n needs to know.
struct Step {
    /// The Chebyshev polynomial, whose largest size is 1. With ends kept it is stretched to vanish at both.
    Column term;
    /// For a radius whose leading coefficient is too low (0) or too high (1): the cheapest rise that changes it.
    std::array<Column, 2> rises;
};

/// The sum of the basis functions whose leading coefficient has this sign and is largest per unit of integral.
/// For Wang–Bézier curves with L ≥ 1 this is the paper's Theorem 2.
Column cheapestRise(Basis basis, int n, double sign) {
    const auto integrals = basisIntegrals(basis, n);
    std::vector<double> gains(n + 1);
    for (int i = 0; i <= n; ++i) {
        Column unit(n + 1, 0);
        unit[i] = 1;
        gains[i] = sign * static_cast<double>(bernstein::leadingCoefficient(toBernstein(basis, unit))) / integrals[i];
    }
    const double best = std::ranges::max(gains);
    return toBernstein(basis, mapped(gains, [&](double gain) { return Quad(gain > best * (1 - 1e-9) ? 1 : 0); }));
}

std::shared_ptr<const Step> stepFrom(Basis basis, int n, bool keepsEnds) {
    static Cache<std::tuple<Basis, int, bool>, Step> cache;
    return cache.get({basis, n, keepsEnds}, [&] {
        Step step{chebyshevColumn(n, keepsEnds ? std::cos(std::numbers::pi_v<Wide> / (2 * n)) : 1),
                  {cheapestRise(basis, n, 1), cheapestRise(basis, n, -1)}};
        if (keepsEnds)
            step.term.front() = step.term.back() = 0;
        return step;
    });
}

} // namespace

Approximation byChebyshev(const Shape& shape, const Request& request) {
    if (request.ends != Ends() && request.ends != Ends(End::free()))
        throw InvalidInput("the method chebyshev takes ends that are both free or both C0, not " +
                           nameOf(request.ends));
    const Basis basis = *basisOf(shape), target = fittedTo(basis, request.degree.u);
    const auto* disk = std::get_if<DiskCurve>(&shape);
    const int axes = static_cast<int>(dimensionOf(shape));
    std::array<Column, 3> centre;
    for (int axis = 0; axis < axes; ++axis)
        centre[axis] = toBernstein(basis, columnOf(*pointsOf(shape), axis));
    Column radius = disk ? toBernstein(basis, columnOf(disk->radii)) : Column{};

    for (int n = degreeOf(shape).u; n > request.degree.u; --n) {
        throwIfStopped(request.stop);
        const auto step = stepFrom(fittedTo(basis, n), n, request.ends == Ends());
        Point moved;
        for (int axis = 0; axis < axes; ++axis)
            moved[axis] = static_cast<double>(bernstein::cancelLeadingTerm(centre[axis], step->term));
        if (!disk)
            continue;
        for (Quad& coefficient : radius)
            coefficient += length(moved);
        bernstein::cancelLeadingTerm(radius, step->rises[bernstein::leadingCoefficient(radius) > 0 ? 1 : 0]);
    }

    std::vector<Point> points(request.degree.u + 1);
    for (int axis = 0; axis < axes; ++axis) {
        const auto values = rounded(fromBernstein(target, centre[axis]));
        for (int i = 0; i < count(points); ++i)
            points[i][axis] = values[i];
    }
    if (!disk)
        return {Curve{target, points, {}, dimensionOf(shape)}};
    // The steps can leave a control radius negative. Raising it to zero keeps the enclosure.
    DiskCurve result{target, points,
                     mapped(rounded(fromBernstein(target, radius)), [](double value) { return std::max(value, 0.0); })};
    return {proveEnclosure(shape, result).encloses ? result : paddedToEnclose(*disk, result)};
}

} // namespace ballpoint
