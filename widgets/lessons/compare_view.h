#pragma once

#include "core/job/survey.h"

#include <QTableWidget>

namespace ballpoint {

/// Every method that applies, with the current settings, in one table.
class CompareView : public QTableWidget {
    Q_OBJECT

public:
    CompareView();

    void showTrials(const std::vector<MethodTrial>& trials, Method current, bool stale);
    /// In place of the trials.
    void showMessage(const QString& text);

signals:
    void methodChosen(ballpoint::Method method);

private:
    std::vector<Method> methods_;
};

} // namespace ballpoint
