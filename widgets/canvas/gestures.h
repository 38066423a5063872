#pragma once

#include "widgets/scene/handles.h"

#include <memory>

class QPainter;

namespace ballpoint {

class Canvas;

/// What happens between a press and its release. It starts only once the pointer has moved a few pixels.
class Gesture {
public:
    virtual ~Gesture() = default;

    virtual void move(QPointF position, Qt::KeyboardModifiers modifiers) = 0;
    /// After at least one move().
    virtual void finish() {}
    /// In place of finish(), if the pointer never moved.
    virtual void click() {}
    virtual void cancel() {}
    virtual void paint(QPainter&) const {}
};

[[nodiscard]] std::unique_ptr<Gesture> panGesture(Canvas& canvas, QPointF from);
/// A click instead picks the shape there, if `picks`.
[[nodiscard]] std::unique_ptr<Gesture> orbitGesture(Canvas& canvas, QPointF from, bool picks);
[[nodiscard]] std::unique_ptr<Gesture> rubberBandGesture(Canvas& canvas, QPointF from, bool adds);
/// `under` are the handles at the press, and not empty. A click goes on to the next of several stacked points.
[[nodiscard]] std::unique_ptr<Gesture> handleGesture(Canvas& canvas, const Shape& shape,
                                                     const std::vector<Handle>& under, QPointF from, bool toggles);

} // namespace ballpoint
