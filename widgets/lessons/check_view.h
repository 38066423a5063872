#pragma once

#include "widgets/common/outcome.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace ballpoint {

class Form;

/// The figures of a candidate from a file, or of the user's own try, beside the optimum.
class CheckView : public QWidget {
    Q_OBJECT

public:
    enum class Subject { None, File, Trial };

    struct State {
        Subject subject = Subject::None;
        /// What is being checked, or what went wrong.
        QString status;
        bool isFault = false, stale = false;
        std::shared_ptr<const Checked> checked;
    };

    CheckView();

    void showState(const State& state, bool canTry);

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
