#include "widgets/scene/inking.h"

#include "widgets/common/theme.h"

#include <QPainter>

#include <numeric>

namespace ballpoint {
namespace {

/// In pixels: a line of no stated width; and a dash pattern so fine that it shows as a plain line.
constexpr double hairline = 1, finestDashes = 1.5;
/// In pixels. What lies within this of the view is drawn in full, so that dashes hold still while the view pans.
constexpr double dashedReach = 3000;

QBrush brushOf(const Ink& ink, const Box& box, const InkedPage& page) {
    if (!ink.ramp)
        return page.colourOf(ink);
    const Ramp& ramp = *ink.ramp;
    const QPointF from(ramp.from.x, ramp.from.y), to(ramp.to.x, ramp.to.y);
    QGradient gradient = QLinearGradient(from, to);
    if (ramp.radius)
        gradient = QRadialGradient(to, *ramp.radius, from);
    constexpr std::array spreads{QGradient::PadSpread, QGradient::ReflectSpread, QGradient::RepeatSpread};
    gradient.setSpread(spreads.at(static_cast<std::size_t>(ramp.spread)));
    // Qt keeps one colour for each offset, so the two of a sharp step are set a hair apart.
    constexpr double hair = 1e-6;
    double last = -1;
    for (const RampStop& stop : ramp.stops) {
        last = std::min(1.0, std::max(stop.offset, last + hair));
        gradient.setColorAt(last, withAlpha(QColor::fromRgb(stop.rgb), ink.opacity * stop.opacity));
    }
    const Affine ofBox = Affine::moving({box.low.x, box.high.y}) * Affine::scaling({box.size().x, -box.size().y, 1});
    QBrush brush(gradient);
    brush.setTransform(page.toPixels(ramp.spansBox ? ofBox * ramp.map : ramp.map));
    return brush;
}

QPen penFor(const Look& look, const QBrush& brush, double scale) {
    if (!look.width)
        return {brush, hairline};
    constexpr std::array caps{Qt::FlatCap, Qt::RoundCap, Qt::SquareCap};
    constexpr std::array joins{Qt::SvgMiterJoin, Qt::RoundJoin, Qt::BevelJoin};
    QPen pen(brush, *look.width * scale, Qt::SolidLine, caps.at(static_cast<std::size_t>(look.cap)),
             joins.at(static_cast<std::size_t>(look.join)));
    pen.setMiterLimit(look.mitreLimit);
    if (scale * std::accumulate(look.dashes.begin(), look.dashes.end(), 0.0) < finestDashes)
        return pen;
    // Qt counts dashes in widths of the pen, and takes a pen thinner than a pixel for one of a pixel.
    const double unit = std::max(*look.width, 1 / scale);
    QList<double> pattern;
    for (const double dash : look.dashes)
        pattern << dash / unit;
    pen.setDashPattern(pattern.size() % 2 == 0 ? pattern : pattern + pattern);
    pen.setDashOffset(look.dashOffset / unit);
    return pen;
}

} // namespace

QColor InkedPage::colourOf(const Ink& ink) const {
    return withAlpha(ink.rgb == 0 ? black : QColor::fromRgb(ink.rgb), ink.opacity);
}

QTransform InkedPage::toPixels(const Affine& toDrawing) const {
    const QPointF x = view.offsetOf(toDrawing.columns[0]), y = view.offsetOf(toDrawing.columns[1]),
                  origin = view.toScreen(toDrawing.shift);
    return {x.x(), x.y(), y.x(), y.y(), origin.x(), origin.y()};
}

double reachOf(const Look& look, const Viewport& view) {
    const double mitre = look.width.value_or(0) * view.scale * std::max(1.0, look.mitreLimit / 2);
    return mitre + (look.dashes.empty() ? 0 : dashedReach);
}

void paintInked(QPainter& painter, const QPainterPath& outline, const Box& box, const Look& look,
                const InkedPage& page) {
    const auto stroke = [&] {
        if (look.stroke && look.width != 0)
            painter.strokePath(outline, penFor(look, brushOf(*look.stroke, box, page), page.view.scale));
    };
    if (look.strokesFirst)
        stroke();
    if (look.fill)
        painter.fillPath(outline, brushOf(*look.fill, box, page));
    if (!look.strokesFirst)
        stroke();
}

} // namespace ballpoint
