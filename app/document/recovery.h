#pragma once

#include "app/document/background_job.h"
#include "app/document/document.h"

#include <QDateTime>
#include <QLockFile>

#include <mutex>

namespace ballpoint {

/// Where a document came from and where it belongs.
struct Home {
    std::string title;
    /// The file that it was read from or saved to, in any format.
    std::string origin;
    /// Where Save writes: empty until the document has been in a file of Ballpoint's own format.
    std::string path;
};

/// Saves unsaved work aside as it is done. Each window has a file of its own and holds a lock on it, so a file
/// with no living owner is work that a crash left behind.
class Recovery : public QObject {
    Q_OBJECT

public:
    struct Orphan {
        QString file;
        Home home;
        QDateTime time;
    };

    explicit Recovery(Document& document);

    /// The newest one, which no other window will be offered from now on.
    [[nodiscard]] std::optional<Orphan> claimOrphan();
    static void discard(const QString& file);
    void setHome(const Home& home) { home_ = home; }
    /// Writes the copy before it returns. Throws InvalidInput if it cannot.
    void saveNow();
    /// The work was saved, or given up on purpose.
    void forget();
    [[nodiscard]] bool isBusy() const { return timer_.isActive() || job_.isBusy(); }

signals:
    void failed(const std::string& reason);

private:
    void saveAside();

    Document& document_;
    QString file_;
    Home home_;
    QLockFile lock_;
    std::unique_ptr<QLockFile> claim_;
    QTimer timer_;
    /// Held while the copy is written or removed.
    std::mutex disk_;
    bool warned_ = false;
    BackgroundJob job_;
};

} // namespace ballpoint
