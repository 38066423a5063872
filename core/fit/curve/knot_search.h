#pragma once

// The best knots for a given count of spans. From each start, refine() finds a local minimum of the squared error over
// knots, weights and reparametrisation, and Lawson's steps then level it towards the least largest error. Such minima
// are many (Jupp, "Approximation to data by splines with free knots", 1978), so a thorough search takes many starts.
// They are drawn from a fixed seed and its work is counted, not timed, so the result is the same on every run.

#include "core/fit/curve/acceptance.h"

#include <random>

namespace ballpoint {

class KnotSearch {
public:
    KnotSearch(const Section& section, Weighting weighting, Measure measure, Effort effort);

    /// A fit that `acceptance` takes, with as few spans as can be found. `fit` must be one.
    [[nodiscard]] RatedFit withFewerSpans(RatedFit fit, const Acceptance& acceptance);
    /// The nearest fit found with as many points as `start`.
    [[nodiscard]] SectionFit nearest(const SectionFit& start, Norm norm);

private:
    [[nodiscard]] std::optional<RatedFit> acceptedWith(int spans, const RatedFit& from, const Acceptance& acceptance);
    [[nodiscard]] bool bringWithin(SampledFit& fit, const Acceptance& acceptance);
    [[nodiscard]] SampledFit fitOn(Spline start, const Pairing& pairing, Norm norm) const;
    /// Start number `attempt`: near `from` at first, and later further from it or from `best`.
    [[nodiscard]] SampledFit startFor(int attempt, int spans, const RatedFit& from, const RatedFit& best, Norm norm);
    /// Lawson's steps, until `isDone` says so or the error cannot get below `goal`. Keeps the best step.
    bool level(SampledFit& fit, Knots knots, double goal, const std::function<bool(SampledFit&)>& isDone);
    void refine(SampledFit& fit, Knots knots, const DescentLimits& limits);
    /// The fit with its narrow spans closed to repeated knots, if it has any.
    [[nodiscard]] std::optional<SampledFit> withRepeatedKnots(const SectionFit& fit, Norm norm);
    [[nodiscard]] int startsFor(int spans) const;
    /// Whether the fit may slide with its knots fixed, where moving them too would gain little.
    [[nodiscard]] bool takesQuickSteps(const SampledFit& fit) const;
    [[nodiscard]] double random(Interval range);

    const Section& section_;
    Weighting weighting_;
    Measure measure_;
    Effort effort_;
    int density_;
    /// In multiplications, roughly.
    double workLeft_;
    std::minstd_rand engine_;
};

} // namespace ballpoint
