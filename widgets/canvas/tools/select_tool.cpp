#include "widgets/canvas/tools/select_tool.h"

#include "widgets/canvas/canvas.h"
#include "widgets/canvas/tools/transform_box.h"

#include <QKeyEvent>

namespace ballpoint {

std::unique_ptr<Gesture> shapeBand(Canvas& canvas, QPointF from, bool adds) {
    const auto select = [&canvas, adds](const QRectF& band) {
        emit canvas.shapesPicked(canvas.backdrop().entriesIn(band, canvas.viewport()),
                                 adds ? Picking::Adding : Picking::Alone);
    };
    return rubberBand(canvas, from, select,
                      [&canvas, from, adds] { canvas.pickAt(from, adds ? Picking::Toggling : Picking::Alone); });
}

MenuSubject aimAtShape(Canvas& canvas, QPointF position) {
    const auto entry = canvas.backdrop().entryAt(position, canvas.viewport());
    if (entry && !canvas.backdrop().isSelected(*entry))
        emit canvas.shapesPicked({*entry}, Picking::Alone);
    return entry ? MenuSubject::Shape : MenuSubject::Canvas;
}

std::optional<Box> SelectTool::box() const {
    return canvas_.viewport().isTopView() && !canvas_.backdrop().showsModel() && !canvas_.scene().isSplit()
               ? canvas_.backdrop().selectionBox()
               : std::nullopt;
}

QString SelectTool::hint() const {
    if (!canvas_.viewport().isTopView())
        return tr("Drag to orbit.  Click a shape to choose it.  Shapes are moved in the view from the top.");
    return tr("Click a shape, or drag around several.  Shift: add.  Double-click: edit its nodes.  Space+drag: pan.");
}

Pointing SelectTool::hover(QPointF position) {
    const auto around = box();
    const auto grip = around ? gripAt(position, *around, canvas_.viewport()) : std::nullopt;
    if (grip && grip->turns())
        return {Qt::PointingHandCursor, tr("Drag to rotate.  Shift: in round steps.")};
    if (grip)
        return {cursorFor({Handle::Part::Side, 0, grip->sideX, grip->sideY}),
                tr("Drag to scale, or past the far side to mirror.  Shift: keep the proportions.")};
    if (canvas_.viewport().isTopView() && canvas_.backdrop().entryAt(position, canvas_.viewport()))
        return {Qt::SizeAllCursor, tr("Drag to move.  Shift+click: add to the selection.  Shift+drag: along an "
                                      "axis.  Double-click: edit its nodes.")};
    return {};
}

std::unique_ptr<Gesture> SelectTool::press(QPointF position, Qt::KeyboardModifiers modifiers) {
    const Viewport& view = canvas_.viewport();
    const bool adds = constrains(modifiers);
    const Click pick = [&canvas = canvas_, position, adds] {
        canvas.pickAt(position, adds ? Picking::Toggling : Picking::Alone);
    };
    if (!view.isTopView() || canvas_.backdrop().showsModel())
        return viewGesture(canvas_, position, Motion::Orbit, pick);
    const auto before = box();
    if (const auto grip = before ? gripAt(position, *before, view) : std::nullopt)
        return transformGesture(canvas_, *before, grip, position, {});
    const auto entry = canvas_.backdrop().entryAt(position, view);
    const bool isOnSelection =
        entry ? canvas_.backdrop().isSelected(*entry) : before && !adds && view.toScreen(*before).contains(position);
    if (!isOnSelection && (!entry || adds)) // so Shift starts a rubber band on a background too
        return shapeBand(canvas_, position, adds);
    if (!isOnSelection)
        pick();
    const auto around = box();
    return around ? transformGesture(canvas_, *around, std::nullopt, position, isOnSelection ? pick : Click())
                  : nullptr;
}

bool SelectTool::doubleClick(QPointF position) {
    if (aimAtShape(canvas_, position) != MenuSubject::Shape)
        return false;
    canvas_.setTool(ToolKind::Node);
    return true;
}

bool SelectTool::key(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Escape && canvas_.backdrop().selectionBox())
        emit canvas_.shapesPicked({}, Picking::Alone);
    else if (const auto nudge = canvas_.nudgeFor(event); nudge && box())
        emit canvas_.transformed({EditPhase::Nudge, Affine::moving(*nudge), tr("Nudge")});
    else
        return false;
    return true;
}

std::optional<MenuSubject> SelectTool::aimMenu(QPointF position) {
    return aimAtShape(canvas_, position);
}

MenuSubject SelectTool::subjectOfSelection() const {
    return canvas_.backdrop().selectionBox() ? MenuSubject::Shape : MenuSubject::Canvas;
}

void SelectTool::paint(QPainter& painter) const {
    if (const auto around = box())
        paintTransformBox(painter, *around, canvas_.viewport(), canvas_.theme());
}

} // namespace ballpoint
