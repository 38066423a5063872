#include "widgets/canvas/tools/node_drag.h"

#include "core/path/node_moves.h"
#include "core/path/node_surgery.h"
#include "widgets/canvas/canvas.h"

namespace ballpoint {
namespace {

using Part = PathHit::Part;

std::vector<int> nodesOf(const NodePath& path, const PathHit& hit) {
    if (hit.part == Part::Node)
        return {hit.node};
    return {path.nodeIndex({hit.place.segment, 0}), path.nodeIndex({hit.place.segment, 1})};
}

NodeKind kindAfter(NodeKind kind) {
    switch (kind) {
    case NodeKind::Corner: return NodeKind::Smooth;
    case NodeKind::Smooth: return NodeKind::Symmetric;
    case NodeKind::Symmetric: break;
    }
    return NodeKind::Corner;
}

class NodeDrag : public Gesture {
public:
    NodeDrag(Canvas& canvas, const PathHit& hit, QPointF from, Qt::KeyboardModifiers modifiers)
        : canvas_(canvas), start_(*canvas.scene().paths), hit_(hit), from_(from), modifiers_(modifiers) {
        NodePath& path = start_[hit.path].path;
        wasSelected_ = hit.part == Part::Node && path.nodes[hit.node].isSelected;
        if (hit.part == Part::Handle || wasSelected_)
            return;
        if (modifiers.testFlag(Qt::ShiftModifier))
            for (const int node : nodesOf(path, hit))
                path.nodes[node].isSelected = true;
        else
            start_ = withHitAlone(std::move(start_), hit);
        emit canvas_.nodesPicked(start_);
    }

    void move(QPointF position, Qt::KeyboardModifiers modifiers) override {
        const Drag drag{from_, position, constrains(modifiers)};
        Snapper& snapper = snapper_ ? *snapper_ : snapper_.emplace(canvas_.snapping, canvas_.viewport(), fixedNodes());
        const auto& [entry, path] = start_[hit_.path];
        if (hit_.part == Part::Handle) {
            const Point to = snapper.dragged(path.handleAt(hit_.handle).value_or(Point{}), drag);
            last_ = {.paths = {{entry, withHandleMoved(path, hit_.handle, to)}}, .name = tr("Move Handle")};
        } else if (hit_.part == Part::Segment) {
            last_ = {.paths = {{entry, withSegmentBent(path, hit_.place, moveOf(drag, canvas_.viewport()))}},
                     .name = tr("Bend Segment")};
        } else {
            last_ = {.paths = withNodeAt(snapper.dragged(path.nodes[hit_.node].point, drag)), .name = tr("Move Nodes")};
        }
        last_.phase = EditPhase::Preview;
        emit canvas_.pathsEdited(last_);
    }
    void finish() override {
        last_.phase = EditPhase::Commit;
        emit canvas_.pathsEdited(last_);
    }
    void cancel() override { emit canvas_.pathsEdited({EditPhase::Cancel}); }

    void click() override {
        if (hit_.part == Part::Handle)
            return;
        auto alone = withHitAlone(start_, hit_);
        const auto& [entry, path] = alone[hit_.path];
        if (modifiers_.testFlag(Qt::ShiftModifier)) {
            if (hit_.part == Part::Node)
                start_[hit_.path].path.nodes[hit_.node].isSelected = !wasSelected_;
            emit canvas_.nodesPicked(start_);
        } else if (hit_.part == Part::Segment || !modifiers_.testFlag(Qt::ControlModifier)) {
            emit canvas_.nodesPicked(alone);
        } else if (modifiers_.testFlag(Qt::AltModifier)) {
            emit canvas_.pathsEdited({.paths = {{entry, withNodesDeleted(path)}}, .name = tr("Delete Nodes")});
        } else {
            emit canvas_.pathsEdited({.paths = {{entry, withNodeKind(path, kindAfter(path.nodes[hit_.node].kind))}},
                                      .name = tr("Change Nodes")});
        }
    }
    void paint(QPainter& painter) const override {
        if (snapper_)
            snapper_->paint(painter, canvas_.theme());
    }

private:
    [[nodiscard]] std::vector<Point> fixedNodes() const {
        if (hit_.part != Part::Node) // a handle that jumped onto nodes would only kink its curve
            return {};
        const Viewport& view = canvas_.viewport();
        auto nodes = canvas_.backdrop().nodesIn(
            view, [this](EntryId id) { return std::ranges::count(start_, id, &EntryPath::entry) == 0; });
        for (const auto& [entry, path] : start_)
            for (const Node& node : path.nodes)
                if (!node.isSelected && view.rect.contains(view.toScreen(node.point)))
                    nodes.push_back(node.point);
        return nodes;
    }

    [[nodiscard]] std::vector<EntryPath> withNodeAt(Point to) const {
        const auto& [entry, path] = start_[hit_.path];
        auto moved = withNodesMoved(start_, to - path.nodes[hit_.node].point);
        // Exactly, so that a node that snaps to another can be joined to it.
        std::ranges::find(moved, entry, &EntryPath::entry)->path = withNodeMovedTo(path, hit_.node, to);
        return moved;
    }

    Canvas& canvas_;
    std::vector<EntryPath> start_;
    /// The node that was pressed, before the press selected it.
    bool wasSelected_ = false;
    PathHit hit_;
    QPointF from_;
    Qt::KeyboardModifiers modifiers_;
    std::optional<Snapper> snapper_;
    PathEdit last_;
};

class PointDrag : public Gesture {
public:
    PointDrag(Canvas& canvas, const Shape& shape, const std::vector<Handle>& under, QPointF from, bool toggles)
        : canvas_(canvas), start_(shape), last_(shape), view_(canvas.editingView()), from_(from),
          handle_(under.front()), selection_(canvas.scene().selection) {
        std::vector<Handle> stack;
        std::ranges::copy_if(under, std::back_inserter(stack),
                             [&](Handle other) { return other.part == under.front().part; });
        const auto chosen = std::ranges::find_first_of(stack, selection_, {}, &Handle::index);
        if (chosen != stack.end()) {
            handle_ = *chosen;
            afterClick_ = {(chosen + 1 == stack.end() || selection_.size() > 1 ? stack.front() : chosen[1]).index};
            if (toggles)
                std::erase(afterClick_ = selection_, handle_.index);
            return;
        }
        if (!toggles)
            selection_.clear();
        selection_.push_back(handle_.index);
        afterClick_ = selection_;
        emit canvas_.selectionRequested(selection_);
    }

    void move(QPointF position, Qt::KeyboardModifiers modifiers) override {
        last_ = dragged(start_, handle_, selection_, view_,
                        {from_, position, constrains(modifiers), canvas_.snapping.toGrid});
        emit canvas_.edited({EditPhase::Preview, last_, actionOf(handle_)});
        if (handle_.part != Handle::Part::Point)
            emit canvas_.hintChanged(hintFor(last_, handle_));
    }
    void finish() override { emit canvas_.edited({EditPhase::Commit, last_, actionOf(handle_)}); }
    void click() override { emit canvas_.selectionRequested(afterClick_); }
    void cancel() override { emit canvas_.edited({EditPhase::Cancel, start_, {}}); }

private:
    Canvas& canvas_;
    Shape start_, last_;
    Viewport view_;
    QPointF from_;
    Handle handle_;
    std::vector<int> selection_, afterClick_;
};

} // namespace

std::vector<EntryPath> withHitAlone(std::vector<EntryPath> paths, const PathHit& hit) {
    for (EntryPath& own : paths)
        own.path.select({});
    NodePath& path = paths[hit.path].path;
    path.select(nodesOf(path, hit));
    return paths;
}

std::vector<EntryPath> withNodesMoved(const std::vector<EntryPath>& paths, Point by) {
    std::vector<EntryPath> moved;
    for (const auto& [entry, path] : paths)
        if (path.hasSelectedNodes())
            moved.push_back({entry, withNodesMoved(path, by)});
    return moved;
}

std::unique_ptr<Gesture> nodeGesture(Canvas& canvas, const PathHit& hit, QPointF from,
                                     Qt::KeyboardModifiers modifiers) {
    return std::make_unique<NodeDrag>(canvas, hit, from, modifiers);
}

std::unique_ptr<Gesture> pointGesture(Canvas& canvas, const Shape& shape, const std::vector<Handle>& under,
                                      QPointF from, bool toggles) {
    return std::make_unique<PointDrag>(canvas, shape, under, from, toggles);
}

} // namespace ballpoint
