#include "app/document/task.h"

#include "core/base/errors.h"

#include <QSemaphore>
#include <QtConcurrentRun>

#include <utility>

namespace ballpoint {
namespace {

/// The global pool has a thread for each core, so two long tasks could keep a drag's result waiting.
QThreadPool& pool() {
    constexpr int mostTasks = 32;
    static QThreadPool own;
    own.setMaxThreadCount(mostTasks);
    return own;
}

} // namespace

struct Task::Run {
    std::stop_source stop;
    /// Released at the end. A future cannot be waited for with a time limit.
    QSemaphore ended;
    std::exception_ptr fault;
    std::chrono::nanoseconds took{};
};

Task::Task() {
    connect(&watcher_, &QFutureWatcher<void>::finished, this, &Task::ended);
}

Task::~Task() {
    requestStop();
    watcher_.waitForFinished();
}

void Task::start(std::function<void(const std::stop_token&)> work) {
    Q_ASSERT(!run_);
    run_ = std::make_shared<Run>();
    watcher_.setFuture(QtConcurrent::run(&pool(), [run = run_, work = std::move(work)] {
        const auto start = std::chrono::steady_clock::now();
        try {
            work(run->stop.get_token());
        } catch (...) {
            run->fault = std::current_exception();
        }
        run->took = std::chrono::steady_clock::now() - start;
        run->ended.release();
    }));
}

void Task::requestStop() {
    if (run_)
        run_->stop.request_stop();
}

bool Task::endsWithin(std::chrono::milliseconds time) const {
    if (!run_ || !run_->ended.tryAcquire(1, static_cast<int>(time.count())))
        return false;
    run_->ended.release();
    return true;
}

std::chrono::nanoseconds Task::collect() {
    const std::shared_ptr<Run> run = std::exchange(run_, nullptr);
    run->ended.acquire();
    if (run->fault)
        std::rethrow_exception(run->fault);
    return run->took;
}

std::optional<std::string> faultOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const Cancelled&) {
        // Whoever stopped it knows.
    } catch (const InvalidInput& refusal) {
        return refusal.what();
    } catch (const std::bad_alloc&) {
        return "there is not enough memory for this";
    } catch (const std::exception& fault) {
        return std::string("a fault in Ballpoint stopped this: ") + fault.what();
    } catch (...) {
        return "a fault in Ballpoint stopped this";
    }
    return std::nullopt;
}

} // namespace ballpoint
