#pragma once

#include "widgets/canvas/gestures.h"

#include <QString>

#include <optional>

class QKeyEvent;

namespace ballpoint {

/// The last four draw one curve or band by its control points.
enum class ToolKind { Select, Node, Pen, Pencil, Curve, Nurbs, Disk, Interval };

/// What a context menu is about.
enum class MenuSubject { Canvas, Shape, Segment, Node, ControlPoint };

/// What the cursor and the status bar say that a press would do.
struct Pointing {
    Qt::CursorShape cursor = Qt::ArrowCursor;
    /// Empty for the tool's own.
    QString hint;
};

/// Turns the left button and the keys into a canvas's requests.
class Tool {
public:
    explicit Tool(Canvas& canvas) : canvas_(canvas) {}
    virtual ~Tool() = default;

    [[nodiscard]] virtual QString hint() const = 0;
    virtual Pointing hover(QPointF position) = 0;
    /// Null if there is nothing to drag.
    virtual std::unique_ptr<Gesture> press(QPointF position, Qt::KeyboardModifiers modifiers) = 0;
    /// These return whether they had a use for it.
    virtual bool doubleClick(QPointF) { return false; }
    virtual bool key(const QKeyEvent& event) = 0;
    /// Selects what is there. Empty if the click was put to another use.
    virtual std::optional<MenuSubject> aimMenu(QPointF) { return MenuSubject::Canvas; }
    [[nodiscard]] virtual MenuSubject subjectOfSelection() const { return MenuSubject::Canvas; }
    virtual void paint(QPainter&) const {}

    /// Whether it makes new shapes.
    [[nodiscard]] virtual bool draws() const { return false; }
    /// Whether it holds points that are not in the document yet.
    [[nodiscard]] virtual bool isSketching() const { return false; }
    /// The last of those points.
    virtual void takeBack() {}
    /// Hands them to the document.
    virtual void finish() {}

protected:
    Canvas& canvas_;
};

[[nodiscard]] std::unique_ptr<Tool> makeTool(ToolKind kind, Canvas& canvas);

} // namespace ballpoint
