#pragma once

#include "app/state/background_job.h"
#include "app/state/document.h"
#include "widgets/common/outcome.h"

namespace ballpoint {

/// A value with whether it still belongs to the document as it is now.
template <class Value>
struct Latest {
    Value value;
    bool stale = false;
};

/// Keeps everything that is computed from a document up to date, off the UI thread.
class Results : public QObject {
    Q_OBJECT

public:
    explicit Results(const Document& document);

    [[nodiscard]] const Latest<OutcomePtr>& outcome() const { return outcome_; }
    [[nodiscard]] const Latest<std::vector<DegreeResult>>& survey() const { return survey_; }
    [[nodiscard]] const Latest<std::vector<OutcomePtr>>& comparison() const { return comparison_; }
    /// For each entry, its proven error if that is known. It is sought for those that have settings of their own.
    [[nodiscard]] const std::vector<std::optional<double>>& errors() const { return errors_; }
    [[nodiscard]] bool isBusy() const;

    /// Methods are compared only while someone looks.
    void setComparing(bool comparing);
    /// Takes errors that were just computed for every entry.
    void adoptErrors(std::vector<std::optional<double>> errors);
    /// To be called on each of the document's signals, before the views are.
    void follow(Change change);
    void followCurrent();

signals:
    void outcomeChanged();
    void surveyChanged();
    void comparisonChanged();
    void errorsChanged(int first, int last);
    void failed(const QString& reason);

private:
    void recompute();
    void accept(const OutcomePtr& outcome, bool isCurrent);
    void requestSurvey();
    void requestComparison();
    void fillErrors();

    const Document& document_;
    Latest<OutcomePtr> outcome_;
    Latest<std::vector<DegreeResult>> survey_;
    Latest<std::vector<OutcomePtr>> comparison_;
    std::vector<std::optional<double>> errors_;
    /// Entries before this have had their errors sought.
    int sought_ = 0;
    bool comparing_ = false;
    /// A quick survey is made along with the outcome. Others wait until a drag rests.
    bool surveyIsQuick_ = false;
    QTimer rest_;
    BackgroundJob outcomeJob_{std::chrono::milliseconds(5)}, surveyJob_, comparisonJob_, errorsJob_;
};

} // namespace ballpoint
