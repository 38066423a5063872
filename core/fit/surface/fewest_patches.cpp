// As on curves, the errors of one fit tell how many spans the next needs, and where. A surface's error has a part from
// each direction, so the estimate also splits the tolerance between them in the way that costs fewest points. Spans
// are then added where they gain most until the fit is proven, and taken out again while it stays so.

#include "core/fit/surface/fewest_patches.h"

#include "core/base/progress.h"
#include "core/base/support.h"
#include "core/fit/surface/patch_trial.h"
#include "core/measure/search.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// How long a count of spans is worked on before it is given up.
struct Patience {
    int spreadings, lawsonSteps;
    /// After two of Lawson's steps, a fit this many times the target will not get there.
    double hopeless;
};
constexpr Patience hurried{1, 4, 1.25}, quick{3, 8, 1.25}, thorough{8, 40, 1.6};
/// Above this many points each trial takes a good part of a second, and the last few in a hundred are not worth that.
constexpr int mostPatientPoints = 40'000;
/// Above this many points a thorough search would take more than a few seconds, and has little to gain.
constexpr int mostThoroughPoints = 5000;

class PatchSearch {
public:
    PatchSearch(const SurfaceSource& source, Extent degree, double tolerance)
        : source_(source), original_(source.surface), target_(tolerance * (1 - 2 * surfaceTightness)), watch_(source) {
        for (int direction = 0; direction < 2; ++direction) {
            creases_[direction] = creaseLine(source.surface, direction, degree[direction],
                                             {.coordinates = source.coordinates(), .tolerance = tolerance});
            exact_[direction] = source.exactLine(direction, degree[direction]);
        }
    }

    Surface run(Effort effort) {
        // If the samples are far within the target and the proof still fails, the error hides between them.
        constexpr int estimates = 8, mostRounds = 60, roundsBeforeHiddenPeaks = 16;
        // Small nets grow by one span, and large ones by a thirty-second, which goes up by as much every few rounds.
        constexpr int strideShare = 32, roundsPerStride = 8;
        PatchTrial trial(source_, {firstLine(0), firstLine(1)});
        for (int round = 0; round < estimates; ++round) {
            const Extent spans = trial.estimate(target_);
            if (spans == trial.spans() && round > 1)
                break;
            trial = respread(trial, spans);
            reportRound(round, 2 * estimates);
            if (!watch_.isWorthGrowing(trial.points(), trial.errors.worst))
                break;
        }
        for (int round = 0; !settle(trial, trial.points() > mostPatientPoints ? hurried : quick); ++round) {
            const bool hides = round >= roundsBeforeHiddenPeaks && trial.errors.worst < target_ / 2;
            if (round == mostRounds || hides || !watch_.isWorthGrowing(trial.points(), trial.errors.worst))
                return halvedUntilProven(std::move(trial));
            Extent spans = trial.spans();
            const int direction = neediestDirection(trial);
            spans[direction] += 1 + spans[direction] * (1 + round / roundsPerStride) / strideShare;
            reportRound(estimates + round, 2 * estimates);
            trial = respread(trial, spans);
        }
        if (trial.points() <= mostPatientPoints)
            shrink(trial, quick);
        if (effort == Effort::Thorough && trial.points() <= mostThoroughPoints) {
            shrink(trial, thorough);
            while (trade(trial))
                shrink(trial, thorough);
        }
        return trial.fit.surface();
    }

private:
    /// The creases alone, unless the original has slivers of spans. Even samples would miss what happens in those, so
    /// the search then starts from its breaks.
    [[nodiscard]] KnotLine firstLine(int direction) const {
        constexpr double sliverShare = 1e-3;
        KnotLine own{.breakpoints = mapped(source_.breaks(direction), [](double at) {
                         return bspline::Breakpoint{at, 0};
                     })};
        const auto [narrowest, widest] = std::ranges::minmax(own.widths());
        return narrowest < sliverShare * widest ? merged(creases_[direction], own) : creases_[direction];
    }

    [[nodiscard]] bool isExact(const PatchTrial& trial, int direction) const {
        const auto& exact = exact_[direction];
        return exact && trial.fit.lines()[direction].knots() == exact->knots();
    }

    [[nodiscard]] PatchTrial respread(const PatchTrial& trial, Extent spans) const {
        requireRoomForPatch(static_cast<double>(spans.u) * spans.v);
        KnotLines lines = trial.fit.lines();
        for (int direction = 0; direction < 2; ++direction) {
            if (isExact(trial, direction))
                continue;
            lines[direction] = lines[direction].respread(trial.needs(direction, target_), spans[direction]);
            if (const auto& exact = exact_[direction]; exact && lines[direction].points() >= exact->points())
                lines[direction] = *exact;
        }
        return PatchTrial(source_, lines);
    }

    /// Where one more span takes most off the error for the points that it costs.
    [[nodiscard]] int neediestDirection(const PatchTrial& trial) const {
        const auto gain = [&](int direction) {
            const KnotLine& line = trial.fit.lines()[direction];
            const double shrinks = 1 - std::pow(line.spans() / (line.spans() + 1.0), line.degree + 1);
            return isExact(trial, direction) ? -1
                                             : std::ranges::max(trial.spanErrors[direction]) * shrinks * line.points();
        };
        return gain(0) >= gain(1) ? 0 : 1;
    }

    [[nodiscard]] std::vector<Excess> excessesOf(const PatchTrial& trial) const {
        return findExcesses(original_, Operand(trial.fit.surface()), target_ * (1 + surfaceTightness), source_.stop);
    }

    [[nodiscard]] bool isProven(const PatchTrial& trial) const {
        return trial.errors.worst <= target_ && excessesOf(trial).empty();
    }

    /// Moves the knots, then reweighs the samples, until the trial is proven. One that fails keeps its best knots.
    bool settle(PatchTrial& trial, Patience patience) const {
        std::optional<PatchTrial> worse; // the spreading goes on from a step back, which may lead further
        for (int round = 0; round < patience.spreadings; ++round) {
            if (!worse && isProven(trial))
                return true;
            worse = respread(worse ? *worse : trial, trial.spans());
            if (worse->errors.worst < trial.errors.worst) {
                trial = std::move(*worse);
                worse.reset();
            }
        }
        worse.reset();
        const auto hasProspect = [&](const PatchTrial& own, int step) {
            return own.errors.worst < (step < 2 ? 2 : patience.hopeless) * target_;
        };
        if (!hasProspect(trial, 0))
            return false;
        PatchTrial current = trial;
        for (int step = 0; step < patience.lawsonSteps && hasProspect(current, step); ++step) {
            if (isProven(current)) {
                current.spanErrors = current.fit.spanErrors();
                trial = std::move(current);
                return true;
            }
            if (current.errors.worst == 0)
                break;
            current.fit.reweigh(current.errors);
            current.errors = current.fit.errors();
        }
        return false;
    }

    /// Replaces the trial if these counts have fewer points and can be proven.
    bool tryFewer(PatchTrial& trial, Extent spans, Patience patience) const {
        if (spans.u < creases_[0].leastSpans() || spans.v < creases_[1].leastSpans())
            return false;
        PatchTrial fewer = respread(trial, spans);
        if (fewer.points() >= trial.points() || !settle(fewer, patience))
            return false;
        trial = std::move(fewer);
        return true;
    }

    void shrink(PatchTrial& trial, Patience patience) const {
        constexpr int stepShare = 40; // on large nets one span at a time would take long
        for (std::array open{true, true}; open[0] || open[1];) {
            const int preferred = 1 - neediestDirection(trial), direction = open[preferred] ? preferred : 1 - preferred;
            Extent spans = trial.spans();
            spans[direction] -= 1 + spans[direction] / stepShare;
            open[direction] = tryFewer(trial, spans, patience);
        }
    }

    /// Takes a span from one direction, and gives the other as many more as still save points.
    bool trade(PatchTrial& trial) const {
        for (int direction = 0; direction < 2; ++direction) {
            const Extent size = trial.fit.size();
            for (const int taken : {1, 2}) {
                Extent spans = trial.spans();
                spans[direction] -= taken;
                spans[1 - direction] +=
                    (trial.points() - 1) / std::max(1, size[direction] - taken) - size[1 - direction];
                if (spans[1 - direction] > trial.spans()[1 - direction] && tryFewer(trial, spans, thorough))
                    return true;
            }
        }
        return false;
    }

    /// For surfaces whose errors hide between the samples: halves every span in which the proof fails.
    [[nodiscard]] Surface halvedUntilProven(PatchTrial trial) {
        for (int round = 0;; ++round) {
            const auto excesses = excessesOf(trial);
            if (excesses.empty() || round == mostSpanHalvings)
                return trial.fit.surface();
            const KnotLines lines = halvedAtMisses(trial.fit.lines(), excesses, source_);
            const double worst = std::ranges::max(excesses, {}, &Excess::distance).distance;
            if (!watch_.isWorthGrowing(1.0 * lines[0].points() * lines[1].points(), worst))
                return trial.fit.surface();
            trial = PatchTrial(source_, lines);
        }
    }

    const SurfaceSource& source_;
    Operand original_;
    double target_;
    GrowthWatch watch_;
    KnotLines creases_;
    std::array<std::optional<KnotLine>, 2> exact_;
};

} // namespace

Surface fitWithFewestPatches(const SurfaceSource& source, Extent degree, double tolerance, Effort effort) {
    return PatchSearch(source, degree, tolerance).run(effort);
}

} // namespace ballpoint
