// The error of a degree-m spline in a span goes as the span's width to the power m + 1, so the errors of one fit tell
// how many spans the next needs, and where (de Boor, "Good approximation by splines with variable knots", 1973). A few
// such rounds home in on the count. A short curve then tries the counts near it one by one, and a long one gets more
// spans only where it misses, which keeps the time linear. Lawson's steps level what the knots leave.

#include "core/fit/curve/fewest_spans.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/fit/knot_spread.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Up to here each count of spans is tried in turn. Beyond it, spans are added only where they are missed.
constexpr int fewSpans = 40;
/// Lawson's steps take about this share off the largest error of a least-squares fit.
constexpr double lawsonShare = 0.8;
/// The first fit has a span for this many of the original's pieces: enough to see where the detail is.
constexpr int piecesPerFirstSpan = 8;
/// The power law holds only once spans are short, so an estimate is trusted to grow the count this much at most.
constexpr int mostGrowth = 16;
/// With this many spans it does hold, well enough to refuse a tolerance by.
constexpr int trustedSpans = 1000;

class SpanSearch {
public:
    SpanSearch(const Section& section, const Acceptance& acceptance, int degree, Weighting weighting)
        : section_(section), acceptance_(acceptance), degree_(degree), weighting_(weighting),
          target_(acceptance.target()), leastSpans_(section.leastSpans(degree)) {}

    [[nodiscard]] SampledFit run(const Pairing& pairing) const {
        // The count has settled when it moves by one, or by a fiftieth.
        constexpr int mostRounds = 12, settledShare = 50;
        SampledFit fit = fitOn(startingBreaks(), pairing);
        if (fit.spans() == leastSpans_ && settle(fit))
            return fit;
        for (int round = 0; round < mostRounds; ++round) {
            const int spans = estimate(fit), before = fit.spans();
            fit = respread(fit, std::min(spans, mostGrowth * before));
            if (std::abs(spans - before) <= std::max(1, before / settledShare) || (round > 1 && spans <= fewSpans))
                break;
        }
        return fit.spans() <= fewSpans ? countOneByOne(std::move(fit)) : mendLocally(std::move(fit));
    }

private:
    [[nodiscard]] double power() const { return degree_ + 1; }
    [[nodiscard]] std::vector<double> needs(const SampledFit& fit) const {
        return needsOf(fit.spanErrors(), target_ / lawsonShare, power());
    }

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
        constexpr int slidingSteps = 6; // each round goes on from the reparametrisation of the one before
        const int spans = count(breaks) - 1;
        SampledFit fit(section_, section_.emptyFit(degree_, innerBreaks(breaks)), weighting_,
                       samplesPerSpan(degree_, spans, pairing.empty() ? Sampling::Coarse : Sampling::Fine), pairing);
        if (!pairing.empty())
            fit.refine(Knots::Fixed, {.mostSteps = slidingSteps});
        return fit;
    }

    [[nodiscard]] SampledFit respread(const SampledFit& fit, int spans) const {
        return fitOn(spread(fit.breaks(), needs(fit), spans), fit.pairing());
    }

    /// Lawson's steps until the fit is accepted or cannot be. A fit that fails is left as it was.
    bool level(SampledFit& fit) const {
        constexpr int mostSteps = 10; // the first few gain nearly all
        if (weighting_ == Weighting::Homogeneous || fit.meanError() > target_)
            return false;
        SampledFit trial = fit;
        for (int step = 0; step < mostSteps && trial.meanError() <= target_; ++step) {
            trial.reweigh(step);
            if (trial.isByShape())
                trial.refine(Knots::Fixed, {.mostSteps = 1});
            if (!acceptance_.accepts(trial))
                continue;
            fit = std::move(trial);
            return true;
        }
        return false;
    }

    /// Moves the knots without changing their count, until the fit is accepted or has no prospect of it.
    bool settle(SampledFit& fit) const {
        // Spreading gains little after a few rounds, or if even spans of equal error would miss by more than this.
        constexpr int mostRounds = 4;
        constexpr double hopeless = 1.6;
        const int spans = fit.spans();
        if (acceptance_.accepts(fit))
            return true;
        SampledFit current = fit;
        for (int round = 0; round < mostRounds && spans > 1; ++round) {
            current = respread(current, spans);
            if (current.worst() < fit.worst())
                fit = current;
            if (acceptance_.accepts(fit))
                return true;
            if (std::pow(sumOf(needs(current)) / spans, power()) > hopeless)
                break;
        }
        return level(fit);
    }

    [[nodiscard]] SampledFit countOneByOne(SampledFit fit) const {
        constexpr int mostTries = 6; // after which the fault is local, and not in the count
        int failed = leastSpans_ - 1;
        for (int tries = 0; !settle(fit); ++tries) {
            failed = fit.spans();
            if (tries == mostTries || failed > fewSpans)
                return mendLocally(std::move(fit));
            fit = respread(fit, std::max(failed + 1, estimate(fit)));
        }
        while (fit.spans() - 1 > failed) {
            SampledFit fewer = respread(fit, std::clamp(estimate(fit), failed + 1, fit.spans() - 1));
            if (settle(fewer))
                fit = std::move(fewer);
            else
                failed = fewer.spans();
        }
        return fit;
    }

    /// Spreads the knots again around each miss. Every other round adds a span there, and from `patientRounds` on all
    /// do.
    [[nodiscard]] SampledFit mendLocally(SampledFit fit) const {
        constexpr int mostRounds = 100, patientRounds = 12, lawsonSteps = 3;
        constexpr double sinkingShare = 0.99;
        // More spans than this mean that rounding is in the way, which no spans can mend.
        const int mostSpans = 8 * fit.spans() + 200;
        for (int round = 0; round < mostRounds && fit.spans() <= mostSpans; ++round) {
            for (int step = 0; step < lawsonSteps && weighting_ != Weighting::Homogeneous && fit.worst() > target_;
                 ++step)
                fit.reweigh(1);
            if (acceptance_.accepts(fit))
                break;
            // A proof that keeps failing has rounding to add, which the samples cannot see. So the goal sinks.
            const double goal = target_ * std::pow(sinkingShare, std::max(0, round - 2 * patientRounds));
            const int added = round % 2 == 1 || round > patientRounds ? 1 : 0;
            fit = fitOn(spreadAroundMisses(fit.breaks(), fit.spanErrors(), goal, power(), added), fit.pairing());
        }
        return fit;
    }

    const Section& section_;
    const Acceptance& acceptance_;
    int degree_;
    Weighting weighting_;
    double target_;
    int leastSpans_;
};

} // namespace

SampledFit fitWithFewestSpans(const Section& section, const Acceptance& acceptance, int degree, Weighting weighting,
                              const Pairing& pairing) {
    return SpanSearch(section, acceptance, degree, weighting).run(pairing);
}

} // namespace ballpoint
