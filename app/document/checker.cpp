#include "app/document/checker.h"

#include "core/base/support.h"
#include "core/formats/files.h"
#include "core/job/counterparts.h"
#include "core/job/settings.h"

#include <QFileInfo>

namespace ballpoint {

Checker::Checker(const Document& document) : document_(document) {
    for (const BackgroundJob* job : {&reading_, &measuring_})
        connect(job, &BackgroundJob::failed, this, &Checker::failed);
    // A program writes its file in many steps, so the reading waits for a pause.
    settle_.setSingleShot(true);
    settle_.setInterval(120);
    connect(&settle_, &QTimer::timeout, this, &Checker::read);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &settle_, qOverload<>(&QTimer::start));
    // A file that is replaced by renaming drops out of the watch, and comes back through its folder.
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (watcher_.files().isEmpty() && QFileInfo::exists(path_))
            settle_.start();
    });
}

std::optional<Shape> Checker::candidate() const {
    const int index = shapes_.size() == 1 ? 0 : document_.indexOf(document_.current());
    return document_.entry() && index < count(shapes_) ? std::optional(shapes_[index]) : std::nullopt;
}

void Checker::end() {
    reading_.cancel();
    measuring_.cancel();
    settle_.stop();
    if (const QStringList paths = watcher_.files() + watcher_.directories(); !paths.isEmpty())
        watcher_.removePaths(paths);
    shapes_.clear();
    readFault_.clear();
    state_ = {};
    emit changed();
}

void Checker::watch(const QString& path) {
    end();
    path_ = QFileInfo(path).absoluteFilePath();
    state_ = {CheckSubject::File, QFileInfo(path_).fileName().toStdString()};
    watcher_.addPath(QFileInfo(path_).absolutePath());
    read();
}

void Checker::tryShape(const Shape& shape) {
    validate(shape);
    if (!isTrying())
        end();
    state_.subject = CheckSubject::Trial;
    shapes_ = {shape};
    remeasure();
}

void Checker::read() {
    if (watcher_.files().isEmpty() && QFileInfo::exists(path_))
        watcher_.addPath(path_);
    reading_.request([this, path = path_.toStdString(),
                      original = document_.drawing()](const std::stop_token& stop) -> BackgroundJob::Finish {
        try {
            const auto shapes = counterpartsIn(loadFile(path, {.stop = stop}).drawing, original);
            if (shapes.empty())
                throw InvalidInput("the file holds no shapes");
            return [this, shapes](bool) {
                shapes_ = shapes;
                readFault_.clear();
                remeasure();
            };
        } catch (const InvalidInput& refusal) {
            return [this, fault = std::string(refusal.what())](bool) {
                readFault_ = fault;
                remeasure();
            };
        }
    });
}

void Checker::remeasure() {
    if (state_.subject == CheckSubject::None)
        return;
    const auto other = candidate();
    state_.fault = readFault_;
    state_.lacksShape = !other;
    state_.stale = other.has_value();
    if (!other) {
        measuring_.cancel();
        state_.checked.reset();
        emit changed();
        return;
    }
    const ReduceOptions options = adaptedTo(document_.entry()->shape, document_.options());
    const auto ends = isTrying() ? std::optional(options.ends) : std::nullopt;
    measuring_.request([this, original = document_.entry()->shape, candidate = *other, options,
                        ends](const std::stop_token& stop) -> BackgroundJob::Finish {
        try {
            const auto checked = std::make_shared<const Checked>(
                checkCandidate(original, candidate, {options.tolerance, options.measure}, ends, stop));
            return [this, checked](bool isCurrent) {
                state_.checked = checked;
                state_.stale = !isCurrent;
                emit changed();
            };
        } catch (const InvalidInput& refusal) {
            return [this, fault = std::string(refusal.what())](bool) {
                state_ = {state_.subject, state_.fileName, fault};
                emit changed();
            };
        }
    });
    if (state_.stale)
        emit changed();
}

} // namespace ballpoint
