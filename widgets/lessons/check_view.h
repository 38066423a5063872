#pragma once

#include "core/job/check_job.h"
#include "core/job/outcome.h"

#include <QScrollArea>

class QCheckBox;
class QLabel;
class QPushButton;

namespace ballpoint {

class Form;

/// The figures of a candidate from a file, or of the user's own try, beside the optimum.
class CheckView : public QScrollArea {
    Q_OBJECT

public:
    CheckView();

    /// `ends` are those of the settings.
    void showState(const CheckState& state, const Latest<OutcomePtr>& checked, Ends ends, bool canTry);

signals:
    void loadRequested();
    void trialRequested();
    void bindingToggled(bool bindsEnds);

private:
    QPushButton *load_, *try_;
    QCheckBox* binds_;
    QLabel* invitation_;
    Form* form_;
    std::array<QLabel*, 6> values_{};
};

} // namespace ballpoint
