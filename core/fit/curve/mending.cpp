// A long fit misses in a few places, and mending one can open another beside it. So each round spreads the knots again
// around the misses, and refits only a window there: the control points at a window's ends are held, and all outside
// it stays as it was. A stubborn place thus costs its own few spans, however long the curve is.

#include "core/fit/curve/mending.h"

#include "core/base/support.h"
#include "core/fit/curve/foot_points.h"
#include "core/fit/curve/linear_fit.h"
#include "core/fit/knot_spread.h"

#include <algorithm>

namespace ballpoint {
namespace {

template <class Value>
void appendPart(std::vector<Value>& to, const std::vector<Value>& from, int first, int end) {
    if (!from.empty())
        to.insert(to.end(), from.begin() + first, from.begin() + end);
}

/// The stretches widened by the spans that their new knots act on, and joined where they then overlap.
std::vector<Respread> windowsFor(const std::vector<Respread>& stretches, const std::vector<double>& breaks,
                                 int degree) {
    const int margin = std::max(1, degree - 1), spans = count(breaks) - 1;
    std::vector<Respread> windows;
    int done = 0;
    for (int k = 0; k < count(stretches); ++k) {
        const Respread& stretch = stretches[k];
        if (k == 0 || stretch.first - done >= 2 * margin) {
            done = std::max(0, stretch.first - margin);
            windows.push_back({done, 0, {breaks[done]}});
        }
        Respread& window = windows.back();
        appendPart(window.breaks, breaks, done + 1, stretch.first + 1);
        appendPart(window.breaks, stretch.breaks, 1, count(stretch.breaks));
        done = stretch.end;
        window.end = std::min(spans, done + margin);
        if (k + 1 == count(stretches) || stretches[k + 1].first - done >= 2 * margin)
            appendPart(window.breaks, breaks, done + 1, window.end + 1);
    }
    return windows;
}

/// The values that act on a window. Only those at its ends mean anything, since it has new knots between them.
template <class Value>
std::vector<Value> valuesIn(const Respread& window, const std::vector<Value>& values, int degree) {
    if (values.empty())
        return {};
    std::vector<Value> own(count(window.breaks) - 1 + degree, values[window.first]);
    std::copy_n(values.begin() + window.first, degree, own.begin());
    std::copy_n(values.begin() + window.end, degree, own.end() - degree);
    return own;
}

Spline splineIn(const Respread& window, const Spline& whole) {
    const int m = whole.degree;
    Spline part{m, {}, valuesIn(window, whole.points, m), valuesIn(window, whole.weights, m), whole.dimension};
    part.knots.reserve(window.breaks.size() + 2 * m);
    appendPart(part.knots, whole.knots, window.first, window.first + m);
    appendPart(part.knots, window.breaks, 0, count(window.breaks));
    appendPart(part.knots, whole.knots, window.end + m + 1, window.end + 2 * m + 1);
    return part;
}

/// Puts a fit together from stretches of others, in order. Neighbours agree in the control points that they share.
class Splicer {
public:
    explicit Splicer(const RatedFit& like) {
        result_.spline = {like.spline.degree, {}, {}, {}, like.spline.dimension};
        // Mending adds far less than an eighth.
        const auto reserve = [](auto& own, const auto& other) { own.reserve(other.size() + other.size() / 8); };
        reserve(result_.spline.points, like.spline.points);
        reserve(result_.pairing, like.pairing);
    }

    /// Adds the spans of `part` from `first` up to `end`.
    void append(const RatedFit& part, int first, int end) {
        if (first == end)
            return;
        const Spline& from = part.spline;
        Spline& to = result_.spline;
        const int m = from.degree;
        const bool isFirst = result_.spanErrors.empty();
        to.knots.resize(isFirst ? 0 : result_.spans() + m);
        appendPart(to.knots, from.knots, isFirst ? first : first + m, end + 2 * m + 1);
        appendPart(to.points, from.points, isFirst ? first : first + m, end + m);
        appendPart(to.weights, from.weights, isFirst ? first : first + m, end + m);
        appendPart(result_.spanErrors, part.spanErrors, first, end);
        const auto matchAt = [&](int index) {
            const auto match = std::ranges::lower_bound(part.pairing, from.knots[m + index], {}, &Match::candidate);
            return static_cast<int>(match - part.pairing.begin());
        };
        const int endMatch = end == part.spans() ? count(part.pairing) : matchAt(end) + 1;
        appendPart(result_.pairing, part.pairing, matchAt(first) + (isFirst ? 0 : 1), endMatch);
    }

    [[nodiscard]] RatedFit take() { return std::move(result_); }

private:
    RatedFit result_;
};

class Mender {
public:
    Mender(const Section& section, const Acceptance& acceptance, Weighting weighting)
        : section_(section), window_(section), acceptance_(acceptance), weighting_(weighting),
          target_(acceptance.target()) {}

    /// Every other round adds a span at each miss, and from `patientRounds` on all do.
    [[nodiscard]] RatedFit run(SampledFit start) {
        constexpr int mostRounds = 100, patientRounds = 12;
        constexpr double sinkingShare = 0.99;
        // More spans than this mean that rounding is in the way, which no spans can mend.
        const int mostSpans = 8 * start.spans() + 200;
        RatedFit fit = levelled(std::move(start));
        for (int round = 0; round < mostRounds && fit.spans() <= mostSpans; ++round) {
            if (fit.worst() <= target_ && mayReverse_)
                fit = checked(std::move(fit));
            if (fit.worst() <= target_)
                break;
            // A proof that keeps failing has rounding to add, which the samples cannot see. So the goal sinks. By shape
            // it is one stubborn hairpin that takes so long, and a lower goal would only stir up all the others.
            const int lateRounds = fit.pairing.empty() ? std::max(0, round - 2 * patientRounds) : 0;
            const double goal = target_ * std::pow(sinkingShare, lateRounds);
            const int added = round % 2 == 1 || round > patientRounds ? 1 : 0;
            fit = mendedOnce(fit, goal, added);
        }
        return fit;
    }

private:
    /// Checks of the whole wait until the samples are content. After the first, each window is checked by itself.
    [[nodiscard]] RatedFit checked(RatedFit fit) {
        SampledFit whole(section_, std::move(fit), weighting_);
        acceptance_.noteReversals(whole);
        if (!checksWindows_)
            acceptance_.noteExcesses(whole);
        checksWindows_ = true;
        mayReverse_ = false;
        return std::move(whole).rated();
    }

    [[nodiscard]] RatedFit levelled(SampledFit fit) {
        // By shape each step costs more, and gains more.
        const int lawsonSteps = fit.isByShape() ? 2 : 3;
        for (int step = 0; step < lawsonSteps && weighting_ != Weighting::Homogeneous && fit.worst() > target_; ++step)
            fit.level(1);
        if (!checksWindows_)
            return std::move(fit).rated();
        // A fit that still misses doubles back for that reason, and its reversals would draw the knots astray.
        if (fit.worst() <= target_)
            acceptance_.noteReversals(fit);
        else
            mayReverse_ = true;
        acceptance_.noteExcesses(fit);
        return std::move(fit).rated();
    }

    [[nodiscard]] RatedFit mendedOnce(const RatedFit& fit, double goal, int added) {
        const int m = fit.spline.degree;
        const auto breaks = fit.breaks();
        // By shape a gross miss is mostly a slide gone astray, which a few more spans cure as well as many.
        const int power = (fit.pairing.empty() ? 1 : 2) * (m + 1);
        const auto stretches = stretchesAroundMisses(breaks, fit.spanErrors, goal, power, added);
        auto windows = windowsFor(stretches, breaks, m);
        // A seam ties the two ends together, so neither can move alone.
        const bool reachesEnd = windows.front().first == 0 || windows.back().end == fit.spans();
        if (section_.seamOrders > 0 && reachesEnd)
            windows = {{0, fit.spans(), withStretches(breaks, stretches)}};
        Splicer splicer(fit);
        int done = 0;
        for (const Respread& window : windows) {
            splicer.append(fit, done, window.first);
            const RatedFit part = refitted(fit, window);
            splicer.append(part, 0, part.spans());
            done = window.end;
        }
        splicer.append(fit, done, fit.spans());
        return splicer.take();
    }

    [[nodiscard]] RatedFit refitted(const RatedFit& fit, const Respread& window) {
        window_.holds = {window.first > 0, window.end < fit.spans()};
        for (int side = 0; side < 2; ++side)
            window_.ends[side] = window_.holds[side] ? End::free() : section_.ends[side];
        window_.seamOrders = window_.isWindow() ? 0 : section_.seamOrders;
        window_.pins = section_.pins;
        std::erase_if(window_.pins, [&](double t) { return t <= window.breaks.front() || t >= window.breaks.back(); });
        Spline start = splineIn(window, fit.spline);
        if (!window_.isWindow())
            start.weights.clear();
        else if (weighting_ != Weighting::Polynomial)
            fitWindowWeights(fit, window, start);
        return levelled(fitOnKnots(window_, std::move(start), weighting_, fit.pairing));
    }

    void fitWindowWeights(const RatedFit& fit, const Respread& window, Spline& start) const {
        const int m = start.degree, perSpan = samplesPerSpan(m, count(window.breaks) - 1, Sampling::Coarse);
        Samples samples = samplesAt(spreadNodes(section_.curve->breaks(), window.breaks, m, perSpan), start.knots, m);
        const bool isByShape = !fit.pairing.empty();
        aim(samples, section_, isByShape ? footPointsBy(fit.pairing, samples.parameters) : samples.parameters);
        if (isByShape && weighting_ == Weighting::Rational) {
            // The descent has taken the weights far from the original's, and the held ones go only with their own kind.
            const Collocation before(fit.spline.knots, m, samples.parameters);
            for (int s = 0; s < samples.size(); ++s)
                samples.targets[s].weight = before.apply(s, fit.spline.weights.data());
        }
        fitWeights(window_, samples, start);
    }

    const Section& section_;
    /// One copy serves for all windows, since a section's pairing is as long as the curve.
    Section window_;
    const Acceptance& acceptance_;
    Weighting weighting_;
    double target_;
    bool checksWindows_ = false;
    /// Whether some spans have not been searched for reversals.
    bool mayReverse_ = true;
};

} // namespace

RatedFit mendedLocally(const Section& section, const Acceptance& acceptance, Weighting weighting, SampledFit fit) {
    return Mender(section, acceptance, weighting).run(std::move(fit));
}

} // namespace ballpoint
