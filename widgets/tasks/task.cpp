#include "widgets/tasks/task.h"

#include "core/base/errors.h"

#include <QCoreApplication>
#include <QThreadPool>

#include <mutex>
#include <utility>

namespace ballpoint {
namespace {

/// Work and its end cross between threads under this lock, and not through a QFuture. The thread sanitizer cannot see
/// Qt's own locks, so it would take every access of the work for a race, and even the making of a lock for each task.
std::mutex handover;

/// The global pool has a thread for each core, so two long tasks could keep a drag's result waiting.
QThreadPool& pool() {
    constexpr int mostTasks = 32;
    static QThreadPool own;
    static std::once_flag isSetUp;
    std::call_once(isSetUp, [] {
        own.setMaxThreadCount(mostTasks);
        // A thread that has painted must not outlive the application's fonts.
        qAddPostRoutine([] { own.waitForDone(); });
    });
    return own;
}

} // namespace

Task::~Task() {
    requestStop();
    if (isStarted_)
        awaitEnd();
}

void Task::start(Work work) {
    Q_ASSERT(!isStarted_);
    const std::scoped_lock lock(handover);
    stop_ = {};
    work_ = std::move(work);
    pool().start([this] { runOnPool(); });
    isStarted_ = true;
}

void Task::runOnPool() {
    std::unique_lock lock(handover);
    Work work = std::exchange(work_, {});
    const std::stop_token stop = stop_.get_token();
    lock.unlock();

    End end;
    const auto start = std::chrono::steady_clock::now();
    try {
        std::exchange(work, {})(stop); // frees what it captured here, before its owner can go on
    } catch (...) {
        end.fault = std::current_exception();
    }
    end.took = std::chrono::steady_clock::now() - start;

    lock.lock(); // held to the last, because the task may be destroyed as soon as its end is seen
    end_ = std::move(end);
    QMetaObject::invokeMethod(this, "ended", Qt::QueuedConnection);
    hasEnded_.notify_all();
}

bool Task::endsWithin(std::chrono::milliseconds time) const {
    std::unique_lock lock(handover);
    return isStarted_ && hasEnded_.wait_for(lock, time, [this] { return end_.has_value(); });
}

Task::End Task::awaitEnd() {
    std::unique_lock lock(handover);
    hasEnded_.wait(lock, [this] { return end_.has_value(); });
    isStarted_ = false;
    return std::exchange(end_, std::nullopt).value_or(End{});
}

std::chrono::nanoseconds Task::collect() {
    const End end = awaitEnd();
    if (end.fault)
        std::rethrow_exception(end.fault);
    return end.took;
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
