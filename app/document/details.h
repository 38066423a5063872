#pragma once

#include "app/document/results.h"
#include "core/lessons/survey.h"

namespace ballpoint {

/// What the panels show of the current shape beyond its result, kept up to date off the UI thread.
class Details : public QObject {
    Q_OBJECT

public:
    Details(const Document& document, Results& results);

    [[nodiscard]] const Latest<OutcomePtr>& outcome() const { return outcome_; }
    [[nodiscard]] const Latest<Survey>& survey() const { return survey_; }
    [[nodiscard]] const Latest<std::vector<MethodTrial>>& comparison() const { return comparison_; }
    [[nodiscard]] bool isBusy() const;
    /// As BackgroundJob::shareDone().
    [[nodiscard]] std::optional<double> shareOfOutcome() const { return outcomeJob_.shareDone(); }

    /// Methods are compared only while someone looks.
    void setComparing(bool comparing);
    /// To be called on each of the document's signals, after the results and before the views are.
    void follow();
    void follow(const Change& change);

signals:
    void outcomeChanged();
    void progressed();
    void surveyChanged();
    void comparisonChanged();
    void failed(const std::string& reason);

private:
    struct PathSurvey {
        Drawing drawing;
        int outlines = 0;
        Scale scale;
        Survey survey;
    };

    void recompute(const ShapeJob& job);
    void announceStale(bool surveyWasStale);
    void accept(const OutcomePtr& outcome, bool isCurrent);
    [[nodiscard]] PathSurvey pathsToSurvey() const;
    void requestPathSurvey();
    void requestSurvey();
    void requestComparison();

    const Document& document_;
    Results& results_;
    /// The entry that all of these are about.
    EntryId entry_ = EntryId::None;
    Latest<OutcomePtr> outcome_;
    Latest<Survey> survey_;
    /// It is of many shapes, and holds whichever of them is the current one.
    PathSurvey lastPathSurvey_;
    Latest<std::vector<MethodTrial>> comparison_;
    bool comparing_ = false;
    /// A quick survey is made along with the outcome. Others wait until a drag rests.
    bool surveyIsQuick_ = false;
    QTimer rest_;
    BackgroundJob outcomeJob_{std::chrono::milliseconds(5)}, surveyJob_, comparisonJob_;
};

} // namespace ballpoint
