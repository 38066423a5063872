#include "core/base/progress.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ballpoint {
namespace {

constexpr int meterSteps = 1000;

thread_local const ProgressPart* innermostPart = nullptr;

} // namespace

void reportProgress(double share) {
    if (innermostPart && innermostPart->listener_ && share > 0)
        innermostPart->report(std::min(share, 1.0));
}

void reportRound(int round, double usualRounds) {
    constexpr double leftAfterUsual = 0.2;
    reportProgress(1 - std::pow(leftAfterUsual, (round + 1) / usualRounds));
}

ProgressPart::ProgressPart(double from, double to) : outer_(std::exchange(innermostPart, this)) {
    if (!outer_)
        return;
    listener_ = outer_->listener_;
    from_ = outer_->from_ + from * outer_->width_;
    width_ = (to - from) * outer_->width_;
}

ProgressPart::ProgressPart(const ShareListener& listener)
    : outer_(std::exchange(innermostPart, this)), listener_(&listener) {}

ProgressPart::~ProgressPart() {
    innermostPart = outer_;
}

ProgressMeter::ProgressMeter(Progress progress, double wholeWeight)
    : progress_(std::move(progress)), wholeWeight_(std::max(wholeWeight, 1.0)) {
    if (const ProgressPart* part = innermostPart; !progress_ && part && part->listener_)
        progress_ = [part](int done, int total) { part->report(1.0 * done / total); };
    if (progress_)
        progress_(0, meterSteps);
}

void ProgressMeter::run(double weight, const std::function<void()>& step) {
    if (!progress_)
        return step();
    double reached = 0;
    const ShareListener listener = [&](double share) {
        if (share <= reached)
            return;
        add(weight * (share - reached));
        reached = share;
    };
    const ProgressPart part(listener);
    step();
    listener(1);
}

void ProgressMeter::add(double weight) {
    const std::scoped_lock lock(mutex_);
    done_ += weight;
    const int steps = static_cast<int>(std::min(meterSteps * done_ / wholeWeight_, meterSteps - 1.0));
    if (std::exchange(shown_, steps) < steps)
        progress_(steps, meterSteps);
}

void ProgressMeter::finish() {
    if (progress_)
        progress_(meterSteps, meterSteps);
}

} // namespace ballpoint
