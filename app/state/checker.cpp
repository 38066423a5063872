#include "app/state/checker.h"

#include "app/files.h"
#include "core/base/support.h"
#include "widgets/common/words.h"

#include <QFileInfo>

namespace ballpoint {

using Subject = CheckView::Subject;

Checker::Checker(const Document& document) : document_(document) {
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
    const int index = shapes_.size() == 1 ? 0 : document_.current();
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
    state_.subject = Subject::File;
    watcher_.addPath(QFileInfo(path_).absolutePath());
    read();
}

void Checker::tryShape(const Shape& shape) {
    validate(shape);
    if (!isTrying())
        end();
    state_.subject = Subject::Trial;
    shapes_ = {shape};
    remeasure();
}

void Checker::read() {
    if (watcher_.files().isEmpty() && QFileInfo::exists(path_))
        watcher_.addPath(path_);
    reading_.request([this, path = path_.toStdString()](const std::stop_token& stop) -> BackgroundJob::Finish {
        try {
            const auto shapes =
                mapped(loadFile(path, {.stop = stop}).drawing.entries, [](const Entry& entry) { return entry.shape; });
            if (shapes.empty())
                throw InvalidInput("the file holds no shapes");
            return [this, shapes](bool) {
                shapes_ = shapes;
                readFault_.clear();
                remeasure();
            };
        } catch (const InvalidInput& refusal) {
            return [this, fault = qt(refusal.what())](bool) {
                readFault_ = shapes_.empty() ? fault : tr("Showing the last good result. %1").arg(fault);
                remeasure();
            };
        }
    });
}

void Checker::remeasure() {
    if (state_.subject == Subject::None)
        return;
    const auto other = candidate();
    state_.isFault = !readFault_.isEmpty() || !other;
    state_.status = !readFault_.isEmpty() ? readFault_
                    : !other              ? tr("The file has no shape in this one's place.")
                    : isTrying() ? tr("Drag the green points. Each figure is set against the method that makes it "
                                      "least, with the same degree, points and ends.")
                                 : tr("Watching %1").arg(QFileInfo(path_).fileName());
    state_.stale = other.has_value();
    if (!other) {
        measuring_.cancel();
        state_.checked.reset();
        emit changed();
        return;
    }
    const ReduceOptions options = document_.options();
    const auto ends = isTrying() ? std::optional(options.ends) : std::nullopt;
    measuring_.request([this, original = document_.entry()->shape, candidate = *other, options,
                        ends](const std::stop_token& stop) -> BackgroundJob::Finish {
        try {
            const Verdict verdict = check(original, candidate, {options.tolerance, options.measure}, stop);
            const auto checked = std::make_shared<const Checked>(
                Checked{original, candidate, verdict, averagesOf(original, candidate, verdict, stop),
                        options.measure == Measure::Parameter ? assess(original, candidate, ends, stop)
                                                              : Assessment{keptEnds(original, candidate)}});
            return [this, checked](bool isCurrent) {
                state_.checked = checked;
                state_.stale = !isCurrent;
                emit changed();
            };
        } catch (const InvalidInput& refusal) {
            return [this, fault = sentence(refusal.what())](bool) {
                state_ = {state_.subject, fault, true};
                emit changed();
            };
        }
    });
    if (state_.stale)
        emit changed();
}

} // namespace ballpoint
