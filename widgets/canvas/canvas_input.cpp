// The canvas's mouse and keyboard.

#include "core/base/support.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

#include <QKeyEvent>

namespace ballpoint {
namespace {

constexpr double dragThreshold = 4;

/// The parameter at which the original passes the pointer, if it comes close.
std::optional<double> parameterNear(const Outcome& outcome, const Viewport& view, QPointF position) {
    const auto& samples = outcome.profile.samples;
    std::optional<double> nearest;
    double least = 12;
    for (int k = 1; k < count(samples) && outcome.profile.size.v == 1; ++k) {
        const QPointF from = view.toScreen(samples[k - 1].original), to = view.toScreen(samples[k].original);
        const double distance = distanceToSegment(position, from, to);
        if (distance < least)
            nearest = std::lerp(samples[k - 1].t, samples[k].t, nearestShare(position, from, to));
        least = std::min(least, distance);
    }
    return nearest;
}

QPointF wayOf(int key) {
    return {1.0 * (key == Qt::Key_Right) - (key == Qt::Key_Left), 1.0 * (key == Qt::Key_Down) - (key == Qt::Key_Up)};
}

} // namespace

Point Canvas::pointUnder(QPointF position) const {
    Point point = snapped(viewport_.toWorld(position),
                          snaps_ ? snapStep(viewport_) : std::pow(10.0, std::floor(std::log10(0.5 / viewport_.scale))));
    point.z = 0;
    return point;
}

std::vector<Handle> Canvas::handlesUnder(QPointF position) const {
    return scene_.editable() ? handlesAt(*scene_.editable(), scene_.selection, editingView(), position)
                             : std::vector<Handle>{};
}

QString Canvas::restingHint() const {
    if (sketch_)
        return sketch_->isFull() ? tr("The degree is at its limit of 64. Press Enter to finish.")
                                 : tr("Click to add a point.  Enter or double-click: finish.  Backspace: take one "
                                      "back.  Escape: cancel.");
    if (scene_.inModel)
        return tr("Drag to orbit.  Click a face to choose it.  M: show the chosen shape alone, to edit it.");
    if (isSpatial())
        return tr(
            "Drag a point to move it, or the background to orbit.  Shift: along an axis, or select.  Space+drag: pan.");
    return tr("Drag a point.  Shift: along an axis.  Double-click: add a point.  Space+drag: pan.");
}

void Canvas::setDrawing(std::optional<Kind> kind) {
    cancelGesture();
    if (sketch_)
        sketch_->next.reset();
    const auto drawn = sketchedShape();
    sketch_.reset();
    if (drawn)
        emit shapeDrawn(*drawn);
    if (kind) {
        sketch_ = Sketch{*kind};
        viewport_.look(StandardView::Top);
        fit_ = Fit::None;
        setFocus();
    } else {
        emit drawingEnded();
    }
    setCursor(kind ? Qt::CrossCursor : Qt::ArrowCursor);
    emit hintChanged(restingHint());
    update();
}

void Canvas::cancelGesture() {
    if (const auto gesture = std::move(gesture_); gesture && !press_)
        gesture->cancel();
    update();
}

void Canvas::pickAt(QPointF position, Picking picking) {
    if (picking == Picking::Alone)
        emit selectionRequested({});
    emit entryPicked(backdrop_.entryAt(position, viewport_).value_or(EntryId::None), picking);
}

void Canvas::hover(QPointF position) {
    const auto handles = sketch_ ? std::vector<Handle>{} : handlesUnder(position);
    setCursor(spaceHeld_        ? Qt::OpenHandCursor
              : sketch_         ? Qt::CrossCursor
              : handles.empty() ? Qt::ArrowCursor
                                : cursorFor(handles.front()));
    const bool stacked = handles.size() > 1 && handles[1].part == Handle::Part::Point;
    emit hintChanged(handles.empty() ? restingHint()
                     : stacked       ? tr("Several points lie here. Click to go from one to the next, then drag.")
                                     : hintFor(*scene_.editable(), handles.front()));
    if (sketch_) {
        sketch_->next = pointUnder(position);
        update();
    } else {
        emit cursorMoved(handles.empty() && scene_.outcome && !scene_.stale
                             ? parameterNear(*scene_.outcome, viewport_, position)
                             : std::nullopt);
    }
}

bool Canvas::event(QEvent* event) {
    // No command may change the document in the middle of a drag.
    if (event->type() == QEvent::ShortcutOverride && gesture_)
        event->accept();
    return QWidget::event(event);
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (gesture_)
        return cancelGesture();
    const QPointF at = event->position();
    const bool left = event->button() == Qt::LeftButton, control = event->modifiers().testFlag(Qt::ControlModifier),
               shift = event->modifiers().testFlag(Qt::ShiftModifier);
    press_ = at;
    if (event->button() == Qt::RightButton && isSpatial() && !sketch_) {
        gesture_ = orbitGesture(*this, at, false);
    } else if (!left || spaceHeld_) {
        gesture_ = panGesture(*this, at);
        setCursor(Qt::ClosedHandCursor);
    } else if (sketch_) {
        if (!sketch_->isFull())
            sketch_->points.push_back(pointUnder(at));
        sketch_->next.reset();
        update();
    } else if (const auto handles = handlesUnder(at); !handles.empty()) {
        fit_ = Fit::None;
        gesture_ = handleGesture(*this, *scene_.editable(), handles, at, control);
    } else {
        gesture_ = isSpatial() && !shift && !control ? orbitGesture(*this, at, true)
                                                     : rubberBandGesture(*this, at, control || (shift && !isSpatial()));
    }
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    const Point point = pointUnder(at);
    emit pointerMoved(viewport_.isTopView() ? QString("x %1   y %2").arg(number(point.x, 12), number(point.y, 12))
                                            : QString());
    if (!gesture_)
        return hover(at);
    if (press_ && lengthOf(at - *press_) < dragThreshold)
        return;
    press_.reset();
    gesture_->move(at, event->modifiers());
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (const auto gesture = std::move(gesture_))
        press_ ? gesture->click() : gesture->finish();
    if (!sketch_)
        hover(event->position());
    update();
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    const bool left = event->button() == Qt::LeftButton && !spaceHeld_;
    if (left && sketch_ && !sketch_->points.empty())
        return setDrawing(std::nullopt);
    if (!left || sketch_ || scene_.trial || !scene_.original || scene_.inModel || !handlesUnder(at).empty())
        return mousePressEvent(event);
    // The new point goes into the nearest leg of the control polygon, or past the end that it lies beyond.
    const auto points = controlPoints(*scene_.original);
    const QPolygonF polygon = toScreen(points, editingView());
    int leg = 0;
    for (int k = 1; k + 1 < polygon.size(); ++k)
        if (distanceToSegment(at, polygon[k], polygon[k + 1]) < distanceToSegment(at, polygon[leg], polygon[leg + 1]))
            leg = k;
    const double share = nearestShare(at, polygon[leg], polygon[leg + 1]);
    const Point foot = points[leg] + share * (points[leg + 1] - points[leg]);
    const int index = leg == 0 && share == 0 ? 0 : leg + 2 == count(points) && share == 1 ? count(points) : leg + 1;
    fit_ = Fit::None;
    emit insertionRequested(index, scene_.isSpatial() ? foot + viewport_.vectorOf(at - editingView().toScreen(foot))
                                                      : pointUnder(at));
}

void Canvas::wheelEvent(QWheelEvent* event) {
    if (gesture_)
        return;
    Viewport view =
        scene_.isSplit() ? viewport_.half(event->position().x() < viewport_.rect.center().x() ? 0 : 1) : viewport_;
    view.zoom(std::pow(1.2, event->angleDelta().y() / 120.0), event->position());
    setViewport(view);
}

bool Canvas::sketchKey(const QKeyEvent& event) {
    if (!sketch_)
        return false;
    const int key = event.key();
    const Point pen =
        sketch_->next.value_or(sketch_->points.empty() ? pointUnder(viewport_.rect.center()) : sketch_->points.back());
    if (key == Qt::Key_Escape)
        sketch_->points.clear();
    if (key == Qt::Key_Escape || key == Qt::Key_Return || key == Qt::Key_Enter)
        setDrawing(std::nullopt);
    else if (key == Qt::Key_Backspace && !sketch_->points.empty())
        sketch_->points.pop_back();
    else if (key == Qt::Key_Period && !sketch_->isFull())
        sketch_->points.push_back(pen);
    else if (!wayOf(key).isNull())
        sketch_->next = pointUnder(viewport_.toScreen(pen) + 20 * wayOf(key));
    else
        return false;
    update();
    return true;
}

void Canvas::arrowKey(QPointF way, Qt::KeyboardModifiers modifiers) {
    const double steps = modifiers.testFlag(Qt::ShiftModifier) ? 10 : 1;
    Viewport view = viewport_;
    if (scene_.editable() && !scene_.selection.empty() && !modifiers.testFlag(Qt::ControlModifier)) {
        const double step = steps * (snaps_ ? snapStep(view) : roundStep(1 / view.scale));
        fit_ = Fit::None;
        emit edited(
            {EditPhase::Nudge,
             withPointsMoved(*scene_.editable(), scene_.selection, step * (way.x() * view.right - way.y() * view.up)),
             tr("Nudge Points")});
        return;
    }
    if (isSpatial() && modifiers.testFlag(Qt::ControlModifier))
        view.orbit(12 * way);
    else
        view.centre += view.vectorOf(30 * steps * way);
    setViewport(view);
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Escape && gesture_)
        return cancelGesture();
    if (gesture_ || sketchKey(*event))
        return;
    if (key == Qt::Key_Space) {
        spaceHeld_ = true;
        setCursor(Qt::OpenHandCursor);
    } else if (key == Qt::Key_Escape && !scene_.selection.empty()) {
        emit selectionRequested({});
    } else if ((key == Qt::Key_PageDown || key == Qt::Key_PageUp) && scene_.editable()) {
        const int n = pointCount(*scene_.editable()), step = key == Qt::Key_PageDown ? 1 : n - 1;
        emit selectionRequested(
            {scene_.selection.empty() ? step - 1 + (step > 1) : (scene_.selection.back() + step) % n});
    } else if (!wayOf(key).isNull()) {
        arrowKey(wayOf(key), event->modifiers());
    } else {
        QWidget::keyPressEvent(event);
    }
}

void Canvas::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Space || event->isAutoRepeat())
        return QWidget::keyReleaseEvent(event);
    spaceHeld_ = false;
    setCursor(sketch_ ? Qt::CrossCursor : Qt::ArrowCursor);
}

void Canvas::leaveEvent(QEvent*) {
    emit cursorMoved(std::nullopt);
    emit pointerMoved({});
    emit hintChanged(restingHint());
}

void Canvas::focusOutEvent(QFocusEvent*) {
    spaceHeld_ = false;
    cancelGesture();
}

} // namespace ballpoint
