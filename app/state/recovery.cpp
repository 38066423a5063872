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

void write(const QString& file, const QString& path, const std::string& bytes) {
    writeBytes((file + ".path").toStdString(), path.toStdString());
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
        QFile note(info.filePath() + ".path");
        return Orphan{info.filePath(), note.open(QIODevice::ReadOnly) ? QString::fromUtf8(note.readAll()) : QString(),
                      info.lastModified()};
    }
    return std::nullopt;
}

void Recovery::discard(const QString& file) {
    QFile::remove(file);
    QFile::remove(file + ".path");
}

void Recovery::saveNow() {
    job_.cancel();
    const std::scoped_lock lock(disk_);
    write(file_, path_, writeDrawing(document_.drawing(), "ballpoint").bytes);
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
    job_.request([this, drawing = document_.drawing(), file = file_, path = path_](const std::stop_token& stop) {
        const std::string bytes = writeDrawing(drawing, "ballpoint").bytes;
        const std::scoped_lock lock(disk_);
        throwIfStopped(stop);
        write(file, path, bytes);
        return [](bool) {};
    });
}

} // namespace ballpoint
