#pragma once

#include "widgets/common/edit.h"

#include <QWidget>

class QLabel;
class QSpinBox;

namespace ballpoint {

class BasisChange;
class Form;

/// The current shape's basis, position and degree.
class OriginalPanel : public QWidget {
    Q_OBJECT

public:
    OriginalPanel();

    void showShape(const std::optional<Shape>& shape);

signals:
    void edited(const ballpoint::Edit& edit);

private:
    void raiseDegree();
    void showRefusal(const QString& reason);

    Form* form_;
    QLabel *kind_, *refusal_;
    BasisChange* basis_;
    std::array<QSpinBox*, 2> degrees_{};
    std::optional<Shape> shape_;
    bool showing_ = false;
};

} // namespace ballpoint
