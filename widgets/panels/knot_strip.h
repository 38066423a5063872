#pragma once

#include "widgets/common/edit.h"

#include <QWidget>

#include <optional>

namespace ballpoint {

/// The knots of a spline, or of a surface in one direction, along their range. Drag one to move it, double-click
/// to add one, and press Delete or right-click to remove one.
class KnotStrip : public QWidget {
    Q_OBJECT

public:
    explicit KnotStrip(int direction);

    /// Hides itself if the shape has no knots in its direction. `result` are the reduced shape's knots.
    void showShape(const std::optional<Shape>& shape, std::vector<double> result);
    [[nodiscard]] QPoint positionOf(double parameter) const;

signals:
    void edited(const ballpoint::Edit& edit);
    void refused(const QString& reason);
    void hintChanged(const QString& hint);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Press {
        Shape shape;
        int knot;
        double x, value;
        bool moved = false;
    };

    [[nodiscard]] QRectF track() const;
    [[nodiscard]] bool isInner(int knot) const;
    /// -1 if there is none.
    [[nodiscard]] int knotAt(double x) const;
    [[nodiscard]] double parameterAt(double x) const;
    void attempt(EditPhase phase, const QString& name, const std::function<Shape()>& change);
    void moveChosen(EditPhase phase, double to);
    void typeKnot();

    int direction_;
    Shape shape_;
    QString title_;
    std::vector<double> knots_, result_;
    Interval range_;
    int chosen_ = -1;
    std::optional<Press> press_;
};

} // namespace ballpoint
