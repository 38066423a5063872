#include "app/document/results.h"

#include "core/base/support.h"
#include "core/job/network_memory.h"

#include <QDeadlineTimer>
#include <QElapsedTimer>

#include <algorithm>
#include <set>
#include <utility>

namespace ballpoint {
namespace {

/// A batch is small enough to be handed over and shown within a frame. It takes on no more shapes once its time is
/// up, so that a drawing of slow shapes fills in as steadily as one of quick ones.
constexpr int largestBatch = 200;
constexpr std::chrono::milliseconds batchTime(150);
/// A network that takes longer would lag behind a drag, and copying its drawing at each step would cost frames.
constexpr std::chrono::milliseconds quickNetwork(30), dragRest(120);

} // namespace

ResultPtr resultOrFault(const ShapeJob& job, const std::stop_token& stop) {
    ResultPtr result;
    const auto fault = faultOf([&] { result = runJob(job, stop); });
    throwIfStopped(stop);
    return result ? result : std::make_shared<ShapeResult>(ShapeResult{.job = job, .refusal = fault.value_or("")});
}

Results::Results(const Document& document) : document_(document), memory_(std::make_shared<NetworkMemory>()) {
    rest_.setSingleShot(true);
    rest_.setInterval(dragRest);
    connect(&rest_, &QTimer::timeout, this, &Results::requestNetwork);
    connect(&networkJob_, &BackgroundJob::failed, this, &Results::failed);
    connect(&networkJob_, &BackgroundJob::progressed, this, &Results::progressed);
    connect(&batchJob_, &BackgroundJob::failed, this, [this](const std::string& reason) {
        hasBatch_ = false;
        emit failed(reason);
    });
}

Latest<ResultPtr> Results::of(EntryId id) const {
    const auto found = results_.find(id);
    return found == results_.end() ? Latest<ResultPtr>{nullptr, true} : found->second;
}

JobOptions Results::jobOptions() const {
    JobOptions options{.destination = {document_.drawing().target.format}, .memory = memory_};
    for (const auto& [id, result] : results_)
        if (!result.stale)
            options.known[id] = result.value;
    return options;
}

Summary Results::summaryOf(const std::vector<EntryId>& ids) const {
    return summarise(mapped(ids, [this](EntryId id) { return unlessStale(of(id)); }));
}

std::vector<EntryId> Results::outlineIds() const {
    const Drawing& drawing = document_.drawing();
    std::vector<EntryId> ids(outlineCount(drawing, {drawing.target.format}));
    for (int index = 0; index < count(ids); ++index)
        ids[index] = outlineAt(drawing, index).id;
    return ids;
}

const Entry* Results::find(EntryId id) const {
    const Entry* entry = document_.find(id);
    return entry ? entry : unlistedOutline(document_.drawing(), id);
}

ShapeJob Results::jobOf(const Entry& entry) const {
    const Drawing& drawing = document_.drawing();
    return jobFor(entry, drawing, {drawing.target.format});
}

void Results::follow(const Change& change) {
    if (change.isNewDrawing) {
        results_.clear();
        network_ = {};
        memory_ = std::make_shared<NetworkMemory>();
    }
    for (const EntryId id : change.removed)
        results_.erase(id);
    if (change.retargeted) {
        batchJob_.cancel();
        hasBatch_ = false;
        waiting_.clear();
        isViewNew_ = !change.isNewDrawing;
    }
    const auto ids = change.retargeted ? outlineIds() : change.altered;
    for (const EntryId id : ids) {
        Latest<ResultPtr>& result = results_[id];
        result.stale = !result.value || result.value->job != jobOf(*find(id));
        if (result.stale)
            waiting_.push_back(id);
    }
    const bool hadNetwork = network_.value != nullptr;
    network_.stale = hasNetwork(document_.drawing());
    if (!network_.stale) {
        rest_.stop();
        networkJob_.cancel();
        network_.value.reset();
    }
    emit changed(ids);
    if (change.isNewDrawing || hadNetwork != (network_.value != nullptr))
        emit networkChanged();
    followCurrent();
    if (network_.stale && document_.isPreviewing() && !networkIsQuick_) {
        networkJob_.cancel();
        rest_.start();
    } else if (network_.stale) {
        const bool isSlowChange = change.retargeted && !change.isNewDrawing && !networkIsQuick_;
        if (!isSlowChange || !requestNetworkOnScreen())
            requestNetwork();
    }
}

/// Its results are shown as stale, since an outline's neighbours may change it yet. The whole network then finds their
/// fits in the memory.
bool Results::requestNetworkOnScreen() {
    const Drawing& whole = document_.drawing();
    const std::vector<EntryId> ids = onScreen_();
    if (ids.empty() || 2 * ids.size() > whole.entries.size())
        return false;
    auto part = std::make_shared<Drawing>(withoutEntries(whole));
    std::ranges::copy_if(whole.entries, std::back_inserter(part->entries),
                         [&](const Entry& entry) { return std::ranges::binary_search(ids, entry.id); });
    rest_.stop();
    networkJob_.request([this, part, options = jobOptions()](const std::stop_token& stop) {
        JobOptions own = options;
        own.stop = stop;
        return [this, ids = idsOf(part->entries), results = reduceDrawing(*part, own).results](bool isCurrent) {
            if (!isCurrent)
                return;
            for (int index = 0; index < count(ids); ++index)
                results_[ids[index]] = {results[index], true};
            requestNetwork();
            emit changed(ids);
        };
    });
    return true;
}

void Results::requestNetwork() {
    rest_.stop();
    auto work = [this, drawing = std::make_shared<const Drawing>(document_.drawing()), ids = outlineIds(),
                 options = jobOptions()](const std::stop_token& stop) {
        QElapsedTimer timer;
        timer.start();
        JobOptions own = options;
        own.stop = stop;
        return [this, ids, reduced = reduceDrawing(*drawing, own), took = timer.elapsed()](bool isCurrent) {
            networkIsQuick_ = took < quickNetwork.count();
            if (isCurrent)
                takeNetwork(ids, reduced);
        };
    };
    using Rhythm = BackgroundJob::Rhythm;
    networkJob_.request(std::move(work), document_.isPreviewing() ? Rhythm::Series : Rhythm::Single);
}

void Results::takeNetwork(const std::vector<EntryId>& ids, Reduced reduced) {
    std::vector<EntryId> renewed;
    for (int index = 0; index < count(ids); ++index) {
        Latest<ResultPtr>& result = results_[ids[index]];
        if (result.stale || result.value != reduced.results[index])
            renewed.push_back(ids[index]);
        result = {std::move(reduced.results[index])};
    }
    waiting_.clear();
    network_ = {std::make_shared<NetworkReport>(std::move(reduced.network).value_or(NetworkReport{}))};
    emit networkChanged();
    emit changed(renewed);
}

void Results::followCurrent() {
    if (const EntryId last = std::exchange(current_, document_.current()); last != current_)
        waiting_.push_front(last);
    startBatch();
}

bool Results::store(EntryId id, const ResultPtr& result) {
    const Entry* entry = find(id);
    if (!entry || result->job != jobOf(*entry))
        return false;
    results_[id] = {result};
    return true;
}

void Results::take(EntryId id, const ResultPtr& result) {
    if (of(id).stale && !result->job.isInNetwork() && store(id, result))
        emit changed({id});
}

void Results::startBatch() {
    if (hasBatch_ || network_.stale)
        return;
    if (std::exchange(isViewNew_, false) && count(waiting_) > 1)
        std::ranges::stable_partition(waiting_,
                                      [ids = onScreen_()](EntryId id) { return std::ranges::binary_search(ids, id); });
    std::vector<std::pair<EntryId, ShapeJob>> jobs;
    for (std::set taken{current_}; !waiting_.empty() && count(jobs) < largestBatch; waiting_.pop_front())
        if (const Entry* entry = find(waiting_.front()); entry && of(entry->id).stale && taken.insert(entry->id).second)
            jobs.emplace_back(entry->id, jobOf(*entry));
    if (jobs.empty())
        return;
    hasBatch_ = true;
    batchJob_.request([this, jobs = std::move(jobs)](const std::stop_token& stop) {
        const QDeadlineTimer deadline(batchTime);
        std::vector<std::pair<EntryId, ResultPtr>> found(jobs.size());
        forEachInParallel(count(jobs), [&](int k) {
            found[k] = {jobs[k].first, k > 0 && deadline.hasExpired() ? nullptr : resultOrFault(jobs[k].second, stop)};
        });
        return [this, found = std::move(found)](bool) {
            hasBatch_ = false;
            std::vector<EntryId> done, left;
            for (const auto& [id, result] : found)
                (result && store(id, result) ? done : left).push_back(id);
            waiting_.insert(waiting_.begin(), left.begin(), left.end());
            startBatch();
            emit changed(done);
        };
    });
}

} // namespace ballpoint
