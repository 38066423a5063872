// The canvas's mouse and keyboard: what belongs to the view, and handing on the rest to the tool.

#include "widgets/canvas/canvas.h"
#include "widgets/canvas/curve_picking.h"
#include "widgets/common/controls.h"

#include <QKeyEvent>

#include <utility>

namespace ballpoint {
namespace {

/// In pixels: how far the pointer moves before a press is a drag; and what an arrow key pans and orbits by.
constexpr double dragThreshold = 4, panStep = 30, orbitStep = 12;
/// How many steps an arrow key makes with Shift.
constexpr double longStep = 10;

double stepsOf(const QKeyEvent& event) {
    return event.modifiers().testFlag(Qt::ShiftModifier) ? longStep : 1;
}

QString coordinatesText(Point point, const Axes& axes) {
    constexpr int digits = 12; // the point has been rounded to what a pixel tells
    const auto along = [&](int axis) { return number(point[axis] * axes.along(axis) + 0.0, digits); };
    QString shown = QString("x %1   y %2 %3").arg(along(0), along(1), qt(axes.unit)).trimmed();
    if (axes.factor == 1)
        return shown;
    const auto own = [&](int axis) { return number(point[axis] * axes.along(axis) / axes.factor + 0.0, 5); };
    return QString("%1   (%2, %3)").arg(shown, own(0), own(1));
}

} // namespace

void Canvas::setTool(ToolKind kind) {
    cancelGesture();
    tool_->finish();
    tool_ = makeTool(toolKind_ = kind, *this);
    if (tool_->draws()) {
        viewport_.look(StandardView::Top);
        fit_ = Fit::None;
    }
    setFocus();
    setCursor(tool_->draws() ? Qt::CrossCursor : Qt::ArrowCursor);
    emit toolChanged();
    emit sketchChanged();
    emit hintChanged(tool_->hint());
    update();
}

void Canvas::showFittedStroke(const NodePath& path, const QString& figures) {
    if (!gesture_ || toolKind_ != ToolKind::Pencil)
        return;
    fittedStroke_ = path;
    emit hintChanged(figures);
    update();
}

void Canvas::cancelGesture() {
    if (const auto gesture = std::move(gesture_); gesture && !press_)
        gesture->cancel();
    update();
}

void Canvas::pickAt(QPointF position, Picking picking) {
    const auto entry = backdrop_.entryAt(position, viewport_);
    emit shapesPicked(entry ? std::vector{*entry} : std::vector<EntryId>{}, picking);
    const ModelPiece* face = entry ? nullptr : backdrop_.faceAt(position, viewport_);
    const bool isAnalytic = face && face->part == 0;
    backdrop_.markFace(isAnalytic ? face->number : 0);
    update();
    if (isAnalytic)
        emit analyticFacePicked(*face);
}

void Canvas::addPointAtMenu() {
    tool_->doubleClick(menuPosition_);
}

std::optional<double> Canvas::pointedParameter() const {
    return scene_.outcome ? sampleUnder(*scene_.outcome, viewport_, pointer_) : std::nullopt;
}

std::optional<Point> Canvas::nudgeFor(const QKeyEvent& event) const {
    const QPointF way = wayOf(event.key());
    if (way.isNull() || event.modifiers().testFlag(Qt::ControlModifier))
        return std::nullopt;
    const double step = snapping.toGrid ? viewport_.snapStep() : roundStep(1 / viewport_.scale);
    return stepsOf(event) * step * (way.x() * viewport_.right - way.y() * viewport_.up);
}

void Canvas::hover(QPointF position) {
    pointer_ = position;
    const Pointing pointing = tool_->hover(position);
    setCursor(spaceHeld_ ? Qt::OpenHandCursor : pointing.cursor);
    emit hintChanged(pointing.hint.isEmpty() ? tool_->hint() : pointing.hint);
}

void Canvas::openMenu(QPointF position) {
    menuPosition_ = pointer_ = position;
    if (const auto subject = tool_->aimMenu(position))
        emit menuRequested(*subject, mapToGlobal(position.toPoint()));
}

bool Canvas::event(QEvent* event) {
    // No command may change the document in the middle of a drag.
    if (event->type() == QEvent::ShortcutOverride && gesture_)
        event->accept();
    // Qt keeps Tab for the focus, unless the tool has a use for it.
    if (const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
        key && (key->key() == Qt::Key_Tab || key->key() == Qt::Key_Backtab) && !gesture_ && tool_->key(*key))
        return true;
    return QWidget::event(event);
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (std::exchange(showsFocus_, false))
        update();
    if (gesture_)
        return cancelGesture();
    const QPointF at = event->position();
    press_ = at;
    fittedStroke_.reset();
    if (event->button() == Qt::RightButton) {
        gesture_ = viewGesture(*this, at, isSpatial() && !tool_->draws() ? Motion::Orbit : Motion::Pan,
                               [this, at] { openMenu(at); });
    } else if (event->button() != Qt::LeftButton || spaceHeld_) {
        gesture_ = viewGesture(*this, at, Motion::Pan);
        setCursor(Qt::ClosedHandCursor);
    } else {
        gesture_ = tool_->press(at, event->modifiers());
    }
    update();
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    const Point point = snapped(viewport_.toWorld(at), roundStep(viewport_.finestStep() * axes_.factor) / axes_.factor);
    emit pointerMoved(viewport_.isTopView() ? coordinatesText(point, axes_) : QString());
    if (!gesture_)
        return hover(at);
    if (press_ && lengthOf(at - *press_) < dragThreshold)
        return;
    press_.reset();
    fit_ = Fit::None;
    gesture_->move(at, event->modifiers());
    update();
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (const auto gesture = std::move(gesture_))
        press_ ? gesture->click() : gesture->finish();
    hover(event->position());
    update();
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || spaceHeld_ || !tool_->doubleClick(event->position()))
        mousePressEvent(event);
    update();
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() == QContextMenuEvent::Keyboard) // the right button opens one on release, unless it has panned
        emit menuRequested(tool_->subjectOfSelection(), mapToGlobal(rect().center()));
}

void Canvas::wheelEvent(QWheelEvent* event) {
    if (gesture_)
        return;
    Viewport view =
        scene_.isSplit() ? viewport_.half(event->position().x() < viewport_.rect.center().x() ? 0 : 1) : viewport_;
    view.zoom(std::pow(1.2, event->angleDelta().y() / 120.0), event->position());
    setViewport(view);
}

void Canvas::moveView(const QKeyEvent& event) {
    Viewport view = viewport_;
    if (isSpatial() && event.modifiers().testFlag(Qt::ControlModifier))
        view.orbit(orbitStep * wayOf(event.key()));
    else
        view.centre += view.vectorOf(panStep * stepsOf(event) * wayOf(event.key()));
    setViewport(view);
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Escape && gesture_) {
        cancelGesture();
    } else if (gesture_) {
        if (event->matches(QKeySequence::Undo))
            gesture_->takeBack();
    } else if (key == Qt::Key_Space) {
        spaceHeld_ = true;
        setCursor(Qt::OpenHandCursor);
    } else if (tool_->key(*event)) {
        fit_ = Fit::None;
    } else if (!wayOf(key).isNull()) {
        moveView(*event);
    } else {
        QWidget::keyPressEvent(event);
    }
    update();
}

void Canvas::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Space || event->isAutoRepeat())
        return QWidget::keyReleaseEvent(event);
    spaceHeld_ = false;
    setCursor(tool_->draws() ? Qt::CrossCursor : Qt::ArrowCursor);
}

void Canvas::leaveEvent(QEvent*) {
    emit cursorMoved(std::nullopt);
    emit pointerMoved({});
    emit hintChanged(tool_->hint());
}

void Canvas::focusInEvent(QFocusEvent* event) {
    if (cameByKeyboard(*event))
        showsFocus_ = true;
    update();
}

void Canvas::focusOutEvent(QFocusEvent*) {
    spaceHeld_ = false;
    cancelGesture();
}

} // namespace ballpoint
