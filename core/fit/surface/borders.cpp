// Each rule at each sample confines the control points to a convex set, or nearly so: a ball for the distance, a
// cylinder for the drift, a slab for the tilt. The fit is projected onto each set that it has left, over and over
// (Agmon's and Motzkin and Schoenberg's relaxation method), which ends inside them all if they have a point in common.
// If it stalls instead, the spans that still break a rule are halved, which changes nothing but gives it more freedom.

#include "core/fit/surface/borders.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/fit/surface/control_net.h"
#include "core/fit/surface/matched_boundaries.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/grid.h"
#include "core/shape/validate.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace ballpoint {
namespace {

/// A projection aims this far inside its limit, so that the method ends after finitely many.
constexpr double aimShare = 0.9;
/// Of the tolerance, for the samples. The rest is for what lies between them.
constexpr double sampledShare = 0.96;
/// The error of a fit swings about degree + 1 times in a span, and so does the tilt.
constexpr int samplesPerSwing = 2;
/// The projections are stalled if this many sweeps take less than a tenth off the worst excess.
constexpr int sweepsPerTry = 12;
constexpr double leastProgress = 0.9;
constexpr int mostTries = 10, mostRounds = 14;

Surface withKnots(const Shape& shape) {
    Surface surface = kindOf(shape) == Kind::Surface ? std::get<Surface>(shape) : stripAlong(toSpline(shape));
    surface.knots = {knotsOf(surface, 0), knotsOf(surface, 1)};
    return surface;
}

struct BorderSample {
    Point at;
    Stencil stencil;
    const Border* border;
    /// The original's point, its unit normal or a curve's unit tangent, and the direction of the border.
    Point point, axis, along;
    /// The size of the original's Su × Sv.
    double stretch;
    /// The direction of the parameters in which the border runs, mostly.
    int direction;
};

struct InnerSample {
    Stencil stencil;
    Point point;
};

/// How far a sample is from its rules, as a multiple of what they allow.
struct Breach {
    double tilt = 0, drift = 0;

    [[nodiscard]] double worst() const { return std::max(tilt, drift); }
};

enum class Mending { None, Pushing };

class Holder {
public:
    Holder(const Shape& original, const Shape& fit, const BorderRules& rules, const std::stop_token& stop)
        : shape_(original), original_(withKnots(original)), isCurve_(kindOf(original) != Kind::Surface), rules_(rules),
          stop_(stop), net_(withKnots(fit)), reach_(sampledShare * rules.tolerance) {
        sampleBorders();
    }

    [[nodiscard]] bool keepsRules() { return sweepBorders(Mending::None) <= 1; }

    std::optional<HeldFit> run() {
        sampleInside();
        for (int round = 0; round < mostRounds; ++round) {
            throwIfStopped(stop_);
            if (settle()) {
                Shape shape = shapeOf(net_.surface());
                if (!isValid(shape))
                    return std::nullopt;
                const Bound error = maxDistance(shape_, shape, {rules_.tolerance, stop_});
                if (error.max <= rules_.tolerance)
                    return HeldFit{std::move(shape), error};
                watched_.push_back(
                    {Stencil(net_.surface(), error.at, error.atV), pointAt(shape_, error.at, error.atV)});
                reach_ *= sampledShare;
            } else if (!addKnots()) {
                break;
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] Shape shapeOf(const Surface& surface) const {
        if (!isCurve_)
            return surface;
        Spline spline = isoCurve(surface, 0, 0);
        spline.dimension = dimensionOf(shape_);
        return spline;
    }

    [[nodiscard]] std::vector<double> breaksOf(int direction) const {
        return bspline::breaks(net_.surface().knots[direction], net_.surface().degree[direction]);
    }

    [[nodiscard]] int samplesPerSpan(int direction) const {
        return samplesPerSwing * (net_.surface().degree[direction] + 1);
    }

    /// Zero where there is none.
    [[nodiscard]] Point axisOf(const Stencil::Jet& jet) const {
        if (isCurve_)
            return jet.derivatives[0];
        return isSingular(jet.point, jet.derivatives[0], jet.derivatives[1]) ? Point() : jet.normal();
    }

    void addSample(const Border& border, Point at, Point step, int direction) {
        const Interval u = bspline::range(original_.knots[0], original_.degree.u),
                       v = bspline::range(original_.knots[1], original_.degree.v);
        at = {std::clamp(at.x, u.low, u.high), std::clamp(at.y, v.low, v.high)};
        const Stencil::Jet jet = Stencil(original_, at.x, at.y).jetOn(original_);
        Point axis = axisOf(jet);
        const auto [alongU, alongV] = jet.derivatives;
        if (axis == Point()) {
            const Point inside = insideOf(at, u, v);
            axis = axisOf(Stencil(original_, inside.x, inside.y).jetOn(original_));
        }
        samples_.push_back({at, Stencil(net_.surface(), at.x, at.y), &border, jet.point, unit(axis),
                            unit(step.x * alongU + step.y * alongV), length(axis), direction});
    }

    /// At the borders' own points, and between them as closely as the fit's spans ask for.
    void sampleBorders() {
        const std::array breaks{breaksOf(0), breaksOf(1)};
        const auto spansBefore = [&](int direction, double t) {
            const auto& own = breaks[direction];
            const auto next = std::upper_bound(own.begin() + 1, own.end() - 1, t);
            return static_cast<double>(next - own.begin()) + (t - *next) / (*next - *(next - 1));
        };
        samples_.clear();
        for (const Border& border : rules_.borders) {
            const auto& line = border.parameters;
            for (int k = 0; k + 1 < count(line); ++k) {
                std::array<double, 2> needed{};
                for (int own = 0; own < 2; ++own)
                    needed[own] = samplesPerSpan(own) *
                                  std::abs(spansBefore(own, line[k + 1][own]) - spansBefore(own, line[k][own]));
                const int direction = needed[0] >= needed[1] ? 0 : 1;
                const int steps = std::max(1, static_cast<int>(std::ceil(needed[direction])));
                const Point step = (line[k + 1] - line[k]) / steps;
                for (int i = k == 0 ? 0 : 1; i <= steps; ++i)
                    addSample(border, line[k] + i * step, step, direction);
                // A quadratic's derivatives have corners at its knots, and the tilt peaks there.
                const auto [low, high] = std::minmax({line[k][direction], line[k + 1][direction]});
                for (auto knot = std::ranges::upper_bound(breaks[direction], low);
                     knot != breaks[direction].end() && *knot < high; ++knot)
                    addSample(border, line[k] + (*knot - line[k][direction]) / step[direction] * step, step, direction);
            }
        }
    }

    void sampleInside() {
        for (int direction = 0; direction < 2; ++direction) {
            const auto breaks = breaksOf(direction);
            const int ownSpans = count(bspline::breaks(original_.knots[direction], original_.degree[direction])) - 1;
            const int steps = std::max(samplesPerSpan(direction), samplesPerSwing * ownSpans / (count(breaks) - 1));
            grid_[direction] = {breaks.front()};
            for (int span = 0; span + 1 < count(breaks) && !(isCurve_ && direction == 1); ++span)
                for (int k = 1; k <= steps; ++k)
                    grid_[direction].push_back(std::lerp(breaks[span], breaks[span + 1], 1.0 * k / steps));
        }
        gridPoints_ = pointsOnGrid(original_, grid_[0], grid_[1]);
        isWatched_.assign(gridPoints_.size(), false);
        watched_.clear();
    }

    /// Most of the grid is far within the tolerance, and is left out of the sweeps until it comes near. Returns the
    /// largest distance, as a multiple of what is allowed.
    double watchInside() {
        const auto points = pointsOnGrid(net_.surface(), grid_[0], grid_[1]);
        double worst = 0;
        for (int k = 0; k < count(points); ++k) {
            const double share = length(points[k] - gridPoints_[k]) / reach_;
            worst = std::max(worst, share);
            if (share <= aimShare || isWatched_[k])
                continue;
            isWatched_[k] = true;
            watched_.push_back({Stencil(net_.surface(), grid_[0][k / count(grid_[1])], grid_[1][k % count(grid_[1])]),
                                gridPoints_[k]});
        }
        return worst;
    }

    /// Brings the part of a sample's error that is `error` within the limit. Returns it as a multiple of the limit.
    double confine(const Stencil& stencil, Point error, double limit, double aim, Mending mending) {
        const double distance = length(error);
        if (distance > limit && mending == Mending::Pushing)
            net_.push(
                stencil, [back = error / -distance](const Stencil::Term& term) { return term.value * back; },
                distance - aim * limit);
        return distance / limit;
    }

    double straightenCurve(const BorderSample& sample, const Stencil::Jet& jet, double limit, Mending mending) {
        const double forward = dot(jet.derivatives[0], sample.axis);
        const Point aside = jet.derivatives[0] - forward * sample.axis;
        const double angle = std::atan2(length(aside), forward);
        if (angle > limit && mending == Mending::Pushing) {
            const double slope = std::tan(aimShare * limit);
            const Point gradient = slope * sample.axis - unit(aside);
            net_.push(
                sample.stencil, [&](const Stencil::Term& term) { return term.slopes[0] * gradient; },
                length(aside) - slope * std::max(forward, 0.0));
        }
        return angle / limit;
    }

    double levelSurface(const BorderSample& sample, const Stencil::Jet& jet, double limit, Mending mending) {
        const Point normal = jet.normal(), axis = sample.axis;
        const double upright = dot(normal, axis);
        const Point aside = normal - upright * axis;
        const double angle = std::atan2(length(aside), upright);
        if (angle <= limit || mending == Mending::None)
            return angle / limit;
        // Su × Sv is linear in each control point. A fit that has folded over is first unfolded.
        constexpr double foldedShare = 0.25;
        const bool isFolded = upright < foldedShare * sample.stretch;
        const Point wanted = isFolded ? axis : -1 * unit(aside);
        const Point byU = cross(jet.derivatives[1], wanted), byV = cross(wanted, jet.derivatives[0]);
        net_.push(
            sample.stencil, [&](const Stencil::Term& term) { return term.slopes[0] * byU + term.slopes[1] * byV; },
            isFolded ? 2 * foldedShare * sample.stretch - upright
                     : length(aside) - std::tan(aimShare * limit) * upright);
        return angle / limit;
    }

    Breach hold(const BorderSample& sample, Mending mending) {
        const Stencil::Jet jet = sample.stencil.jetOn(net_.surface());
        const auto& [parameters, tilt, drift] = *sample.border;
        Breach breach;
        if (tilt && sample.stretch > 0)
            breach.tilt =
                isCurve_ ? straightenCurve(sample, jet, *tilt, mending) : levelSurface(sample, jet, *tilt, mending);
        if (const Point error = jet.point - sample.point; drift)
            breach.drift =
                confine(sample.stencil, error - dot(error, sample.along) * sample.along, *drift, aimShare, mending);
        return breach;
    }

    double sweepBorders(Mending mending) {
        double worst = 0;
        for (const BorderSample& sample : samples_)
            worst = std::max(worst, hold(sample, mending).worst());
        return worst;
    }

    double sweep() {
        // The fit is as far from the original as the tolerance allows already, so there is little room to aim into.
        constexpr double innerAim = 0.97;
        double worst = sweepBorders(Mending::Pushing);
        for (const auto& [stencil, point] : watched_)
            worst = std::max(
                worst, confine(stencil, stencil.pointOn(net_.surface()) - point, reach_, innerAim, Mending::Pushing));
        return worst;
    }

    /// Whether every sample came to keep its rule.
    bool settle() {
        double last = HUGE_VAL;
        for (int tried = 0; tried < mostTries; ++tried) {
            double worst = HUGE_VAL;
            for (int k = 0; k < sweepsPerTry && worst > 1; ++k)
                worst = sweep();
            worst = std::max(worst, watchInside());
            if (worst <= 1)
                return true;
            if (!(worst - 1 < leastProgress * (last - 1)))
                break;
            last = worst;
        }
        return false;
    }

    /// The direction whose knots are too few at a sample that breaks a rule.
    [[nodiscard]] int neediestDirection(const BorderSample& sample, const Breach& breach) const {
        const auto isExact = [&](int own) { return original_.degree[own] <= net_.surface().degree[own]; };
        if (isCurve_ || isExact(0) != isExact(1))
            return isCurve_ || isExact(1) ? 0 : 1;
        if (breach.drift > breach.tilt)
            return sample.direction;
        const auto [alongU, alongV] = sample.stencil.jetOn(net_.surface()).derivatives;
        return std::abs(dot(unit(alongU), sample.axis)) >= std::abs(dot(unit(alongV), sample.axis)) ? 0 : 1;
    }

    /// Halves the spans of the worst breaches. Returns whether it could.
    bool addKnots() {
        // Mending the worst often mends the others, and each knot costs a whole row of points.
        constexpr double worstShare = 0.6;
        const auto breaches = mapped(samples_, [&](const BorderSample& own) { return hold(own, Mending::None); });
        const double worst = std::ranges::max(breaches, {}, &Breach::worst).worst();
        const double least = worst > 1 ? 1 + worstShare * (worst - 1) : worst;
        std::array<std::set<double>, 2> middles;
        const Surface& surface = net_.surface();
        for (int k = 0; k < count(samples_); ++k) {
            if (!(breaches[k].worst() >= least))
                continue;
            const int direction = neediestDirection(samples_[k], breaches[k]);
            const auto& knots = surface.knots[direction];
            const int span = bspline::spanAt(knots, surface.degree[direction], samples_[k].at[direction]);
            // Much narrower, and the file's digits would not tell the knots apart.
            constexpr double narrowestShare = 1e-5;
            if (knots[span + 1] - knots[span] > narrowestShare * (knots.back() - knots.front()))
                middles[direction].insert(std::midpoint(knots[span], knots[span + 1]));
        }
        Surface finer = surface;
        for (int direction = 0; direction < 2; ++direction)
            for (const double middle : middles[direction])
                finer = insertKnot(finer, direction, middle);
        if (finer.size == surface.size || (isCurve_ ? finer.size.u : count(finer.points)) >= rules_.pointLimit)
            return false;
        net_ = ControlNet(std::move(finer));
        sampleBorders();
        sampleInside();
        return true;
    }

    const Shape& shape_;
    /// A curve goes as a strip of no width.
    Surface original_;
    bool isCurve_;
    const BorderRules& rules_;
    const std::stop_token& stop_;
    ControlNet net_;
    double reach_;
    std::vector<BorderSample> samples_;
    std::array<std::vector<double>, 2> grid_;
    std::vector<Point> gridPoints_;
    std::vector<bool> isWatched_;
    std::vector<InnerSample> watched_;
};

} // namespace

std::optional<HeldFit> heldToBorders(const Shape& original, const Shape& fit, const BorderRules& rules,
                                     const std::stop_token& stop) {
    if (rules.borders.empty())
        return HeldFit{fit};
    Holder holder(original, fit, rules, stop);
    return holder.keepsRules() ? HeldFit{fit} : holder.run();
}

bool isSingular(Point point, Point alongU, Point alongV) {
    constexpr double parallelShare = 1e-8, roundingShare = 1e-11;
    return length(cross(alongU, alongV)) <= parallelShare * (dot(alongU, alongU) + dot(alongV, alongV)) ||
           std::min(length(alongU), length(alongV)) <= roundingShare * length(point);
}

Point insideOf(Point parameters, Interval u, Interval v) {
    constexpr double stepShare = 1e-3;
    return parameters + stepShare * (Point{u.middle(), v.middle()} - parameters);
}

} // namespace ballpoint
