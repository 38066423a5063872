#pragma once

#include "widgets/lessons/steps.h"

#include <QScrollArea>

class QLabel;

namespace ballpoint {

/// The steps of the current result side by side, each with a picture.
class StepsView : public QScrollArea {
    Q_OBJECT

public:
    StepsView();

    void showOutcome(const OutcomePtr& outcome, bool stale);

private:
    struct Card {
        QLabel *title, *text;
        Picture* picture;
    };

    std::vector<Card> cards_;
};

} // namespace ballpoint
