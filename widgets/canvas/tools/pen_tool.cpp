#include "widgets/canvas/tools/pen_tool.h"

#include "core/base/support.h"
#include "widgets/canvas/canvas.h"
#include "widgets/scene/node_handles.h"

#include <QKeyEvent>
#include <QPainter>

namespace ballpoint {

/// Draws the handles out of the node that was just placed, or out of the first if the path has just been closed.
class PenTool::HandlePull : public Gesture {
public:
    HandlePull(PenTool& pen, QPointF from)
        : pen_(pen), node_(pen.isClosed_ ? pen.nodes_.front() : pen.nodes_.back()), before_(node_.reach), from_(from) {}

    void move(QPointF position, Qt::KeyboardModifiers modifiers) override {
        const Viewport& view = pen_.canvas_.viewport();
        node_.reach = snapped(moveOf({from_, position, constrains(modifiers)}, view), view.finestStep());
    }
    void finish() override {
        if (pen_.isClosed_)
            pen_.finish();
    }
    void click() override { finish(); }
    void cancel() override {
        node_.reach = before_;
        pen_.isClosed_ = false;
    }

private:
    PenTool& pen_;
    PenNode& node_;
    Point before_;
    QPointF from_;
};

QString PenTool::hint() const {
    return tr("Click: a corner.  Drag: a smooth node.  Click the first node: close.  Enter or Escape: finish.  "
              "Ctrl+Z: take one back.");
}

bool PenTool::closesAt(QPointF position) const {
    // Two corners alone would close into a line.
    const bool enclosesSomething =
        nodes_.size() > 2 || (nodes_.size() == 2 && (nodes_[0].reach != Point{} || nodes_[1].reach != Point{}));
    return enclosesSomething && lengthOf(canvas_.viewport().toScreen(nodes_.front().point) - position) <= pointReach;
}

Pointing PenTool::hover(QPointF position) {
    const Pointing pointing = PlacingTool::hover(position);
    return closesAt(position) ? Pointing{Qt::PointingHandCursor, tr("Click to close the path.")} : pointing;
}

std::unique_ptr<Gesture> PenTool::press(QPointF position, Qt::KeyboardModifiers modifiers) {
    const Viewport& view = canvas_.viewport();
    const auto last = lastPoint();
    if (closesAt(position))
        isClosed_ = true;
    else if (last && constrains(modifiers))
        place(*last + snapped(moveOf({view.toScreen(*last), position, true}, view), view.finestStep()));
    else
        place(snappedAt(position));
    return std::make_unique<HandlePull>(*this, position);
}

bool PenTool::key(const QKeyEvent& event) {
    const auto& point = next();
    if (event.key() != Qt::Key_Period || !point || !closesAt(canvas_.viewport().toScreen(*point)))
        return PlacingTool::key(event);
    isClosed_ = true;
    finish();
    return true;
}

std::optional<Point> PenTool::lastPoint() const {
    return nodes_.empty() ? std::nullopt : std::optional(nodes_.back().point);
}

void PenTool::append(Point point) {
    if (lastPoint() != point)
        nodes_.push_back({point});
}

void PenTool::dropLast() {
    nodes_.pop_back();
    isClosed_ = false;
}

NodePath PenTool::pathThrough(const std::vector<PenNode>& nodes, bool isClosed) {
    NodePath path;
    for (int index = 0; index < count(nodes); ++index) {
        const PenNode &own = nodes[index], &after = nodes[(index + 1) % count(nodes)];
        path.nodes.push_back({own.point, own.reach == Point{} ? NodeKind::Corner : NodeKind::Smooth});
        if (index + 1 == count(nodes) && !isClosed)
            break;
        const bool isStraight = own.reach == Point{} && after.reach == Point{};
        path.segments.push_back(
            {isStraight ? SegmentKind::Line : SegmentKind::Cubic, {own.point + own.reach, after.point - after.reach}});
    }
    return path;
}

void PenTool::deliver() {
    if (nodes_.size() > 1)
        emit canvas_.pathDrawn(pathThrough(nodes_, isClosed_));
}

void PenTool::paintSketch(QPainter& painter) const {
    if (nodes_.empty())
        return;
    const Viewport& view = canvas_.viewport();
    const Theme theme = canvas_.theme();
    const PenNode& last = nodes_.back();
    if (const auto& point = next(); point && !isClosed_) {
        const PenNode ahead = closesAt(view.toScreen(*point)) ? nodes_.front() : PenNode{*point};
        stroke(painter, flatten(pathThrough({last, ahead}, false), view), penOf(theme.original, 1, Qt::DashLine));
    }
    NodePath path = pathThrough(nodes_, isClosed_);
    stroke(painter, flatten(path, view), penOf(theme.original, 1.6 * theme.weight));
    const PenNode& held = isClosed_ ? nodes_.front() : last;
    paintHandle(painter, held.point, held.point + held.reach, view, theme);
    path.select({isClosed_ ? 0 : count(nodes_) - 1});
    paintNodes(painter, path, view, theme);
}

} // namespace ballpoint
