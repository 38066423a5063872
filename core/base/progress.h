#pragma once

// How far the work on one shape has come. A search reports shares of its own part, and need not know who is listening.

#include "core/base/parallel.h"

#include <mutex>

namespace ballpoint {

/// Told a share from 0 to 1. A search that starts again may report less than before.
using ShareListener = std::function<void(double share)>;

/// Of the innermost ProgressPart on this thread. It does nothing if nobody listens.
void reportProgress(double share);

/// For a search that cannot tell how many rounds it will take, after one that is counted from 0. It nears the whole
/// ever more slowly.
void reportRound(int round, double usualRounds);

/// While it lives, what this thread reports stands for a part of the work around it, or goes to another listener.
class ProgressPart {
public:
    ProgressPart(double from, double to);
    /// It refers to the listener.
    explicit ProgressPart(const ShareListener& listener);
    ProgressPart(const ProgressPart&) = delete;
    ProgressPart& operator=(const ProgressPart&) = delete;
    ~ProgressPart();

private:
    friend void reportProgress(double share);
    friend class ProgressMeter;

    void report(double share) const { (*listener_)(from_ + share * width_); }

    const ProgressPart* outer_;
    const ShareListener* listener_ = nullptr;
    /// In the listener's shares.
    double from_ = 0, width_ = 1;
};

/// Adds up steps of known weights, which may run on several threads, in thousandths of the whole.
class ProgressMeter {
public:
    /// With no `progress`, it reports as this thread does now, but from any thread.
    ProgressMeter(Progress progress, double wholeWeight);

    void run(double weight, const std::function<void()>& step);
    /// Until then it stays short of the whole.
    void finish();

private:
    void add(double weight);

    Progress progress_;
    double wholeWeight_, done_ = 0;
    int shown_ = 0;
    std::mutex mutex_;
};

} // namespace ballpoint
