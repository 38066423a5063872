// Bakhshesh and Esfahani, "Degree Reduction of Disk Wang-Bézier Type Generalized Ball Curves" (2012), for any basis.

#include "core/reduce/chebyshev.h"

#include "core/base/cache.h"
#include "core/basis/chebyshev_polynomial.h"
#include "core/fit/band/widening.h"
#include "core/reduce/methods.h"
#include "core/shape/access.h"
#include "core/shape/validate.h"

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

Wide stretchFor(int n, bool keepsEnds) {
    using std::acos, std::cos; // Boost's type brings its own
    return keepsEnds ? cos(acos(Wide(-1)) / (2 * n)) : Wide(1);
}

std::shared_ptr<const Step> stepFrom(Basis basis, int n, bool keepsEnds) {
    static Cache<std::tuple<Basis, int, bool>, Step> cache;
    return cache.get({basis, n, keepsEnds}, [&] {
        Step step{chebyshevColumn(n, stretchFor(n, keepsEnds)),
                  {cheapestRise(basis, n, 1), cheapestRise(basis, n, -1)}};
        if (keepsEnds)
            step.term.front() = step.term.back() = 0;
        return step;
    });
}

/// A curve or a disk curve in Bernstein form, on its way down. A curve has no radius.
struct Descent {
    std::vector<Column> centre;
    Column radius;
    /// Of the last step: the multiple of the term that the centre lost, and what the radius gained besides its length.
    Point move;
    Column rise;

    explicit Descent(const Shape& shape) {
        const Basis basis = *basisOf(shape);
        for (int axis = 0; axis < static_cast<int>(dimensionOf(shape)); ++axis)
            centre.push_back(toBernstein(basis, columnOf(*pointsOf(shape), axis)));
        if (const auto* disks = std::get_if<DiskCurve>(&shape))
            radius = toBernstein(basis, columnOf(disks->radii));
    }

    void take(const Step& step) {
        for (int axis = 0; axis < count(centre); ++axis)
            move[axis] = static_cast<double>(bernstein::cancelLeadingTerm(centre[axis], step.term));
        if (radius.empty())
            return;
        for (Quad& coefficient : radius)
            coefficient += length(move);
        const Column& cheapest = step.rises[bernstein::leadingCoefficient(radius) > 0 ? 1 : 0];
        const Quad multiple = -bernstein::cancelLeadingTerm(radius, cheapest);
        rise = mapped(cheapest, [&](Quad coefficient) { return multiple * coefficient; });
    }
};

} // namespace

ChebyshevStep firstChebyshevStep(const DiskCurve& disks, Ends ends) {
    const int n = count(disks.radii) - 1;
    const auto step = stepFrom(disks.basis, n, ends == Ends());
    const auto leadOf = [](const Column& column) { return static_cast<double>(bernstein::leadingCoefficient(column)); };
    Descent descent(disks);
    const Point centreLead{leadOf(descent.centre[0]), leadOf(descent.centre[1])};
    const double radiusLead = leadOf(descent.radius);
    descent.take(*step);
    return {rounded(step->term), static_cast<double>(stretchFor(n, ends == Ends())),  centreLead, radiusLead,
            descent.move,        rounded(rewritten(descent.rise, {}, disks.basis, n))};
}

Approximation byChebyshev(const Shape& shape, const FitRequest& request) {
    if (request.ends != Ends() && request.ends != Ends(End::free()))
        throw InvalidInput("the method chebyshev takes ends that are both free or both C0, not " +
                           nameOf(request.ends));
    const Basis basis = *basisOf(shape), target = fittedTo(basis, request.degree.u);
    Descent descent(shape);
    for (int n = degreeOf(shape).u; n > request.degree.u; --n) {
        throwIfStopped(request.stop);
        descent.take(*stepFrom(fittedTo(basis, n), n, request.ends == Ends()));
    }

    std::vector<Point> points(request.degree.u + 1);
    for (int axis = 0; axis < count(descent.centre); ++axis) {
        const auto values = rounded(fromBernstein(target, descent.centre[axis]));
        for (int i = 0; i < count(points); ++i)
            points[i][axis] = values[i];
    }
    if (descent.radius.empty())
        return {Curve{target, points, {}, dimensionOf(shape)}};
    // The steps can leave a control radius negative. Raising it to zero keeps the enclosure.
    const DiskCurve result{target, points, mapped(rounded(fromBernstein(target, descent.radius)), [](double value) {
                               return std::max(value, 0.0);
                           })};
    if (!isValid(result) || proveEnclosure(shape, result).encloses)
        return {result};
    return {widenedToEnclose(shape, result, End::free()).value_or(result)};
}

} // namespace ballpoint
