#include "app/document/background_job.h"

#include <utility>

namespace ballpoint {

using namespace std::chrono_literals;

BackgroundJob::BackgroundJob(std::chrono::milliseconds patience) : patience_(patience) {
    connect(&task_, &Task::ended, this, &BackgroundJob::noteEnd);
    grace_.setSingleShot(true);
    connect(&grace_, &QTimer::timeout, this, [this] { task_.requestStop(); });
    nextFrame_.setSingleShot(true);
    connect(&nextFrame_, &QTimer::timeout, this, &BackgroundJob::collect);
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
    task_.start([this, work = std::move(work)](const std::stop_token& stop) { finish_ = work(stop); });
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
