#pragma once

#include "core/job/outcome.h"
#include "core/job/summary.h"

#include <QWidget>

class QLabel;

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

protected:
    void changeEvent(QEvent* event) override;

private:
    void showStanding(const ResultPtr& result);
    void showRows(const std::vector<std::pair<QString, QString>>& rows);

    Form* form_;
    QLabel *title_, *error_, *place_, *verdict_, *standing_, *remarks_;
    std::vector<QLabel*> figures_;
};

} // namespace ballpoint
