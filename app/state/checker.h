#pragma once

#include "app/state/results.h"
#include "widgets/lessons/check_view.h"

#include <QFileSystemWatcher>

namespace ballpoint {

/// Measures a candidate for the current shape: a file that is watched, or the user's own try.
class Checker : public QObject {
    Q_OBJECT

public:
    explicit Checker(const Document& document);

    [[nodiscard]] const CheckView::State& state() const { return state_; }
    [[nodiscard]] std::optional<Shape> candidate() const;
    [[nodiscard]] bool isTrying() const { return state_.subject == CheckView::Subject::Trial; }
    [[nodiscard]] bool isBusy() const { return reading_.isBusy() || measuring_.isBusy() || settle_.isActive(); }

    void watch(const QString& path);
    /// Starts a try, or moves it. Throws InvalidInput if the shape is not valid.
    void tryShape(const Shape& shape);
    void end();
    /// To be called when the current shape or its settings change.
    void remeasure();

signals:
    void changed();

private:
    void read();

    const Document& document_;
    CheckView::State state_;
    QString path_, readFault_;
    /// The file's shapes as last read whole, or the one try.
    std::vector<Shape> shapes_;
    QFileSystemWatcher watcher_;
    QTimer settle_;
    BackgroundJob reading_, measuring_{std::chrono::milliseconds(5)};
};

} // namespace ballpoint
