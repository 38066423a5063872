#pragma once

#include <QFutureWatcher>

#include <chrono>
#include <functional>
#include <stop_token>

namespace ballpoint {

/// One piece of work at a time on Qt's thread pool. What it throws is kept for collect().
class Task : public QObject {
    Q_OBJECT

public:
    Task();
    /// Stops the work, and waits for it.
    ~Task() override;

    /// The work before must have been collected.
    void start(std::function<void(const std::stop_token&)> work);
    void requestStop();
    /// From start() until collect().
    [[nodiscard]] bool isStarted() const { return run_ != nullptr; }
    [[nodiscard]] bool endsWithin(std::chrono::milliseconds time) const;
    /// Waits for the end, and throws what the work threw. Returns how long it ran.
    std::chrono::nanoseconds collect();

signals:
    /// From the event loop, so the work may have been collected already.
    void ended();

private:
    struct Run;

    std::shared_ptr<Run> run_;
    QFutureWatcher<void> watcher_;
};

/// Runs `work`, and returns why it failed; nothing if it did not, or was cancelled. Whatever the event loop calls and
/// may throw goes through this.
[[nodiscard]] std::optional<std::string> faultOf(const std::function<void()>& work);

} // namespace ballpoint
