#pragma once

#include "core/job/outcome.h"
#include "core/job/summary.h"
#include "widgets/common/theme.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace ballpoint {

class Form;

/// The proven error, large, with the verdict and the lesser figures under it; or why there is no result.
class Readouts : public QWidget {
    Q_OBJECT

public:
    Readouts();

    /// A stale outcome is shown greyed, and never as proven. Among other shapes, the title says that it is this one's.
    void showOutcome(const OutcomePtr& outcome, bool stale, bool hasOthers, Author author);
    /// For a whole drawing, or for several of its shapes.
    void showSummary(const QString& title, const Summary& summary, const Scale& scale, Author author);
    /// For a whole model, with the entry that is chosen in it and that one's result, and the one that most needs a
    /// look. Either may be null.
    void showModel(const Summary& summary, const Drawing& drawing, const Entry* chosen, const Latest<ResultPtr>& result,
                   const Entry* worst, const Scale& scale, Author author);

signals:
    void worstRequested();

protected:
    void changeEvent(QEvent* event) override;

private:
    void showVerdict(const OutcomePtr& outcome, bool stale, const Theme& theme);
    void showHeadline(const QString& title, const Summary& summary, const Scale& scale, Author author);
    void showStanding(const ResultPtr& result);
    void showRows(const std::vector<std::pair<QString, QString>>& rows, bool areCurrent);

    Form* form_;
    QLabel *title_, *error_, *place_, *verdict_, *standing_, *remarks_;
    QPushButton* worst_;
    std::vector<QLabel*> figures_;
};

} // namespace ballpoint
