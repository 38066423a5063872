#pragma once

#include "core/job/check_job.h"

#include <QFrame>

class QLabel;
class QPushButton;

namespace ballpoint {

class BasisField;

/// Under the canvas while a candidate or a try is the subject: what it is, how it was read, and the way back.
class CheckBar : public QFrame {
    Q_OBJECT

public:
    CheckBar();

    /// Both may be null. The result is the candidate's.
    void showState(const CheckState& state, const Candidate* candidate, const ResultPtr& result, const Scale& scale);

signals:
    void basisChosen(ballpoint::Basis basis);
    void bindingRequested();
    void endRequested();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel *status_, *advice_;
    BasisField* basis_;
    QPushButton *reread_, *bind_, *end_;
    Basis advised_;
};

} // namespace ballpoint
