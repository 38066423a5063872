#include "core/fit/curve/knot_search.h"

#include "core/base/support.h"
#include "core/fit/curve/moving_knots.h"
#include "core/fit/knot_spread.h"
#include "core/shape/grid.h"

#include <algorithm>

namespace ballpoint {
namespace {

struct Budget {
    int starts;
    DescentLimits descent;
    int lawsonSteps;
    /// Times the usual samples. A long descent would learn to hide its error between those.
    int density;
    /// For a whole path, which its sections share.
    double work;
};

/// The default takes the one likeliest start as far as it falls fast. A thorough search's work is two or three seconds.
constexpr Budget defaultBudget{.starts = 1,
                               .descent = {.mostSteps = 12, .leastGain = 0.15, .patience = 1},
                               .lawsonSteps = 3,
                               .density = 1,
                               .work = HUGE_VAL};
constexpr Budget thoroughBudget{
    .starts = 100, .descent = {.mostSteps = 80}, .lawsonSteps = 60, .density = 2, .work = 6e9};

const Budget& budgetFor(Effort effort) {
    return effort == Effort::Thorough ? thoroughBudget : defaultBudget;
}

/// A least-squares fit whose mean error is this share of the target is mostly within it at its peaks too.
constexpr double meanShare = 0.4;
/// While the mean error is below this share of the goal, the peaks are local, and this many times the steps will do.
constexpr double roomyShare = 0.7;
constexpr int roomyFactor = 5;
/// After this many quick steps by shape, moving the knots too seldom mends a mean error of this many targets.
constexpr int probingSteps = 2;
constexpr double hopelessShare = 4;
/// A random start must be lucky in every span at once, which on a longer curve it never is.
constexpr int mostRandomSpans = 30;
/// A repeated knot is worth this much more error than a narrow span.
constexpr double repeatAllowance = 1.01;

double errorOf(const SampledFit& fit, Norm norm) {
    return norm == Norm::L2 ? fit.meanError() : fit.worst();
}

} // namespace

KnotSearch::KnotSearch(const Section& section, Weighting weighting, Measure measure, Effort effort)
    : section_(section), weighting_(weighting), measure_(measure), effort_(effort), density_(budgetFor(effort).density),
      workLeft_(budgetFor(effort).work * section.pieceCount() / section.curve->pieceCount()) {}

int KnotSearch::startsFor(int spans) const {
    return spans <= mostRandomSpans ? budgetFor(effort_).starts : 1;
}

bool KnotSearch::takesQuickSteps(const SampledFit& fit) const {
    return effort_ == Effort::Default && fit.slidesQuickly();
}

double KnotSearch::random(Interval range) {
    return range.at(static_cast<double>(engine_()) / std::minstd_rand::modulus);
}

void KnotSearch::refine(SampledFit& fit, Knots knots, const DescentLimits& limits) {
    workLeft_ -= fit.refine(knots, limits);
}

SampledFit KnotSearch::fitOn(Spline start, const Pairing& pairing, Norm norm) const {
    const int spans = bspline::controlCount(start.knots, start.degree) - start.degree;
    const int perSpan = (spans <= mostRandomSpans ? density_ : 1) * samplesPerSpan(start.degree, spans, Sampling::Fine);
    const bool lacksPairing = pairing.empty() && measure_ == Measure::Shape;
    return {section_, std::move(start), weighting_, perSpan, lacksPairing ? section_.identity() : pairing, norm};
}

SampledFit KnotSearch::startFor(int attempt, int spans, const RatedFit& from, const RatedFit& best, Norm norm) {
    const int m = from.spline.degree;
    const bool isNearBest = attempt > 1 && attempt % 2 == 0 && spans > 1 && best.spans() == spans;
    const RatedFit& source = isNearBest ? best : from;
    // A knot lands well inside a span, so that it leaves no sliver.
    const auto somewhereIn = [&](double low, double high) { return std::lerp(low, high, random({0.1, 0.9})); };
    const auto someKnot = [&] { return static_cast<int>(random({1, 1.0 * spans})); };
    std::vector<double> breaks;
    if (attempt == 1) {
        breaks = evenParameters(section_.range(), spans);
    } else if (isNearBest) { // one knot hops into another span
        breaks = best.breaks();
        breaks.erase(breaks.begin() + someKnot());
        const auto after = breaks.begin() + someKnot();
        breaks.insert(after, somewhereIn(after[-1], *after));
    } else {
        breaks = spread(from.breaks(), needsOf(from.spanErrors, from.worst() > 0 ? from.worst() : 1, m + 1), spans);
        for (int k = 1; attempt > 0 && k + 1 < count(breaks); ++k)
            breaks[k] = somewhereIn(breaks[k - 1], breaks[k + 1]);
    }
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    Spline start = section_.emptyFit(m, innerBreaks(breaks));
    // Of the starts far from the best, half forget the reparametrisation and half the original's weights.
    for (int i = 0; weighting_ == Weighting::Rational && attempt % 4 == 3 && i < count(breaks) - 1 + m; ++i)
        start.weights.push_back(random({0.5, 1.5}));
    const bool forgets = measure_ == Measure::Shape && attempt % 4 == 1;
    return fitOn(std::move(start), forgets ? section_.startingPairing : source.pairing, norm);
}

bool KnotSearch::level(SampledFit& fit, Knots knots, double goal, const std::function<bool(SampledFit&)>& isDone) {
    if (isDone(fit))
        return true;
    if (weighting_ == Weighting::Homogeneous || fit.meanError() > levelledShare * goal)
        return false;
    SampledFit current = fit;
    const auto stepsWorthTaking = [&] {
        return budgetFor(effort_).lawsonSteps * (current.meanError() < roomyShare * goal ? roomyFactor : 1);
    };
    for (int step = 0; step < stepsWorthTaking() && current.meanError() <= goal && workLeft_ > 0; ++step) {
        if (takesQuickSteps(current)) {
            current.level(step);
        } else {
            current.reweigh(step);
            refine(current, knots, {.mostSteps = 1});
        }
        const bool done = isDone(current);
        if (done || current.worst() < fit.worst())
            fit = current;
        if (done)
            return true;
    }
    return false;
}

std::optional<SampledFit> KnotSearch::withRepeatedKnots(const SectionFit& fit, Norm norm) {
    Spline start = fit.spline;
    start.knots = withNarrowSpansClosed(start.knots, start.degree);
    if (start.knots == fit.spline.knots)
        return std::nullopt;
    SampledFit closed = fitOn(std::move(start), fit.pairing, norm);
    refine(closed, Knots::Fixed, budgetFor(effort_).descent);
    return closed;
}

bool KnotSearch::bringWithin(SampledFit& fit, const Acceptance& acceptance) {
    DescentLimits limits = budgetFor(effort_).descent;
    // A few quick steps show whether the slow ones have a chance.
    if (takesQuickSteps(fit)) {
        fit.slide(probingSteps);
        if (fit.meanError() > hopelessShare * acceptance.target())
            return false;
    }
    limits.enough = fit.spans() * std::pow(meanShare * acceptance.target(), 2); // each span's samples weigh 1 together
    refine(fit, Knots::Free, limits);
    return level(fit, Knots::Free, acceptance.target(), [&](SampledFit& own) { return acceptance.accepts(own); });
}

std::optional<RatedFit> KnotSearch::acceptedWith(int spans, const RatedFit& from, const Acceptance& acceptance) {
    std::optional<RatedFit> best;
    for (int attempt = 0; attempt < startsFor(spans) && workLeft_ > 0; ++attempt) {
        SampledFit fit = startFor(attempt, spans, from, best ? *best : from, Norm::Maximum);
        if (bringWithin(fit, acceptance))
            return std::move(fit).rated();
        if (!best || fit.worst() < best->worst())
            best = std::move(fit).rated();
    }
    // A long curve misses in a few places only, and spans added there may still leave fewer than before.
    const int m = from.spline.degree;
    while (best && effort_ == Effort::Thorough && spans > mostRandomSpans && workLeft_ > 0) {
        const auto breaks = spreadAroundMisses(best->breaks(), best->spanErrors, acceptance.target(), m + 1, 1);
        if (count(breaks) > from.spans() || count(breaks) <= count(best->breaks()))
            break;
        SampledFit fit = fitOn(section_.emptyFit(m, innerBreaks(breaks)), best->pairing, Norm::Maximum);
        const bool isWithin = bringWithin(fit, acceptance);
        best = std::move(fit).rated();
        if (isWithin)
            return best;
    }
    return std::nullopt;
}

RatedFit KnotSearch::withFewerSpans(RatedFit fit, const Acceptance& acceptance) {
    const int m = fit.spline.degree, before = fit.spans();
    // Free knots take about a tenth off. Where the errors are far below the target, more can go at once.
    constexpr double hopedShare = 0.9;
    for (int failed = section_.leastSpans(m) - 1; fit.spans() - 1 > failed && workLeft_ > 0;) {
        const double needed = sumOf(needsOf(fit.spanErrors, acceptance.target(), m + 1));
        const int hoped = static_cast<int>(std::ceil(hopedShare * needed));
        const int spans = std::clamp(hoped, (failed + fit.spans()) / 2, fit.spans() - 1);
        if (auto fewer = acceptedWith(spans, fit, acceptance))
            fit = std::move(*fewer);
        else
            failed = spans;
    }
    auto closed = fit.spans() < before ? withRepeatedKnots(fit, Norm::Maximum) : std::nullopt;
    workLeft_ = HUGE_VAL;
    const auto accepts = [&](SampledFit& own) { return acceptance.accepts(own); };
    return closed && level(*closed, Knots::Fixed, acceptance.target(), accepts) ? std::move(*closed).rated()
                                                                                : std::move(fit);
}

SectionFit KnotSearch::nearest(const SectionFit& start, Norm norm) {
    const int m = start.spline.degree, spans = count(start.spline.points) - m;
    const auto never = [](SampledFit&) { return false; };
    const SampledFit from = fitOn(start.spline, start.pairing, norm);
    // Repeated knots cannot move, but a start with simple ones may close up again.
    const auto settle = [&](SampledFit& fit, double goal) {
        const Knots knots = fit.spans() == spans ? Knots::Free : Knots::Fixed;
        refine(fit, knots, budgetFor(effort_).descent);
        if (norm == Norm::Maximum)
            level(fit, knots, goal, never);
    };
    SampledFit best = from;
    for (int attempt = -1; attempt < startsFor(spans) && workLeft_ > 0; ++attempt) {
        SampledFit fit = attempt < 0 ? from : startFor(attempt, spans, from.rated(), best.rated(), norm);
        settle(fit, levelledShare * best.worst());
        // NOLINTNEXTLINE(clang-analyzer-cplusplus.Move): each attempt makes a new fit
        if (fit.points() == from.points() && errorOf(fit, norm) < errorOf(best, norm) && reversalsOf(fit, 0).empty())
            best = std::move(fit);
    }
    if (spans > mostRandomSpans)
        return best.result();

    // No proof corrects the samples here, so the winner is settled again on many more, and for longer.
    constexpr int finalDensity = 8;
    density_ = finalDensity;
    workLeft_ = HUGE_VAL;
    best = fitOn(best.spline(), best.pairing(), norm);
    settle(best, HUGE_VAL);
    if (auto closed = best.spans() == spans ? withRepeatedKnots(best.result(), norm) : std::nullopt) {
        if (norm == Norm::Maximum)
            level(*closed, Knots::Fixed, repeatAllowance * best.worst(), never);
        if (errorOf(*closed, norm) <= repeatAllowance * errorOf(best, norm))
            best = std::move(*closed);
    }
    return best.result();
}

} // namespace ballpoint
