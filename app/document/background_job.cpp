#include "app/document/background_job.h"

#include "core/base/progress.h"

#include <utility>

namespace ballpoint {

using namespace std::chrono_literals;

namespace {

constexpr auto progressInterval = 300ms;

} // namespace

BackgroundJob::BackgroundJob(std::chrono::milliseconds patience) : patience_(patience) {
    connect(&task_, &Task::ended, this, &BackgroundJob::noteEnd);
    grace_.setSingleShot(true);
    connect(&grace_, &QTimer::timeout, this, [this] { task_.requestStop(); });
    nextFrame_.setSingleShot(true);
    connect(&nextFrame_, &QTimer::timeout, this, &BackgroundJob::collect);
    connect(&progress_, &QTimer::timeout, this, &BackgroundJob::progressed);
}

std::optional<double> BackgroundJob::shareDone() const {
    const bool isLong = std::chrono::steady_clock::now() - started_ > progressInterval / 2;
    return isBusy() && isLong && !cancelled_ && !pending_ ? std::optional(share_.load()) : std::nullopt;
}

void BackgroundJob::request(Work work, Rhythm rhythm) {
    rhythm_ = rhythm;
    pending_ = std::move(work);
    if (!isBusy())
        start(std::exchange(pending_, {}));
    else if (nextFrame_.isActive() || rhythm == Rhythm::Series)
        collect();
    if (pending_) {
        const auto age =
            std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - started_);
        grace_.start(std::max(0ms, 250ms - age));
        return;
    }
    if (wasQuick_ && patience_ > 0ms && task_.endsWithin(patience_))
        collect();
}

void BackgroundJob::cancel() {
    pending_ = {};
    cancelled_ = true;
    task_.requestStop();
}

void BackgroundJob::start(Work work) {
    started_ = std::chrono::steady_clock::now();
    cancelled_ = false;
    share_ = 0;
    progress_.start(progressInterval);
    task_.start([this, work = std::move(work)](const std::stop_token& stop) {
        const ShareListener listener = [this](double share) { share_ = std::max(share_.load(), share); };
        const ProgressPart whole(listener);
        finish_ = work(stop);
    });
}

void BackgroundJob::noteEnd() {
    if (rhythm_ == Rhythm::Single)
        collect();
    else if (task_.endsWithin(0ms))
        nextFrame_.start(20ms);
}

void BackgroundJob::collect() {
    if (!task_.endsWithin(0ms))
        return;
    grace_.stop();
    nextFrame_.stop();
    progress_.stop();
    auto fault = faultOf([this] { wasQuick_ = task_.collect() < patience_; });
    const Finish finish = std::exchange(finish_, {});
    const bool wanted = !cancelled_, isCurrent = !pending_;
    if (pending_)
        start(std::exchange(pending_, {}));
    if (finish && wanted)
        fault = faultOf([&] { finish(isCurrent); });
    if (fault && wanted)
        emit failed(*fault);
}

} // namespace ballpoint
