#pragma once

#include "widgets/canvas/backdrop_cache.h"
#include "widgets/canvas/gestures.h"
#include "widgets/canvas/sketch.h"
#include "widgets/common/edit.h"
#include "widgets/scene/scene.h"

#include <QWidget>

namespace ballpoint {

enum class Picking {
    /// The shape takes the place of those selected.
    Alone,
    /// It joins them, or leaves them if it is one.
    Toggling
};

/// Shows a scene in 2D or 3D, and turns the mouse and the keyboard into requests. It changes only its own view.
class Canvas : public QWidget {
    Q_OBJECT

public:
    Canvas();

    [[nodiscard]] const Scene& scene() const { return scene_; }
    void setScene(Scene scene);
    /// Call update() after changing it.
    [[nodiscard]] Backdrop& backdrop() { return backdrop_; }
    /// Whether a newer picture of the backdrop is being drawn.
    [[nodiscard]] bool isBusy() const { return cache_.isBusy(); }
    [[nodiscard]] Theme theme() const;
    void setLineWeight(double weight);

    [[nodiscard]] const Viewport& viewport() const { return viewport_; }
    /// The part of the view in which the handles are.
    [[nodiscard]] Viewport editingView() const { return scene_.isSplit() ? viewport_.half(0) : viewport_; }
    void setViewport(const Viewport& viewport);
    [[nodiscard]] bool isSpatial() const { return scene_.isSpatial() || backdrop_.showsModel(); }
    void look(StandardView view);
    void zoom(double factor);
    /// The view then follows changes of the window's size, until the user moves it.
    void fitAll();
    void fitShape();
    /// Fits the current shape unless it is in view already.
    void reveal();

    [[nodiscard]] bool snaps() const { return snaps_; }
    void setSnapping(bool snaps) { snaps_ = snaps; }
    /// An empty kind goes back to selecting, and keeps what was drawn.
    void setDrawing(std::optional<Kind> kind);

    /// Gives up a drag, as Escape does.
    void cancelGesture();
    /// A click on no handle: it picks a shape, or else lets go of the selected points.
    void pickAt(QPointF position, Picking picking);

signals:
    void edited(const ballpoint::Edit& edit);
    void selectionRequested(const std::vector<int>& points);
    void insertionRequested(int index, ballpoint::Point point);
    /// None, for a click on the background.
    void entryPicked(ballpoint::EntryId entry, ballpoint::Picking picking);
    void shapeDrawn(const ballpoint::Shape& shape);
    void drawingEnded();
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
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    enum class Fit { None, Shape, All };

    void applyFit();
    void hover(QPointF position);
    [[nodiscard]] QString restingHint() const;
    [[nodiscard]] Point pointUnder(QPointF position) const;
    [[nodiscard]] std::vector<Handle> handlesUnder(QPointF position) const;
    [[nodiscard]] std::optional<Shape> sketchedShape() const;
    bool sketchKey(const QKeyEvent& event);
    void arrowKey(QPointF way, Qt::KeyboardModifiers modifiers);

    Scene scene_;
    Backdrop backdrop_;
    BackdropCache cache_;
    Viewport viewport_;
    Fit fit_ = Fit::All;
    double lineWeight_ = 1;
    std::unique_ptr<Gesture> gesture_;
    /// Where the gesture's press was, until the pointer has left it.
    std::optional<QPointF> press_;
    std::optional<Sketch> sketch_;
    bool snaps_ = false, spaceHeld_ = false;
};

} // namespace ballpoint
