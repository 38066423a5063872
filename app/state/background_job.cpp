#include "app/state/background_job.h"

#include "core/base/errors.h"

namespace ballpoint {

using namespace std::chrono_literals;

BackgroundJob::BackgroundJob(std::chrono::milliseconds patience) : patience_(patience) {
    grace_.setSingleShot(true);
    connect(&grace_, &QTimer::timeout, this, [this] { thread_.request_stop(); });
}

void BackgroundJob::request(Work work) {
    if (isBusy()) {
        pending_ = std::move(work);
        const auto age =
            std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - started_);
        grace_.start(std::max(0ms, 250ms - age));
        return;
    }
    start(std::move(work));
    if (wasQuick_ && patience_ > 0ms && result_.wait_for(patience_) == std::future_status::ready)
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
        QMetaObject::invokeMethod(this, &BackgroundJob::collect, Qt::QueuedConnection);
    });
}

void BackgroundJob::collect() {
    if (!isBusy() || result_.wait_for(0ms) != std::future_status::ready)
        return;
    grace_.stop();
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
