#pragma once

#include "core/formats/scale.h"
#include "widgets/canvas/backdrop_cache.h"
#include "widgets/canvas/snapping.h"
#include "widgets/canvas/tools/tool.h"
#include "widgets/common/edit.h"
#include "widgets/common/words.h"
#include "widgets/scene/scene.h"

#include <QWidget>

namespace ballpoint {

enum class Picking {
    /// The shapes take the place of those selected.
    Alone,
    Adding,
    /// They join them, or leave them if they are among them.
    Toggling
};

/// The points of a freehand stroke, and how far a hand's jitter sets them off at the zoom that it was drawn at.
struct Stroke {
    std::vector<Point> points;
    double jitter = 0;
};

/// Shows a scene in 2D or 3D, and hands the mouse and the keyboard to a tool, which turns them into requests. It
/// changes only its own view.
class Canvas : public QWidget {
    Q_OBJECT

public:
    Canvas();

    [[nodiscard]] const Scene& scene() const { return scene_; }
    void setScene(Scene scene);
    /// Call update() after changing it.
    [[nodiscard]] Backdrop& backdrop() { return backdrop_; }
    [[nodiscard]] const Backdrop& backdrop() const { return backdrop_; }
    /// Whether a newer picture of the backdrop is being drawn.
    [[nodiscard]] bool isBusy() const { return cache_.isBusy(); }
    [[nodiscard]] Theme theme() const;
    void setLineWeight(double weight);
    [[nodiscard]] const Axes& axes() const { return axes_; }
    void setAxes(const Axes& axes);

    [[nodiscard]] const Viewport& viewport() const { return viewport_; }
    /// The part of the view in which the handles are.
    [[nodiscard]] Viewport editingView() const { return scene_.isSplit() ? viewport_.half(0) : viewport_; }
    void setViewport(const Viewport& viewport);
    [[nodiscard]] bool isSpatial() const { return scene_.isSpatial() || backdrop_.showsModel(); }
    void look(StandardView view);
    void zoom(double factor);
    /// The view then follows changes of the window's size, until the user moves it or edits.
    void fitAll();
    void fitShape();
    /// Fits again, unless the user has moved the view or edited since the last fit.
    void applyFit();
    [[nodiscard]] bool isFitted() const { return fit_ != Fit::None; }
    /// Fits the current shape unless it is in view already.
    void reveal();

    Snapping snapping;

    [[nodiscard]] ToolKind toolKind() const { return toolKind_; }
    [[nodiscard]] Tool& tool() { return *tool_; }
    /// Keeps what the last tool was drawing, and destroys that tool. One that calls this must return at once.
    void setTool(ToolKind kind);
    /// The fit of the stroke under way, if it is still wanted.
    void showFittedStroke(const NodePath& path, const QString& figures);
    [[nodiscard]] const std::optional<NodePath>& fittedStroke() const { return fittedStroke_; }

    /// Gives up a drag, as Escape does.
    void cancelGesture();
    /// A click on no handle: it picks a shape, or else lets go of what is selected.
    void pickAt(QPointF position, Picking picking);
    /// Does what a double-click would where the last context menu was opened.
    void addPointAtMenu();
    /// The parameter of the current curve where the pointer is, or was when it opened a menu. Empty if that is not on
    /// it.
    [[nodiscard]] std::optional<double> pointedParameter() const;
    /// In the drawing: the move that an arrow key asks for. Empty for any other key.
    [[nodiscard]] std::optional<Point> nudgeFor(const QKeyEvent& event) const;

signals:
    void edited(const ballpoint::Edit& edit);
    void pathsEdited(const ballpoint::PathEdit& edit);
    void transformed(const ballpoint::Transformation& transformation);
    /// Each stands for all the subpaths of its element.
    void shapesPicked(const std::vector<ballpoint::EntryId>& entries, ballpoint::Picking picking);
    void analyticFacePicked(const ballpoint::ModelPiece& face);
    /// Of the current shape.
    void selectionRequested(const std::vector<int>& points);
    /// The nodes that are marked as selected in these paths.
    void nodesPicked(const std::vector<ballpoint::EntryPath>& paths);
    /// For a control point near this parameter of the current shape.
    void insertionRequested(double t);
    void shapeDrawn(const ballpoint::Shape& shape);
    void pathDrawn(const ballpoint::NodePath& path);
    void strokeGrew(const ballpoint::Stroke& stroke);
    void strokeDrawn(const ballpoint::Stroke& stroke);
    void toolChanged();
    /// A tool has gained or lost points that it could take back.
    void sketchChanged();
    void menuRequested(ballpoint::MenuSubject subject, QPoint globalPosition);
    void viewChanged();
    void cursorMoved(std::optional<double> t);
    void hintChanged(const QString& hint);
    void pointerMoved(const QString& coordinates);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    enum class Fit { None, Shape, All };

    void hover(QPointF position);
    void openMenu(QPointF position);
    void moveView(const QKeyEvent& event);

    Scene scene_;
    Backdrop backdrop_;
    BackdropCache cache_;
    Viewport viewport_, painted_;
    Axes axes_;
    Fit fit_ = Fit::All;
    double lineWeight_ = 1;
    ToolKind toolKind_ = ToolKind::Node;
    std::unique_ptr<Tool> tool_;
    std::unique_ptr<Gesture> gesture_;
    /// Where the gesture's press was, until the pointer has left it.
    std::optional<QPointF> press_;
    QPointF menuPosition_, pointer_;
    std::optional<NodePath> fittedStroke_;
    bool spaceHeld_ = false;
    /// It has been reached by keyboard, and not clicked since. Somebody who clicks here knows where the focus is.
    bool showsFocus_ = false;
};

} // namespace ballpoint
