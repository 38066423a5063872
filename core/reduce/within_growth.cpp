// The search for the fewest control disks or boxes. An enclosing band grows by about the error of its centre and twice
// that of its radius, so the knots come from a fit of (x, y, 2 · radius) within the growth. The band on those knots
// shows how much it really grows. While it has room to spare, the fit is loosened. Where it misses, the knots nearby
// are spread again, and then added to.

#include "core/base/progress.h"
#include "core/base/support.h"
#include "core/fit/band/tube_refit.h"
#include "core/fit/knot_spread.h"
#include "core/reduce/band_on_knots.h"
#include "core/reduce/tightest.h"
#include "core/shape/access.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Between well placed knots, the mean growth is up to this share of the largest.
constexpr double meanShare = 0.9;
/// The first fit's tolerance, as a share of the growth. A box's corner reaches further than its half-width.
constexpr double diskShare = 0.96, boxShare = 1;
/// A fit of (x, y, radius) within this share gives a band for sure: it grows by at most 1 + √2 times the fit's error.
constexpr double safeShare = 0.4;
/// Only for showing progress.
constexpr double usualTrials = 4;
/// A longer band is fitted again only where its knots have changed.
constexpr int mostSpansFittedWhole = 60;

BandTrial retried(const BandTrial& before, const bspline::Knots& knots) {
    return BandTrial::of(knots, mapped(before.tubes, [&](const TubeSpline& tube) { return refittedOn(tube, knots); }));
}

class GrowthSearch {
public:
    GrowthSearch(const Shape& original, double growth, const FitRequest& request)
        : original_(original), request_(request), fitter_(original, request), degree_(request.degree.u),
          growth_(growth), aim_(TubeRequest::provenShare * growth) {}

    std::optional<Approximation> run() {
        const double tolerance = (fitter_.rules().isFlat ? boxShare : diskShare) * growth_;
        const bspline::Knots first = knotsWithin(tolerance, 2);
        if (auto piece = asOnePiece(first))
            return piece;
        if (!wouldImprove(first))
            return Approximation{original_};
        mend(first);
        if (best_ && best_->knots.size() == first.size())
            loosen(tolerance);
        else if (auto safe = knotsWithin(safeShare * growth_, 1); wouldImprove(safe))
            mend(std::move(safe));
        if (!best_ && isLowEnough())
            return Approximation{original_};
        const auto& found = best_ ? best_ : nearest_;
        auto band = found ? fitter_.proven(*found) : std::nullopt;
        return band ? std::optional(Approximation{std::move(*band)}) : std::nullopt;
    }

private:
    [[nodiscard]] bspline::Knots knotsWithin(double tolerance, double radiusWeight) const {
        const ProgressPart unseen(0, 0); // it is quick beside the trials
        return fitter_.fittedKnots(radiusWeight, std::max(tolerance, leastTolerance(original_)));
    }

    [[nodiscard]] bool wouldImprove(const bspline::Knots& knots) const {
        if (best_)
            return knots.size() < best_->knots.size();
        return !isLowEnough() || bspline::controlCount(knots, degree_) < pointCount(original_);
    }

    /// Then the original itself is the band to beat.
    [[nodiscard]] bool isLowEnough() const { return degreeOf(original_).u <= degree_; }

    /// The program for one piece holds at any degree, and in the original's basis.
    [[nodiscard]] std::optional<Approximation> asOnePiece(const bspline::Knots& knots) const {
        if (!basisOf(original_) || isLowEnough() || bspline::controlCount(knots, degree_) > degree_ + 1)
            return std::nullopt;
        auto piece = tightestPiece(original_, request_);
        return piece && proveGrowth(original_, piece->shape) <= growth_ ? piece : std::nullopt;
    }

    /// Whether so many spans, at their best, could have the room.
    [[nodiscard]] bool mayDo(const BandTrial& trial, int spans) const {
        const auto means = mapped(trial.spans, [](SpanGrowth span) { return std::max(span.mean, 0.0); });
        return sumOf(needsOf(means, meanShare * aim_, degree_ + 1)) <= spans;
    }

    /// Spreading alone mends most misses, but with many it never mends them all.
    [[nodiscard]] bool spreadingMayDo(const BandTrial& trial) const {
        constexpr int mostMisses = 8;
        const auto misses = std::ranges::count_if(trial.spans, [&](SpanGrowth span) { return span.largest > aim_; });
        return (misses <= mostMisses || request_.effort == Effort::Thorough) && mayDo(trial, count(trial.spans));
    }

    [[nodiscard]] bspline::Knots aroundMisses(const BandTrial& trial, int added) const {
        // A span that the ends make impossible has no growth to go by, and is cut in three.
        const double most = std::pow(3.0, degree_ + 1) * aim_;
        const auto growths = mapped(trial.spans, [&](SpanGrowth span) { return std::clamp(span.largest, 0.0, most); });
        return respaced(trial.knots, degree_, [&](std::span<const double> breaks, int first) {
            const auto begin = growths.begin() + first;
            return spreadAroundMisses(breaks, {begin, begin + count(breaks) - 1}, aim_, degree_ + 1, added);
        });
    }

    /// Until the growth holds, or the knots are no fewer than the best's. Returns whether it found a new best.
    bool mend(bspline::Knots knots) {
        constexpr int mostRounds = 12;
        const int spreadsAlone = request_.effort == Effort::Thorough ? 4 : 1;
        BandTrial trial;
        for (int round = 0; round < mostRounds + spreadsAlone && wouldImprove(knots); ++round) {
            trial = count(trial.spans) > mostSpansFittedWhole ? retried(trial, knots) : fitter_.trial(knots, growth_);
            reportRound(trials_++, usualTrials);
            if (trial.growth() <= aim_) {
                best_ = std::move(trial);
                return true;
            }
            knots = aroundMisses(trial, round < spreadsAlone && spreadingMayDo(trial) ? 0 : 1);
            if (knots == trial.knots)
                knots = aroundMisses(trial, 1);
            if (!nearest_ || trial.growth() < nearest_->growth())
                nearest_ = trial;
        }
        return false;
    }

    void loosen(double tolerance) {
        // Each step is meant to save one span, or this share of them if that is more.
        constexpr double savedShare = 0.02;
        const int steps = request_.effort == Effort::Thorough ? 8 : 2;
        for (int step = 0; step < steps && best_ && count(best_->spans) > 1 && mayDo(*best_, count(best_->spans) - 1);
             ++step) {
            const double spans = count(best_->spans);
            tolerance *= std::pow(std::max(spans / (spans - 1), 1 + savedShare), (degree_ + 1) / 2.0);
            const auto knots = knotsWithin(tolerance, 2);
            if (wouldImprove(knots) && !mend(knots))
                break;
        }
    }

    const Shape& original_;
    const FitRequest& request_;
    BandOnKnots fitter_;
    int degree_;
    double growth_, aim_;
    int trials_ = 0;
    /// The trial within the growth that has the fewest knots, and of the others the one that grows least.
    std::optional<BandTrial> best_, nearest_;
};

} // namespace

std::optional<Approximation> fewestWithinGrowth(const Shape& original, double growth, const FitRequest& request) {
    // The proof can find what the samples missed, such as a spike in the original or the rounding of a tiny growth.
    constexpr double retryShare = 0.8;
    auto result = GrowthSearch(original, growth, request).run();
    if (!result || proveGrowth(original, result->shape) <= growth)
        return result;
    auto careful = GrowthSearch(original, retryShare * growth, request).run();
    return careful && proveGrowth(original, careful->shape) <= growth ? careful : result;
}

} // namespace ballpoint
