#pragma once

#include "core/shape/construction.h"

#include <QWidget>

#include <optional>

class QCheckBox;
class QHBoxLayout;
class QLabel;
class QPushButton;
class QSlider;
class QTimer;

namespace ballpoint {

/// Chooses the parameter at which the canvas draws the evaluation level by level.
class ConstructionView : public QWidget {
    Q_OBJECT

public:
    ConstructionView();

    void showShape(const std::optional<Shape>& shape);
    /// A check box for one of the canvas's layers.
    void addLayer(QAction* action);
    [[nodiscard]] double parameter() const;
    [[nodiscard]] Evaluation evaluation() const;

signals:
    void parameterChanged();
    void evaluationChanged();

protected:
    void hideEvent(QHideEvent* event) override;

private:
    QPushButton* play_;
    QSlider* slider_;
    QLabel *value_, *text_;
    QCheckBox* throughBezier_;
    QHBoxLayout* layers_;
    QTimer* timer_;
    Interval range_{0, 1};
};

} // namespace ballpoint
