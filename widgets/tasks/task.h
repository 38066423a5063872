#pragma once

#include <QObject>

#include <chrono>
#include <condition_variable>
#include <functional>
#include <optional>
#include <stop_token>

namespace ballpoint {

/// One piece of work at a time on Qt's thread pool. What it throws is kept for collect().
class Task : public QObject {
    Q_OBJECT

public:
    using Work = std::function<void(const std::stop_token&)>;

    /// Stops the work, and waits for it.
    ~Task() override;

    /// The work before must have been collected.
    void start(Work work);
    void requestStop() { stop_.request_stop(); }
    /// From start() until collect().
    [[nodiscard]] bool isStarted() const { return isStarted_; }
    [[nodiscard]] bool endsWithin(std::chrono::milliseconds time) const;
    /// Waits for the end, and throws what the work threw. Returns how long it ran.
    std::chrono::nanoseconds collect();

signals:
    /// From the event loop, so the work may have been collected already.
    void ended();

private:
    struct End {
        std::exception_ptr fault;
        std::chrono::nanoseconds took{};
    };

    void runOnPool();
    End awaitEnd();

    bool isStarted_ = false;
    std::stop_source stop_;
    mutable std::condition_variable hasEnded_;
    Work work_;
    std::optional<End> end_;
};

/// Runs `work`, and returns why it failed; nothing if it did not, or was cancelled. Whatever the event loop calls and
/// may throw goes through this.
[[nodiscard]] std::optional<std::string> faultOf(const std::function<void()>& work);

} // namespace ballpoint
