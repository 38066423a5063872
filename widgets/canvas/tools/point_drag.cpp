#include "widgets/canvas/tools/point_drag.h"

#include "widgets/canvas/canvas.h"

namespace ballpoint {
namespace {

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

std::unique_ptr<Gesture> pointGesture(Canvas& canvas, const Shape& shape, const std::vector<Handle>& under,
                                      QPointF from, bool toggles) {
    return std::make_unique<PointDrag>(canvas, shape, under, from, toggles);
}

} // namespace ballpoint
