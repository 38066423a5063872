// The canvas's view and painting. Its input is in canvas_input.cpp.

#include "widgets/canvas/canvas.h"

#include "widgets/common/controls.h"

#include <QPainter>

#include <utility>

namespace ballpoint {

Canvas::Canvas() : cache_([this] { update(); }), tool_(makeTool(toolKind_, *this)) {
    named(this, "canvas", tr("Canvas"));
    setAccessibleDescription(tr("Page Up and Page Down choose a node or a control point, and the arrow keys move it."));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(320, 200);
}

Theme Canvas::theme() const {
    Theme theme = Theme::of(*this).about(scene_.author);
    theme.weight = lineWeight_;
    return theme;
}

void Canvas::setLineWeight(double weight) {
    lineWeight_ = weight;
    update();
}

void Canvas::setAxes(const Axes& axes) {
    viewport_.shownPerUnit = axes.factor;
    if (std::exchange(axes_, axes) != axes)
        emit viewChanged();
}

void Canvas::setScene(Scene scene) {
    const bool wasSpatial = isSpatial(), wasSplit = scene_.isSplit();
    const QString hintBefore = tool_->hint();
    scene_ = std::move(scene);
    backdrop_.setLayers(scene_.layers);
    scene_.inModel = backdrop_.showsModel();
    if (tool_->hint() != hintBefore)
        emit hintChanged(tool_->hint());
    // A plane shape is edited from the top. A shape in space is never shown so unless the user asks.
    if (isSpatial() != wasSpatial || (!isSpatial() && !viewport_.isTopView())) {
        viewport_.look(isSpatial() ? StandardView::Isometric : StandardView::Top);
        fitShape();
    } else if (scene_.isSplit() != wasSplit) {
        fitShape();
    }
    update();
}

void Canvas::setViewport(const Viewport& viewport) {
    const QRectF rect = viewport_.rect;
    viewport_ = viewport;
    viewport_.rect = rect;
    viewport_.shownPerUnit = axes_.factor;
    fit_ = Fit::None;
    update();
}

void Canvas::look(StandardView view) {
    viewport_.look(view);
    emit hintChanged(tool_->hint());
    fitAll();
}

void Canvas::zoom(double factor) {
    Viewport view = viewport_;
    view.zoom(factor, view.rect.center());
    setViewport(view);
}

void Canvas::applyFit() {
    if (fit_ == Fit::None)
        return;
    constexpr double margin = 40; // in pixels: room for the grips around a selection
    if (!scene_.original || (scene_.layers.colours && fit_ == Fit::All)) {
        viewport_.fit(backdrop_.extent(), margin);
        return update();
    }
    scene_.fit(viewport_);
    if (fit_ == Fit::All && !scene_.isSplit()) {
        auto points = backdrop_.extent();
        const auto isInView = [this](Point point) { return viewport_.rect.contains(viewport_.toScreen(point)); };
        const bool allInView = !scene_.inModel && std::ranges::all_of(points, isInView);
        if (!scene_.inModel)
            std::ranges::copy(scene_.extent(), std::back_inserter(points));
        if (!allInView)
            viewport_.fit(points, margin);
    }
    update();
}

void Canvas::fitAll() {
    fit_ = Fit::All;
    applyFit();
}

void Canvas::fitShape() {
    fit_ = Fit::Shape;
    applyFit();
}

void Canvas::reveal() {
    if (!scene_.original || scene_.inModel)
        return;
    // In a drawing the view is the user's own, and moves only if the shape is out of it altogether.
    if (scene_.layers.colours) {
        const QRectF own = viewport_.toScreen(backdrop_.selectionBox().value_or(Box{})).adjusted(-1, -1, 1, 1);
        return own.intersects(viewport_.rect) ? void() : fitAll();
    }
    const QRectF shown =
        toScreen(extentOf(scene_.trial ? *scene_.trial : *scene_.original), editingView()).boundingRect();
    if (!viewport_.rect.contains(shown.topLeft()) || !viewport_.rect.contains(shown.bottomRight()) ||
        lengthOf({shown.width(), shown.height()}) < 24)
        fitShape();
}

void Canvas::resizeEvent(QResizeEvent*) {
    viewport_.rect = rect();
    applyFit();
}

void Canvas::paintEvent(QPaintEvent*) {
    if (std::exchange(painted_, viewport_) != viewport_)
        emit viewChanged();
    QPainter painter(this);
    const Theme colours = theme();
    cache_.paint(painter, backdrop_, viewport_, colours, scene_.layers.grid && !scene_.isSplit());
    if (!backdrop_.isEmpty() || backdrop_.showsModel()) {
        scene_.marks = backdrop_.marks();
        paintScene(painter, scene_, viewport_, colours);
    } else if (!tool_->isSketching() && !gesture_) {
        painter.setPen(Theme::of(ColourScheme::Light).faint); // it shows on a page and on dark paper
        painter.drawText(rect().adjusted(0, 0, 0, -80), Qt::AlignCenter,
                         tr("Draw with the Pen or the Pencil, paste path data, or drop a file here."));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    tool_->paint(painter);
    if (gesture_ && !press_)
        gesture_->paint(painter);
    if (showsFocus_ && hasFocus())
        paintFocusMark(painter, *this);
}

} // namespace ballpoint
