#include "app/document/recovery.h"

#include "core/base/support.h"
#include "core/formats/files.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>
#include <utility>

namespace ballpoint {
namespace {

QDir folder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery"};
}

/// The one character that no path holds.
constexpr char separator = '\0';

Home homeOf(const QString& file) {
    QFile note(file + ".home");
    const QByteArrayList parts = (note.open(QIODevice::ReadOnly) ? note.readAll() : QByteArray()).split(separator);
    return {parts.value(2).toStdString(), parts.value(1).toStdString(), parts.value(0).toStdString()};
}

void write(const QString& file, const Home& home, const std::string& bytes) {
    writeBytes((file + ".home").toStdString(), home.path + separator + home.origin + separator + home.title);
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
    connect(&job_, &BackgroundJob::failed, this, [this](const std::string& reason) {
        if (!std::exchange(warned_, true))
            emit failed(tr("unsaved work is not safe from a crash, so save often: ").toStdString() + reason);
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
