#include "app/state/background_job.h"

#include "core/base/errors.h"

namespace ballpoint {

using namespace std::chrono_literals;

BackgroundJob::BackgroundJob(std::chrono::milliseconds patience) : patience_(patience) {
    connect(this, &BackgroundJob::ended, this, &BackgroundJob::noteEnd, Qt::QueuedConnection);
    grace_.setSingleShot(true);
    connect(&grace_, &QTimer::timeout, this, [this] { thread_.request_stop(); });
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
    if (wasQuick_ && patience_ > 0ms && endsWithin(patience_))
        collect();
}

void BackgroundJob::cancel() {
    pending_ = {};
    cancelled_ = true;
    thread_.request_stop();
}

void BackgroundJob::start(Work work) {
    std::packaged_task<Finish(const std::stop_token&)> task(std::move(work));
    result_ = task.get_future();
    started_ = std::chrono::steady_clock::now();
    cancelled_ = false;
    thread_ = std::jthread([this, task = std::move(task)](const std::stop_token& stop) mutable {
        const auto start = std::chrono::steady_clock::now();
        task(stop);
        took_ = std::chrono::steady_clock::now() - start;
        emit ended(QPrivateSignal());
    });
}

bool BackgroundJob::endsWithin(std::chrono::milliseconds time) const {
    return isBusy() && result_.wait_for(time) == std::future_status::ready;
}

void BackgroundJob::noteEnd() {
    if (rhythm_ == Rhythm::Single)
        collect();
    else if (endsWithin(0ms))
        nextFrame_.start(20ms);
}

void BackgroundJob::collect() {
    if (!endsWithin(0ms))
        return;
    grace_.stop();
    nextFrame_.stop();
    thread_.join();
    wasQuick_ = took_ < patience_;
    auto result = std::move(result_);
    const bool wanted = !cancelled_, isCurrent = !pending_;
    if (pending_)
        start(std::exchange(pending_, {}));
    try {
        const Finish finish = result.get();
        if (wanted)
            finish(isCurrent);
    } catch (const Cancelled&) {
        // A newer request took its place.
    } catch (const std::bad_alloc&) {
        emit failed(tr("There is not enough memory for this."));
    } catch (const std::exception& fault) {
        emit failed(fault.what());
    }
}

} // namespace ballpoint
