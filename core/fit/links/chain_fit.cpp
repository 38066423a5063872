// A minimax fit of a chain to samples of the target. Damped Newton steps lower the p-norm of the distances, and p
// doubles as they slow down, so that the norm comes to be the maximum (Pólya's algorithm). Nodes slide along the target
// and leave it, until the error swings evenly about zero. Under the norm's weights the root mean square stays below the
// least maximum nearby, which tells early that a chain has too few links. Distances are measured in floats,
// unless the chain is too long for those.

#include "core/fit/links/chain_fit.h"

#include "core/fit/links/chain_distances.h"

namespace ballpoint {
namespace {

/// Damping rises faster than it falls, so that it cannot swing between two values for ever.
constexpr double firstDamping = 0.5, dampingFall = 3, dampingRise = 10;
/// The power doubles once a step takes less than this share off the sum of the powers.
constexpr double slowGain = 0.1;
/// By a power of 64 the largest distance is within a hundredth or two of its least.
constexpr int mostDoublings = 5;
/// A step that loses less than this share has come to rest, and has not failed.
constexpr double restingLoss = 1e-3;
/// In limits. A chain that starts so close to the target is not worth a step.
constexpr double closeEnough = 0.1;
/// Each look between the samples adds some at every peak, so a chain that needs more looks is not settling.
constexpr int mostLooks = 8;
/// A gap in a link's parameter between the feet of two samples in which it could stray unseen.
constexpr double widestGap = 0.4;

/// What four more steps like the last would leave of a distance. A chain is given up if that is not enough.
double hopeAfter(double gain, double distance) {
    const double afterTwo = (1 - gain) * (1 - gain);
    return distance * afterTwo * afterTwo;
}

void setDistance(ChainNode& node, PlanePoint partner) {
    const PlanePoint gap = node.point - partner;
    node.distance = std::copysign(norm(gap), wedge(node.direction, gap));
}

/// Gives each inner node the arc length of its foot point, and each node its distance. False if that puts two out of
/// order.
[[gnu::flatten]] bool followFeet(Chain& chain, const ArcLengthCurve& target) {
    ChainNode &start = chain.front().from, &end = chain.back().to;
    for (ChainNode* node : {&start, &end}) {
        node->vertex = target.vertexBefore(node->arcLength, node->vertex);
        setDistance(*node, target.at(node->arcLength, node->vertex));
    }
    for (int index = 1; index < count(chain); ++index) {
        ChainNode& node = chain[index].from;
        const double guess = std::clamp(node.arcLength, start.arcLength, end.arcLength);
        const auto foot = target.footOf({node.point, node.direction}, guess, node.vertex);
        node.arcLength = foot.arcLength;
        node.vertex = foot.vertex;
        setDistance(node, foot.point);
        chain[index - 1].to = node;
    }
    return std::ranges::all_of(chain, [](const Link& link) { return link.span() > 0; });
}

/// The top of the parabola through the distances at two samples and midway, or else that middle.
struct Peak {
    double share = 0.5, distance = 0;
};

Peak peakOf(double first, double middle, double second) {
    const double bend = first + second - 2 * middle;
    if (!(std::abs(first - second) < 2 * std::abs(bend)))
        return {0.5, middle};
    const double offset = (first - second) / (4 * bend);
    return {0.5 + offset, middle - 2 * bend * offset * offset};
}

/// What one descent can leave to the next, so that thousands of them allocate nothing.
template <class Form>
struct DescentMemory {
    ChainSamples<typename Form::Real> samples;
    std::array<ChainDistances<Form>, 2> distances;
    std::vector<LinkEquations<Form::unknowns>> equations;
    Chain next;
    /// For each link.
    std::vector<std::vector<Residual>> residuals;
    /// In order, those that the samples missed.
    std::vector<ArcLengthCurve::Vertex> peaks;
};

template <class Form>
class ChainDescent {
public:
    /// The chain must be tangent, and its nodes must have their feet.
    ChainDescent(Chain& chain, const ArcLengthCurve& target, const LinkRules& rules, DescentMemory<Form>& memory)
        : chain_(chain), target_(target), rules_(rules), memory_(memory), aim_(rules.limit) {
        memory_.samples.takeFor(chain, target);
        now_->measure(chain, memory_.samples, nullptr);
    }

    [[nodiscard]] double largest() const { return now_->largest(); }

    [[nodiscard]] bool run(int mostSteps, Stopping stopping) {
        PowerNorm norm;
        double damping = firstDamping, lastGain = 1;
        for (int step = 0; std::isfinite(largest()); ++step) {
            const bool isSettled = stopping == Stopping::Settled ? lastGain < slowGain : step > 0;
            const bool isRipe = isSettled || step == mostSteps || largest() < closeEnough * rules_.limit;
            if (const auto holds = isRipe ? judge() : std::nullopt)
                return *holds;
            if (step == mostSteps)
                break;
            const double gain = lastGain = tryStep(norm, damping);
            damping = gain > 0 ? damping / dampingFall : damping * dampingRise;
            if (gain < -restingLoss)
                continue;
            if (step > 0 && hopeAfter(gain, now_->weightedRoot()) > aim_ && largest() > aim_)
                break;
            if (gain * norm.power() < slowGain)
                norm.doublings = std::min(norm.doublings + 1, mostDoublings);
        }
        return false;
    }

private:
    using Distances = ChainDistances<Form>;
    enum class Finding { Holds, MoreSamples, Fails };

    /// Keeps the step if it gains. Returns the share of the norm that it takes off, which is negative if it fails.
    /// `damping` is a multiple of a link's whole cost.
    [[nodiscard]] double tryStep(PowerNorm norm, double damping) {
        auto& [samples, distances, equations, next, residuals, peaks] = memory_;
        const int links = count(chain_);
        now_->weigh(norm);
        if (count(equations) < links)
            equations.resize(links);
        next.resize(links);
        for (int index = 0; index < links; ++index) {
            now_->setEquations(chain_, index, equations[index]);
            next[index].kind = chain_[index].kind;
        }
        const double costOfLink = now_->totalWeight() * largest() * largest() / links;
        takeStep<Form::unknowns>(chain_, std::span(equations).first(links), damping * costOfLink, next);
        if (!makeTangent(next) || !followFeet(next, target_))
            return -1;
        trial_->measure(next, samples, now_);
        if (!std::isfinite(trial_->largest()))
            return -1;
        trial_->weigh(norm);
        const double gain = 1 - trial_->ratioTo(*now_);
        if (!(gain > 0))
            return std::isnan(gain) ? -1 : gain;
        std::swap(chain_, next);
        std::swap(now_, trial_);
        return gain;
    }

    /// Whether the chain is a fit, if that can be told yet.
    [[nodiscard]] std::optional<bool> judge() {
        if (largest() <= rules_.limit)
            aim_ = aimFor(chain_, rules_);
        while (largest() <= aim_) {
            const Finding finding = ++looks_ > mostLooks ? Finding::Fails : lookBetweenSamples();
            if (finding == Finding::MoreSamples) {
                memory_.samples.add(memory_.peaks);
                now_->measure(chain_, memory_.samples, nullptr);
                continue;
            }
            const auto isFaulty = [this](const Link& link) {
                return wiggles(link, target_) || breaksRules(link, rules_);
            };
            if (finding == Finding::Fails || std::ranges::any_of(chain_, isFaulty))
                return false;
            record();
            return true;
        }
        return std::nullopt;
    }

    [[nodiscard]] Finding lookBetweenSamples() {
        memory_.peaks.clear();
        memory_.residuals.resize(std::max(memory_.residuals.size(), chain_.size()));
        for (int index = 0; index < count(chain_); ++index) {
            now_->listResiduals(chain_[index], index, memory_.residuals[index]);
            if (!lookAlong(index))
                return Finding::Fails;
        }
        return memory_.peaks.empty() ? Finding::Holds : Finding::MoreSamples;
    }

    /// Between a residual and the next. `vertex` is a guess, and is kept up to date.
    [[nodiscard]] typename Distances::Probe probeAfter(const Residual* first, double share, int& vertex) const {
        const double arcLength = first[0].arcLength + share * (first[1].arcLength - first[0].arcLength);
        vertex = target_.vertexBefore(arcLength, vertex);
        return {target_.at(arcLength, vertex), first[0].t + share * (first[1].t - first[0].t), first[0].t};
    }

    /// Measures midway between each two residuals of a link. False if a peak there has no room for a sample.
    [[nodiscard, gnu::flatten]] bool lookAlong(int link) {
        const std::vector<Residual>& residuals = memory_.residuals[link];
        const int gaps = count(residuals) - 1;
        int vertex = chain_[link].from.vertex;
        for (int first = 0; first < gaps; first += laneCount) {
            const int used = std::min(laneCount, gaps - first);
            std::array<typename Distances::Probe, laneCount> probes;
            for (int lane = 0; lane < laneCount; ++lane)
                probes[lane] = lane < used ? probeAfter(&residuals[first + lane], 0.5, vertex) : probes[0];
            const auto middles = now_->distancesOf(probes, link);
            for (int lane = 0; lane < used; ++lane)
                if (const auto share = missedPeakAfter(&residuals[first + lane], middles[lane], link, vertex))
                    if (!addPeak(&residuals[first + lane], *share))
                        return false;
        }
        return true;
    }

    /// The share of the way from a residual to the next at which another sample is needed, if any is.
    [[nodiscard]] std::optional<double> missedPeakAfter(const Residual* first, double middle, int link,
                                                        int vertex) const {
        // The parabola is good to a few hundredths, so only a peak that near the limit needs a look.
        constexpr double nearLimit = 0.95;
        if (first[1].t - first[0].t > widestGap && chain_[link].kind != SegmentKind::Line)
            return 0.5;
        const Peak peak = peakOf(first[0].distance, middle, first[1].distance);
        if (std::abs(peak.distance) < nearLimit * rules_.limit)
            return std::nullopt;
        const auto probe = probeAfter(first, peak.share, vertex);
        const double distance = peak.share == 0.5 ? middle : now_->distancesOf({probe, probe, probe, probe}, link)[0];
        return std::abs(distance) <= rules_.limit ? std::nullopt : std::optional(peak.share);
    }

    [[nodiscard]] bool addPeak(const Residual* first, double share) {
        const Interval arcLengths{first[0].arcLength, first[1].arcLength};
        const double arcLength = arcLengths.at(share);
        memory_.peaks.push_back({arcLength, target_.at(arcLength)});
        return arcLengths.low < arcLength && arcLength < arcLengths.high;
    }

    /// From the residuals of the last look.
    void record() {
        for (int index = 0; index < count(chain_); ++index) {
            const std::vector<Residual>& residuals = memory_.residuals[index];
            Link& link = chain_[index];
            link.error = 0;
            // A node counts for the link that leaves it.
            const bool isLast = index + 1 == count(chain_);
            for (const Residual& residual : std::span(residuals).first(residuals.size() - (isLast ? 0 : 1)))
                link.error = std::max(link.error, std::abs(residual.distance));
            link.feet.resize(residuals.size() - 2);
            for (int k = 0; k < count(link.feet); ++k)
                link.feet[k] = {residuals[k + 1].arcLength, residuals[k + 1].t};
        }
    }

    Chain& chain_;
    const ArcLengthCurve& target_;
    const LinkRules& rules_;
    DescentMemory<Form>& memory_;
    Distances *now_ = &memory_.distances.front(), *trial_ = &memory_.distances.back();
    /// The limit, or less for a chain with huge handles.
    double aim_;
    int looks_ = 0;
};

} // namespace

template <class Form>
bool ChainFitter::descend(Chain& chain, int mostSteps, Stopping stopping) {
    thread_local DescentMemory<Form> memory;
    ChainDescent<Form> descent(chain, target_, rules_, memory);
    const bool holds = descent.run(canMove(chain) ? mostSteps : 0, stopping);
    largest_ = descent.largest();
    // A thread may live long, so it does not hold on to the megabytes that a huge chain has taken.
    constexpr int mostKeptSamples = 20'000;
    if (memory.samples.size() > mostKeptSamples)
        memory = {};
    return holds;
}

bool ChainFitter::fit(Chain& chain, int mostSteps, Stopping stopping) {
    // In tolerances. Along a chain of this length, floats hold a distance to about a thousandth.
    constexpr double longestInFloats = 8000;
    largest_ = HUGE_VAL;
    if (!makeTangent(chain) || !followFeet(chain, target_))
        return false;
    const bool suitsFloats = chain.back().to.arcLength - chain.front().from.arcLength <= longestInFloats;
    if (chain.front().kind == SegmentKind::Arc)
        return suitsFloats ? descend<ArcForm<float>>(chain, mostSteps, stopping)
                           : descend<ArcForm<double>>(chain, mostSteps, stopping);
    return suitsFloats ? descend<PolynomialForm<float>>(chain, mostSteps, stopping)
                       : descend<PolynomialForm<double>>(chain, mostSteps, stopping);
}

} // namespace ballpoint
