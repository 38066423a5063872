#include "core/reduce/reduce.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/reduce/methods.h"
#include "core/reduce/pinned.h"
#include "core/reduce/to_path.h"
#include "core/reduce/verdict.h"
#include "core/shape/access.h"
#include "core/shape/homogeneous.h"
#include "core/shape/path_spans.h"
#include "core/shape/transform.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {
namespace {

bool isSurface(const Shape& shape) {
    return kindOf(shape) == Kind::Surface;
}

/// The methods square distances, so a tiny shape is fitted at a normal size. A power of two costs no rounding.
Approximation approximate(Method method, const Shape& shape, Request request) {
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

class Reducer {
public:
    Reducer(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop)
        : shape_(shape), options_(options), stop_(stop), method_(options.method.value_or(defaultMethod(shape))),
          dropsWeights_(options.polynomial && isRational(shape)) {}

    [[nodiscard]] Reduction toDegree(Extent degree) const {
        const Extent own = degreeOf(shape_);
        if (!isSurface(shape_))
            degree.v = degree.u;
        const bool fewest = toleranceChoosesPoints(shape_, options_);
        const bool lowEnough = own.u <= degree.u && own.v <= degree.v && !dropsWeights_;
        if (lowEnough && hasTooManyPoints(shape_, options_))
            return run(degree, std::nullopt);
        if (lowEnough && !(fewest && options_.simplify) && !growthChoosesPoints(shape_, options_))
            return unchanged();
        if (isSurface(shape_) && !dropsWeights_ && !lowEnough)
            degree = {std::min(own.u, degree.u), std::min(own.v, degree.v)};
        Reduction result = run(degree, fewest ? options_.tolerance : std::nullopt);
        return lowEnough && (pointCount(result.shape) >= pointCount(shape_) || !result.verdict.holds()) ? unchanged()
                                                                                                        : result;
    }

    /// The lowest degree within the tolerance. A surface goes down in both directions together, then in each alone.
    [[nodiscard]] Reduction toLowestDegree() const {
        const Extent own = degreeOf(shape_);
        const int highest = dropsWeights_ ? limits::degree : std::max(own.u, own.v) - 1;
        std::optional<Reduction> best;
        for (int m = 1; m <= highest && !best; ++m)
            best = attempt(dropsWeights_ ? Extent(m) : Extent(std::min(own.u, m), std::min(own.v, m)));
        if (!best)
            best = dropsWeights_ ? run(own, std::nullopt) : unchanged();
        for (int direction = 0; direction < 2 && isSurface(shape_); ++direction) {
            Extent degree = degreeOf(best->shape);
            const int reached = degree[direction];
            for (degree[direction] = 1; degree[direction] < reached; ++degree[direction]) {
                auto lower = attempt(degree);
                if (!lower)
                    continue;
                best = std::move(lower);
                break;
            }
        }
        if (!options_.simplify || isBand(shape_) || !infoOf(method_).makesSplines)
            return *best;
        Reduction simpler = run(degreeOf(best->shape), options_.tolerance);
        return simpler.verdict.holds() && pointCount(simpler.shape) < pointCount(best->shape) ? simpler : *best;
    }

private:
    [[nodiscard]] Reduction finished(Approximation result, bool isUnchanged) const {
        Verdict verdict = judge(shape_, result.shape, std::move(result.pairing),
                                {options_.tolerance, options_.measure, options_.growth}, stop_);
        return {std::move(result.shape), method_, isUnchanged, std::move(verdict), result.tightness};
    }

    /// An enclosing band's centre moves by no more than it grows along each axis, so one limit serves for both.
    [[nodiscard]] std::optional<double> growthToFit() const {
        if (!growthChoosesPoints(shape_, options_))
            return std::nullopt;
        const double diagonal = kindOf(shape_) == Kind::Interval ? std::numbers::sqrt2 : 1;
        return std::min(options_.growth.value_or(0), options_.tolerance.value_or(HUGE_VAL) / diagonal);
    }

    [[nodiscard]] Reduction unchanged() const {
        Shape same = shape_;
        if (auto* weights = weightsOf(same); weights && options_.polynomial)
            weights->clear();
        return finished({std::move(same)}, true);
    }

    [[nodiscard]] Reduction run(Extent degree, std::optional<double> tolerance) const {
        const MethodInfo& info = infoOf(method_);
        if (!appliesTo(method_, shape_))
            throw InvalidInput("the method " + std::string(info.name) + " is for " + std::string(info.shapes) +
                               ", not for this " + std::string(describe(shape_)));
        for (int direction = 0; options_.points && direction < (isSurface(shape_) ? 2 : 1); ++direction) {
            const int points = (*options_.points)[direction], least = degree[direction] + 1;
            if (points < least)
                throw InvalidInput("points: degree " + std::to_string(least - 1) + " needs at least " +
                                   std::to_string(least) + ", not " + std::to_string(points));
            if (points > least && !info.makesSplines)
                throw InvalidInput("points: the method " + std::string(info.name) + " makes one piece, of " +
                                   std::to_string(least) + " points");
        }
        if (!info.makesSplines && !pinsInside(parameterRange(shape_), options_.pins).empty())
            throw InvalidInput("pins: the method " + std::string(info.name) + " cannot keep them");
        Approximation result = throughPins(
            inControlForm(shape_), options_.pins,
            {degree, options_.ends, options_.points, options_.knots, tolerance, options_.measure, options_.simplify,
             options_.polynomial, options_.matchBoundaries, options_.thorough ? Effort::Thorough : Effort::Default,
             stop_, growthToFit()},
            [this](const Shape& part, const Request& request) { return approximate(method_, part, request); });
        within("the result cannot be stored", [&] { validate(result.shape); });
        return finished(std::move(result), false);
    }

    /// Empty if the tolerance is missed, or if the ends leave no result of this degree.
    [[nodiscard]] std::optional<Reduction> attempt(Extent degree) const {
        try {
            Reduction result = run(degree, std::nullopt);
            if (result.verdict.holds())
                return result;
        } catch (const InvalidInput&) {
            if (!appliesTo(method_, shape_))
                throw;
        }
        return std::nullopt;
    }

    const Shape& shape_;
    const ReduceOptions& options_;
    const std::stop_token& stop_;
    Method method_;
    bool dropsWeights_;
};

} // namespace

Reduction reduce(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop) {
    validate(shape);
    requireReducible(shape, options);
    if (options.to)
        return reduceToPath(shape, Seam::Moves, options, stop);
    const Reducer reducer(shape, options, stop);
    return options.degree ? reducer.toDegree(*options.degree) : reducer.toLowestDegree();
}

Verdict check(const Shape& original, const Shape& candidate, const CheckOptions& options, const std::stop_token& stop) {
    within("the original", [&] { validate(original); });
    within("the candidate", [&] { validate(candidate); });
    requireMeasurable(original, options);
    requireMeasurable(candidate, {std::nullopt, options.measure});
    return judge(original, candidate, {},
                 {options.tolerance, measureFor(original, candidate, options.measure), options.growth}, stop);
}

Averages averagesOf(const Shape& original, const Shape& candidate, const Verdict& verdict,
                    const std::stop_token& stop) {
    return verdict.pairing.empty() ? averageDistances(original, candidate, stop)
                                   : averagePairedDistances(original, candidate, verdict.pairing);
}

} // namespace ballpoint
