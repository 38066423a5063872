#include "app/state/results.h"

#include "core/base/parallel.h"
#include "core/base/support.h"

#include <QElapsedTimer>

namespace ballpoint {

Results::Results(const Document& document) : document_(document) {
    rest_.setSingleShot(true);
    rest_.setInterval(80);
    connect(&rest_, &QTimer::timeout, this, &Results::requestSurvey);
    for (const BackgroundJob* job : {&outcomeJob_, &surveyJob_, &comparisonJob_, &errorsJob_})
        connect(job, &BackgroundJob::failed, this, &Results::failed);
}

bool Results::isBusy() const {
    return rest_.isActive() || outcomeJob_.isBusy() || surveyJob_.isBusy() || comparisonJob_.isBusy() ||
           errorsJob_.isBusy();
}

void Results::setComparing(bool comparing) {
    if (std::exchange(comparing_, comparing) == comparing)
        return;
    comparisonJob_.cancel();
    comparison_ = {};
    if (comparing && !outcome_.stale)
        requestComparison();
}

void Results::adoptErrors(std::vector<std::optional<double>> errors) {
    errorsJob_.cancel();
    errors_ = std::move(errors);
    sought_ = count(errors_);
    emit errorsChanged(0, count(errors_) - 1);
}

void Results::follow(Change change) {
    const auto first = errors_.begin() + change.first;
    if (change.removed == change.inserted)
        std::fill_n(first, change.removed, std::nullopt);
    else
        errors_.insert(errors_.erase(first, first + change.removed), change.inserted, std::nullopt);
    if (!document_.isPreviewing()) {
        errorsJob_.cancel();
        sought_ = std::min(sought_, change.first);
        fillErrors();
    }
    recompute();
}

void Results::followCurrent() {
    const OutcomePtr& shown = outcome_.value;
    if (document_.entry() && shown && !outcome_.stale && shown->original == document_.entry()->shape &&
        shown->options == document_.options())
        return accept(shown, true);
    // Another shape's result is no stand-in, even greyed.
    for (BackgroundJob* job : {&outcomeJob_, &surveyJob_, &comparisonJob_})
        job->cancel();
    outcome_ = {};
    survey_ = {};
    comparison_ = {};
    surveyIsQuick_ = false;
    recompute();
}

void Results::recompute() {
    const Entry* entry = document_.entry();
    const OutcomePtr shown = outcome_.value;
    if (!entry) {
        outcomeJob_.cancel();
        return accept(nullptr, true);
    }
    if (shown && shown->original == entry->shape && shown->options == document_.options()) {
        outcomeJob_.cancel();
        return accept(shown, true);
    }
    if (shown && (kindOf(shown->original) != kindOf(entry->shape)))
        outcome_.value.reset();
    const bool surveyWasStale = survey_.stale;
    outcome_.stale = survey_.stale = comparison_.stale = true;
    surveyJob_.cancel();
    const bool withSurvey = surveyIsQuick_ && shown && shown->options == document_.options() &&
                            pointCount(shown->original) == pointCount(entry->shape);
    auto work = [this, withSurvey, shape = entry->shape, options = document_.options()](const std::stop_token& stop) {
        return
            [this, withSurvey, outcome = computeOutcome(shape, options, stop),
             survey = withSurvey ? surveyDegrees(shape, options, stop) : std::vector<DegreeResult>{}](bool isCurrent) {
                if (!document_.entry() || kindOf(document_.entry()->shape) != kindOf(outcome->original))
                    return;
                if (withSurvey)
                    survey_ = {survey, !isCurrent};
                accept(outcome, isCurrent);
                if (withSurvey)
                    emit surveyChanged();
            };
    };
    using Rhythm = BackgroundJob::Rhythm;
    outcomeJob_.request(std::move(work), document_.isPreviewing() ? Rhythm::Series : Rhythm::Single);
    if (survey_.stale && !surveyWasStale)
        emit surveyChanged();
    if (!outcome_.stale)
        return;
    emit outcomeChanged();
    emit comparisonChanged();
}

void Results::accept(const OutcomePtr& outcome, bool isCurrent) {
    outcome_ = {outcome, !isCurrent};
    if (isCurrent && outcome) {
        errors_[document_.current()] =
            outcome->reduction ? std::optional(outcome->reduction->verdict.error.max) : std::nullopt;
        emit errorsChanged(document_.current(), document_.current());
    }
    emit outcomeChanged();
    if (!isCurrent)
        return;
    if (survey_.stale || !outcome)
        document_.isPreviewing() ? rest_.start() : requestSurvey();
    if (comparison_.stale || !outcome)
        requestComparison();
}

void Results::requestSurvey() {
    rest_.stop();
    if (!outcome_.value) {
        surveyJob_.cancel();
        survey_ = {};
        emit surveyChanged();
    }
    if (!outcome_.value || outcome_.stale)
        return;
    surveyJob_.request([this, outcome = outcome_.value](const std::stop_token& stop) {
        QElapsedTimer timer;
        timer.start();
        auto results = surveyDegrees(outcome->original, outcome->options, stop);
        return [this, results = std::move(results), quick = timer.nsecsElapsed() < 600'000](bool isCurrent) {
            survey_ = {results, !isCurrent};
            surveyIsQuick_ = quick;
            emit surveyChanged();
        };
    });
}

void Results::requestComparison() {
    if (outcome_.value && comparing_) {
        comparisonJob_.request([this, outcome = outcome_.value](const std::stop_token& stop) {
            return [this, outcomes = compareMethods(outcome->original, outcome->options, stop)](bool isCurrent) {
                comparison_ = {outcomes, !isCurrent || outcome_.stale};
                emit comparisonChanged();
            };
        });
    } else if (!outcome_.value) {
        comparisonJob_.cancel();
        comparison_ = {};
    }
    emit comparisonChanged();
}

void Results::fillErrors() {
    constexpr int batch = 2000;
    const auto& entries = document_.drawing().entries;
    std::vector<std::pair<int, Entry>> wanted;
    int end = sought_;
    for (; end < count(entries) && count(wanted) < batch; ++end)
        if (!errors_[end] && entries[end].reduction && (end != document_.current() || entries.size() > 1))
            wanted.emplace_back(end, entries[end]);
    if (wanted.empty())
        return;
    errorsJob_.request([this, end, wanted = std::move(wanted)](const std::stop_token& stop) {
        std::vector<std::pair<int, std::optional<double>>> found(wanted.size());
        forEachInParallel(count(wanted), [&](int k) {
            const Entry& entry = wanted[k].second;
            found[k].first = wanted[k].first;
            try {
                found[k].second =
                    reduce(entry.shape, entry.reduction.value_or(ReduceOptions{}), stop).verdict.error.max;
            } catch (const InvalidInput&) {
                // It has no error to list. The reason shows when it is the current shape.
            }
        });
        return [this, end, found](bool) {
            for (const auto& [index, error] : found)
                if (index != document_.current() || !document_.isPreviewing())
                    errors_[index] = error;
            sought_ = end;
            emit errorsChanged(found.front().first, found.back().first);
            fillErrors();
        };
    });
}

} // namespace ballpoint
