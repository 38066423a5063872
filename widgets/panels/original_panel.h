#pragma once

#include "widgets/common/edit.h"

#include <QWidget>

#include <optional>

class QComboBox;
class QLabel;
class QSpinBox;

namespace ballpoint {

class Form;

/// The current shape's basis and degree.
class OriginalPanel : public QWidget {
    Q_OBJECT

public:
    OriginalPanel();

    void showShape(const std::optional<Shape>& shape);

signals:
    void edited(const ballpoint::Edit& edit);

private:
    void changeBasis(Basis basis);
    void raiseDegree();
    /// Emits the changed shape, or says in place why there is none.
    void attempt(const QString& name, const std::function<Shape(const Shape&)>& change);

    std::optional<Shape> shape_;
    Form* form_;
    QLabel *kind_, *refusal_;
    QComboBox *family_, *keeps_;
    QSpinBox* position_;
    std::array<QSpinBox*, 2> degrees_{};
    bool showing_ = false;
};

} // namespace ballpoint
