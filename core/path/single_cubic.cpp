// Only the lengths of the two handles are free. Each round finds the samples' foot points on the cubic, and then the
// lengths that bring the cubic's tangents there nearest to the samples (Wang, Pottmann and Liu 2006, "Fitting B-spline
// curves to point clouds by curvature-based squared distance minimization", call this tangent distance minimisation).
// Samples of one cubic give that cubic back within a few rounds.

#include "core/path/single_cubic.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/basis/bernstein.h"

#include <algorithm>

namespace ballpoint {
namespace {

constexpr int rounds = 40, stepsToFoot = 4;
/// How much a sample's distance along the cubic counts at first. It steadies the early rounds, and then fades.
constexpr double firstPull = 1, fading = 0.5;
/// As shares of the samples' whole length. A shorter handle holds no direction, and a longer one makes a loop.
constexpr double shortest = 0.005, longest = 2;

/// The parameter downhill from `t` at which the cubic is nearest to the sample.
double footOf(const std::vector<Point>& cubic, const std::vector<Point>& velocities, Point sample, double t) {
    for (int step = 0; step < stepsToFoot; ++step)
        if (const Point velocity = bernstein::value(velocities, t); velocity != Point{})
            t = std::clamp(t + dot(sample - bernstein::value(cubic, t), velocity) / dot(velocity, velocity), 0.0, 1.0);
    return t;
}

/// Least squares in two unknowns.
struct NormalEquations {
    double aa = 0, ab = 0, bb = 0, ar = 0, br = 0;

    void add(double weight, double a, double b, double residual) {
        aa += weight * a * a;
        ab += weight * a * b;
        bb += weight * b * b;
        ar += weight * a * residual;
        br += weight * b * residual;
    }
    /// Zero if the rows leave it open.
    [[nodiscard]] std::array<double, 2> solution() const {
        const double determinant = aa * bb - ab * ab;
        if (!std::isnormal(determinant))
            return {};
        return {(bb * ar - ab * br) / determinant, (aa * br - ab * ar) / determinant};
    }
};

} // namespace

std::array<Point, 2> cubicAlong(const std::vector<Point>& samples, std::array<Point, 2> inwards) {
    const Point from = samples.front(), to = samples.back();
    std::vector<double> feet{0};
    for (int k = 1; k < count(samples); ++k)
        feet.push_back(feet.back() + length(samples[k] - samples[k - 1]));
    const double whole = feet.back();
    std::array best{from, to};
    if (whole == 0)
        return best;
    for (double& t : feet)
        t /= whole;
    std::array reaches{whole / 3, whole / 3};
    double least = HUGE_VAL, pull = firstPull;
    for (int round = 0; round < rounds; ++round) {
        const std::vector cubic{from, from + reaches[0] * inwards[0], to + reaches[1] * inwards[1], to},
            velocities = bernstein::derivative(cubic);
        NormalEquations equations;
        double squares = 0;
        for (int k = 1; k + 1 < count(samples); ++k) {
            const double t = feet[k] = round == 0 ? feet[k] : footOf(cubic, velocities, samples[k], feet[k]);
            const Point residual = samples[k] - bernstein::value(cubic, t),
                        along = unit(bernstein::value(velocities, t));
            squares += dot(residual, residual);
            for (const auto& [weight, way] : {std::pair(1.0, leftOf(along)), std::pair(pull, along)})
                equations.add(weight, 3 * t * (1 - t) * (1 - t) * dot(inwards[0], way),
                              3 * t * t * (1 - t) * dot(inwards[1], way), dot(residual, way));
        }
        if (squares < least)
            best = {cubic[1], cubic[2]};
        least = std::min(least, squares);
        for (const int side : {0, 1})
            reaches[side] = std::clamp(reaches[side] + equations.solution()[side], shortest * whole, longest * whole);
        pull *= fading;
    }
    return best;
}

} // namespace ballpoint
