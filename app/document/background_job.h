#pragma once

#include "widgets/tasks/task.h"

#include <QTimer>

#include <atomic>

namespace ballpoint {

/// Runs work off the UI thread, one piece at a time. The newest request wins.
class BackgroundJob : public QObject {
    Q_OBJECT

public:
    /// Runs on the UI thread. `isCurrent` is false if a newer request came in meanwhile.
    using Finish = std::function<void(bool isCurrent)>;
    /// Must touch nothing but its own copies.
    using Work = std::function<Finish(const std::stop_token&)>;

    /// In a series, as in a drag, another request is likely within a frame. Work that ends between two finishes
    /// with the next, so that the views are painted once for both.
    enum class Rhythm { Single, Series };

    /// A request waits for its work for up to `patience`, if the last was that quick, so that a quick result shows in
    /// the same frame as its cause.
    explicit BackgroundJob(std::chrono::milliseconds patience = {});

    /// Work under way gets a moment to finish, so that a drag still shows results, and is then stopped.
    void request(Work work, Rhythm rhythm = Rhythm::Single);
    /// Nothing that was requested will finish.
    void cancel();
    [[nodiscard]] bool isBusy() const { return task_.isStarted(); }
    /// Of the work under way. Empty until that has lasted long enough for anyone to wonder.
    [[nodiscard]] std::optional<double> shareDone() const;

signals:
    /// A few times a second, during such work.
    void progressed();
    /// The work threw something else than Cancelled.
    void failed(const std::string& reason);

private:
    void start(Work work);
    void noteEnd();
    void collect();

    std::chrono::milliseconds patience_;
    std::chrono::steady_clock::time_point started_;
    bool wasQuick_ = true, cancelled_ = false;
    Rhythm rhythm_ = Rhythm::Single;
    Work pending_;
    QTimer grace_, nextFrame_, progress_;
    std::atomic<double> share_ = 0;
    /// Written by the worker, and read once it is collected.
    Finish finish_;
    /// Last, so that it is stopped and waited for before the rest goes.
    Task task_;
};

} // namespace ballpoint
