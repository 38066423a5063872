#include "widgets/canvas/tools/pencil_tool.h"

#include "core/base/support.h"
#include "widgets/canvas/canvas.h"
#include "widgets/scene/node_handles.h"

#include <QKeyEvent>
#include <QPainter>

namespace ballpoint {
namespace {

/// In pixels: how far a hand strays from the line that it means; and how far apart points must be to tell more than
/// the pixels that they fell on.
constexpr double jitter = 3, leastStep = 3;

class StrokeGesture : public Gesture {
public:
    StrokeGesture(Canvas& canvas, QPointF from) : canvas_(canvas), view_(canvas.viewport()), pixels_{from} {}

    void move(QPointF position, Qt::KeyboardModifiers) override {
        if (lengthOf(position - pixels_.back()) < leastStep)
            return;
        pixels_ << position;
        emit canvas_.strokeGrew(drawn());
    }
    void takeBack() override {
        if (pixels_.size() > 2)
            pixels_.removeLast();
        emit canvas_.strokeGrew(drawn());
    }
    void finish() override {
        const auto isAtStart = [&](QPointF pixel) { return lengthOf(pixel - pixels_.front()) <= pointReach; };
        const QRectF around = pixels_.boundingRect();
        if (isAtStart(pixels_.back()) && std::min(around.width(), around.height()) > 2 * pointReach) {
            while (isAtStart(pixels_.back()))
                pixels_.removeLast();
            pixels_ << QPointF(pixels_.front());
        }
        emit canvas_.strokeDrawn(drawn());
    }
    void paint(QPainter& painter) const override {
        const Theme theme = canvas_.theme();
        stroke(painter, {pixels_}, penOf(withAlpha(theme.original, 0.6), 1));
        if (const auto& fit = canvas_.fittedStroke()) {
            stroke(painter, flatten(*fit, view_), penOf(theme.result, 2 * theme.weight));
            paintNodes(painter, *fit, view_, theme);
        }
    }

private:
    [[nodiscard]] Stroke drawn() const {
        const auto pointAt = [this](QPointF pixel) {
            const Point point = snapped(view_.toWorld(pixel), view_.finestStep());
            return Point{point.x, point.y};
        };
        return {mapped(pixels_, pointAt), jitter / view_.scale};
    }

    Canvas& canvas_;
    Viewport view_;
    QPolygonF pixels_;
};

} // namespace

QString PencilTool::hint() const {
    return tr("Drag to draw freehand. It is smoothed by %1 screen pixels, or by the tolerance if that is more. "
              " End near the start to close it.")
        .arg(jitter);
}

std::unique_ptr<Gesture> PencilTool::press(QPointF position, Qt::KeyboardModifiers) {
    return std::make_unique<StrokeGesture>(canvas_, position);
}

bool PencilTool::key(const QKeyEvent& event) {
    if (event.key() != Qt::Key_Escape)
        return false;
    canvas_.setTool(ToolKind::Select);
    return true;
}

} // namespace ballpoint
