#include "core/fit/curve/knot_layout.h"

#include "core/base/support.h"
#include "core/fit/corners.h"
#include "core/fit/curve/linear_fit.h"
#include "core/fit/knot_spread.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

std::vector<Section> sectionsBy(const Evaluator& curve, const LayoutRequest& request, const BreakRule& rule) {
    return sectionsOf(curve, breaksOf(curve, rule), request.sectioning);
}

/// Appends a section with these inner knots.
void add(Layout& layout, Section section, int degree, const std::vector<double>& inner) {
    section.fitInto(count(inner) + degree + 1);
    layout.fits.push_back(section.emptyFit(degree, inner));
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
        return SampledFit(section, fit, request.weighting, samplesPerSpan(fit.degree, 1, Sampling::Coarse))
            .spanErrors();
    const Samples samples = integratingSamples(section, fit);
    if (request.weighting != Weighting::Polynomial)
        fitWeights(section, samples, fit);
    fitPoints(section, samples, fit, Coordinates::Homogeneous);
    std::vector<double> errors(count(fit.points) - fit.degree);
    const double share = section.range().width() / section.curve->range().width();
    for (int s = 0; s < samples.size(); ++s) {
        const Point error = samples.fitted(s, fit.points, fit.weights) - samples.targets[s].projected();
        errors[samples.basis.first[s]] += share * samples.weights[s] * dot(error, error);
    }
    return errors;
}

/// Shares the spans out among the sections, and within each, by the errors of the round before. The first has even
/// knots.
Layout spreadOver(const std::vector<Section>& sections, const LayoutRequest& request, int points) {
    // Knots mostly settle within a few rounds, but take longer to gather at a sharp bend. So the rounds go on until
    // several in a row have failed to take a twentieth off the error.
    constexpr int patience = 5, mostRounds = 60;
    constexpr double gainShare = 0.95;
    const int m = request.sectioning.degree, spans = spansFor(sections, m, points);
    auto least = mapped(sections, [&](const Section& section) { return section.leastSpans(m); });
    if (std::accumulate(least.begin(), least.end(), 0) > spans)
        std::ranges::fill(least, 1);
    auto breaks = mapped(sections, [](const Section& section) {
        return std::vector{section.range().low, section.range().high};
    });
    auto needs = mapped(sections, [](const Section& section) { return std::vector{section.range().width()}; });
    Layout best;
    for (int round = 0, lastGain = 0; round < mostRounds && round <= lastGain + patience && best.error > 0; ++round) {
        const auto shares = apportion(mapped(needs, [](const auto& own) { return sumOf(own); }), least, spans);
        Layout layout;
        std::vector<double> errors;
        for (int k = 0; k < count(sections); ++k) {
            breaks[k] = spread(breaks[k], needs[k], shares[k]);
            add(layout, sections[k], m, innerBreaks(breaks[k]));
            std::ranges::copy(spanErrors(layout.sections[k], layout.fits[k], request), std::back_inserter(errors));
        }
        layout.error = request.norm == Norm::L2 ? sumOf(errors) : std::ranges::max(errors);
        if (spans == count(sections))
            return layout;
        if (layout.error < gainShare * best.error)
            lastGain = round;
        // A span's squared error, integrated, goes as its width to the power 2 (m + 1) + 1.
        const auto all = needsOf(errors, layout.error, request.norm == Norm::L2 ? 2 * m + 3 : m + 1);
        auto next = all.begin();
        for (int k = 0; k < count(sections); next += count(needs[k++]))
            needs[k].assign(next, next + count(breaks[k]) - 1);
        if (round == 0 || layout.error < best.error)
            best = std::move(layout);
    }
    return best;
}

} // namespace

Layout originalLayout(const Evaluator& curve, const LayoutRequest& request) {
    const int m = request.sectioning.degree;
    Layout layout;
    for (Section& section : sectionsBy(curve, request, BreakRule{request.sectioning.coordinates})) {
        std::vector<double> inner;
        for (int piece = section.firstPiece + 1; piece <= section.lastPiece; ++piece) {
            const int continuity = jointBefore(curve, piece, m - 1, request.sectioning.coordinates).continuity;
            inner.insert(inner.end(), m - std::clamp(continuity, 0, m - 1), curve.range(piece).low);
        }
        add(layout, std::move(section), m, inner);
    }
    return layout;
}

Layout uniformLayout(const Evaluator& curve, const LayoutRequest& request, int points) {
    const int m = request.sectioning.degree;
    Layout layout;
    add(layout, sectionsOf(curve, {}, request.sectioning).front(), m,
        innerBreaks(evenParameters(curve.range(), points - m)));
    return layout;
}

Layout fittedLayout(const Evaluator& curve, const LayoutRequest& request, int points) {
    const int m = request.sectioning.degree;
    const auto fitsIn = [&](const std::vector<Section>& sections) {
        return spansFor(sections, m, points) >= count(sections);
    };
    for (const BreakRule& rule : {BreakRule{request.sectioning.coordinates}, BreakRule{.measure = Measure::Shape}})
        if (const auto sections = sectionsBy(curve, request, rule); fitsIn(sections))
            return spreadOver(sections, request, points);

    // The error with no corners at all sets a scale, and the corners that show at each share of it are tried.
    Layout best = spreadOver(sectionsOf(curve, {}, request.sectioning), request, points);
    LayoutRequest largest = request;
    largest.norm = Norm::Maximum;
    constexpr std::array shares{0.125, 0.25, 0.5,
                                1.0}; // rounding a corner off costs several times the error that is left without
    const double error = std::ranges::max(spanErrors(best.sections.front(), best.fits.front(), largest));
    if (!(error > 0))
        return best;
    for (const double share : shares) {
        const auto sections =
            sectionsBy(curve, request, BreakRule{{}, Measure::Shape, share * error, Detail::Smoothed});
        if (count(sections) == 1 || !fitsIn(sections))
            continue;
        if (Layout cornered = spreadOver(sections, request, points); cornered.error < best.error)
            best = std::move(cornered);
    }
    return best;
}

} // namespace ballpoint
