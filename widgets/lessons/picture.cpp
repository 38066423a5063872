#include "widgets/lessons/picture.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/evaluator.h"
#include "core/shape/grid.h"
#include "widgets/scene/flatten.h"

#include <QPainter>
#include <utility>

namespace ballpoint {
namespace {

void paintLines(QPainter& painter, const Drawn& drawn, const QRectF& area) {
    std::vector<Point> all;
    for (const auto& line : drawn.lines)
        all.insert(all.end(), line.points.begin(), line.points.end());
    if (all.empty())
        return;
    const Box box = boundsOf(all);
    QPointF scale(area.width() / std::max(box.size().x, 1e-300), area.height() / std::max(box.size().y, 1e-300));
    if (drawn.trueToScale)
        scale = QPointF(1, 1) * std::min(scale.x(), scale.y());
    constexpr double heightPerPixel = 90; // so that lines and dots grow with a large picture
    const double weight = std::clamp(area.height() / heightPerPixel, 1.0, 2.0);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& line : drawn.lines) {
        QPolygonF polygon;
        for (const Point point : line.points)
            polygon << area.center() +
                           QPointF((point.x - box.middle().x) * scale.x(), (box.middle().y - point.y) * scale.y());
        stroke(painter, {polygon}, penOf(line.colour, weight, line.style));
        painter.setPen(Qt::NoPen);
        painter.setBrush(line.colour);
        for (const QPointF point : line.dots ? polygon : QPolygonF())
            painter.drawEllipse(point, 2 + weight, 2 + weight);
    }
}

void paintBars(QPainter& painter, const std::vector<Bar>& bars, QRectF area, const Theme& theme) {
    const double width = area.width() / count(bars), line = painter.fontMetrics().height();
    area.setBottom(area.bottom() - line + 4);
    painter.setPen(theme.faint);
    for (int k = 0; k < count(bars); ++k) {
        const double left = area.left() + k * width, height = std::max(1.5, bars[k].value * area.height());
        painter.fillRect(QRectF(left + 0.1 * width, area.bottom() - height, 0.8 * width, height),
                         bars[k].chosen ? theme.result : theme.original);
        if (width > 1.2 * line || k == 0 || k + 1 == count(bars))
            painter.drawText(QRectF(left + width / 2 - 20, area.bottom(), 40, line), Qt::AlignCenter,
                             QString::number(bars[k].x));
    }
}

/// Blue for positive entries and orange for negative ones, which also carry a dash where there is no room for numbers.
void paintMatrix(QPainter& painter, const Matrix<double>& matrix, const QRectF& area, const Theme& theme) {
    const QSizeF cell(area.width() / matrix.columns(), area.height() / matrix.rows());
    const bool numbered = cell.height() >= painter.fontMetrics().height() - 2 &&
                          cell.width() >= painter.fontMetrics().horizontalAdvance("−0.00");
    painter.setPen(theme.text);
    for (int i = 0; i < matrix.rows(); ++i) {
        for (int j = 0; j < matrix.columns(); ++j) {
            const double entry = matrix(i, j), size = std::abs(entry);
            const QRectF box(area.topLeft() + QPointF(j * cell.width(), i * cell.height()), cell);
            painter.fillRect(box.adjusted(0, 0, -1, -1),
                             size < 1e-12 ? theme.grid
                                          : withAlpha(entry > 0 ? theme.original : theme.result,
                                                      0.12 + (numbered ? 0.4 : 0.88) * std::min(size, 1.0)));
            if (numbered && size >= 1e-12)
                painter.drawText(box, Qt::AlignCenter, QString::number(entry, 'f', size < 10 ? 2 : 0));
            else if (entry < -1e-12 && cell.width() > 6)
                painter.fillRect(QRectF(box.center() - QPointF(3, 1), QSizeF(5, 1)), theme.text);
        }
    }
}

} // namespace

void paintDrawn(QPainter& painter, const Drawn& drawn, const QRectF& rect, const Theme& theme) {
    const QRectF area = rect.adjusted(5, 5, -5, -5);
    if (drawn.matrix.rows() > 0)
        paintMatrix(painter, drawn.matrix, area, theme);
    if (!drawn.bars.empty())
        paintBars(painter, drawn.bars, area, theme);
    paintLines(painter, drawn, area);
}

Picture::Picture() {
    setMinimumSize(60, 50);
}

void Picture::setDrawn(Drawn drawn) {
    drawn_ = std::move(drawn);
    update();
}

void Picture::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    QFont small = font();
    small.setPixelSize(qRound(QFontInfo(font()).pixelSize() * 0.85));
    painter.setFont(small);
    const Theme theme = Theme::of(*this);
    painter.fillRect(rect(), theme.paper);
    painter.setOpacity(isEnabled() ? 1 : 0.35);
    paintDrawn(painter, drawn_, rect(), theme);
}

Point flat(Point point) {
    return {point.x + 0.4 * point.z, point.y + 0.6 * point.z};
}

Drawn::Line lineOf(const Shape& shape, const QColor& colour, Qt::PenStyle style) {
    const Evaluator path(shape);
    return {mapped(evenParameters(path.range(), 100), [&](double t) { return flat(path.at(t)); }), colour, style};
}

Drawn::Line jointsOf(const Shape& shape, const QColor& colour) {
    constexpr int mostDots = 200;
    const Evaluator path(shape);
    if (path.pieceCount() >= mostDots)
        return {};
    return {mapped(path.breaks(), [&](double t) { return flat(path.at(t)); }), colour, Qt::NoPen, true};
}

Drawn graphOf(const Chart& chart) {
    constexpr int mostPoints = 500;
    Drawn drawn{.trueToScale = false};
    for (const Series& series : chart.series) {
        bool isBroken = true;
        for (int k = 0; k < count(series.x); k += 1 + count(series.x) / mostPoints) {
            if (std::exchange(isBroken, std::isnan(series.y[k])) && !isBroken)
                drawn.lines.push_back({{}, series.colour, series.style});
            if (!isBroken)
                drawn.lines.back().points.push_back({series.x[k], series.y[k]});
        }
    }
    return drawn;
}

} // namespace ballpoint
