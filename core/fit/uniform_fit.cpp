#include "core/fit/uniform_fit.h"

#include "core/base/support.h"
#include "core/fit/linear_fit.h"
#include "core/fit/tangent_step.h"
#include "core/fit/weight_search.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// The original's parameters for increasing parameters of the fit.
std::vector<double> partnersBy(const Pairing& pace, const std::vector<double>& parameters) {
    int k = 1;
    return mapped(parameters, [&](double t) {
        while (k + 1 < count(pace) && pace[k].candidate < t)
            ++k;
        const double width = pace[k].candidate - pace[k - 1].candidate;
        return std::lerp(pace[k - 1].original, pace[k].original, width > 0 ? (t - pace[k - 1].candidate) / width : 1);
    });
}

} // namespace

UniformFit::UniformFit(const Section& section, Spline start, Weighting weighting, int perSpan, const Pairing& pace)
    : section_(&section),
      coordinates_(weighting == Weighting::Homogeneous ? Coordinates::Homogeneous : Coordinates::Cartesian),
      fit_(std::move(start)), breaks_(bspline::breaks(fit_.knots, fit_.degree)),
      samples_(samplesAt(spreadNodes(section.path->breaks(), breaks_, fit_.degree, perSpan), fit_.knots, fit_.degree)) {
    if (!pace.empty())
        partners_ = partnersBy(pace, samples_.parameters);
    aim(samples_, section, pace.empty() ? samples_.parameters : partners_);
    if (weighting != Weighting::Polynomial && fit_.weights.empty())
        fitWeights(section, samples_, fit_);
    refit();
}

void UniformFit::refit() {
    fitPoints(*section_, samples_, fit_, coordinates_);
    measure();
}

void UniformFit::measure() {
    const int n = samples_.size();
    errors_.resize(n);
    double squares = 0, total = 0;
    for (int s = 0; s < n; ++s) {
        const Point error = samples_.fitted(s, fit_.points, fit_.weights) - samples_.targets[s].projected();
        errors_[s] = std::sqrt(dot(error, error));
        squares += samples_.weights[s] * dot(error, error);
        total += samples_.weights[s];
    }
    lowerBound_ = std::sqrt(squares / total);
    spanErrors_.assign(breaks_.size() - 1, 0);
    for (int s = 0, span = 0; s < n; ++s) {
        double peak = errors_[s];
        if (s > 0 && s + 1 < n && peak > errors_[s - 1] && peak >= errors_[s + 1]) { // the top of a parabola
            const double rise = errors_[s + 1] - errors_[s - 1];
            peak += rise * rise / (8 * (2 * peak - errors_[s - 1] - errors_[s + 1]));
        }
        if (!(peak < HUGE_VAL))
            peak = 1e300;
        spanErrors_[span] = std::max(spanErrors_[span], peak);
        if (span + 1 < count(spanErrors_) && samples_.parameters[s] >= breaks_[span + 1])
            spanErrors_[++span] = peak;
    }
    worst_ = std::ranges::max(spanErrors_);
}

Pairing UniformFit::pace() const {
    Pairing pairing(partners_.size());
    for (int s = 0; s < count(partners_); ++s)
        pairing[s] = {partners_[s], samples_.parameters[s]};
    return pairing;
}

void UniformFit::reweigh(double power) {
    if (worst_ == 0)
        return;
    auto& weights = samples_.weights;
    double largest = 0;
    for (int s = 0; s < samples_.size(); ++s) {
        const double share = errors_[s] / worst_;
        weights[s] *= 1e-3 + (power == 1 ? share : power == 2 ? share * share : std::pow(share, power));
        largest = std::max(largest, weights[s]);
    }
    // The floor keeps the problem well posed where the fit has room to spare.
    for (double& weight : weights)
        weight = std::max(weight / largest, 1e-7);
    refit();
}

void UniformFit::searchWeights(int steps) {
    ballpoint::searchWeights(*section_, samples_, fit_, steps);
    measure();
}

std::vector<Point> UniformFit::project(const std::vector<double>& even) {
    const Path& path = *section_->path;
    const int last = samples_.size() - 1;
    // Left free, the partners would skip a hairpin of the original that the fit cannot follow, and so hide its error.
    const auto longestStep = [&](int s) { return 4 * (even[s] - even[s - 1]); };
    const auto at = [&](double t) { return path.localWithVelocity(std::min(path.pieceAt(t), section_->lastPiece), t); };
    for (int s = 1; s < last; ++s) {
        const Point fitted = samples_.fitted(s, fit_.points, fit_.weights);
        const Interval allowed{partners_[s - 1], std::min(partners_[s - 1] + longestStep(s), partners_[last])};
        double& t = partners_[s] = std::clamp(partners_[s], allowed.low, allowed.high);
        for (int iteration = 0; iteration < 3; ++iteration) {
            const auto [point, velocity] = at(t);
            const double square = dot(velocity, velocity);
            if (square > 0)
                t = std::clamp(t + dot(fitted - point, velocity) / square, allowed.low, allowed.high);
        }
    }
    for (int s = last - 1; s > 0; --s)
        partners_[s] = std::max(partners_[s], partners_[s + 1] - longestStep(s + 1));
    aim(samples_, *section_, partners_);
    return mapped(partners_, [&](double t) { return at(t).second; });
}

void UniformFit::slide(int rounds) {
    const auto even = partnersBy(startingPace(*section_), samples_.parameters);
    auto tangents = project(even);
    double cost = samples_.cost(fit_.points, fit_.weights);
    for (int round = 0; round < rounds; ++round) {
        auto partners = partners_;
        auto targets = samples_.targets;
        auto points = std::exchange(fit_.points, tangentStep(*section_, samples_, tangents, fit_, damping_));
        auto newTangents = project(even);
        const double newCost = samples_.cost(fit_.points, fit_.weights);
        if (newCost < cost) {
            cost = newCost;
            tangents = std::move(newTangents);
            damping_ = std::max(damping_ / 4, 1e-9);
        } else {
            partners_ = std::move(partners);
            samples_.targets = std::move(targets);
            fit_.points = std::move(points);
            if (damping_ == 1)
                break;
            damping_ = std::min(damping_ * 8, 1.0);
        }
    }
    refit();
}

void UniformFit::noteError(double parameter, double distance) {
    const auto span = std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, parameter) - breaks_.begin() - 1;
    spanErrors_[span] = std::max(spanErrors_[span], distance);
    worst_ = std::max(worst_, distance);
}

Pairing startingPace(const Section& section) {
    const Path& path = *section.path;
    const Interval range = section.range();
    Pairing own{{range.low, range.low}, {range.high, range.high}};
    bool speedJumps = false;
    for (int piece = section.firstPiece + 1; piece <= section.lastPiece && !speedJumps; ++piece)
        speedJumps = jointBefore(path, piece, 1, Coordinates::Cartesian).continuity == 0;
    if (!speedJumps)
        return own;

    constexpr int steps = 16;
    Pairing pace{{range.low, 0}};
    Point last = path.local(section.firstPiece, range.low).projected();
    for (int piece = section.firstPiece; piece <= section.lastPiece; ++piece) {
        for (int k = 1; k <= steps; ++k) {
            const double t = path.range(piece).at(static_cast<double>(k) / steps);
            const Point point = path.local(piece, t).projected();
            pace.push_back({t, pace.back().candidate + length(point - std::exchange(last, point))});
        }
    }
    const double total = pace.back().candidate;
    if (total == 0)
        return own;
    for (Match& match : pace)
        match.candidate = range.at(match.candidate / total);
    return pace;
}

} // namespace ballpoint
