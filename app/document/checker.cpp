#include "app/document/checker.h"

#include "core/base/support.h"
#include "core/check/mobility.h"
#include "core/formats/files.h"
#include "core/job/settings.h"

#include <QFileInfo>

#include <utility>

namespace ballpoint {

Checker::Checker(const Document& document) : document_(document) {
    for (const BackgroundJob* job : {&reading_, &measuring_, &batchJob_})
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

bool Checker::isBusy() const {
    return reading_.isBusy() || measuring_.isBusy() || batchJob_.isBusy() || settle_.isActive();
}

const Candidate* Checker::candidateOf(EntryId id) const {
    const auto found = items_.find(id);
    return found == items_.end() ? nullptr : &found->second.job.candidate;
}

Latest<ResultPtr> Checker::resultOf(EntryId id) const {
    const auto found = items_.find(id);
    return found == items_.end() ? Latest<ResultPtr>{} : found->second.result;
}

void Checker::end() {
    if (!isActive())
        return;
    for (BackgroundJob* job : {&reading_, &measuring_, &batchJob_})
        job->cancel();
    settle_.stop();
    if (const QStringList paths = watcher_.files() + watcher_.directories(); !paths.isEmpty())
        watcher_.removePaths(paths);
    items_.clear();
    outcome_ = {};
    state_ = {};
    isAwaited_ = hasBatch_ = false;
    emit changed();
}

void Checker::watch(const QString& path) {
    end();
    path_ = QFileInfo(path).absoluteFilePath();
    state_ = {Author::Candidate, QFileInfo(path_).fileName().toStdString()};
    watcher_.addPath(QFileInfo(path_).absolutePath());
    isAwaited_ = true;
    emit changed();
    read();
}

void Checker::setBasis(Basis basis) {
    state_.basis = basis;
    isAwaited_ = true;
    read();
}

void Checker::setBindsEnds(bool bindsEnds) {
    state_.bindsEnds = bindsEnds;
    remeasure();
}

void Checker::startTry(const Shape& result) {
    end();
    state_ = {.author = Author::Trial, .bindsEnds = true};
    trialStart_ = result;
    trialOptions_ = document_.options();
    items_[document_.current()].job = jobFor(*document_.entry(), {result, digitsOf(result)});
    remeasure();
}

void Checker::moveTry(const Shape& edited) {
    Item& item = items_.at(document_.current());
    CheckJob& job = item.job;
    const Shape moved = heldToEnds(trialStart_, edited, job.ends.value_or(End::free()));
    validate(moved);
    // In a Ball basis, a high derivative at one end depends on points near the other too.
    const auto meets = [&](const Shape& own) {
        return judgeEnds(inControlForm(job.original), own, job.candidate.digits, job.ends).areMet();
    };
    if (!meets(moved) && meets(job.candidate.shape))
        throw InvalidInput("in this basis that point takes part in the ends, so a try cannot move it");
    if (moved == job.candidate.shape)
        return;
    job.candidate.shape = moved;
    item.result.stale = true;
    remeasure();
}

void Checker::follow(const Change& change) {
    if (isTrying()) {
        const auto own = items_.find(document_.current());
        if (own == items_.end() || !document_.entry() || document_.options() != trialOptions_ ||
            jobFor(*document_.entry(), own->second.job.candidate) != own->second.job)
            end();
    }
    if (!isActive())
        return;
    if (change.rearranged && hasFile())
        read();
    remeasure();
}

void Checker::read() {
    if (watcher_.files().isEmpty() && QFileInfo::exists(path_))
        watcher_.addPath(path_);
    reading_.request([this, path = path_.toStdString(), basis = state_.basis,
                      original = document_.drawing()](const std::stop_token& stop) -> BackgroundJob::Finish {
        CandidateOptions options{.stop = stop, .path = path};
        if (basis) {
            options.family = basis->family;
            options.position = basis->position;
        }
        try {
            return [this, ids = idsOf(original.entries),
                    candidates = readCandidates(readBytes(path), endingOf(path), original, options)](bool) {
                adopt(ids, candidates);
            };
        } catch (const InvalidInput& refusal) {
            return [this, fault = std::string(refusal.what())](bool) {
                state_.fault = fault;
                emit changed();
            };
        }
    });
}

void Checker::adopt(const std::vector<EntryId>& ids, Candidates candidates) {
    state_.fault.clear();
    state_.remarks = std::move(candidates.remarks);
    for (int index = 0; index < count(ids); ++index) {
        Item& item = items_[ids[index]];
        item.result.stale = item.result.stale || item.job.candidate != candidates.shapes[index];
        item.job.candidate = std::move(candidates.shapes[index]);
    }
    remeasure();
    emit resultsChanged(ids);
}

CheckJob Checker::jobFor(const Entry& entry, Candidate candidate) const {
    const ReduceOptions settings = settingsOf(entry, document_.drawing().target).value_or(ReduceOptions{});
    CheckJob job = checkJobFor(entry, document_.drawing().target, std::move(candidate), settings,
                               state_.bindsEnds ? std::optional(settings.ends) : std::nullopt);
    job.author = state_.author;
    return job;
}

void Checker::remeasure() {
    std::erase_if(items_, [this](const auto& item) { return !document_.find(item.first); });
    std::vector<EntryId> outdated;
    for (auto& [id, item] : items_) {
        CheckJob job = jobFor(*document_.find(id), item.job.candidate);
        if (job == item.job)
            continue;
        item = {std::move(job), {item.result.value, true}};
        outdated.push_back(id);
    }
    measureCurrent();
    measureOthers();
    if (!outdated.empty())
        emit resultsChanged(outdated);
}

bool Checker::store(EntryId id, const CheckJob& job, const ResultPtr& result) {
    const auto found = items_.find(id);
    if (found == items_.end() || found->second.job != job)
        return false;
    found->second.result = {result};
    return true;
}

void Checker::measureCurrent() {
    const auto found = items_.find(document_.current());
    const bool isAnother = std::exchange(current_, document_.current()) != document_.current();
    // Another shape's outcome is no stand-in, even greyed.
    if (isAnother || found == items_.end() ||
        (outcome_.value && !outcome_.value->standsInFor(found->second.job.original))) {
        measuring_.cancel();
        outcome_ = {};
    }
    if (found == items_.end())
        return emit changed();
    const auto& [job, known] = found->second;
    if (outcome_.value && !outcome_.stale && !known.stale && outcome_.value->result == known.value &&
        outcome_.value->scale == document_.scale())
        return emit changed();
    outcome_.stale = true;
    measuring_.request(
        [this, id = current_, job = job, known = known, scale = document_.scale()](const std::stop_token& stop) {
            const OutcomePtr outcome = outcomeOf(known.stale ? runCheck(job, stop) : known.value, scale, stop);
            return [this, id, job, outcome](bool isCurrent) {
                const bool isStored = store(id, job, outcome->result);
                outcome_ = {outcome, !isCurrent || !isStored};
                emit changed();
                emit resultsChanged({id});
                if (!outcome_.stale && std::exchange(isAwaited_, false))
                    emit arrived();
            };
        });
    if (outcome_.stale)
        emit changed();
}

void Checker::measureOthers() {
    constexpr int batchSize = 16; // few enough that the list fills in as one watches
    std::vector<std::pair<EntryId, CheckJob>> jobs;
    for (auto item = items_.begin(); item != items_.end() && !hasBatch_ && count(jobs) < batchSize; ++item)
        if (item->second.result.stale && item->first != current_)
            jobs.emplace_back(item->first, item->second.job);
    if (jobs.empty())
        return;
    hasBatch_ = true;
    batchJob_.request([this, jobs](const std::stop_token& stop) {
        std::vector<ResultPtr> results(jobs.size());
        forEachInParallel(count(jobs), [&](int index) { results[index] = runCheck(jobs[index].second, stop); });
        return [this, jobs, results](bool) {
            hasBatch_ = false;
            for (int index = 0; index < count(jobs); ++index)
                store(jobs[index].first, jobs[index].second, results[index]);
            measureOthers();
            emit resultsChanged(mapped(jobs, [](const auto& job) { return job.first; }));
        };
    });
}

} // namespace ballpoint
