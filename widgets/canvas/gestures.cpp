#include "widgets/canvas/gestures.h"

#include "core/base/support.h"
#include "widgets/canvas/canvas.h"

#include <QPainter>

namespace ballpoint {
namespace {

bool holds(const std::vector<int>& selection, int index) {
    return std::ranges::find(selection, index) != selection.end();
}

class ViewGesture : public Gesture {
public:
    enum class Motion { Pan, Orbit };

    ViewGesture(Canvas& canvas, QPointF from, Motion motion, bool picks)
        : canvas_(canvas), from_(from), start_(canvas.viewport()), motion_(motion), picks_(picks) {}

    void move(QPointF position, Qt::KeyboardModifiers) override {
        Viewport view = start_;
        if (motion_ == Motion::Orbit)
            view.orbit(position - from_);
        else
            view.centre = view.centre - view.vectorOf(position - from_);
        canvas_.setViewport(view);
    }
    void click() override {
        if (picks_)
            canvas_.pickAt(from_, Picking::Alone);
    }
    void cancel() override { canvas_.setViewport(start_); }

private:
    Canvas& canvas_;
    QPointF from_;
    Viewport start_;
    Motion motion_;
    bool picks_;
};

class RubberBand : public Gesture {
public:
    RubberBand(Canvas& canvas, QPointF from, bool adds)
        : canvas_(canvas), band_(from, from), before_(canvas.scene().selection), adds_(adds) {}

    void move(QPointF position, Qt::KeyboardModifiers) override {
        band_.setBottomRight(position);
        std::vector<int> selection = adds_ ? before_ : std::vector<int>{};
        const Shape* shape = canvas_.scene().editable();
        const auto points = shape ? controlPoints(*shape) : std::vector<Point>{};
        const Viewport view = canvas_.editingView();
        for (int i = 0; i < count(points); ++i)
            if (band_.normalized().contains(view.toScreen(points[i])))
                selection.push_back(i);
        emit canvas_.selectionRequested(selection);
        canvas_.update();
    }
    void click() override { canvas_.pickAt(band_.topLeft(), adds_ ? Picking::Toggling : Picking::Alone); }
    void cancel() override { emit canvas_.selectionRequested(before_); }
    void paint(QPainter& painter) const override {
        const QColor colour = canvas_.theme().original;
        painter.setPen(colour);
        painter.setBrush(withAlpha(colour, 0.1));
        painter.drawRect(band_.normalized());
    }

private:
    Canvas& canvas_;
    QRectF band_;
    std::vector<int> before_;
    bool adds_;
};

class HandleDrag : public Gesture {
public:
    HandleDrag(Canvas& canvas, const Shape& shape, const std::vector<Handle>& under, QPointF from, bool toggles)
        : canvas_(canvas), start_(shape), last_(shape), view_(canvas.editingView()), from_(from),
          handle_(under.front()), selection_(canvas.scene().selection) {
        std::vector<Handle> stack;
        std::ranges::copy_if(under, std::back_inserter(stack),
                             [&](Handle other) { return other.part == under.front().part; });
        const auto chosen = std::ranges::find_if(stack, [&](Handle other) { return holds(selection_, other.index); });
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
                        {from_, position, modifiers.testFlag(Qt::ShiftModifier), canvas_.snaps()});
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

std::unique_ptr<Gesture> panGesture(Canvas& canvas, QPointF from) {
    return std::make_unique<ViewGesture>(canvas, from, ViewGesture::Motion::Pan, false);
}

std::unique_ptr<Gesture> orbitGesture(Canvas& canvas, QPointF from, bool picks) {
    return std::make_unique<ViewGesture>(canvas, from, ViewGesture::Motion::Orbit, picks);
}

std::unique_ptr<Gesture> rubberBandGesture(Canvas& canvas, QPointF from, bool adds) {
    return std::make_unique<RubberBand>(canvas, from, adds);
}

std::unique_ptr<Gesture> handleGesture(Canvas& canvas, const Shape& shape, const std::vector<Handle>& under,
                                       QPointF from, bool toggles) {
    return std::make_unique<HandleDrag>(canvas, shape, under, from, toggles);
}

} // namespace ballpoint
