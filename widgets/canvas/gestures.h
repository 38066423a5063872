#pragma once

#include <QRectF>

#include <functional>
#include <memory>

class QPainter;

namespace ballpoint {

class Canvas;

using Click = std::function<void()>;

/// What happens between a press and its release. It starts only once the pointer has moved a few pixels.
class Gesture {
public:
    explicit Gesture(Click click = {}) : click_(std::move(click)) {}
    virtual ~Gesture() = default;

    virtual void move(QPointF position, Qt::KeyboardModifiers modifiers) = 0;
    /// After at least one move().
    virtual void finish() {}
    /// In place of finish(), if the pointer never moved.
    virtual void click() {
        if (click_)
            click_();
    }
    virtual void cancel() {}
    /// Ctrl+Z while the button is down.
    virtual void takeBack() {}
    virtual void paint(QPainter&) const {}

private:
    Click click_;
};

enum class Motion { Pan, Orbit };
[[nodiscard]] std::unique_ptr<Gesture> viewGesture(Canvas& canvas, QPointF from, Motion motion, Click click = {});
/// `select` gets the rectangle once it is let go.
[[nodiscard]] std::unique_ptr<Gesture> rubberBand(const Canvas& canvas, QPointF from,
                                                  std::function<void(const QRectF&)> select, Click click);

/// On the screen, for an arrow key. Null for any other.
[[nodiscard]] QPointF wayOf(int key);
/// Shift, as most programs have it, or Ctrl, as Inkscape has it, keeps a drag to an axis, a proportion or a round
/// angle.
[[nodiscard]] bool constrains(Qt::KeyboardModifiers modifiers);

} // namespace ballpoint
