// The canvas's view and painting. Its input is in canvas_input.cpp.

#include "widgets/canvas/canvas.h"

#include "widgets/common/controls.h"

#include <QPainter>

namespace ballpoint {

Canvas::Canvas() : cache_([this] { update(); }) {
    named(this, "canvas", tr("Canvas"));
    setAccessibleDescription(tr("Page Up and Page Down choose a control point, and the arrow keys move it."));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(320, 200);
}

Theme Canvas::theme() const {
    Theme theme = Theme::of(*this);
    theme.weight = lineWeight_;
    return theme;
}

void Canvas::setLineWeight(double weight) {
    lineWeight_ = weight;
    update();
}

void Canvas::setScene(Scene scene) {
    const bool wasSpatial = isSpatial(), wasSplit = scene_.isSplit();
    const QString hintBefore = restingHint();
    scene_ = std::move(scene);
    backdrop_.setLayers(scene_.layers);
    scene_.inModel = backdrop_.showsModel();
    if (restingHint() != hintBefore)
        emit hintChanged(restingHint());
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
    fit_ = Fit::None;
    update();
}

void Canvas::look(StandardView view) {
    viewport_.look(view);
    emit hintChanged(restingHint());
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
    scene_.fit(viewport_);
    if (fit_ == Fit::All && !scene_.isSplit()) {
        const Viewport shapeAlone = viewport_;
        auto points = backdrop_.extent();
        const bool allInView = scene_.original && !scene_.inModel && std::ranges::all_of(points, [&](Point point) {
                                   return shapeAlone.rect.contains(shapeAlone.toScreen(point));
                               });
        if (!scene_.inModel)
            std::ranges::copy(scene_.extent(), std::back_inserter(points));
        if (!allInView)
            viewport_.fit(points, 40);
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

std::optional<Shape> Canvas::sketchedShape() const {
    return sketch_ ? sketch_->shape(roundStep(14 / viewport_.scale)) : std::nullopt;
}

void Canvas::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    const Theme colours = theme();
    cache_.paint(painter, backdrop_, viewport_, colours, scene_.layers.grid && !scene_.isSplit());
    painter.setOpacity(sketch_ ? 0.25 : 1);
    if (sketch_ && scene_.original)
        paintScene(painter, {.original = scene_.original, .layers = {.polygons = false, .legend = false}}, viewport_,
                   colours);
    painter.setOpacity(1);
    if (sketch_) {
        paintScene(painter, {.original = sketchedShape()}, viewport_, colours);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(penOf(colours.original, 2));
        for (const Point point :
             {sketch_->next.value_or(viewport_.centre),
              sketch_->points.empty() ? sketch_->next.value_or(viewport_.centre) : sketch_->points.front()})
            painter.drawEllipse(viewport_.toScreen(point), 5.5, 5.5);
    } else {
        paintScene(painter, scene_, viewport_, colours);
    }
    if (!scene_.original && (!sketch_ || sketch_->points.empty())) {
        painter.setPen(colours.faint);
        painter.drawText(rect().adjusted(0, 0, 0, -80), Qt::AlignCenter,
                         sketch_ ? tr("Click to place control points.\nDouble-click or press Enter to finish.")
                                 : tr("Press D to draw a curve, or drop a file here."));
    }
    if (gesture_ && !press_)
        gesture_->paint(painter);
}

} // namespace ballpoint
