#include "app/actions/actions.h"

#include "core/base/support.h"
#include "core/path/node_moves.h"
#include "core/path/node_surgery.h"
#include "core/path/segment.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

#include <QAction>

namespace ballpoint {
namespace {

using Applies = std::function<bool(const NodePath&)>;
/// Into none, one or several.
using Surgery = std::function<std::vector<NodePath>(const NodePath&)>;

const std::vector<EntryPath>& pathsIn(const Editor& editor) {
    return *editor.views.canvas->scene().paths;
}

bool anyPath(const Editor& editor, const Applies& applies) {
    return std::ranges::any_of(pathsIn(editor), applies, &EntryPath::path);
}

/// If any path has selected nodes, the others are left alone.
void operate(Editor& editor, const QString& name, const Applies& applies, const Surgery& surgery) {
    const bool isNarrowed =
        anyPath(editor, [&](const NodePath& path) { return applies(path) && path.hasSelectedNodes(); });
    PathEdit edit{.name = name};
    for (const auto& [entry, path] : pathsIn(editor)) {
        if (!applies(path) || (isNarrowed && !path.hasSelectedNodes()))
            continue;
        std::vector<NodePath> parts = surgery(path);
        parts.resize(std::max<std::size_t>(parts.size(), 1)); // an empty one deletes the shape
        for (NodePath& part : parts)
            edit.paths.push_back({entry, std::move(part)});
    }
    applyPathEdit(editor, edit);
    emit editor.stateChanged(); // a command that changed nothing has still toggled its tick
}

struct LooseEnd {
    const EntryPath* owner;
    bool isStart;
};

std::vector<LooseEnd> selectedEnds(const Editor& editor) {
    std::vector<LooseEnd> ends;
    for (const EntryPath& own : pathsIn(editor))
        for (const bool isStart : {true, false})
            if (!own.path.isClosed() && (isStart ? own.path.nodes.front() : own.path.nodes.back()).isSelected)
                ends.push_back({&own, isStart});
    return ends;
}

/// One straight line would be drawn, or cut, twice.
bool canClose(const NodePath& path) {
    const auto isCurved = [](const Segment& segment) { return segment.kind != SegmentKind::Line; };
    return !path.isClosed() && (path.segments.size() > 1 || std::ranges::any_of(path.segments, isCurved));
}

/// Ends that are selected along with other nodes may be so by the way.
bool isMeantToClose(const Editor& editor, const NodePath& path) {
    constexpr double smallGap = 0.05; // of the path's size: its ends look as if they meet
    std::size_t selected = 0;
    for (const EntryPath& own : pathsIn(editor))
        selected += own.path.selectedNodes().size();
    const auto distanceTo = [&](const Node& node) { return length(node.point - path.nodes.front().point); };
    return selected == 2 ||
           distanceTo(path.nodes.back()) <= smallGap * std::ranges::max(mapped(path.nodes, distanceTo));
}

void joinEnds(Editor& editor, Joining joining) {
    auto ends = selectedEnds(editor);
    const bool areChosen =
        ends.size() == 2 && (ends[0].owner != ends[1].owner || isMeantToClose(editor, ends[0].owner->path));
    if (!areChosen)
        return editor.note(tr("Select only the two end nodes to join: drag around them, or Shift+click each. For two "
                              "shapes, Shift+click the second shape first."));
    if (ends[0].owner == ends[1].owner && !canClose(ends[0].owner->path))
        return editor.note(tr("The two ends of one straight line cannot be joined."));
    // The earlier shape lives on, and keeps its direction.
    std::ranges::sort(ends, {}, [&](const LooseEnd& end) { return editor.document.indexOf(end.owner->entry); });
    const auto& [entry, path] = *ends[0].owner;
    const auto& [otherEntry, other] = *ends[1].owner;
    if (entry == otherEntry)
        return applyPathEdit(editor, {.paths = {{entry, closed(path, joining)}}, .name = tr("Join Nodes")});
    const NodePath added = ends[0].isStart == ends[1].isStart ? reversed(other) : other;
    applyPathEdit(editor,
                  {.paths = {{entry, ends[0].isStart ? joined(added, path, joining) : joined(path, added, joining)},
                             {otherEntry, {}}},
                   .name = tr("Join Nodes")});
}

bool allSelected(const Editor& editor, const std::function<bool(const Node&)>& holds) {
    return !anyPath(editor, [&](const NodePath& path) {
        return std::ranges::any_of(path.nodes, [&](const Node& node) { return node.isSelected && !holds(node); });
    });
}

/// Ticks the action while it applies and `holds` is true of every selected node.
void tickWhile(Editor& editor, QAction* action, const std::function<bool(const Node&)>& holds) {
    action->setCheckable(true);
    QObject::connect(&editor, &Editor::stateChanged, action,
                     [=, &editor] { action->setChecked(action->isEnabled() && allSelected(editor, holds)); });
}

void togglePins(Editor& editor) {
    const bool pins = !allSelected(editor, &Node::isPinned);
    std::vector<Entry> entries;
    for (auto [id, path] : pathsIn(editor)) {
        for (Node& node : path.nodes)
            node.isPinned = node.isSelected ? pins : node.isPinned;
        if (path.hasSelectedNodes())
            setPins(entries.emplace_back(*editor.document.find(id)), path);
    }
    editor.document.replace(pins ? tr("Pin Nodes") : tr("Unpin Nodes"), std::move(entries));
}

bool hasOnlyControlPoints(const Editor& editor) {
    const Entry* entry = editor.document.chosen();
    const Canvas& canvas = *editor.views.canvas;
    return entry && canvas.toolKind() == ToolKind::Node && !canvas.scene().isPath &&
           !isFrom<ModelOrigin>(entry->origin) && isCurve(entry->shape);
}

/// Where the pointer is on the curve, or else where the selected control point bears on it most.
void togglePinOnCurve(Editor& editor) {
    constexpr double reach = 0.015; // of the parameter range: so near a pin, it is that pin which is meant
    Entry entry = *editor.document.entry();
    const auto selected = editor.document.selectedPoints();
    auto t = editor.views.canvas->pointedParameter();
    if (!t && !selected.empty())
        t = parameterOfPoint(inControlForm(entry.shape), selected.front());
    if (!t)
        throw InvalidInput("point at the curve where it is to be pinned, or select a control point near there");
    const auto isMeant = [&, at = *t](double pin) {
        return std::abs(pin - at) <= reach * parameterRange(entry.shape).width();
    };
    const bool pins = std::erase_if(entry.pins, isMeant) == 0;
    if (pins)
        entry.pins.insert(std::ranges::upper_bound(entry.pins, *t), *t);
    editor.document.replace(pins ? tr("Pin the Curve") : tr("Unpin the Curve"), {std::move(entry)});
}

void turnIntoPath(Document& document) {
    Entry entry = *document.entry();
    auto path = asPath(entry.shape);
    if (!path || !nodePathOf(*path))
        throw InvalidInput(
            path ? "only a path in the plane z = 0 that has no jump is edited by its nodes"
                 : "only a plane curve of lines, arcs and cubics can become a path as it is; reduce it to a "
                   "path, and then replace the original");
    setPath(entry, std::move(*path));
    document.selectPoints({});
    document.replace(tr("Turn into Path"), {std::move(entry)});
}

std::vector<NodePath> opened(NodePath path) {
    const auto selected = path.selectedNodes();
    path.select({selected.empty() ? 0 : selected.front()});
    return splitAtNodes(path);
}

bool canSplit(const NodePath& path) {
    const int skipped = path.isClosed() ? 0 : 1;
    return std::any_of(path.nodes.begin() + skipped, path.nodes.end() - skipped, std::mem_fn(&Node::isSelected));
}

} // namespace

void applyPathEdit(Editor& editor, const PathEdit& edit) {
    editor.attempt(edit.phase, [&] { editor.document.reshapePaths(edit.name, edit.paths, edit.phase); });
}

bool editSelectedNodes(Editor& editor, const QString& name, const std::function<NodePath(const NodePath&)>& change) {
    if (!anyPath(editor, &NodePath::hasSelectedNodes))
        return false;
    operate(editor, name, &NodePath::hasSelectedNodes, [&](const NodePath& path) { return std::vector{change(path)}; });
    return true;
}

PathActions::PathActions(Editor& editor) {
    const auto command = [&](const char* name, const QString& text, const QString& brief, const QKeySequence& key,
                             const Applies& applies, const Surgery& surgery) {
        QAction* action = editor.action(
            name, text, key, [=, &editor] { operate(editor, QString(text).remove('&'), applies, surgery); },
            [=, &editor] { return anyPath(editor, applies); });
        action->setIconText(brief);
        return action;
    };
    const auto nodeKind = [&](const char* name, const QString& text, const QString& brief, const QKeySequence& key,
                              NodeKind kind) {
        nodeKinds << command(name, text, brief, key, &NodePath::hasSelectedNodes,
                             [kind](const NodePath& path) { return std::vector{withNodeKind(path, kind)}; });
        tickWhile(editor, nodeKinds.back(), [kind](const Node& node) { return node.kind == kind; });
    };
    nodeKind("toCorners", tr("Make Nodes &Corners"), tr("Corner"), tr("Shift+C"), NodeKind::Corner);
    nodeKind("toSmooth", tr("Make Nodes &Smooth"), tr("Smooth"), tr("Shift+S"), NodeKind::Smooth);
    nodeKind("toSymmetric", tr("Make Nodes S&ymmetric"), tr("Symmetric"), tr("Shift+Y"), NodeKind::Symmetric);
    const auto segmentKind = [&](const char* name, const QString& text, const QString& brief, const QKeySequence& key,
                                 SegmentKind kind) {
        segmentKinds << command(name, text, brief, key, &NodePath::hasSelectedSegments,
                                [kind](const NodePath& path) { return std::vector{withSegmentKind(path, kind)}; });
    };
    segmentKind("toLines", tr("Make Segments &Lines"), tr("Line"), tr("Shift+L"), SegmentKind::Line);
    segmentKind("toCurves", tr("Make Segments C&urves"), tr("Curve"), tr("Shift+U"), SegmentKind::Cubic);
    segmentKind("toArcs", tr("Make Segments &Arcs"), tr("Arc"), tr("Shift+A"), SegmentKind::Arc);
    deleteSegments = command("deleteSegments", tr("Delete Se&gments"), tr("Delete Segment"), tr("Alt+Del"),
                             &NodePath::hasSelectedSegments, withoutSegments);
    split = command("split", tr("Spli&t at Nodes"), tr("Split"), tr("Shift+B"), canSplit, splitAtNodes);
    close = command("closePath", tr("Clos&e Path"), tr("Close Path"), {}, canClose,
                    [](const NodePath& path) { return std::vector{closed(path, Joining::Bridging)}; });
    open = command("openPath", tr("&Open Path"), tr("Open Path"), {}, &NodePath::isClosed, opened);
    reverse = command(
        "reverse", tr("&Reverse Path"), tr("Reverse"), tr("Shift+R"), [](const NodePath&) { return true; },
        [](const NodePath& path) { return std::vector{reversed(path)}; });

    toPath = editor.action(
        "toPath", tr("Turn &into Path"), {}, [&] { turnIntoPath(editor.document); },
        [&] { return hasOnlyControlPoints(editor); });
    toPath->setToolTip(
        tr("This curve has control points. Turn it into a path of the same shape, to edit it by nodes."));
    const auto hasEnds = [&] { return !selectedEnds(editor).empty(); };
    join = editor.action(
        "join", tr("&Join End Nodes"), tr("Shift+J"), [&] { joinEnds(editor, Joining::Merging); }, hasEnds);
    join->setIconText(tr("Join"));
    bridge = editor.action(
        "bridge", tr("Join &with a Line"), tr("Alt+J"), [&] { joinEnds(editor, Joining::Bridging); }, hasEnds);
    addNodeHere =
        editor.action("addNodeHere", tr("Add a Node &Here"), {}, [&] { editor.views.canvas->addPointAtMenu(); });
    pin = editor.action(
        "pin", tr("&Pin Nodes"), tr("Shift+P"), [&] { togglePins(editor); },
        [&] { return anyPath(editor, &NodePath::hasSelectedNodes); });
    pinCurve = editor.action(
        "pinCurve", tr("Pin or Unpin the Curve Here"), tr("Shift+P"), [&] { togglePinOnCurve(editor); },
        [&] {
            return hasOnlyControlPoints(editor) && !editor.checker.isTrying() &&
                   !anyPath(editor, &NodePath::hasSelectedNodes);
        });
    pin->setIconText(tr("Pin"));
    pin->setToolTip(tr("Pin nodes, so that the reduction keeps them (Shift+P)"));
    tickWhile(editor, pin, &Node::isPinned);
}

} // namespace ballpoint
