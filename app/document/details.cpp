#include "app/document/details.h"

#include "core/base/support.h"
#include "core/job/settings.h"

#include <QElapsedTimer>

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// A survey that takes less than this costs a drag no frame.
constexpr std::chrono::nanoseconds quickSurvey = std::chrono::microseconds(600);
/// How long the pointer must stand still for a drag to count as resting.
constexpr std::chrono::milliseconds restTime(80);
/// A drawing of this many control points is surveyed at all tolerances in a few seconds.
constexpr long mostSurveyedPoints = 30'000;

/// Whether a survey of the degrees takes about as long for both.
bool surveysAlike(const OutcomePtr& outcome, const ShapeJob& job) {
    if (!outcome)
        return false;
    const ShapeJob& shown = outcome->result->job;
    return !shown.asksForPath() && shown.options == job.options && shown.destination == job.destination &&
           pointCount(shown.original) == pointCount(job.original);
}

} // namespace

Details::Details(const Document& document, Results& results) : document_(document), results_(results) {
    rest_.setSingleShot(true);
    rest_.setInterval(restTime);
    connect(&rest_, &QTimer::timeout, this, &Details::requestSurvey);
    connect(&results, &Results::networkChanged, this, [this] {
        if (entry_ == document_.current() && !results_.network().stale)
            follow();
    });
    connect(&outcomeJob_, &BackgroundJob::progressed, this, &Details::progressed);
    for (const BackgroundJob* job : {&outcomeJob_, &surveyJob_, &comparisonJob_})
        connect(job, &BackgroundJob::failed, this, &Details::failed);
}

bool Details::isBusy() const {
    return rest_.isActive() || outcomeJob_.isBusy() || surveyJob_.isBusy() || comparisonJob_.isBusy();
}

void Details::setComparing(bool comparing) {
    if (std::exchange(comparing_, comparing) == comparing)
        return;
    comparisonJob_.cancel();
    comparison_ = {};
    if (comparing && !outcome_.stale)
        requestComparison();
}

void Details::follow() {
    const Entry* entry = document_.entry();
    if (std::exchange(entry_, document_.current()) != document_.current()) {
        // Another shape's result is no stand-in, even greyed.
        for (BackgroundJob* job : {&outcomeJob_, &surveyJob_, &comparisonJob_})
            job->cancel();
        outcome_ = {};
        survey_ = {};
        comparison_ = {};
        surveyIsQuick_ = false;
    }
    const OutcomePtr shown = outcome_.value;
    if (entry) {
        const ShapeJob job = results_.jobOf(*entry);
        // Its neighbours can change the result of the same job.
        const bool isOutdated = shown && job.isInNetwork() && shown->result != unlessStale(results_.of(entry_));
        if (!shown || shown->result->job != job || shown->scale != document_.scale() || isOutdated)
            return recompute(job);
    }
    outcomeJob_.cancel();
    accept(shown, true);
}

void Details::follow(const Change& change) {
    const bool altersOthers =
        change.rearranged || std::ranges::any_of(change.altered, [this](EntryId id) { return id != entry_; });
    if (altersOthers && outcome_.value && outcome_.value->result->job.asksForPath()) // its survey counts them too
        survey_.stale = true;
    follow();
}

void Details::recompute(const ShapeJob& job) {
    const OutcomePtr shown = outcome_.value;
    if (shown && !shown->standsInFor(job.original))
        outcome_.value.reset();
    const bool surveyWasStale = survey_.stale;
    outcome_.stale = survey_.stale = comparison_.stale = true;
    surveyJob_.cancel();
    const bool withSurvey = surveyIsQuick_ && !document_.options().to && surveysAlike(shown, job);
    // Until the network has its result, the shape's own stands in during a drag, and counts as out of date.
    const Latest<ResultPtr> known = results_.of(entry_);
    const bool standsIn = known.stale && job.isInNetwork();
    auto work = [this, withSurvey, job, known, standsIn, scale = document_.scale()](const std::stop_token& stop) {
        const ResultPtr result = known.stale ? resultOrFault(job, stop) : known.value;
        return [this, withSurvey, standsIn, outcome = outcomeOf(result, scale, stop),
                survey = withSurvey ? surveyDegrees(*result, stop) : Survey{}](bool isCurrent) {
            if (!document_.entry() || !outcome->standsInFor(document_.entry()->shape))
                return;
            if (withSurvey)
                survey_ = {survey, !isCurrent};
            accept(outcome, isCurrent && !standsIn);
            if (withSurvey)
                emit surveyChanged();
        };
    };
    if (document_.isPreviewing())
        outcomeJob_.request(std::move(work), BackgroundJob::Rhythm::Series);
    else if (standsIn)
        outcomeJob_.cancel();
    else
        outcomeJob_.request(std::move(work), BackgroundJob::Rhythm::Single);
    announceStale(surveyWasStale);
}

/// Whatever the new work has not at once replaced.
void Details::announceStale(bool surveyWasStale) {
    if (survey_.stale && !surveyWasStale)
        emit surveyChanged();
    if (!outcome_.stale)
        return;
    emit outcomeChanged();
    emit comparisonChanged();
}

void Details::accept(const OutcomePtr& outcome, bool isCurrent) {
    outcome_ = {outcome, !isCurrent};
    if (isCurrent && outcome)
        results_.take(entry_, outcome->result);
    emit outcomeChanged();
    if (!isCurrent)
        return;
    if (survey_.stale || !outcome)
        document_.isPreviewing() ? rest_.start() : requestSurvey();
    if (comparison_.stale || !outcome)
        requestComparison();
}

/// The shapes that share the current one's settings, or that one alone if those are too many.
Details::PathSurvey Details::pathsToSurvey() const {
    const Drawing& drawing = document_.drawing();
    const Entry& current = *document_.entry();
    const auto followsTarget = [](const Entry& entry) { return !entry.reduction && !isBand(entry.shape); };
    PathSurvey wanted{.drawing = withoutEntries(drawing), .scale = outcome_.value->scale};
    const int outlines = outlineCount(drawing, {drawing.target.format});
    long points = 0;
    for (int index = 0; index < outlines && points <= mostSurveyedPoints; ++index)
        points += followsTarget(outlineAt(drawing, index)) ? pointCount(outlineAt(drawing, index).shape) : 0;
    auto& entries = wanted.drawing.entries;
    if (!current.reduction && points <= mostSurveyedPoints) {
        std::ranges::copy_if(drawing.entries, std::back_inserter(entries), followsTarget);
        wanted.outlines = count(entries) + outlines - count(drawing.entries);
    } else if (outcome_.value->result->job.asksForPath()) {
        wanted.drawing.target.reduction = settingsOf(current, drawing.target);
        entries.emplace_back(current).reduction.reset();
        wanted.outlines = 1;
    }
    return wanted;
}

void Details::requestPathSurvey() {
    PathSurvey wanted = pathsToSurvey();
    if (wanted.drawing == lastPathSurvey_.drawing && wanted.scale == lastPathSurvey_.scale) {
        surveyJob_.cancel();
        survey_ = {lastPathSurvey_.survey};
        emit surveyChanged();
        return;
    }
    surveyJob_.request([this, wanted = std::move(wanted)](const std::stop_token& stop) {
        PathSurvey made = wanted;
        made.survey = surveyTolerances(made.drawing, made.outlines, made.scale, stop);
        return [this, made = std::move(made)](bool isCurrent) {
            lastPathSurvey_ = made;
            survey_ = {made.survey, !isCurrent};
            emit surveyChanged();
        };
    });
}

void Details::requestSurvey() {
    rest_.stop();
    if (!outcome_.value) {
        surveyJob_.cancel();
        survey_ = {};
        emit surveyChanged();
    }
    if (!outcome_.value || outcome_.stale)
        return;
    if (outcome_.value->result->job.asksForPath() || document_.options().to) // a band among paths is none
        return requestPathSurvey();
    surveyJob_.request([this, result = outcome_.value->result](const std::stop_token& stop) {
        QElapsedTimer timer;
        timer.start();
        Survey survey = surveyDegrees(*result, stop);
        return [this, survey = std::move(survey), quick = timer.nsecsElapsed() < quickSurvey.count()](bool isCurrent) {
            survey_ = {survey, !isCurrent};
            surveyIsQuick_ = quick;
            emit surveyChanged();
        };
    });
}

void Details::requestComparison() {
    if (outcome_.value && comparing_) {
        comparisonJob_.request([this, outcome = outcome_.value](const std::stop_token& stop) {
            return [this, trials = compareMethods(*outcome, stop)](bool isCurrent) {
                comparison_ = {trials, !isCurrent || outcome_.stale};
                emit comparisonChanged();
            };
        });
    } else if (!outcome_.value) {
        comparisonJob_.cancel();
        comparison_ = {};
    }
    emit comparisonChanged();
}

} // namespace ballpoint
