#pragma once

#include "app/document/background_job.h"
#include "app/document/document.h"
#include "core/job/survey.h"

#include <QFileSystemWatcher>

namespace ballpoint {

/// Measures a candidate for the current shape: a file that is watched, or the user's own try.
class Checker : public QObject {
    Q_OBJECT

public:
    explicit Checker(const Document& document);

    [[nodiscard]] const CheckState& state() const { return state_; }
    [[nodiscard]] std::optional<Shape> candidate() const;
    [[nodiscard]] bool isTrying() const { return state_.subject == CheckSubject::Trial; }
    [[nodiscard]] bool isBusy() const { return reading_.isBusy() || measuring_.isBusy() || settle_.isActive(); }

    /// Empty unless a file is being watched.
    [[nodiscard]] std::string watchedFile() const {
        return state_.subject == CheckSubject::File ? path_.toStdString() : std::string();
    }

    void watch(const QString& path);
    /// Starts a try, or moves it. Throws InvalidInput if the shape is not valid.
    void tryShape(const Shape& shape);
    void end();
    /// To be called when the current shape or its settings change.
    void remeasure();

signals:
    void changed();
    void failed(const std::string& reason);

private:
    void read();

    const Document& document_;
    CheckState state_;
    QString path_;
    std::string readFault_;
    /// The file's shapes as last read whole, or the one try.
    std::vector<Shape> shapes_;
    QFileSystemWatcher watcher_;
    QTimer settle_;
    BackgroundJob reading_, measuring_{std::chrono::milliseconds(5)};
};

} // namespace ballpoint
