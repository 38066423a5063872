#include "core/fit/curve/joining.h"

#include "core/base/support.h"
#include "core/measure/partner.h"
#include "core/shape/access.h"

#include <algorithm>
#include <cassert>

namespace ballpoint {
namespace {

Pairing equalParameters(const Spline& fit) {
    return mapped(bspline::breaks(fit.knots, fit.degree), [](double t) { return Match{t, t}; });
}

/// Ends that are kept, or that close the curve, are so to the last bit.
void settleEnds(Spline& whole, std::span<const Section> sections, const Spline& original) {
    const Evaluator& curve = *sections.front().curve;
    const bool keepsStart = sections.front().ends.start.points() > 0, keepsEnd = sections.back().ends.end.points() > 0;
    const bool clamped = bspline::isClampedAtStart(original.knots, original.degree) &&
                         bspline::isClampedAtEnd(original.knots, original.degree);
    if (keepsStart && clamped)
        whole.points.front() = original.points.front();
    if (keepsEnd && clamped)
        whole.points.back() = original.points.back();
    const bool closes =
        sections.front().seamOrders > 0 || (keepsStart && keepsEnd && !clamped && endsAtItsStart(curve));
    if (closes && keepsEnd && !keepsStart)
        whole.points.front() = whole.points.back();
    else if (closes)
        whole.points.back() = whole.points.front();
}

/// Sides that part by more than 60 degrees are out of each other's reach.
constexpr double sharpCosine = 0.5;
/// Samples close in on the corner by this factor, until they are within a few hundredths of a span of it.
constexpr double closingFactor = 0.8;
constexpr int sampleCount = 20;
/// A fit that strays at a corner is back within this many spans.
constexpr int flankSpans = 3;
/// As a share of the tolerance.
constexpr double leastOverlap = 1e-4;

/// One side of a corner, from the corner outwards.
struct Flank {
    const Evaluator& curve;
    double corner, far;
};

/// The least and the greatest signed distance of one flank from the other.
Interval clearanceOf(Flank own, Flank other) {
    const Interval range{std::min(other.corner, other.far), std::max(other.corner, other.far)};
    Interval clearance;
    double share = 1;
    for (int k = 0; k < sampleCount; ++k, share *= closingFactor) {
        const Point point = own.curve.at(std::lerp(own.corner, own.far, share));
        const double t = nearestParameter(other.curve, point, std::lerp(other.corner, other.far, share), range);
        const auto [foot, velocity] = other.curve.localWithVelocity(other.curve.pieceAt(t), t);
        if (t == range.low || t == range.high || velocity == Point{})
            continue;
        const double side = cross(velocity, point - other.curve.origin() - foot).z / length(velocity);
        clearance = {std::min(clearance.low, side), std::max(clearance.high, side)};
    }
    return clearance;
}

/// Whether the fits leave the corner on the same sides as the original, and their first legs end well clear of each
/// other. That settles most corners without any samples.
bool partClearly(const Spline& arriving, const Spline& leaving, double originalSide, double tolerance) {
    constexpr double clearTolerances = 4;
    const Point back = arriving.points.end()[-2] - arriving.points.back(),
                ahead = leaving.points[1] - leaving.points[0];
    const double side = cross(back, ahead).z;
    return side * originalSide > 0 &&
           std::abs(side) > clearTolerances * tolerance * std::max(length(back), length(ahead));
}

} // namespace

Spline placed(const Section& section, Spline fit) {
    for (Point& point : fit.points)
        point += section.curve->origin();
    return fit;
}

int SectionFits::points() const {
    int sum = 1;
    for (int k = 0; k < count(fits); ++k)
        sum += count(fits[k].spline.points) - (sections[k].followsJump ? 0 : 1);
    return sum;
}

SectionFit joined(const SectionFits& parts, const Spline& original) {
    const auto& [sections, fits] = parts;
    assert(!fits.empty() && fits.size() == sections.size());
    const Evaluator& curve = *sections.front().curve;
    const bool weighted = std::ranges::any_of(fits, [](const SectionFit& fit) { return !fit.spline.weights.empty(); });
    const bool paired = !sections.front().startingPairing.empty();
    Spline whole{fits.front().spline.degree, {}, {}, {}, original.dimension};
    Pairing pairing;
    for (int k = 0; k < count(fits); ++k) {
        Spline fit = placed(sections[k], fits[k].spline);
        if (paired)
            std::ranges::copy(fits[k].pairing.empty() ? equalParameters(fit) : fits[k].pairing,
                              std::back_inserter(pairing));
        if (weighted)
            fit.weights.resize(fit.points.size(), 1);
        const int shared = k == 0 || sections[k].followsJump ? 0 : 1;
        const double scale =
            shared && weighted ? whole.weights.back() / fit.weights.front() : curve.frame().weightScale();
        if (shared)
            whole.knots.pop_back();
        whole.knots.insert(whole.knots.end(), fit.knots.begin() + (k == 0 ? 0 : fit.degree + 1), fit.knots.end());
        whole.points.insert(whole.points.end(), fit.points.begin() + shared, fit.points.end());
        for (int i = shared; i < count(fit.weights); ++i)
            whole.weights.push_back(scale * fit.weights[i]);
    }
    settleEnds(whole, sections, original);
    if (!differ(whole.weights))
        whole.weights.clear();
    return {std::move(whole), std::move(pairing)};
}

bool crossesAtJoint(const SectionFits& parts, int before, int after, double tolerance) {
    const Section& leaving = parts.sections[after];
    const Evaluator& original = *leaving.curve;
    const Point back =
                    inwardDirection(original, parts.sections[before].lastPiece, bspline::Side::End, Tangent::Visible),
                ahead = inwardDirection(original, leaving.firstPiece, bspline::Side::Start, Tangent::Visible);
    if (leaving.dimension != Dimension::Plane || dot(back, ahead) < sharpCosine ||
        partClearly(parts.fits[before].spline, parts.fits[after].spline, cross(back, ahead).z, tolerance) ||
        jointBefore(original, leaving.firstPiece, 0, Coordinates::Cartesian).continuity < 0)
        return false;
    const Evaluator in(parts.fits[before].spline), out(parts.fits[after].spline);
    // The two flanks of a single loop stop short of its middle.
    const double share = before == after ? 0.4 : 1;
    const Interval end{std::max(in.range(std::max(0, in.pieceCount() - flankSpans)).low, in.range().at(1 - share)),
                       in.range().high};
    const Interval start{out.range().low,
                         std::min(out.range(std::min(flankSpans, out.pieceCount()) - 1).high, out.range().at(share))};
    const auto clearanceOn = [&](const Evaluator& first, const Evaluator& second) {
        return clearanceOf({first, end.high, end.low}, {second, start.low, start.high});
    };
    const double least = leastOverlap * tolerance;
    const Interval own = clearanceOn(original, original);
    if ((own.low < -least) == (own.high > least))
        return false; // the original crosses, or runs back along itself
    const Interval fitted = clearanceOn(in, out);
    return own.high > least ? fitted.low < -least : fitted.high > least;
}

} // namespace ballpoint
