#pragma once

#include "core/lessons/survey.h"
#include "widgets/common/sheet.h"

#include <QTableWidget>

namespace ballpoint {

/// A row for each trial.
[[nodiscard]] Sheet sheetOf(const std::vector<MethodTrial>& trials);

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

protected:
    void changeEvent(QEvent* event) override;

private:
    void fitColumns();

    std::vector<Method> methods_;
};

} // namespace ballpoint
