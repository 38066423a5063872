#pragma once

#include "app/document/background_job.h"
#include "app/document/document.h"
#include "core/job/job.h"
#include "core/job/outcome.h"
#include "core/job/summary.h"

#include <deque>

namespace ballpoint {

/// Null if it is stale.
template <class Pointer>
[[nodiscard]] Pointer unlessStale(Latest<Pointer> latest) {
    return latest.stale ? nullptr : std::move(latest.value);
}

/// The result of every shape of a document, kept by id. Those that a change makes stale are computed again off the UI
/// thread, in batches that each show as they come; or all together, if the drawing has a network. What is on screen
/// comes first.
class Results : public QObject {
    Q_OBJECT

public:
    explicit Results(const Document& document);

    /// Stale while a newer one is on its way, and null until the first has come.
    [[nodiscard]] Latest<ResultPtr> of(EntryId id) const;
    /// Null if the drawing has none. While it is stale, the result of any outline may be about to change.
    [[nodiscard]] const Latest<std::shared_ptr<const NetworkReport>>& network() const { return network_; }
    /// For a job on the drawing that need not compute again what has been computed here.
    [[nodiscard]] JobOptions jobOptions() const;
    /// Stale results count as pending.
    [[nodiscard]] Summary summary() const { return summaryOf(outlineIds()); }
    [[nodiscard]] Summary summaryOf(const std::vector<EntryId>& ids) const;
    [[nodiscard]] ShapeJob jobOf(const Entry& entry) const;
    [[nodiscard]] bool isBusy() const { return batchJob_.isBusy() || networkJob_.isBusy() || rest_.isActive(); }
    /// As BackgroundJob::shareDone(), for a network. Its results all come at once.
    [[nodiscard]] std::optional<double> shareOfNetwork() const { return networkJob_.shareDone(); }

    /// To be called on each of the document's signals, before the views are.
    void follow(const Change& change);
    void followCurrent();
    /// It tells which entries those are, in the order of their ids.
    void setOnScreen(std::function<std::vector<EntryId>()> onScreen) { onScreen_ = std::move(onScreen); }
    /// To be called when that changes.
    void followView() { isViewNew_ = true; }
    /// Takes a result from elsewhere. The current shape's comes from Details, which has it sooner.
    void take(EntryId id, const ResultPtr& result);

signals:
    /// These have a new result, or have lost theirs.
    void changed(const std::vector<ballpoint::EntryId>& ids);
    void networkChanged();
    void progressed();
    void failed(const std::string& reason);

private:
    /// The entries, and the unlisted outlines that an export would change too.
    [[nodiscard]] std::vector<EntryId> outlineIds() const;
    [[nodiscard]] const Entry* find(EntryId id) const;
    [[nodiscard]] bool store(EntryId id, const ResultPtr& result);
    void startBatch();
    void requestNetwork();
    /// Returns false if that would not be much quicker than the whole.
    bool requestNetworkOnScreen();
    void takeNetwork(const std::vector<EntryId>& ids, Reduced reduced);

    const Document& document_;
    std::unordered_map<EntryId, Latest<ResultPtr>> results_;
    /// Every stale entry is here, in the batch under way, or the current one.
    std::deque<EntryId> waiting_;
    EntryId current_ = EntryId::None;
    std::function<std::vector<EntryId>()> onScreen_ = [] { return std::vector<EntryId>{}; };
    bool hasBatch_ = false, isViewNew_ = false;
    Latest<std::shared_ptr<const NetworkReport>> network_;
    std::shared_ptr<NetworkMemory> memory_;
    /// Unless the last network was found within a frame or two, the next waits until a drag rests.
    bool networkIsQuick_ = false;
    QTimer rest_;
    BackgroundJob batchJob_, networkJob_{std::chrono::milliseconds(5)};
};

/// runJob(), with any failure as the shape's refusal, so that no shape waits for ever.
[[nodiscard]] ResultPtr resultOrFault(const ShapeJob& job, const std::stop_token& stop);

} // namespace ballpoint
