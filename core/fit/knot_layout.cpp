#include "core/fit/knot_layout.h"

#include "core/base/support.h"
#include "core/fit/knot_spread.h"
#include "core/fit/linear_fit.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

Coordinates coordinatesOf(const LayoutRequest& request) {
    return request.weighting == Weighting::Polynomial ? Coordinates::Cartesian : Coordinates::Homogeneous;
}

std::vector<Section> sectionsBy(const Path& path, const LayoutRequest& request, std::optional<BreakRule> rule) {
    Sectioning sectioning = request.sectioning;
    sectioning.rule = rule;
    return sectionsOf(path, request.dimension, sectioning, request.stop);
}

/// Appends a section with these inner knots.
void add(Layout& layout, Section section, int degree, const std::vector<double>& inner) {
    section.fitInto(count(inner) + degree + 1);
    layout.fits.push_back({degree, bspline::clamped(section.range(), degree, inner), {}, {}, section.dimension});
    layout.sections.push_back(std::move(section));
}

/// How many spans in all the sections share when their joined spline has `points` points.
int spansFor(const std::vector<Section>& sections, int degree, int points) {
    return points - 1 - (degree - 1) * count(sections) -
           static_cast<int>(std::ranges::count(sections, true, &Section::followsJump));
}

/// Each span's largest error, or its share of the integral of the squared error, under a linear fit.
std::vector<double> spanErrors(const Section& section, Spline fit, const LayoutRequest& request) {
    if (request.norm == Norm::Maximum)
        return UniformFit(section, fit, request.weighting, 4 * fit.degree).spanErrors();
    const Samples samples = integratingSamples(section, fit);
    if (request.weighting != Weighting::Polynomial)
        fitWeights(section, samples, fit);
    fitPoints(section, samples, fit, Coordinates::Homogeneous);
    std::vector<double> errors(count(fit.points) - fit.degree);
    const double share = section.range().width() / section.path->range().width();
    for (int s = 0; s < samples.size(); ++s) {
        const Point error = samples.fitted(s, fit.points, fit.weights) - samples.targets[s].projected();
        errors[samples.basis.first[s]] += share * samples.weights[s] * dot(error, error);
    }
    return errors;
}

} // namespace

Layout originalLayout(const Path& path, const LayoutRequest& request) {
    const int m = request.sectioning.degree;
    Layout layout;
    for (Section& section : sectionsBy(path, request, BreakRule{coordinatesOf(request)})) {
        std::vector<double> inner;
        for (int piece = section.firstPiece + 1; piece <= section.lastPiece; ++piece) {
            const int continuity = jointBefore(path, piece, m - 1, coordinatesOf(request)).continuity;
            inner.insert(inner.end(), m - std::clamp(continuity, 0, m - 1), path.range(piece).low);
        }
        add(layout, std::move(section), m, inner);
    }
    return layout;
}

Layout uniformLayout(const Path& path, const LayoutRequest& request, int points) {
    const int m = request.sectioning.degree;
    Layout layout;
    add(layout, sectionsBy(path, request, std::nullopt).front(), m,
        innerBreaks(evenParameters(path.range(), points - m)));
    return layout;
}

Layout fittedLayout(const Path& path, const LayoutRequest& request, int points) {
    const int m = request.sectioning.degree;
    auto sections = sectionsBy(path, request, BreakRule{coordinatesOf(request)});
    if (spansFor(sections, m, points) < count(sections))
        sections = sectionsBy(path, request, BreakRule{.keepsSpeedJumps = false});
    const int spans = spansFor(sections, m, points);
    if (spans < count(sections))
        throw InvalidInput("points: keeping the corners takes at least " +
                           std::to_string(points - spans + count(sections)) + "; ask for more, or for uniform knots");
    auto least = mapped(sections, [&](const Section& section) { return section.leastSpans(m); });
    if (std::accumulate(least.begin(), least.end(), 0) > spans)
        std::ranges::fill(least, 1);

    auto breaks = mapped(sections, [](const Section& section) {
        return std::vector{section.range().low, section.range().high};
    });
    auto needs = mapped(sections, [](const Section& section) { return std::vector{section.range().width()}; });
    Layout best;
    double bestError = HUGE_VAL;
    for (int round = 0; round < (spans == count(sections) ? 1 : 7); ++round) {
        const auto shares = apportion(mapped(needs, [](const auto& own) { return sumOf(own); }), least, spans);
        Layout layout;
        std::vector<double> errors;
        for (int k = 0; k < count(sections); ++k) {
            breaks[k] = spread(breaks[k], needs[k], shares[k]);
            add(layout, sections[k], m, innerBreaks(breaks[k]));
            if (spans == count(sections))
                continue;
            const auto own = spanErrors(layout.sections[k], layout.fits[k], request);
            errors.insert(errors.end(), own.begin(), own.end());
        }
        if (errors.empty())
            return layout;
        const double error = request.norm == Norm::L2 ? sumOf(errors) : std::ranges::max(errors);
        if (round == 0 || error < bestError) {
            best = std::move(layout);
            bestError = error;
        }
        if (error == 0)
            break;
        const auto all = needsOf(errors, error, request.norm == Norm::L2 ? 2 * m + 3 : m + 1);
        auto next = all.begin();
        for (int k = 0; k < count(sections); next += count(needs[k++]))
            needs[k].assign(next, next + count(breaks[k]) - 1);
    }
    return best;
}

} // namespace ballpoint
