#include "core/fit/fewest_spans.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/fit/knot_spread.h"
#include "core/measure/partner.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Up to here each count of spans is tried in turn. Beyond it, spans are added only where they are missed.
constexpr int fewSpans = 40;
/// Lawson's steps take about this share off the largest error of a least-squares fit.
constexpr double lawsonShare = 0.8;

class SpanSearch {
public:
    SpanSearch(const Section& section, const Operand& original, const ToleranceGoal& goal)
        : section_(section), original_(original), goal_(goal), target_(goal.tolerance * (1 - 3 * curveTightness)),
          leastSpans_(section.leastSpans(goal.degree)) {}

    UniformFit run() {
        const Pairing pace = goal_.measure == Measure::Shape ? startingPace(section_) : Pairing{};
        UniformFit fit = fitOn(startingBreaks(), pace);
        if (spansOf(fit) == leastSpans_ && settle(fit))
            return fit;
        for (int round = 0; round < 12; ++round) { // home in on the count
            const int spans = estimate(fit), before = spansOf(fit);
            fit = respread(fit, std::min(spans, 16 * before));
            if (std::abs(spans - before) <= std::max(1, before / 50) || (round > 1 && spans <= fewSpans))
                break;
        }
        return spansOf(fit) <= fewSpans ? countOneByOne(std::move(fit)) : mendLocally(std::move(fit));
    }

private:
    static int spansOf(const UniformFit& fit) { return count(fit.spanErrors()); }
    [[nodiscard]] double power() const { return goal_.degree + 1; }
    [[nodiscard]] std::vector<double> needs(const UniformFit& fit) const {
        return needsOf(fit.spanErrors(), target_ / lawsonShare, power());
    }

    [[nodiscard]] std::vector<double> startingBreaks() const {
        const auto breaks = std::span(section_.path->breaks()).subspan(section_.firstPiece, section_.pieceCount() + 1);
        return spread(breaks, std::vector(section_.pieceCount(), 1.0),
                      std::max(leastSpans_, section_.pieceCount() / 8));
    }

    [[nodiscard]] int estimate(const UniformFit& fit) const {
        const double spans = std::round(sumOf(needs(fit)));
        if (spans > limits::controlPoints && spansOf(fit) > 1000)
            throw InvalidInput(
                "this tolerance needs more than the limit of 10,000,000 control points; raise it, or the degree");
        return std::max(leastSpans_, static_cast<int>(std::min<double>(spans, limits::controlPoints)));
    }

    [[nodiscard]] UniformFit fitOn(const std::vector<double>& breaks, const Pairing& pace) const {
        const int m = goal_.degree, spans = count(breaks) - 1;
        const int perSpan = (m <= 3 ? 2 * std::max(m, 2) : 2 * m + 2) * (spans <= 2 ? 2 : 1) + (pace.empty() ? 0 : 4);
        UniformFit fit(section_,
                       {m, bspline::clamped(section_.range(), m, innerBreaks(breaks)), {}, {}, section_.dimension},
                       goal_.weighting, perSpan, pace);
        if (!pace.empty())
            fit.slide(12);
        if (goal_.weighting == Weighting::Rational && spans <= 8 && fit.worst() > target_ &&
            fit.worst() < 100 * target_)
            fit.searchWeights(3);
        return fit;
    }

    [[nodiscard]] UniformFit respread(const UniformFit& fit, int spans) const {
        return fitOn(spread(fit.breaks(), needs(fit), spans), fit.pace());
    }

    bool isProven(UniformFit& fit) const {
        if (!(fit.worst() <= target_))
            return false;
        const Spline candidate = placed(section_, fit.spline());
        const double bound = goal_.tolerance * (1 - curveTightness);
        const auto excesses = goal_.measure == Measure::Shape
                                  ? findExcesses(original_, *section_.path, candidate, fit.pace(), bound, section_.stop)
                                  : findExcesses(original_, Operand(candidate), bound, section_.stop);
        for (const Excess& excess : excesses)
            fit.noteError(excess.at, excess.distance);
        return excesses.empty();
    }

    /// Lawson's steps until the fit is proven or cannot be. A fit that fails is left as it was.
    bool flatten(UniformFit& fit, int steps) const {
        if (isProven(fit))
            return true;
        if (goal_.weighting == Weighting::Homogeneous || fit.lowerBound() > target_)
            return false;
        UniformFit trial = fit;
        for (int step = 0; step < steps && trial.lowerBound() <= target_; ++step) {
            trial.reweigh(step % 2 == 0 ? 2 : 1);
            if (goal_.measure == Measure::Shape)
                trial.slide(2);
            if (!isProven(trial))
                continue;
            fit = std::move(trial);
            return true;
        }
        return false;
    }

    /// Moves the knots without changing their count, until the fit is proven or has no prospect of it.
    bool settle(UniformFit& fit) const {
        const int spans = spansOf(fit);
        if (isProven(fit))
            return true;
        UniformFit current = fit;
        for (int round = 0; round < 4 && spans > 1; ++round) {
            current = respread(current, spans);
            if (current.worst() < fit.worst())
                fit = current;
            if (isProven(fit))
                return true;
            if (std::pow(sumOf(needs(current)) / spans, power()) > 1.6)
                break;
        }
        return flatten(fit, 10);
    }

    UniformFit countOneByOne(UniformFit fit) const {
        int failed = leastSpans_ - 1;
        for (int tries = 0; !settle(fit); ++tries) {
            failed = spansOf(fit);
            if (tries == 6 || failed > fewSpans)
                return mendLocally(std::move(fit));
            fit = respread(fit, std::max(failed + 1, estimate(fit)));
        }
        while (spansOf(fit) - 1 > failed) {
            UniformFit fewer = respread(fit, std::clamp(estimate(fit), failed + 1, spansOf(fit) - 1));
            if (settle(fewer))
                fit = std::move(fewer);
            else
                failed = spansOf(fewer);
        }
        return fit;
    }

    /// Each stretch around spans that miss the target is spread again, with one more span if `grows`.
    [[nodiscard]] std::vector<double> mendedBreaks(const UniformFit& fit, bool grows) const {
        constexpr int margin = 3, longest = 16;
        const auto &errors = fit.spanErrors(), &breaks = fit.breaks();
        const auto need = needsOf(errors, target_, power());
        const int spans = spansOf(fit);
        std::vector<double> result{breaks.front()};
        int done = 0;
        for (int span = 0; span < spans; ++span) {
            if (errors[span] <= target_)
                continue;
            const int first = std::max(done, span - margin);
            int end = std::min(spans, span + margin + 1);
            for (int next = span + 1; next < end && next - first < longest; ++next)
                if (errors[next] > target_)
                    end = std::min(spans, next + margin + 1);
            const auto own = std::span(need).subspan(first, end - first);
            const int wanted =
                std::max(end - first + (grows ? 1 : 0), static_cast<int>(std::min(sumOf(own), 4.0 * (end - first))));
            const auto part = spread(std::span(breaks).subspan(first, end - first + 1), own, wanted);
            result.insert(result.end(), breaks.begin() + done + 1, breaks.begin() + first + 1);
            result.insert(result.end(), part.begin() + 1, part.end());
            done = end;
            span = end - 1;
        }
        result.insert(result.end(), breaks.begin() + done + 1, breaks.end());
        return result;
    }

    UniformFit mendLocally(UniformFit fit) const {
        const int mostSpans = 8 * spansOf(fit) + 200;
        for (int round = 0; round < 100 && spansOf(fit) <= mostSpans; ++round) {
            for (int step = 0; step < 3 && goal_.weighting != Weighting::Homogeneous && fit.worst() > target_; ++step)
                fit.reweigh(1);
            if (isProven(fit))
                break;
            fit = fitOn(mendedBreaks(fit, round % 2 == 1 || round > 12), fit.pace());
        }
        return fit;
    }

    const Section& section_;
    const Operand& original_;
    ToleranceGoal goal_;
    /// A little below the tolerance, which leaves room for the proof's own slack.
    double target_;
    int leastSpans_;
};

} // namespace

SectionFit fitWithFewestSpans(const Section& section, const Operand& original, const ToleranceGoal& goal) {
    const UniformFit fit = SpanSearch(section, original, goal).run();
    if (goal.measure == Measure::Parameter)
        return {fit.spline(), {}};
    // A free pace nearly always wins, but its search can go astray, and equal parameters are a pace too.
    const UniformFit equal = SpanSearch(section, original, {goal.degree, goal.tolerance, goal.weighting}).run();
    if (fit.worst() <= goal.tolerance && fit.breaks().size() <= equal.breaks().size())
        return {fit.spline(), fit.pace()};
    return {equal.spline(), mapped(equal.breaks(), [](double t) { return Match{t, t}; })};
}

} // namespace ballpoint
