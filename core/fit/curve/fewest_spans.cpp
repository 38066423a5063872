// The error of a degree-m spline in a span goes as the span's width to the power m + 1, so the errors of one fit tell
// how many spans the next needs, and where (de Boor, "Good approximation by splines with variable knots", 1973). A few
// such rounds home in on the count. A short curve then tries the counts near it one by one, and a long one gets more
// spans only where it misses: see mending.cpp. Lawson's steps level what the knots leave.

#include "core/fit/curve/fewest_spans.h"

#include "core/base/limits.h"
#include "core/base/progress.h"
#include "core/base/support.h"
#include "core/fit/curve/mending.h"
#include "core/fit/knot_spread.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Lawson's steps take about this share off the largest error of a least-squares fit.
constexpr double lawsonShare = 0.8;
/// No spreading brings a fit within the target if its prospect is worse than this.
constexpr double hopeless = 1.6, hopelessForOnePiece = 1.2;
/// The first fit has a span for this many of the original's pieces: enough to see where the detail is.
constexpr int piecesPerFirstSpan = 8;
/// The power law holds only once spans are short, so an estimate is trusted to grow the count this much at most.
constexpr int mostGrowth = 16;
/// With this many spans it does hold, well enough to refuse a tolerance by.
constexpr int trustedSpans = 1000;
/// In the time of one round of spreading: all that a long fit takes, with its mending.
constexpr double usualRounds = 7;
/// By shape, a smooth curve needs about this share of the spans that it needs at equal parameters.
constexpr double shareByShape = 0.72;

class SpanSearch {
public:
    SpanSearch(const Section& section, const Acceptance& acceptance, int degree, Weighting weighting)
        : section_(section), acceptance_(acceptance), degree_(degree), weighting_(weighting),
          target_(acceptance.target()), leastSpans_(section.leastSpans(degree)) {}

    [[nodiscard]] RatedFit run(const Pairing& pairing) const {
        // The count has settled when it moves by one, or by a fiftieth.
        constexpr int mostRounds = 12, settledShare = 50;
        SampledFit fit = fitOn(startingBreaks(), pairing);
        if (fit.spans() == leastSpans_ && settle(fit))
            return std::move(fit).rated();
        for (int round = 0; round < mostRounds; ++round) {
            const int spans = estimate(fit), before = fit.spans();
            replace(fit, std::min(spans, mostGrowth * before));
            reportRound(round, usualRounds);
            if (std::abs(spans - before) <= std::max(1, before / settledShare) || (round > 1 && spans <= fewSpans))
                break;
        }
        return finished(std::move(fit));
    }

    [[nodiscard]] RatedFit byShapeFrom(const RatedFit& start) const {
        const int hoped = std::max(leastSpans_, static_cast<int>(shareByShape * start.spans()));
        const auto breaks = spread(start.breaks(), needsOf(start.spanErrors, target_, power()), hoped);
        SampledFit fit = fitOn(breaks, section_.identity());
        // One round mostly does. More are for a start with far too many spans, as where the original's speed is uneven.
        constexpr int mostRounds = 5;
        constexpr double settledShare = 0.9;
        for (int round = 0; round < mostRounds; ++round) {
            const int spans = std::min(estimate(fit), start.spans());
            if (round > 0 && spans >= settledShare * fit.spans())
                break;
            replace(fit, spans);
            reportRound(round, usualRounds);
        }
        return finished(std::move(fit));
    }

private:
    [[nodiscard]] RatedFit finished(SampledFit fit) const {
        return fit.spans() <= fewSpans ? countOneByOne(std::move(fit)) : mended(std::move(fit));
    }

    [[nodiscard]] RatedFit mended(SampledFit fit) const {
        return mendedLocally(section_, acceptance_, weighting_, std::move(fit));
    }

    [[nodiscard]] double power() const { return degree_ + 1; }
    [[nodiscard]] std::vector<double> needs(const SampledFit& fit) const {
        if (!fit.isByShape() || degree_ == 1)
            return needsOf(fit.spanErrors(), target_ / lawsonShare, power());
        // By shape a span has twice the freedom, and its error falls by about twice the power. Mending is slow there,
        // so a long fit does not count on Lawson's steps.
        const double share = fit.spans() > fewSpans ? 1 : lawsonShare;
        return needsOf(fit.spanErrors(), target_ / share, 2 * degree_);
    }

    /// The error that so many spans would have if they shared it evenly and were levelled, as a share of the target.
    /// By shape it errs towards 1.
    [[nodiscard]] double prospectOf(const SampledFit& fit, int spans) const {
        return std::pow(sumOf(needs(fit)) / spans, power());
    }

    /// Whether a try with so many spans is worth making. Over several pieces the error may be noise, or come from a
    /// kink or a halt, and then no power law can tell.
    [[nodiscard]] bool mayDoWith(const SampledFit& fit, int spans) const {
        return !isOnePiece() || prospectOf(fit, spans) <= hopelessForOnePiece;
    }

    [[nodiscard]] bool isOnePiece() const { return section_.pieceCount() == 1; }

    [[nodiscard]] std::vector<double> startingBreaks() const {
        const auto breaks = std::span(section_.curve->breaks()).subspan(section_.firstPiece, section_.pieceCount() + 1);
        return spread(breaks, std::vector(section_.pieceCount(), 1.0),
                      std::max(leastSpans_, section_.pieceCount() / piecesPerFirstSpan));
    }

    [[nodiscard]] int estimate(const SampledFit& fit) const {
        const double spans = std::round(sumOf(needs(fit)));
        if (fit.spans() > trustedSpans)
            limits::requireRoomForFit(spans);
        return std::max(leastSpans_, static_cast<int>(std::min<double>(spans, limits::controlPoints.most)));
    }

    [[nodiscard]] SampledFit fitOn(const std::vector<double>& breaks, const Pairing& pairing) const {
        return fitOnKnots(section_, section_.emptyFit(degree_, innerBreaks(breaks)), weighting_, pairing);
    }

    [[nodiscard]] SampledFit respread(const SampledFit& fit, int spans) const {
        return fitOn(spread(fit.breaks(), needs(fit), spans), fit.pairing());
    }

    /// As respread(), but the old samples go before the new ones come, since they are most of a long fit's memory.
    void replace(SampledFit& fit, int spans) const {
        const auto breaks = spread(fit.breaks(), needs(fit), spans);
        const Pairing pairing = SampledFit(std::move(fit)).pairing();
        fit = fitOn(breaks, pairing);
    }

    /// Lawson's steps until the fit is accepted or cannot be. A fit that fails is left as it was.
    bool level(SampledFit& fit) const {
        constexpr int mostSteps = 10; // the first few gain nearly all
        if (weighting_ == Weighting::Homogeneous || fit.meanError() > levelledShare * target_)
            return false;
        SampledFit trial = fit;
        for (int step = 0; step < mostSteps && trial.meanError() <= levelledShare * target_; ++step) {
            trial.level(step);
            if (!acceptance_.accepts(trial))
                continue;
            fit = std::move(trial);
            return true;
        }
        return false;
    }

    /// Moves the knots without changing their count, until the fit is accepted or has no prospect of it.
    bool settle(SampledFit& fit) const {
        const int mostRounds = isOnePiece() ? 3 : 4; // after which spreading gains little
        const int spans = fit.spans();
        if (acceptance_.accepts(fit))
            return true;
        // Each round goes on from the one before, better or not, and as its samples saw it.
        std::optional<SampledFit> current;
        for (int round = 0; round < mostRounds && spans > 1; ++round) {
            const SampledFit& last = current ? *current : fit;
            if (!mayDoWith(last, spans) || (current && prospectOf(last, spans) > hopeless))
                break;
            current = respread(last, spans);
            if (current->worst() >= fit.worst())
                continue;
            fit = *current;
            if (acceptance_.accepts(fit))
                return true;
        }
        return level(fit);
    }

    [[nodiscard]] RatedFit countOneByOne(SampledFit fit) const {
        constexpr int mostTries = 6; // after which the fault is local, and not in the count
        int failed = leastSpans_ - 1;
        for (int tries = 0; !settle(fit); ++tries) {
            failed = fit.spans();
            if (tries == mostTries || failed > fewSpans)
                return mended(std::move(fit));
            fit = respread(fit, std::max(failed + 1, estimate(fit)));
        }
        while (fit.spans() - 1 > failed && mayDoWith(fit, fit.spans() - 1)) {
            SampledFit fewer = respread(fit, std::clamp(estimate(fit), failed + 1, fit.spans() - 1));
            if (settle(fewer))
                fit = std::move(fewer);
            else
                failed = fewer.spans();
        }
        return std::move(fit).rated();
    }

    const Section& section_;
    const Acceptance& acceptance_;
    int degree_;
    Weighting weighting_;
    double target_;
    int leastSpans_;
};

} // namespace

RatedFit fitWithFewestSpans(const Section& section, const Acceptance& acceptance, int degree, Weighting weighting,
                            const Pairing& pairing) {
    return SpanSearch(section, acceptance, degree, weighting).run(pairing);
}

RatedFit fitByShapeFrom(const Section& section, const Acceptance& acceptance, const RatedFit& start,
                        Weighting weighting) {
    return SpanSearch(section, acceptance, start.spline.degree, weighting).byShapeFrom(start);
}

} // namespace ballpoint
