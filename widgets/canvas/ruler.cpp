#include "widgets/canvas/ruler.h"

#include "widgets/canvas/canvas.h"
#include "widgets/common/controls.h"

#include <QPainter>

namespace ballpoint {

Ruler::Ruler(const Canvas& canvas, Qt::Orientation orientation) : canvas_(canvas), orientation_(orientation) {
    if (orientation == Qt::Horizontal) {
        named(this, "topRuler", tr("Ruler along x"));
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    } else {
        named(this, "leftRuler", tr("Ruler along y"));
        setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
    }
    QFont small;
    small.setPointSizeF(0.8 * QFontInfo(font()).pointSizeF());
    setFont(small);
    connect(&canvas, &Canvas::viewChanged, this, qOverload<>(&QWidget::update));
}

QSize Ruler::sizeHint() const {
    const int thickness = fontMetrics().height() + 7;
    return {thickness, thickness};
}

void Ruler::paintEvent(QPaintEvent*) {
    constexpr int ticksPerStep = 5, digits = 12;
    const Viewport& view = canvas_.viewport();
    if (!view.isTopView())
        return;
    const int axis = orientation_ == Qt::Horizontal ? 0 : 1, thickness = sizeHint().height();
    QPainter painter(this);
    painter.setPen(Theme::of(*this).faint);
    if (axis == 0) {
        painter.drawText(QRect(0, 0, canvas_.x() - x(), thickness), Qt::AlignCenter, qt(canvas_.axes().unit));
        painter.translate(canvas_.x() - x(), 0);
    } else { // so that it is drawn as the top one is, from the bottom up
        painter.translate(0, height());
        painter.rotate(-90);
    }
    const double extent = axis == 0 ? view.rect.width() : view.rect.height(), step = view.gridStep() / ticksPerStep,
                 start = view.toWorld(view.rect.bottomLeft())[axis], first = std::ceil(start / step);
    for (int k = 0; k <= extent / (step * view.scale); ++k) {
        const double value = (first + k) * step;
        const int at = static_cast<int>((value - start) * view.scale);
        const bool isLabelled = std::fmod(first + k, ticksPerStep) == 0;
        painter.drawLine(at, isLabelled ? 3 : thickness - 4, at, thickness);
        if (isLabelled)
            painter.drawText(at + 3, fontMetrics().ascent() + 1,
                             number(value * canvas_.axes().along(axis) + 0.0, digits));
    }
}

} // namespace ballpoint
