#include "widgets/canvas/tools/transform_box.h"

#include "core/base/direction.h"
#include "widgets/canvas/canvas.h"

#include <QPainter>

#include <numbers>

namespace ballpoint {
namespace {

/// In pixels.
constexpr double clearance = 7, stalk = 22, gripRadius = 3.5, gripReach = 6;
/// In degrees, with and without Shift.
constexpr double roundAngle = 15, finestAngle = 0.1;
/// A scale of zero could not be undone by another.
constexpr double leastScale = 1e-3;

/// Those that mean something: a box with no height has none to scale.
std::vector<Grip> gripsOf(const Box& box) {
    std::vector<Grip> grips;
    for (const int x : {-1, 0, 1})
        for (const int y : {-1, 0, 1})
            if ((x == 0 || box.size().x > 0) && (y == 0 || box.size().y > 0))
                grips.push_back({x, y});
    return grips;
}

Point cornerOf(const Box& box, int sideX, int sideY) {
    return {std::lerp(box.low.x, box.high.x, (sideX + 1) / 2.0), std::lerp(box.low.y, box.high.y, (sideY + 1) / 2.0)};
}

/// A light drawing follows the drag itself. Of a heavy one, a picture of the selected outlines does, until the release.
class TransformDrag : public Gesture {
public:
    TransformDrag(Canvas& canvas, const Box& box, std::optional<Grip> grip, QPointF from, Click click)
        : Gesture(std::move(click)), canvas_(canvas), view_(canvas.viewport()), box_(box), grip_(grip), from_(from) {}

    void move(QPointF position, Qt::KeyboardModifiers modifiers) override {
        Snapper& snapper = snapper_ ? *snapper_ : begin();
        if (!grip_)
            map_ = Affine::moving(snapper.dragged(held_, {from_, position, constrains(modifiers)}) - held_);
        else if (grip_->turns())
            map_ = turning(position, constrains(modifiers) ? roundAngle : finestAngle);
        else
            map_ = scaling(*grip_, snapper.dragged(held_, {from_, position}), constrains(modifiers));
        if (ghost_.isNull())
            emit canvas_.transformed({EditPhase::Preview, map_, name()});
    }
    void finish() override { emit canvas_.transformed({EditPhase::Commit, map_, name()}); }
    void cancel() override { emit canvas_.transformed({EditPhase::Cancel}); }

    void paint(QPainter& painter) const override {
        if (snapper_)
            snapper_->paint(painter, canvas_.theme());
        if (ghost_.isNull())
            return;
        const auto moved = [this](QPointF pixel) { return view_.toScreen(map_(view_.toWorld(pixel))); };
        const QPointF origin = moved({}), x = moved({1, 0}) - origin, y = moved({0, 1}) - origin;
        if (grip_)
            painter.setTransform({x.x(), x.y(), y.x(), y.y(), origin.x(), origin.y()});
        painter.drawImage(grip_ ? QPoint() : origin.toPoint(), ghost_);
    }

private:
    Snapper& begin() {
        const Backdrop& backdrop = canvas_.backdrop();
        const auto own = backdrop.nodesIn(view_, [&](EntryId id) { return backdrop.isSelected(id); });
        const auto gap = [this](Point node) { return lengthOf(view_.toScreen(node) - from_); };
        const auto nearest = std::ranges::min_element(own, {}, gap);
        if (grip_)
            held_ = cornerOf(box_, grip_->sideX, grip_->sideY);
        else
            held_ = nearest == own.end() ? Point{box_.low.x, box_.low.y} : Point{nearest->x, nearest->y};
        if (backdrop.isHeavy()) {
            ghost_ = QImage(canvas_.size() * canvas_.devicePixelRatioF(), QImage::Format_ARGB32_Premultiplied);
            ghost_.setDevicePixelRatio(canvas_.devicePixelRatioF());
            ghost_.fill(Qt::transparent);
            QPainter painter(&ghost_);
            painter.setRenderHint(QPainter::Antialiasing);
            backdrop.paintSelected(painter, view_, penOf(canvas_.theme().original, 0));
        }
        return snapper_.emplace(canvas_.snapping, view_,
                                backdrop.nodesIn(view_, [&](EntryId id) { return !backdrop.isSelected(id); }));
    }

    [[nodiscard]] Affine turning(QPointF position, double step) const {
        const Point centre = cornerOf(box_, 0, 0);
        const double radians = angleBetween(view_.toWorld(from_) - centre, view_.toWorld(position) - centre),
                     degrees = step * std::round(radians * 180 / std::numbers::pi / step);
        emit canvas_.hintChanged(
            tr("%1° anticlockwise.  Shift: in steps of %2°.").arg(number(degrees, 4)).arg(roundAngle));
        return Affine::turning(degrees).about(centre);
    }

    [[nodiscard]] Affine scaling(Grip grip, Point to, bool keepsProportions) const {
        const Point fixed = cornerOf(box_, -grip.sideX, -grip.sideY);
        Point factors{1, 1, 1};
        double largest = 0;
        for (const int axis : {0, 1}) {
            if ((axis == 0 ? grip.sideX : grip.sideY) == 0)
                continue;
            const double factor = (to[axis] - fixed[axis]) / (held_[axis] - fixed[axis]);
            factors[axis] = std::copysign(std::max(std::abs(factor), leastScale), factor);
            largest = std::max(largest, std::abs(factors[axis]));
        }
        if (keepsProportions)
            factors = {std::copysign(largest, factors.x), std::copysign(largest, factors.y), 1};
        emit canvas_.hintChanged(tr("%1 % by %2 %.  Shift: keep the proportions.")
                                     .arg(number(100 * factors.x, 4), number(100 * factors.y, 4)));
        return Affine::scaling(factors).about(fixed);
    }

    [[nodiscard]] QString name() const {
        if (!grip_)
            return tr("Move");
        return grip_->turns() ? tr("Rotate") : tr("Scale");
    }

    Canvas& canvas_;
    Viewport view_;
    Box box_;
    std::optional<Grip> grip_;
    QPointF from_;
    /// The point of the shapes that follows the pointer, and snaps.
    Point held_;
    std::optional<Snapper> snapper_;
    QImage ghost_;
    Affine map_;
};

} // namespace

QPointF positionOf(Grip grip, const Box& box, const Viewport& view) {
    if (grip.turns())
        return view.toScreen(cornerOf(box, 0, 1)) - QPointF(0, clearance + stalk);
    return view.toScreen(cornerOf(box, grip.sideX, grip.sideY)) + clearance * QPointF(grip.sideX, -grip.sideY);
}

std::optional<Grip> gripAt(QPointF position, const Box& box, const Viewport& view) {
    const auto gap = [&](Grip grip) { return lengthOf(positionOf(grip, box, view) - position); };
    const Grip nearest = std::ranges::min(gripsOf(box), {}, gap);
    return gap(nearest) <= gripReach ? std::optional(nearest) : std::nullopt;
}

void paintTransformBox(QPainter& painter, const Box& box, const Viewport& view, const Theme& theme) {
    const QRectF frame = view.toScreen(box).adjusted(-clearance, -clearance, clearance, clearance);
    const QPen thin = penOf(withAlpha(theme.original, 0.7), 1);
    stroke(painter, clipped(QPolygonF(frame), view.rect), thin);
    const QPointF knob = positionOf({}, box, view);
    stroke(painter, clipped({knob, knob + QPointF(0, stalk)}, view.rect), thin);
    painter.setPen(penOf(theme.original, 1.2));
    painter.setBrush(Qt::white);
    const QPointF half(gripRadius, gripRadius);
    for (const Grip grip : gripsOf(box)) {
        const QPointF at = positionOf(grip, box, view);
        if (!view.rect.contains(at))
            continue;
        if (grip.turns())
            painter.drawEllipse(at, gripRadius + 1, gripRadius + 1);
        else
            painter.drawRect(QRectF(at - half, at + half));
    }
}

std::unique_ptr<Gesture> transformGesture(Canvas& canvas, const Box& box, std::optional<Grip> grip, QPointF from,
                                          Click click) {
    return std::make_unique<TransformDrag>(canvas, box, grip, from, std::move(click));
}

} // namespace ballpoint
