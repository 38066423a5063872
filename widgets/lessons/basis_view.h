#pragma once

#include "core/shape/shape.h"

#include <QWidget>

#include <optional>

class QLabel;
class QSpinBox;

namespace ballpoint {

class Picture;
class Plot;

/// The basis functions, and for Said–Bézier curves Wu's dual functionals and the matrix to another position.
class BasisView : public QWidget {
    Q_OBJECT

public:
    BasisView();

    void showShape(const std::optional<Shape>& shape, std::optional<int> selected);
    [[nodiscard]] Plot* plot() const { return plot_; }

private:
    void showMatrix();

    Plot* plot_;
    QWidget* wu_;
    QLabel* dual_;
    QSpinBox* target_;
    Picture* matrix_;
    int degree_ = 1, position_ = 0;
};

} // namespace ballpoint
