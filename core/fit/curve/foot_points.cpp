#include "core/fit/curve/foot_points.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/basis/binomial.h"
#include "core/basis/double_lanes.h"

#include <algorithm>
#include <cassert>

namespace ballpoint {
namespace {

/// Left free, foot points would skip a hairpin that the fit cannot follow, and so hide its error. So one gets more than
/// this many times as far ahead of the one before as under the starting pairing only where the original runs straight.
constexpr double longestStride = 4;
/// It does so if it strays from the chord by no more than this share of it.
constexpr double straightShare = 0.1;
/// Newton's method mostly starts near and needs one or two steps. Where the original is slow it overshoots many times.
constexpr int mostNewtonSteps = 12;
/// A miss along the original of this share of the distance adds only 0.02 % to it.
constexpr double alongShare = 0.02;

/// The last step to a foot point goes along the tangent if it is no longer than the distance that it leaves, nor than
/// this share of the way to the sample before. The original strays from its tangent by far less than that distance.
constexpr double tangentShare = 0.125;

/// Moves the foot points of one fit. Two lanes serve for a polynomial in the plane, and four for any curve.
template <int Size>
class FootFinder {
public:
    FootFinder(const Section& section, FitState& fit)
        : section_(section), curve_(*section.curve), fit_(fit), feet_(fit.footPoints), last_(count(feet_) - 1),
          choose_(binomials<double>(curve_.degree() - 1)) {
        enter(feet_.front());
        if (count(section.startingPairing) > 2)
            uneven_ = footPointsBy(section.startingPairing, fit.samples.parameters);
    }

    void run() {
        if (fit_.velocities.empty()) {
            fit_.velocities.resize(feet_.size());
            for (int s = 0; s <= last_; ++s)
                put(s, footAt(feet_[s]));
        }
        // A fit in homogeneous coordinates aims its samples again in between.
        for (int s = 0; s <= last_ && !fit_.samples.hasPlainTargets; ++s)
            fit_.samples.targets[s] = {fit_.samples.target(s), 1};
        fit_.samples.hasPlainTargets = true;
        // Until the foot points are found, this holds the fit itself.
        fit_.misses.resize(feet_.size());
        fit_.samples.evaluate(fit_.spline.points, fit_.spline.weights, 0, fit_.misses);
        for (int s = 1; s < last_; ++s)
            stepOnce(s);
        for (int s = 1; s < last_; ++s)
            settle(s);
        for (int s = last_; s > 1 && skips(s); --s)
            put(s - 1, footAt(feet_[s] - strideTo(s)));
        for (int s = 0; s <= last_; ++s)
            fit_.misses[s] = fit_.samples.targets[s].scaled - fit_.misses[s];
    }

private:
    using Vector = DoubleLanes<Size>;

    struct Foot {
        double at;
        Vector point, velocity;
    };

    [[nodiscard]] static double dot(const Vector& a, const Vector& b) { return (a * b).sum(); }
    [[nodiscard]] Vector fitted(int s) const { return lanesOf<Size>(fit_.misses[s]); }
    [[nodiscard]] const std::vector<double>& even() const {
        return uneven_.empty() ? fit_.samples.parameters : uneven_;
    }
    [[nodiscard]] double strideTo(int s) const { return longestStride * (even()[s] - even()[s - 1]); }

    [[nodiscard]] Foot get(int s) const {
        return {feet_[s], lanesOf<Size>(fit_.samples.targets[s].scaled), lanesOf<Size>(fit_.velocities[s])};
    }

    void put(int s, const Foot& foot) {
        feet_[s] = foot.at;
        fit_.samples.targets[s] = {pointOf<Size>(foot.point), 1};
        fit_.velocities[s] = pointOf<Size>(foot.velocity);
    }

    /// Makes the piece that holds t the current one.
    void enter(double t) {
        const bool isNext = piece_ < section_.lastPiece && t >= range_.high && t < curve_.range(piece_ + 1).high;
        piece_ = isNext ? piece_ + 1 : section_.pieceAt(t);
        range_ = curve_.range(piece_);
        inverseWidth_ = 1 / range_.width();
        coefficients_ = curve_.coefficients(piece_).data();
    }

    /// As Evaluator::localWithVelocity().
    [[nodiscard, gnu::always_inline]] Foot footAt(double t) {
        if (t < range_.low || t >= range_.high)
            enter(t);
        const double x = (t - range_.low) * inverseWidth_, rest = 1 - x;
        Vector before = lanesOf<Size>(coefficients_[0]), after = lanesOf<Size>(coefficients_[1]);
        double power = 1;
        for (int i = 1; i < count(choose_); ++i) {
            power *= x;
            before = rest * before + (choose_[i] * power) * lanesOf<Size>(coefficients_[i]);
            after = rest * after + (choose_[i] * power) * lanesOf<Size>(coefficients_[i + 1]);
        }
        Foot foot{t, rest * before + x * after, (curve_.degree() * inverseWidth_) * (after - before)};
        if constexpr (Size == 4) {
            const double inverse = 1 / foot.point[3];
            foot.point = inverse * foot.point;
            foot.velocity = inverse * (foot.velocity - foot.velocity[3] * foot.point);
            foot.point[3] = foot.velocity[3] = 0;
        }
        return foot;
    }

    /// One of Newton's steps, with no regard to the neighbours, so that the processor can overlap many.
    void stepOnce(int s) {
        const Foot foot = get(s);
        const Vector miss = fitted(s) - foot.point;
        const double square = dot(foot.velocity, foot.velocity), stride = strideTo(s);
        if (!(square > 0))
            return;
        const double step = std::clamp(dot(miss, foot.velocity) / square, -stride, stride);
        const Foot next = footAt(std::clamp(foot.at + step, feet_.front(), feet_.back()));
        const Vector left = fitted(s) - next.point;
        if (dot(left, left) <= dot(miss, miss))
            put(s, next);
    }

    [[nodiscard]] static bool isBeside(const Vector& miss, const Vector& velocity) {
        const double along = dot(miss, velocity);
        return along * along <= alongShare * alongShare * dot(velocity, velocity) * dot(miss, miss);
    }

    /// The foot point on the tangent at `guess`, if that is as good as the true one.
    [[nodiscard]] std::optional<Foot> footOnTangent(int s, const Foot& guess) const {
        const Vector miss = fitted(s) - guess.point;
        const double along = dot(miss, guess.velocity), step = along / dot(guess.velocity, guess.velocity);
        const double t = guess.at + step;
        const bool isShort = 2 * along * step <= dot(miss, miss) && std::abs(step) < tangentShare * (t - feet_[s - 1]);
        if (!isShort || t > feet_.back())
            return std::nullopt;
        return Foot{t, guess.point + step * guess.velocity, guess.velocity};
    }

    /// Finishes one foot point, after the one before it.
    void settle(int s) {
        const Foot guess = get(s);
        if (const auto foot = footOnTangent(s, guess))
            put(s, *foot);
        else
            put(s, nearestFoot(s, guess, {feet_[s - 1], feet_.back()}));
        if (skips(s))
            put(s, nearestFoot(s, guess, {feet_[s - 1], feet_[s - 1] + strideTo(s)}));
    }

    [[nodiscard]] Foot nearestFoot(int s, const Foot& guess, Interval allowed) {
        const auto within = [&](double t) { return std::clamp(t, allowed.low, allowed.high); };
        const Vector point = fitted(s);
        Foot best = within(guess.at) == guess.at ? guess : footAt(within(guess.at));
        if (best.velocity.isZero(0)) // at rest, no way is downhill
            best = footAt(within(even()[s]));
        double share = 1;
        for (int step = 0; step < mostNewtonSteps; ++step) {
            const Vector miss = point - best.point;
            if (isBeside(miss, best.velocity))
                break;
            const double whole = dot(miss, best.velocity) / dot(best.velocity, best.velocity);
            const double t = std::lerp(best.at, within(best.at + whole), share);
            if (t == best.at)
                break;
            const Foot next = footAt(t);
            const bool isNearer = dot(point - next.point, point - next.point) < dot(miss, miss);
            best = isNearer ? next : best;
            share = isNearer ? 1 : share / 4;
        }
        return best;
    }

    [[nodiscard, gnu::always_inline]] bool skips(int s) {
        return feet_[s] - feet_[s - 1] > strideTo(s) && !runsStraightTo(s);
    }

    [[nodiscard]] bool runsStraightTo(int s) {
        const Point from = fit_.samples.target(s - 1), to = fit_.samples.target(s), chord = to - from;
        return std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double share) {
            const Point point = pointOf<Size>(footAt(std::lerp(feet_[s - 1], feet_[s], share)).point);
            return length(point - from - shareAlong(point, from, to) * chord) <= straightShare * length(chord);
        });
    }

    const Section& section_;
    const Evaluator& curve_;
    FitState& fit_;
    std::vector<double>& feet_;
    int last_;
    std::span<const double> choose_;
    /// The foot points of the starting pairing, unless those are the samples' own parameters.
    std::vector<double> uneven_;
    int piece_ = 0;
    Interval range_{HUGE_VAL, HUGE_VAL};
    double inverseWidth_ = 0;
    const Weighted* coefficients_ = nullptr;
};

} // namespace

std::vector<double> footPointsBy(const Pairing& pairing, const std::vector<double>& parameters) {
    assert(count(pairing) >= 2);
    auto next =
        std::ranges::lower_bound(pairing.begin() + 1, pairing.end() - 1, parameters.front(), {}, &Match::candidate);
    auto feet = mapped(parameters, [&](double t) {
        while (next + 1 != pairing.end() && next->candidate < t)
            ++next;
        const Match from = next[-1], to = *next;
        const double width = to.candidate - from.candidate;
        return std::lerp(from.original, to.original, width > 0 ? (t - from.candidate) / width : 1);
    });
    if (parameters.front() <= pairing.front().candidate)
        feet.front() = pairing.front().original;
    if (parameters.back() >= pairing.back().candidate)
        feet.back() = pairing.back().original;
    return feet;
}

void findFootPoints(const Section& section, FitState& fit) {
    if (section.dimension == Dimension::Plane && !section.curve->isRational())
        FootFinder<2>(section, fit).run();
    else
        FootFinder<4>(section, fit).run();
}

} // namespace ballpoint
