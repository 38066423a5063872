#pragma once

#include "core/shape/shape.h"

#include <QWidget>

#include <optional>

class QLabel;

namespace ballpoint {

class Plot;

/// The basis functions, and for Said–Bézier curves Wu's dual functionals.
class BasisView : public QWidget {
    Q_OBJECT

public:
    BasisView();

    void showShape(const std::optional<Shape>& shape, std::optional<int> selected);
    [[nodiscard]] Plot* plot() const { return plot_; }

private:
    Plot* plot_;
    QWidget* wu_;
    QLabel* dual_;
};

} // namespace ballpoint
