#pragma once

#include "app/document/background_job.h"
#include "app/document/document.h"
#include "core/job/check_job.h"
#include "core/job/outcome.h"

#include <QFileSystemWatcher>

namespace ballpoint {

/// Measures candidates: those of a file that is watched, one for each shape, or the user's own try at the current one.
class Checker : public QObject {
    Q_OBJECT

public:
    explicit Checker(const Document& document);

    [[nodiscard]] const CheckState& state() const { return state_; }
    [[nodiscard]] bool isActive() const { return state_.author != Author::Ballpoint; }
    [[nodiscard]] bool isTrying() const { return state_.author == Author::Trial; }
    [[nodiscard]] bool hasFile() const { return state_.author == Author::Candidate; }
    [[nodiscard]] bool isBusy() const;
    /// Empty unless a file is being watched.
    [[nodiscard]] std::string watchedFile() const { return hasFile() ? path_.toStdString() : std::string(); }

    /// Null if the shape has none.
    [[nodiscard]] const Candidate* candidateOf(EntryId id) const;
    [[nodiscard]] Latest<ResultPtr> resultOf(EntryId id) const;
    /// Of the current shape's candidate.
    [[nodiscard]] const Latest<OutcomePtr>& outcome() const { return outcome_; }

    void watch(const QString& path);
    /// For a file that names none.
    void setBasis(Basis basis);
    void setBindsEnds(bool bindsEnds);
    /// From this result of the current shape.
    void startTry(const Shape& result);
    /// Moves the try as far as the ends allow. Throws InvalidInput if the shape is not valid or would miss them still.
    void moveTry(const Shape& edited);
    void end();
    /// To be called on each of the document's signals. A try ends when its shape or its settings change.
    void follow(const Change& change = {});

signals:
    /// The state or the outcome.
    void changed();
    /// These shapes have a new result, or have lost theirs.
    void resultsChanged(const std::vector<ballpoint::EntryId>& ids);
    /// A file's first candidates have been measured, or the same in another basis.
    void arrived();
    void failed(const std::string& reason);

private:
    struct Item {
        CheckJob job;
        Latest<ResultPtr> result{nullptr, true};
    };

    void read();
    void adopt(const std::vector<EntryId>& ids, Candidates candidates);
    [[nodiscard]] CheckJob jobFor(const Entry& entry, Candidate candidate) const;
    void remeasure();
    void measureCurrent();
    void measureOthers();
    /// False if the shape's job is another by now.
    bool store(EntryId id, const CheckJob& job, const ResultPtr& result);

    const Document& document_;
    CheckState state_;
    QString path_;
    std::map<EntryId, Item> items_;
    Latest<OutcomePtr> outcome_;
    /// The shape that the outcome is about.
    EntryId current_ = EntryId::None;
    /// What a try was started from and with.
    Shape trialStart_;
    ReduceOptions trialOptions_;
    bool isAwaited_ = false, hasBatch_ = false;
    QFileSystemWatcher watcher_;
    QTimer settle_;
    BackgroundJob reading_, measuring_{std::chrono::milliseconds(5)}, batchJob_;
};

} // namespace ballpoint
