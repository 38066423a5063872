#include "core/reduce/spline_fit.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

namespace ballpoint {
namespace {

/// When simplifying, a turn of less than 30 degrees that the tolerance hides is taken for a facet of a smooth curve.
constexpr double facetAngle = 0.52;

struct Joined {
    Spline spline;
    Pairing pairing;
};

Joined join(const std::vector<Section>& sections, const std::vector<SectionFit>& fits, const Spline& original) {
    Joined whole{joined(sections, mapped(fits, [](const SectionFit& fit) { return fit.spline; }), original), {}};
    for (const SectionFit& fit : fits)
        whole.pairing.insert(whole.pairing.end(), fit.pace.begin(), fit.pace.end());
    return whole;
}

Joined withinTolerance(const Spline& original, const Path& path, const Operand& operand, const Request& request,
                       Weighting weighting) {
    const double tolerance = request.tolerance.value_or(0);
    const BreakRule rule{weighting == Weighting::Polynomial ? Coordinates::Cartesian : Coordinates::Homogeneous,
                         request.simplify ? facetAngle : visibleAngle, tolerance,
                         request.measure == Measure::Parameter};
    const auto sections = sectionsOf(path, original.dimension, {request.degree.u, request.ends, rule}, request.stop);
    const ToleranceGoal goal{request.degree.u, tolerance, weighting, request.measure};
    return join(sections,
                mapped(sections, [&](const Section& section) { return fitWithFewestSpans(section, operand, goal); }),
                original);
}

Joined onChosenKnots(const Shape& shape, const Spline& original, const Path& path, const Request& request,
                     const CurveMethod& method, Weighting weighting) {
    // One polynomial piece is reduced as Liu and Wang's is, where only the ends asked for are kept.
    const bool onePiece =
        kindOf(shape) == Kind::Curve && !isRational(shape) && request.points.value_or(0).u <= request.degree.u + 1;
    const LayoutRequest wanted{original.dimension,
                               {request.degree.u, request.ends, {}, onePiece ? Seam::Ignored : Seam::Kept},
                               weighting,
                               method.norm,
                               request.stop};
    const Layout layout = !request.points                           ? originalLayout(path, wanted)
                          : request.knots == KnotPlacement::Uniform ? uniformLayout(path, wanted, request.points->u)
                                                                    : fittedLayout(path, wanted, request.points->u);
    std::vector<SectionFit> fits;
    fits.reserve(layout.fits.size());
    for (int k = 0; k < count(layout.fits); ++k)
        fits.push_back(method.fit(layout.sections[k], layout.fits[k], weighting, request.measure));
    return join(layout.sections, fits, original);
}

} // namespace

bool isJacobiCase(const Shape& shape, const Request& request) {
    return kindOf(shape) == Kind::Curve && !isRational(shape) && !request.ends.isGeometric() && !request.tolerance &&
           request.points.value_or(0).u <= request.degree.u + 1;
}

Approximation fitCurve(const Shape& shape, const Request& request, const CurveMethod& method) {
    const Spline original = toSpline(shape);
    const Path path(original);
    const Weighting weighting = path.isRational() && !request.polynomial ? method.weighting : Weighting::Polynomial;
    Joined result;
    if (request.tolerance) {
        const Operand operand(shape);
        result = withinTolerance(original, path, operand, request,
                                 weighting == Weighting::Homogeneous ? weighting : Weighting::Polynomial);
        if (weighting == Weighting::Rational && count(result.spline.points) > request.degree.u + 1) {
            Joined rational = withinTolerance(original, path, operand, request, weighting);
            if (rational.spline.points.size() < result.spline.points.size())
                result = std::move(rational);
        }
    } else {
        result = onChosenKnots(shape, original, path, request, method, weighting);
    }
    Spline& spline = result.spline;
    if (kindOf(shape) == Kind::Spline || count(spline.points) > spline.degree + 1)
        return {std::move(spline), std::move(result.pairing)};
    Shape curve = Curve{{}, std::move(spline.points), std::move(spline.weights), spline.dimension};
    const Basis basis = fittedTo(*basisOf(shape), spline.degree);
    return {basis == Basis{} ? std::move(curve) : convert(curve, {basis}), std::move(result.pairing)};
}

} // namespace ballpoint
