#include "core/reduce/fit.h"

#include "core/base/support.h"
#include "core/measure/partner.h"
#include "core/reduce/around_arcs.h"
#include "core/reduce/pinned.h"
#include "core/reduce/verdict.h"
#include "core/shape/access.h"
#include "core/shape/homogeneous.h"
#include "core/shape/path_spans.h"
#include "core/shape/transform.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The methods square distances, so a tiny shape is fitted at a normal size. A power of two costs no rounding.
Approximation approximate(Method method, const Shape& shape, FitRequest request) {
    const double size = largestCoordinate(shape);
    if (size > 1e-30 || size == 0)
        return runMethod(method, shape, request);
    const double up = normalisingFactor(size), down = 1 / up;
    for (std::optional<double>* limit : {&request.tolerance, &request.growth})
        if (*limit)
            *limit = std::min(**limit * up, 1e30);
    Approximation result = runMethod(method, transformed(shape, Affine::scaling({up, up, up})), request);
    result.shape = transformed(std::move(result.shape), Affine::scaling({down, down, down}));
    if (result.tightness)
        result.tightness->least *= down;
    return result;
}

/// A visitor with one case for each goal.
class Reducer {
public:
    Reducer(const Shape& shape, const Request& request, const std::stop_token& stop)
        : shape_(shape), request_(request), stop_(stop) {}

    Fit operator()(const AsItIs&) const { return unchanged(defaultMethod(shape_)); }

    Fit operator()(const ToDegree& goal) const {
        return isLowEnough(goal.fitting, goal.degree) ? unchanged(goal.fitting)
                                                      : run(goal.fitting, {lowered(goal.fitting, goal.degree)});
    }

    Fit operator()(const ToPoints& goal) const {
        const auto& [fitting, degree, points, knots] = goal;
        if (!isLowEnough(fitting, degree))
            return run(fitting, {.degree = lowered(fitting, degree), .points = points, .knots = knots});
        if (!hasTooManyPoints(shape_, goal))
            return unchanged(fitting);
        Fit rebuilt = run(fitting, {.degree = degree, .points = points, .knots = knots});
        // A path spells out each span of a spline, so a rebuilt one can be the longer.
        const auto pointsAsPath = [](const Shape& own) { return countsOf(asPath(own).value_or(Path{})).points; };
        return fitting.makesPath && pointsAsPath(rebuilt.shape()) >= pointsAsPath(shape_) ? unchanged(fitting)
                                                                                          : rebuilt;
    }

    Fit operator()(const ToTolerance& goal) const {
        const Fitting& fitting = goal.fitting;
        const auto fitted = [&](Extent degree, bool simplify) {
            return run(fitting, {.degree = degree, .tolerance = goal.tolerance, .simplify = simplify});
        };
        const bool isLow = isLowEnough(fitting, goal.degree);
        const auto plain = [&] { return isLow ? unchanged(fitting) : fitted(lowered(fitting, goal.degree), false); };
        if (goal.simplifying == Simplifying::No)
            return plain();
        Fit simpler = isLow ? lighterOrUnchanged(fitted(goal.degree, true), fitting)
                            : fitted(lowered(fitting, goal.degree), true);
        const auto segmentsOf = [](const Shape& own) { return countsOf(own).segments; };
        if ((goal.simplifying == Simplifying::Points && !fitting.makesPath) ||
            segmentsOf(simpler.shape()) <= segmentsOf(shape_))
            return simpler;
        Fit other = plain();
        return segmentsOf(other.shape()) < segmentsOf(simpler.shape()) && other.verdict().holds() ? other : simpler;
    }

    Fit operator()(const ToBand& goal) const {
        const FitRequest request{.degree = goal.degree, .growth = goal.growth};
        Fit fit = run(goal.fitting, request);
        return isLowEnough(goal.fitting, goal.degree) ? lighterOrUnchanged(std::move(fit), goal.fitting) : fit;
    }

    /// A surface goes down in both directions together, then in each alone.
    Fit operator()(const ToLowestDegree& goal) const {
        const Fitting& fitting = goal.fitting;
        const Extent own = degreeOf(shape_);
        const bool mustChange = !isLowEnough(fitting, own);
        const int highest = std::min(goal.highestDegree, mustChange ? limits::degree : std::max(own.u, own.v) - 1);
        std::optional<Fit> best;
        for (int m = 1; m <= highest && !best; ++m)
            best = attempt(fitting, lowered(fitting, m));
        if (!best)
            best = mustChange && !fitting.makesPath ? run(fitting, {own}) : unchanged(fitting);
        for (int direction = 0; direction < 2 && directionsOf(shape_) == 2; ++direction) {
            Extent degree = degreeOf(best->shape());
            const int reached = degree[direction];
            std::optional<Fit> lower;
            for (degree[direction] = 1; degree[direction] < reached && !lower; ++degree[direction])
                lower = attempt(fitting, degree);
            if (lower)
                best = std::move(lower);
        }
        const Extent degree = degreeOf(best->shape());
        if (goal.simplifying == Simplifying::No || isBand(shape_) || !infoOf(fitting.method).makesSplines ||
            std::max(degree.u, degree.v) > goal.highestDegree)
            return *best;
        Fit simpler = std::visit(*this, fewestWithin(shape_, {fitting, degree, goal.tolerance, goal.simplifying}));
        return isLighter(simpler.shape(), best->shape(), fitting) && simpler.verdict().holds() ? simpler : *best;
    }

    Fit operator()(const ToPath& goal) const {
        const PathRequest request{.kinds = goal.kinds,
                                  .tolerance = goal.tolerance,
                                  .seam = request_.seam,
                                  .effort = goal.effort,
                                  .stop = stop_,
                                  .pins = request_.pins,
                                  .decimals = request_.decimals,
                                  .nodes = goal.nodes,
                                  .use = request_.use,
                                  .ties = request_.ties};
        const bool stays = !goal.simplifies && request.kinds.allowAllOf(shape_, Naming::Plainest);
        auto fit = stays ? std::nullopt : fitPath(shape_, request);
        if (!fit)
            return unchanged(Method::Minimax);
        return {shape_,
                {std::move(fit->path), std::move(fit->pairing)},
                Fit::Fitter::Path,
                Method::Minimax,
                request_.limits,
                stop_};
    }

private:
    /// Whether the result is to lose weights that the original has.
    [[nodiscard]] bool dropsWeights(const Fitting& fitting) const {
        return isRational(shape_) && (fitting.polynomial || (fitting.makesPath && !highestDegree(spansOf(shape_))));
    }

    [[nodiscard]] bool isLowEnough(const Fitting& fitting, Extent degree) const {
        Extent own = degreeOf(shape_);
        if (fitting.makesPath) // a straight cubic is a line
            own = highestDegree(spansOf(shape_, Naming::Plainest)).value_or(own.u);
        return own.u <= degree.u && own.v <= asSuits(shape_, degree).v && !dropsWeights(fitting);
    }

    /// A surface that is above the degree in one direction is not raised in the other.
    [[nodiscard]] Extent lowered(const Fitting& fitting, Extent degree) const {
        const Extent own = degreeOf(shape_);
        if (directionsOf(shape_) == 1 || dropsWeights(fitting))
            return degree;
        return {std::min(own.u, degree.u), std::min(own.v, degree.v)};
    }

    [[nodiscard]] static bool isLighter(const Shape& one, const Shape& other, const Fitting& fitting) {
        return fitting.makesPath ? countsOf(one).segments < countsOf(other).segments
                                 : pointCount(one) < pointCount(inControlForm(other));
    }

    [[nodiscard]] Fit lighterOrUnchanged(Fit fit, const Fitting& fitting) const {
        return isLighter(fit.shape(), shape_, fitting) && fit.verdict().holds() ? std::move(fit) : unchanged(fitting);
    }

    [[nodiscard]] Fit unchanged(Method method) const {
        return {shape_, {}, Fit::Fitter::None, method, request_.limits, stop_};
    }

    [[nodiscard]] Fit unchanged(const Fitting& fitting) const {
        Fit fit = unchanged(fitting.method);
        if (const auto* weights = weightsOf(shape_); fitting.polynomial && weights && !weights->empty()) {
            Shape plain = shape_; // its weights are all equal
            weightsOf(plain)->clear();
            fit.replace(std::move(plain), fit.verdict().error);
        }
        return fit;
    }

    void requireSuitable(const MethodInfo& info, const Shape& shape, const FitRequest& request) const {
        if (!appliesTo(info.method, shape))
            throw InvalidInput("the method " + std::string(info.name) + " is for " + std::string(info.shapes) +
                               ", not for this " + std::string(describe(shape_)));
        for (int direction = 0; request.points && direction < directionsOf(shape); ++direction) {
            const int points = (*request.points)[direction], least = request.degree[direction] + 1;
            if (points < least)
                throw InvalidInput("points: degree " + std::to_string(least - 1) + " needs at least " +
                                   std::to_string(least) + ", not " + std::to_string(points));
            if (points > least && !info.makesSplines)
                throw InvalidInput("points: the method " + std::string(info.name) + " makes one piece, of " +
                                   std::to_string(least) + " points");
        }
        if (!info.makesSplines && !pinsInside(parameterRange(shape), request_.pins).empty())
            throw InvalidInput("pins: the method " + std::string(info.name) + " cannot keep them");
    }

    /// `request` holds the degree and what sets the count of points.
    [[nodiscard]] Fit run(const Fitting& fitting, FitRequest request) const {
        request.degree = asSuits(shape_, request.degree);
        request.ends = fitting.ends;
        request.measure = fitting.measure;
        request.polynomial = fitting.polynomial || fitting.makesPath;
        request.matchBoundaries = fitting.matchBoundaries;
        request.effort = fitting.effort;
        request.stop = stop_;
        const Shape shape = inControlForm(shape_);
        requireSuitable(infoOf(fitting.method), shape, request);
        const auto fitPart = [&](const Shape& part, const std::vector<double>& pins, const FitRequest& own) {
            return throughPins(part, pins, own, std::bind_front(approximate, fitting.method));
        };
        const bool keepsArcs = fitting.makesPath && !fitting.polynomial && !request.points && request.degree.u > 1;
        auto aroundArcs = keepsArcs ? fitAroundArcs(shape_, request_.pins, request, fitPart) : std::nullopt;
        Approximation result = aroundArcs ? std::move(*aroundArcs) : fitPart(shape, request_.pins, request);
        within("the result cannot be stored", [&] { validate(result.shape); });
        return {shape_, std::move(result), Fit::Fitter::Method, fitting.method, request_.limits, stop_};
    }

    /// Empty if the tolerance is missed, or if the ends leave no result of this degree.
    [[nodiscard]] std::optional<Fit> attempt(const Fitting& fitting, Extent degree) const {
        try {
            Fit fit = run(fitting, {degree});
            // A long arc is several spans, and lines for each would be more segments than the path had.
            const bool isLonger = fitting.makesPath && countsOf(fit.shape()).segments > countsOf(shape_).segments;
            if (!isLonger && fit.verdict().holds())
                return fit;
        } catch (const InvalidInput&) {
            if (!appliesTo(fitting.method, inControlForm(shape_)))
                throw;
        }
        return std::nullopt;
    }

    const Shape& shape_;
    const Request& request_;
    const std::stop_token& stop_;
};

} // namespace

Verdict Fit::proofOf(const Shape& shape, const CheckOptions& limits) const {
    if (fitter_ == Fitter::None) // its parameters are the original's
        return judge(*original_, shape, {}, {limits.tolerance, Measure::Parameter, limits.growth}, stop_);
    if (fitter_ != Fitter::Path)
        return judge(*original_, shape, result_.pairing, limits, stop_);
    const double raising = raisingError(*original_) + raisingError(shape);
    Verdict verdict{provePath(*original_, shape, result_.pairing, limits.tolerance.value_or(0) - raising, stop_),
                    result_.pairing};
    addToBound(verdict, raising, limits.tolerance);
    return verdict;
}

const Verdict& Fit::verdict() {
    if (!verdict_)
        verdict_ = proofOf(shape(), limits_);
    return *verdict_;
}

void Fit::replace(Shape shape, Bound error) {
    Verdict own = verdict();
    own.error = error;
    verdict_ = std::move(own);
    result_.shape = std::move(shape);
    hasOwnShape_ = true;
}

Reduction Fit::reduction() {
    return {shape(), method_, isUnchanged(), verdict(), result_.tightness};
}

Reduction Fit::reductionAs(Shape written, std::optional<double> tolerance) const {
    Verdict verdict = proofOf(written, {tolerance, limits_.measure, limits_.growth});
    return {std::move(written), method_, isUnchanged(), std::move(verdict), result_.tightness};
}

Fit fitTo(const Shape& shape, const Request& request, const std::stop_token& stop) {
    return std::visit(Reducer(shape, request, stop), request.goal);
}

} // namespace ballpoint
