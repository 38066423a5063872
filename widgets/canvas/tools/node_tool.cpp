#include "widgets/canvas/tools/node_tool.h"

#include "core/base/support.h"
#include "core/path/node_surgery.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/canvas/curve_picking.h"
#include "widgets/canvas/tools/node_drag.h"
#include "widgets/canvas/tools/select_tool.h"

#include <QKeyEvent>

namespace ballpoint {
namespace {

using Part = PathHit::Part;

Pointing pointingAt(Mobility mobility) {
    if (mobility == Mobility::Fixed)
        return {Qt::ForbiddenCursor, tr("The ends hold this point in place. Choose looser Ends to free it.")};
    return {Qt::SizeAllCursor, tr("The ends let this point slide along the tangent only.")};
}

Pointing pointingAt(const NodePath& path, const PathHit& hit) {
    if (hit.part == Part::Handle)
        return {Qt::SizeAllCursor, tr("Drag to shape the curve.  Shift: along an axis.")};
    if (hit.part == Part::Segment)
        return {Qt::PointingHandCursor, tr("Drag to bend the segment.  Click: select it.  Double-click: add a node.")};
    const Node& node = path.nodes[hit.node];
    const std::array names{tr("Corner node"), tr("Smooth node"), tr("Symmetric node")};
    return {Qt::SizeAllCursor,
            tr("%1%2. Drag to move it.  Shift+click: select more.  Ctrl+click: change its "
               "kind.  Del: delete it.")
                .arg(names.at(static_cast<std::size_t>(node.kind)), node.isPinned ? tr(", pinned") : QString())};
}

} // namespace

const std::vector<EntryPath>& NodeTool::paths() const {
    return *canvas_.scene().paths;
}

std::vector<Handle> NodeTool::handlesUnder(QPointF position) const {
    const Scene& scene = canvas_.scene();
    return scene.editable() ? handlesAt(*scene.editable(), scene.selection, canvas_.editingView(), position)
                            : std::vector<Handle>{};
}

std::optional<PathHit> NodeTool::hitUnder(QPointF position) const {
    return hitAt(paths(), canvas_.viewport(), position);
}

std::optional<double> NodeTool::parameterUnder(QPointF position) const {
    const Scene& scene = canvas_.scene();
    const Shape* shape = scene.trial ? nullptr : scene.editable();
    if (!shape || kindOf(*shape) == Kind::Surface)
        return std::nullopt;
    return parameterNear(*shape, canvas_.editingView(), position);
}

bool NodeTool::hasSelectedNodes() const {
    return std::ranges::any_of(paths(), &NodePath::hasSelectedNodes, &EntryPath::path);
}

QString NodeTool::hint() const {
    const Scene& scene = canvas_.scene();
    if (scene.trial)
        return tr("Drag a purple point, or choose one with Page Down and use the arrows.  Ctrl+Z: end the try.");
    if (scene.inModel)
        return tr("Drag to orbit.  Click a face to choose it.  M: show the chosen shape alone, to edit it.");
    if (canvas_.isSpatial())
        return tr("Drag a point to move it, or the background to orbit.  Shift: along an axis, or select.  "
                  "Space+drag: pan.");
    if (scene.isPath)
        return tr("Drag a node or a segment, or drag around several nodes.  Double-click a segment: add a node.  "
                  "Right-click: more.");
    return scene.original ? tr("Drag a point.  Shift: along an axis.  Double-click the curve: add a point.  "
                               "Space+drag: pan.")
                          : tr("Click a shape to see its nodes.");
}

Pointing NodeTool::hover(QPointF position) {
    const Scene& scene = canvas_.scene();
    const auto handles = handlesUnder(position);
    Pointing pointing;
    if (handles.size() > 1 && handles[1].part == Handle::Part::Point)
        pointing = {cursorFor(handles.front()),
                    tr("Several points lie here. Click to go from one to the next, then drag.")};
    else if (!handles.empty() && scene.trial && scene.mobility.at(handles.front().index) != Mobility::Free)
        pointing = pointingAt(scene.mobility[handles.front().index]);
    else if (!handles.empty())
        pointing = {cursorFor(handles.front()), hintFor(*scene.editable(), handles.front())};
    else if (const auto hit = hitUnder(position))
        pointing = pointingAt(paths()[hit->path].path, *hit);
    const bool marksCurve = pointing.cursor != Qt::SizeAllCursor && handles.empty() && !scene.layers.colours &&
                            scene.outcome && !scene.stale;
    emit canvas_.cursorMoved(marksCurve ? sampleUnder(*scene.outcome, canvas_.viewport(), position) : std::nullopt);
    return pointing;
}

void NodeTool::selectIn(const QRectF& band, bool adds) const {
    const Scene& scene = canvas_.scene();
    const Viewport view = canvas_.editingView();
    if (const Shape* shape = scene.editable()) {
        std::vector<int> selection = adds ? scene.selection : std::vector<int>{};
        const auto points = controlPoints(*shape);
        for (int i = 0; i < count(points); ++i)
            if (band.contains(view.toScreen(points[i])))
                selection.push_back(i);
        emit canvas_.selectionRequested(selection);
    }
    std::vector<EntryPath> picked = paths();
    for (EntryPath& own : picked)
        for (Node& node : own.path.nodes)
            node.isSelected = (adds && node.isSelected) || band.contains(view.toScreen(node.point));
    emit canvas_.nodesPicked(picked);
}

std::unique_ptr<Gesture> NodeTool::press(QPointF position, Qt::KeyboardModifiers modifiers) {
    const bool control = modifiers.testFlag(Qt::ControlModifier),
               adds = control || (modifiers.testFlag(Qt::ShiftModifier) && !canvas_.isSpatial());
    if (const auto handles = handlesUnder(position); !handles.empty())
        return pointGesture(canvas_, *canvas_.scene().editable(), handles, position, control);
    if (const auto hit = hitUnder(position))
        return nodeGesture(canvas_, *hit, position, modifiers);
    const Click pick = [&canvas = canvas_, position, adds, letsGo = hasSelectedNodes()] {
        const auto entry = canvas.backdrop().entryAt(position, canvas.viewport());
        if (!letsGo || adds || (entry && !canvas.backdrop().isSelected(*entry)))
            return canvas.pickAt(position, adds ? Picking::Toggling : Picking::Alone);
        std::vector<EntryPath> paths = *canvas.scene().paths; // first the nodes, and at the next click their shapes
        for (EntryPath& own : paths)
            own.path.select({});
        emit canvas.nodesPicked(paths);
    };
    if (canvas_.isSpatial() && !constrains(modifiers))
        return viewGesture(canvas_, position, Motion::Orbit, pick);
    // A node of another shape can be dragged at once.
    const Backdrop& backdrop = canvas_.backdrop();
    if (const auto entry = backdrop.entryAt(position, canvas_.viewport(), Catch::Outline);
        entry && !adds && !backdrop.isSelected(*entry) && canvas_.scene().layers.colours) {
        emit canvas_.shapesPicked({*entry}, Picking::Alone);
        const auto hit = hitUnder(position);
        return hit && hit->part == Part::Node ? nodeGesture(canvas_, *hit, position, modifiers) : nullptr;
    }
    if (paths().empty() && !canvas_.scene().editable())
        return shapeBand(canvas_, position, adds);
    return rubberBand(
        canvas_, position, [this, adds](const QRectF& band) { selectIn(band, adds); }, pick);
}

bool NodeTool::doubleClick(QPointF position) {
    if (!handlesUnder(position).empty())
        return false;
    if (const auto hit = hitUnder(position)) {
        if (hit->part != Part::Segment)
            return false;
        std::vector<EntryPath> edited{paths()[hit->path]};
        edited[0].path.select({});
        insertNode(edited[0].path, hit->place).isSelected = true;
        emit canvas_.pathsEdited({.paths = edited, .name = tr("Add Node")});
        return true;
    }
    const auto t = parameterUnder(position);
    if (t)
        emit canvas_.insertionRequested(*t);
    return t.has_value();
}

void NodeTool::selectNeighbour(int step) const {
    const Scene& scene = canvas_.scene();
    const auto neighbour = [step](const std::vector<int>& selected, int total) {
        const int first = step > 0 ? 0 : total - 1;
        return selected.empty() ? first : (selected.back() + step + total) % total;
    };
    if (const Shape* shape = scene.editable())
        return emit canvas_.selectionRequested({neighbour(scene.selection, pointCount(*shape))});
    const auto found = std::ranges::find_if(paths(), &NodePath::hasSelectedNodes, &EntryPath::path);
    const int index = found == paths().end() ? 0 : static_cast<int>(found - paths().begin());
    const NodePath& path = paths()[index].path;
    emit canvas_.nodesPicked(
        withHitAlone(paths(), {.path = index, .node = neighbour(path.selectedNodes(), count(path.nodes))}));
}

bool NodeTool::key(const QKeyEvent& event) {
    const Scene& scene = canvas_.scene();
    const int key = event.key();
    const bool hasPoints = scene.editable() && !scene.selection.empty(), hasNodes = hasSelectedNodes();
    const bool steps = ((key == Qt::Key_PageDown || key == Qt::Key_PageUp) && (scene.editable() || !paths().empty())) ||
                       ((key == Qt::Key_Tab || key == Qt::Key_Backtab) && hasNodes);
    const auto nudge = canvas_.nudgeFor(event);
    if (steps) {
        selectNeighbour(key == Qt::Key_PageDown || key == Qt::Key_Tab ? 1 : -1);
    } else if (key == Qt::Key_Escape && (hasPoints || hasNodes)) {
        selectIn({}, false);
    } else if (key == Qt::Key_Escape && scene.layers.colours) {
        emit canvas_.shapesPicked({}, Picking::Alone);
    } else if (nudge && hasNodes) {
        emit canvas_.pathsEdited({EditPhase::Nudge, withNodesMoved(paths(), *nudge), tr("Nudge Nodes")});
    } else if (nudge && hasPoints) {
        emit canvas_.edited(
            {EditPhase::Nudge, withPointsMoved(*scene.editable(), scene.selection, *nudge), tr("Nudge Points")});
    } else {
        return false;
    }
    return true;
}

std::optional<MenuSubject> NodeTool::aimMenu(QPointF position) {
    if (const auto handles = handlesUnder(position); !handles.empty()) {
        if (std::ranges::count(canvas_.scene().selection, handles.front().index) == 0)
            emit canvas_.selectionRequested({handles.front().index});
        return MenuSubject::ControlPoint;
    }
    auto hit = hitUnder(position);
    if (!hit)
        return aimAtShape(canvas_, position);
    const NodePath& path = paths()[hit->path].path;
    if (hit->part == Part::Handle)
        hit = {.path = hit->path, .node = path.nodeIndex(hit->handle)};
    const bool isNode = hit->part == Part::Node;
    if (!(isNode ? path.nodes[hit->node].isSelected : path.isSelected(hit->place.segment)))
        emit canvas_.nodesPicked(withHitAlone(paths(), *hit));
    return isNode ? MenuSubject::Node : MenuSubject::Segment;
}

MenuSubject NodeTool::subjectOfSelection() const {
    const Scene& scene = canvas_.scene();
    if (hasSelectedNodes())
        return MenuSubject::Node;
    if (scene.editable() && !scene.selection.empty())
        return MenuSubject::ControlPoint;
    return scene.original ? MenuSubject::Shape : MenuSubject::Canvas;
}

} // namespace ballpoint
