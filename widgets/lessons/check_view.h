#pragma once

#include "core/job/survey.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace ballpoint {

class Form;

/// The figures of a candidate from a file, or of the user's own try, beside the optimum.
class CheckView : public QWidget {
    Q_OBJECT

public:
    CheckView();

    void showState(const CheckState& state, const Scale& scale, bool canTry);

signals:
    void loadRequested();
    void trialRequested();
    void endRequested();

private:
    QPushButton *load_, *try_, *end_;
    QLabel* status_;
    Form* form_;
    std::array<QLabel*, 5> values_{};
};

} // namespace ballpoint
