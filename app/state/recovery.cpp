#include "app/state/recovery.h"

#include "app/files.h"
#include "core/base/support.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace ballpoint {
namespace {

QDir folder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery"};
}

/// The one character that no path holds.
constexpr QChar separator = u'\0';

Home homeOf(const QString& file) {
    QFile note(file + ".home");
    const QByteArray bytes = note.open(QIODevice::ReadOnly) ? note.readAll() : QByteArray();
    const QString text = QString::fromStdString(bytes.toStdString());
    return {text.section(separator, 2), text.section(separator, 1, 1), text.section(separator, 0, 0)};
}

void write(const QString& file, const Home& home, const std::string& bytes) {
    writeBytes((file + ".home").toStdString(),
               QStringList{home.path, home.origin, home.title}.join(separator).toStdString());
    writeBytes(file.toStdString(), bytes);
}

} // namespace

Recovery::Recovery(Document& document)
    : document_(document), file_(folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".ballpoint")),
      lock_(file_ + ".lock") {
    folder().mkpath(".");
    lock_.setStaleLockTime(0); // a lock is stale only once its process is gone
    lock_.tryLock();
    timer_.setSingleShot(true);
    timer_.setInterval(1000);
    connect(&timer_, &QTimer::timeout, this, &Recovery::saveAside);
    connect(&document.history(), &QUndoStack::indexChanged, this, [this] {
        if (!document_.isModified())
            forget();
        else if (!timer_.isActive())
            timer_.start();
    });
    connect(&job_, &BackgroundJob::failed, this, [this](const QString& reason) {
        if (!std::exchange(warned_, true))
            emit failed(tr("Unsaved work is not safe from a crash, so save often. %1").arg(reason));
    });
}

std::optional<Recovery::Orphan> Recovery::claimOrphan() {
    for (const QFileInfo& info : folder().entryInfoList({"*.ballpoint"}, QDir::Files, QDir::Time)) {
        auto lock = std::make_unique<QLockFile>(info.filePath() + ".lock");
        lock->setStaleLockTime(0);
        if (!lock->tryLock())
            continue;
        claim_ = std::move(lock);
        return Orphan{info.filePath(), homeOf(info.filePath()), info.lastModified()};
    }
    return std::nullopt;
}

void Recovery::discard(const QString& file) {
    QFile::remove(file);
    QFile::remove(file + ".home");
}

void Recovery::saveNow() {
    job_.cancel();
    const std::scoped_lock lock(disk_);
    write(file_, home_, writeDrawing(document_.drawing(), "ballpoint").bytes);
}

void Recovery::forget() {
    timer_.stop();
    job_.cancel();
    const std::scoped_lock lock(disk_);
    discard(file_);
}

void Recovery::saveAside() {
    // A large drawing takes a while to write, and must not be stopped each time by the next request.
    if (job_.isBusy() || document_.isPreviewing())
        return timer_.start();
    job_.request([this, drawing = document_.drawing(), file = file_, home = home_](const std::stop_token& stop) {
        const std::string bytes = writeDrawing(drawing, "ballpoint").bytes;
        const std::scoped_lock lock(disk_);
        throwIfStopped(stop);
        write(file, home, bytes);
        return [](bool) {};
    });
}

} // namespace ballpoint
