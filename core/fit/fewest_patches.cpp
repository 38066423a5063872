#include "core/fit/fewest_patches.h"

#include "core/base/support.h"
#include "core/fit/knot_spread.h"
#include "core/measure/search.h"

#include <algorithm>
#include <set>

namespace ballpoint {
namespace {

/// Each control point costs some forty samples of 32 bytes, several times over.
constexpr double mostPoints = 500'000;

struct Trial {
    GridFit fit;
    GridFit::Errors errors;

    [[nodiscard]] Extent spans() const { return {fit.lines()[0].spans(), fit.lines()[1].spans()}; }
    [[nodiscard]] int points() const { return fit.size().u * fit.size().v; }
};

class PatchSearch {
public:
    PatchSearch(const SurfaceSource& source, Extent degree, double tolerance, const BreakRule& rule)
        : source_(source), original_(source.surface), target_(tolerance * (1 - 2 * surfaceTightness)) {
        for (int direction = 0; direction < 2; ++direction) {
            creases_[direction] = creaseLine(source.surface, direction, degree[direction], rule);
            if (source.surface.degree[direction] <= degree[direction] &&
                (source.rational || !isRational(source.surface)))
                exact_[direction] = originalLine(source.surface, direction, degree[direction], rule.coordinates);
        }
    }

    Surface run() {
        Trial trial = tryOn(creases_);
        for (int round = 0; round < 8; ++round) {
            const Extent spans = estimate(trial);
            if (spans == trial.spans() && round > 1)
                break;
            trial = respread(trial, spans);
        }
        for (int round = 0; !settle(trial); ++round) {
            if (round == 60 || (round >= 16 && trial.errors.worst < target_ / 2))
                return halvedUntilProven(std::move(trial));
            Extent spans = trial.spans();
            const int direction = neediestDirection(trial);
            spans[direction] += 1 + spans[direction] * (1 + round / 8) / 32;
            trial = respread(trial, spans);
        }
        for (std::array open{true, true}; open[0] || open[1];) {
            const int direction = open[0] && open[1] ? 1 - neediestDirection(trial) : open[0] ? 0 : 1;
            Extent spans = trial.spans();
            spans[direction] -= 1 + spans[direction] / 40;
            open[direction] = spans[direction] >= creases_[direction].leastSpans();
            if (!open[direction])
                continue;
            Trial fewer = respread(trial, spans);
            open[direction] = fewer.points() < trial.points() && settle(fewer);
            if (open[direction])
                trial = std::move(fewer);
        }
        return source_.placed(trial.fit.lines(), trial.fit.net());
    }

private:
    [[nodiscard]] Trial tryOn(const KnotLines& lines) const {
        const auto nodes = [&](int direction) {
            const KnotLine& line = lines[direction];
            return spreadNodes(source_.breaks(direction), line.breaks(), line.degree,
                               (2 * line.degree + (line.degree == 3 ? 0 : 2)) * (line.spans() <= 2 ? 2 : 1));
        };
        GridFit fit(source_, lines, {nodes(0), nodes(1)});
        auto errors = fit.errors();
        return {std::move(fit), std::move(errors)};
    }

    [[nodiscard]] std::vector<double> needs(const Trial& trial, int direction) const {
        return needsOf(trial.errors.spans[direction], target_, creases_[direction].degree + 1);
    }

    [[nodiscard]] bool isExact(const Trial& trial, int direction) const {
        return exact_[direction] && trial.fit.lines()[direction].knots() == exact_[direction]->knots();
    }

    [[nodiscard]] Trial respread(const Trial& trial, Extent spans) const {
        if (static_cast<double>(spans.u) * spans.v > mostPoints)
            throw InvalidInput("this tolerance needs more than the limit of 500,000 control points in one fitted "
                               "surface; raise it, or the degree");
        KnotLines lines = trial.fit.lines();
        for (int direction = 0; direction < 2; ++direction) {
            if (isExact(trial, direction))
                continue;
            lines[direction] = lines[direction].respread(needs(trial, direction), spans[direction]);
            if (exact_[direction] && lines[direction].points() >= exact_[direction]->points())
                lines[direction] = *exact_[direction];
        }
        return tryOn(lines);
    }

    /// The counts with the fewest points whose two errors, by their rates of convergence, add up to the target.
    [[nodiscard]] Extent estimate(const Trial& trial) const {
        const double both = std::ranges::max(trial.errors.spans[0]) + std::ranges::max(trial.errors.spans[1]);
        const double room = both > 0 ? 1.15 * std::clamp(both / trial.errors.worst, 1.0, 2.0) : 1;
        Extent best = trial.spans();
        double fewest = HUGE_VAL;
        for (const double share : {0.01, 0.05, 0.15, 0.3, 0.4, 0.5, 0.6, 0.7, 0.85, 0.95, 0.99}) {
            Extent spans = trial.spans();
            double points = 1;
            for (int direction = 0; direction < 2; ++direction) {
                const KnotLine& line = trial.fit.lines()[direction];
                const double wanted = sumOf(needs(trial, direction)) /
                                      std::pow(room * (direction == 0 ? share : 1 - share), 1.0 / (line.degree + 1));
                spans[direction] =
                    std::max(line.leastSpans(), static_cast<int>(std::min(std::ceil(wanted), 6.0 * line.spans())));
                points *= std::max(std::ceil(wanted), 1.0 * line.leastSpans()) + line.points() - line.spans();
            }
            if (points < fewest) {
                fewest = points;
                best = spans;
            }
        }
        return best;
    }

    /// Where one more span takes most off the error for the points that it costs.
    [[nodiscard]] int neediestDirection(const Trial& trial) const {
        const auto gain = [&](int direction) {
            const KnotLine& line = trial.fit.lines()[direction];
            const double shrinks = 1 - std::pow(line.spans() / (line.spans() + 1.0), line.degree + 1);
            return isExact(trial, direction)
                       ? -1
                       : std::ranges::max(trial.errors.spans[direction]) * shrinks * line.points();
        };
        return gain(0) >= gain(1) ? 0 : 1;
    }

    [[nodiscard]] bool isProven(const Trial& trial) const {
        return trial.errors.worst <= target_ &&
               findExcesses(original_, Operand(source_.placed(trial.fit.lines(), trial.fit.net())),
                            target_ * (1 + surfaceTightness), source_.stop)
                   .empty();
    }

    /// For surfaces whose errors hide between the samples: halves every span in which the proof fails.
    [[nodiscard]] Surface halvedUntilProven(Trial trial) const {
        for (int round = 0;; ++round) {
            Surface surface = source_.placed(trial.fit.lines(), trial.fit.net());
            const auto excesses = findExcesses(original_, Operand(surface), target_, source_.stop);
            if (excesses.empty() || round == 40 || 4.0 * trial.points() > mostPoints)
                return surface;
            KnotLines lines = trial.fit.lines();
            for (int direction = 0; direction < 2; ++direction) {
                auto& all = lines[direction].breakpoints;
                const auto breaks = lines[direction].breaks();
                std::set<double> middles;
                for (const Excess& excess : excesses) {
                    const auto after =
                        std::upper_bound(breaks.begin() + 1, breaks.end() - 1, direction == 0 ? excess.at : excess.atV);
                    middles.insert((after[-1] + after[0]) / 2);
                }
                for (const double middle : middles)
                    all.push_back({middle, 0});
                std::ranges::sort(all, {}, &bspline::Breakpoint::at);
            }
            trial = tryOn(lines);
        }
    }

    /// Moves the knots, then reweighs the samples, until the trial is proven. One that fails keeps its best knots.
    bool settle(Trial& trial) const {
        Trial current = trial;
        for (int round = 0; round < 3; ++round) {
            if (isProven(trial))
                return true;
            current = respread(current, current.spans());
            if (current.errors.worst < trial.errors.worst)
                trial = current;
        }
        current = trial;
        for (int step = 0; step < 8 && current.errors.worst < (step < 2 ? 2 : 1.25) * target_; ++step) {
            if (isProven(current)) {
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

    const SurfaceSource& source_;
    Operand original_;
    double target_;
    KnotLines creases_;
    /// In a direction whose degree is low enough already, the knots that fit it with no error.
    std::array<std::optional<KnotLine>, 2> exact_;
};

} // namespace

Surface fitWithFewestPatches(const SurfaceSource& source, Extent degree, double tolerance, const BreakRule& rule) {
    return PatchSearch(source, degree, tolerance, rule).run();
}

} // namespace ballpoint
