#pragma once

#include "widgets/common/outcome.h"

#include <QTableWidget>

namespace ballpoint {

/// Every method that applies, with the current settings, in one table.
class CompareView : public QTableWidget {
    Q_OBJECT

public:
    CompareView();

    void showOutcomes(const std::vector<OutcomePtr>& outcomes, Method current, bool stale);

signals:
    void methodChosen(ballpoint::Method method);

private:
    std::vector<Method> methods_;
};

} // namespace ballpoint
