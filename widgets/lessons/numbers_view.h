#pragma once

#include "core/job/outcome.h"
#include "widgets/common/sheet.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace ballpoint {

class SheetView;

/// A result's control points, weights, radii and knots with all their digits. A candidate has Ballpoint's beside each.
[[nodiscard]] Sheet numbersOf(const OutcomePtr& outcome, const OutcomePtr& comparison);

class NumbersView : public QWidget {
    Q_OBJECT

public:
    NumbersView();

    void showOutcome(const Latest<OutcomePtr>& outcome, const OutcomePtr& comparison);

private:
    QLabel* title_;
    QPushButton* copy_;
    SheetView* table_;
};

} // namespace ballpoint
