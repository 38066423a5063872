// The names of the control points: P for the original's and Q for the result's.

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/evaluator.h"
#include "core/shape/grid.h"
#include "widgets/scene/brush.h"

namespace ballpoint {
namespace {

/// More than these would bury the picture.
constexpr int mostLabels = 65;

/// Puts each label in the clearest of a ring of places around its point.
class Labeller {
public:
    explicit Labeller(const Brush& brush) : brush_(brush) {}

    void avoid(const Shape& shape) {
        constexpr int curveSteps = 200;
        const auto points = toScreen(controlPoints(shape), brush_.view);
        points_ << points;
        if (kindOf(shape) == Kind::Surface)
            return;
        for (int k = 1; k < points.size(); ++k)
            for (const double share : {0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9})
                lines_ << points[k - 1] + share * (points[k] - points[k - 1]);
        const Evaluator path(shape);
        for (const double t : evenParameters(path.range(), curveSteps))
            lines_ << brush_.view.toScreen(path.at(t));
    }

    void label(const Shape& shape, QChar letter, const QColor& colour) {
        const auto points = toScreen(controlPoints(shape), brush_.view);
        brush_.painter.setPen(colour);
        for (int index = 0; index < points.size(); ++index) {
            if (!brush_.view.rect.contains(points[index]))
                continue;
            const QString text = letter + subscript(qt(indexText(shape, index)));
            brush_.taken.push_back(clearestBox(points[index], brush_.painter.fontMetrics().size(0, text)));
            brush_.painter.drawText(brush_.taken.back(), Qt::AlignCenter | Qt::TextDontClip, text);
        }
    }

private:
    [[nodiscard]] QRectF clearestBox(QPointF at, QSizeF size) const {
        constexpr int places = 12;
        const double gap = 6 * brush_.theme.weight;
        std::vector<QRectF> boxes(places, QRectF({}, size));
        for (int k = 0; k < places; ++k) {
            const double angle = fullTurn * k / places;
            boxes[k].moveCenter(at + QPointF((gap + 0.6 * size.width()) * std::sin(angle),
                                             -(gap + 0.6 * size.height()) * std::cos(angle)));
        }
        return std::ranges::min(boxes, {}, [&](const QRectF& box) {
            const QRectF reach = box.adjusted(-gap, -gap, gap, gap);
            const auto within = [](const QPolygonF& points, const QRectF& rect) {
                return std::ranges::count_if(points, [&](QPointF point) { return rect.contains(point); });
            };
            const auto overlaps =
                std::ranges::count_if(brush_.taken, [&](const QRectF& own) { return own.intersects(box); });
            const auto others =
                within(points_, reach) - within(points_, reach & QRectF(at - QPointF(1, 1), QSizeF(2, 2)));
            return 1000L * !brush_.view.rect.contains(box) + 100 * overlaps + 20 * others + within(lines_, box);
        });
    }

    const Brush& brush_;
    QPolygonF points_, lines_;
};

} // namespace

void paintPointLabels(const Brush& brush, const Shape& original) {
    const Scene& scene = brush.scene;
    if (!scene.layers.labels || !scene.editable())
        return;
    const Reduction* reduction = scene.freshResult();
    const auto fits = [](const Shape& shape) { return pointCount(shape) <= mostLabels; };
    const Shape* own = !scene.trial && fits(original) ? &original : nullptr;
    const bool showsNet = kindOf(original) != Kind::Surface || (scene.layers.resultSections && !scene.isSplit());
    const Shape* result = reduction && showsNet && fits(reduction->shape) ? &reduction->shape : nullptr;
    Labeller labeller(brush);
    for (const Shape* shape : {own, result})
        if (shape)
            labeller.avoid(*shape);
    if (own)
        labeller.label(*own, 'P', brush.theme.original);
    if (result)
        labeller.label(*result, 'Q', brush.theme.result);
}

} // namespace ballpoint
