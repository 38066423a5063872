#include "core/reduce/spline_fit.h"

#include "core/base/support.h"
#include "core/fit/corners.h"
#include "core/fit/curve/knot_layout.h"
#include "core/fit/curve/knot_search.h"
#include "core/fit/curve/within_tolerance.h"
#include "core/reduce/freedom.h"
#include "core/reduce/jacobi.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

namespace ballpoint {
namespace {

/// Smoothness that nobody asked for gives way if it costs the shape: if the error is more than this share of the
/// section's size, and without that smoothness only this share of the error is left.
constexpr double lostShapeShare = 0.1, relaxedErrorShare = 0.6;

bool mayAddPieces(const FitRequest& request) {
    return request.tolerance || request.points.value_or(0).u > request.degree.u + 1;
}

bool isOnePolynomialPiece(const Shape& shape, const FitRequest& request) {
    return basisOf(shape) && !isRational(shape) && !mayAddPieces(request);
}

/// Whether the request is for Liu and Wang's result.
bool isJacobiCase(const Shape& shape, const FitRequest& request, const CurveMethod& method) {
    const bool atEqualParameters = request.measure == Measure::Parameter || method.weighting == Weighting::Homogeneous;
    return isOnePolynomialPiece(shape, request) && !request.ends.isGeometric() && method.norm == Norm::L2 &&
           atEqualParameters && request.pins.empty();
}

class CurveFitter {
public:
    CurveFitter(const Shape& shape, const FitRequest& request, const CurveMethod& method)
        : shape_(shape), method_(method), original_(toSpline(shape)),
          evaluator_(mayAddPieces(request) ? withBreaksAtCusps(original_) : Evaluator(original_)),
          weighting_(evaluator_.isRational() && !request.polynomial ? method.weighting : Weighting::Polynomial) {}

    [[nodiscard]] Approximation best(const FitRequest& request) const {
        return bestUpTo(request,
                        {shape_, weighting_, method_.norm, [this](const FitRequest& own) { return fit(own); }});
    }

private:
    [[nodiscard]] Approximation fit(const FitRequest& request) const {
        if (isJacobiCase(shape_, request, method_))
            return {reduceLeastSquares(std::get<Curve>(shape_), request.degree.u, request.ends)};
        return stored(request.tolerance ? withinTolerance(request) : onChosenKnots(request));
    }

    [[nodiscard]] Sectioning sectioningFor(const FitRequest& request, Weighting weighting) const {
        // One polynomial piece is reduced as Liu and Wang's is, where only the ends asked for are kept.
        const Unasked unasked = isOnePolynomialPiece(shape_, request) ? Unasked::Ignored : Unasked::Kept;
        return {original_.dimension,
                request.degree.u,
                request.ends,
                coordinatesFor(weighting),
                unasked,
                request.measure,
                request.tolerance ? cuspWedge : thinWedge,
                request.stop,
                request.pins};
    }

    [[nodiscard]] SectionFits withinTolerance(const FitRequest& request) const {
        const Operand operand(shape_);
        const auto fitWith = [&](Weighting weighting) {
            return fitWithinTolerance(evaluator_, operand,
                                      {sectioningFor(request, weighting), request.tolerance.value_or(0), weighting,
                                       request.simplify ? Detail::Smoothed : Detail::Kept, request.effort});
        };
        SectionFits plain = fitWith(weighting_ == Weighting::Homogeneous ? weighting_ : Weighting::Polynomial);
        if (weighting_ != Weighting::Rational || plain.points() == request.degree.u + 1)
            return plain;
        SectionFits rational = fitWith(weighting_);
        return rational.points() < plain.points() ? std::move(rational) : std::move(plain);
    }

    [[nodiscard]] Layout layoutFor(const FitRequest& request) const {
        const LayoutRequest wanted{sectioningFor(request, weighting_), weighting_, method_.norm};
        if (!request.points)
            return originalLayout(evaluator_, wanted);
        return request.knots == KnotPlacement::Uniform ? uniformLayout(evaluator_, wanted, request.points->u)
                                                       : fittedLayout(evaluator_, wanted, request.points->u);
    }

    [[nodiscard]] SectionFits onChosenKnots(const FitRequest& request) const {
        auto [sections, starts, error] = layoutFor(request);
        SectionFits parts{std::move(sections)};
        for (int k = 0; k < count(starts); ++k) {
            Section& section = parts.sections[k];
            SectionFit& fit = parts.fits.emplace_back(method_.fit(section, starts[k], weighting_, request.measure));
            giveWayIfLost(section, fit, starts[k], request.measure);
            const bool knotsMayMove = (request.points && request.knots == KnotPlacement::Fitted) ||
                                      count(fit.spline.points) == fit.spline.degree + 1;
            if (request.effort == Effort::Thorough && knotsMayMove)
                fit = KnotSearch(section, weighting_, request.measure, request.effort).nearest(fit, method_.norm);
        }
        return parts;
    }

    void giveWayIfLost(Section& section, SectionFit& fit, const Spline& start, Measure measure) const {
        if (!section.isCramped(count(fit.spline.points)))
            return;
        const auto [error, size] = sampledError(section, fit);
        if (error <= lostShapeShare * size)
            return;
        Section relaxed = section.relaxed();
        SectionFit other = method_.fit(relaxed, start, weighting_, measure);
        if (sampledError(relaxed, other).error > relaxedErrorShare * error)
            return;
        section = std::move(relaxed);
        fit = std::move(other);
    }

    /// In the original's type and basis, if it is one piece.
    [[nodiscard]] Approximation stored(const SectionFits& parts) const {
        auto [spline, pairing] = joined(parts, original_);
        if (!basisOf(shape_) || count(spline.points) > spline.degree + 1)
            return {std::move(spline), std::move(pairing)};
        Shape curve = Curve{{}, std::move(spline.points), std::move(spline.weights), spline.dimension};
        const Basis basis = fittedTo(*basisOf(shape_), spline.degree);
        return {basis == Basis{} ? std::move(curve) : convert(curve, {basis}), std::move(pairing)};
    }

    const Shape& shape_;
    const CurveMethod& method_;
    Spline original_;
    Evaluator evaluator_;
    Weighting weighting_;
};

} // namespace

Approximation fitSpline(const Shape& shape, const FitRequest& request, const CurveMethod& method) {
    if (kindOf(shape) == Kind::Surface)
        return fitSurface(shape, request, method.weighting);
    if (isJacobiCase(shape, request, method)) // before the fitter is set up, which would take longer
        return {reduceLeastSquares(std::get<Curve>(shape), request.degree.u, request.ends)};
    return CurveFitter(shape, request, method).best(request);
}

} // namespace ballpoint
