#include "core/fit/curve/joining.h"

#include "core/base/support.h"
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
        sections.front().seamOrders > 0 ||
        (keepsStart && keepsEnd && !clamped && jointBefore(curve, 0, 0, Coordinates::Cartesian).continuity >= 0);
    if (closes && keepsEnd && !keepsStart)
        whole.points.front() = whole.points.back();
    else if (closes)
        whole.points.back() = whole.points.front();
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

} // namespace ballpoint
