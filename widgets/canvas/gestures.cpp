#include "widgets/canvas/gestures.h"

#include "widgets/canvas/canvas.h"

#include <QPainter>

namespace ballpoint {
namespace {

class ViewGesture : public Gesture {
public:
    ViewGesture(Canvas& canvas, QPointF from, Motion motion, Click click)
        : Gesture(std::move(click)), canvas_(canvas), from_(from), start_(canvas.viewport()), motion_(motion) {}

    void move(QPointF position, Qt::KeyboardModifiers) override {
        Viewport view = start_;
        if (motion_ == Motion::Orbit)
            view.orbit(position - from_);
        else
            view.centre = view.centre - view.vectorOf(position - from_);
        canvas_.setViewport(view);
    }
    void cancel() override { canvas_.setViewport(start_); }

private:
    Canvas& canvas_;
    QPointF from_;
    Viewport start_;
    Motion motion_;
};

class RubberBand : public Gesture {
public:
    RubberBand(const QColor& colour, QPointF from, std::function<void(const QRectF&)> select, Click click)
        : Gesture(std::move(click)), colour_(colour), band_(from, from), select_(std::move(select)) {}

    void move(QPointF position, Qt::KeyboardModifiers) override { band_.setBottomRight(position); }
    void finish() override { select_(band_.normalized()); }
    void paint(QPainter& painter) const override {
        painter.setPen(colour_);
        painter.setBrush(withAlpha(colour_, 0.1));
        painter.drawRect(band_.normalized());
    }

private:
    QColor colour_;
    QRectF band_;
    std::function<void(const QRectF&)> select_;
};

} // namespace

std::unique_ptr<Gesture> viewGesture(Canvas& canvas, QPointF from, Motion motion, Click click) {
    return std::make_unique<ViewGesture>(canvas, from, motion, std::move(click));
}

std::unique_ptr<Gesture> rubberBand(const Canvas& canvas, QPointF from, std::function<void(const QRectF&)> select,
                                    Click click) {
    return std::make_unique<RubberBand>(canvas.theme().original, from, std::move(select), std::move(click));
}

QPointF wayOf(int key) {
    return {1.0 * (key == Qt::Key_Right) - (key == Qt::Key_Left), 1.0 * (key == Qt::Key_Down) - (key == Qt::Key_Up)};
}

bool constrains(Qt::KeyboardModifiers modifiers) {
    return modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
}

} // namespace ballpoint
