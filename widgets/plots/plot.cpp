#include "widgets/plots/plot.h"

#include "core/base/support.h"
#include "widgets/common/words.h"

#include <qcustomplot.h>

namespace ballpoint {
namespace {

/// Labels as the rest of the editor writes numbers, whatever the locale.
template <class Base>
class PlainTicker : public Base {
    QString getTickLabel(double tick, const QLocale&, QChar, int) override { return number(tick, 6); }
};

/// Powers of ten, few enough to be read; on a short axis, three times those too.
class DecadeTicker : public QCPAxisTicker {
    QVector<double> createTickVector(double, const QCPRange& range) override {
        const int low = qCeil(std::log10(range.lower)), high = qFloor(std::log10(range.upper));
        QVector<double> ticks;
        for (int power = low - 1; power <= high && high - low < 2; ++power)
            ticks << std::pow(10.0, power) << 3 * std::pow(10.0, power);
        for (int power = low; power <= high && high - low >= 2; power += 1 + (high - low) / 4)
            ticks << std::pow(10.0, power);
        return ticks;
    }
    QString getTickLabel(double tick, const QLocale&, QChar, int) override {
        return tick < 0.0009 || tick > 1e5 ? QString::number(tick, 'e', 0).replace("e-0", "e-").replace("e+0", "e")
                                           : number(tick);
    }
};

int barsPerLabel(int bars) {
    constexpr int mostLabelledEach = 12, mostLabelledByFives = 26; // what the side panel has room for
    if (bars <= mostLabelledEach)
        return 1;
    return bars <= mostLabelledByFives ? 5 : 10;
}

void styleAxis(QCPAxis* axis, const Theme& theme, const QFont& font, bool isFigure) {
    axis->setNumberFormat(isFigure ? "g" : "gb"); // a raised exponent would be too small to print
    axis->setBasePen(theme.axis);
    axis->setTickPen(theme.axis);
    axis->setTickLength(0, 3);
    axis->setSubTicks(false);
    axis->setTickLabelColor(theme.faint);
    axis->setLabelColor(theme.faint);
    axis->setTickLabelFont(font);
    axis->setLabelFont(font);
    axis->grid()->setVisible(false);
}

} // namespace

Plot::Plot() : plot_(new QCustomPlot) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(plot_);
    plot_->setFocusPolicy(Qt::NoFocus);
    // Otherwise each plot paints the window there and then, and one step of a drag paints it several times.
    plot_->setPlottingHint(QCP::phImmediateRefresh, false);
    plot_->installEventFilter(this);
    plot_->axisRect()->setMinimumMargins({8, 8, 14, 4});
    plot_->legend->setFillOrder(QCPLayoutGrid::foColumnsFirst);
    plot_->legend->setRowSpacing(0);
    plot_->legend->setBorderPen(Qt::NoPen);
    plot_->legend->setIconSize(22, 8);
    plot_->legend->setMargins({4, 0, 4, 0});
    plot_->axisRect()->insetLayout()->setMargins({4, 0, 4, 0});
    plot_->axisRect()->insetLayout()->setInsetAlignment(0, Qt::AlignTop | Qt::AlignLeft);
    setMinimumSize(140, 96);
}

void Plot::setChart(Chart chart) {
    chart_ = std::move(chart);
    rebuild(Theme::of(*this));
}

void Plot::refresh() {
    plot_->replot(QCustomPlot::rpQueuedReplot);
}

void Plot::setMarker(std::optional<double> x) {
    const bool moved = std::exchange(marker_, x) != x;
    if (!markerLine_)
        return;
    markerLine_->setVisible(x && !chart_.series.empty());
    markerLine_->point1->setCoords(x.value_or(0), 0);
    markerLine_->point2->setCoords(x.value_or(0), plot_->yAxis->range().upper);
    if (moved && isVisible())
        refresh();
}

QPoint Plot::positionOf(double x) const {
    return {qRound(plot_->xAxis->coordToPixel(x)), plot_->axisRect()->center().y()};
}

void Plot::styleAxes(const Theme& theme) {
    QFont small = font();
    small.setPixelSize(qRound(QFontInfo(font()).pixelSize() * 0.88));
    plot_->setFont(small);
    plot_->setBackground(theme.paper);
    plot_->legend->setFont(small);
    plot_->legend->setTextColor(theme.text);
    plot_->legend->setBrush(withAlpha(theme.paper, 0.8));
    const bool empty = chart_.series.empty() && chart_.bars.empty() && !chart_.map;
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) {
        styleAxis(axis, theme, small, isFigure_);
        axis->setVisible(!empty);
        axis->setTicker(QSharedPointer<PlainTicker<QCPAxisTicker>>::create());
        axis->ticker()->setTickCount(axis == plot_->xAxis ? 5 : 3);
    }
    constexpr QSize roomForTitles(400, 220);
    const bool isTitled = isFigure_ || chart_.map;
    plot_->xAxis->setLabel(isTitled || height() >= roomForTitles.height() ? chart_.xTitle : QString());
    plot_->yAxis->setLabel(isTitled || width() >= roomForTitles.width() ? chart_.yTitle : QString());
    plot_->yAxis->setScaleType(chart_.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    if (chart_.logarithmic)
        plot_->yAxis->setTicker(QSharedPointer<DecadeTicker>::create());
}

void Plot::addText(const QString& text, const QColor& colour, QPointF position, Qt::Alignment alignment, bool atLevel) {
    auto* item = new QCPItemText(plot_);
    item->position->setTypeX(QCPItemPosition::ptAxisRectRatio);
    item->position->setTypeY(atLevel ? QCPItemPosition::ptPlotCoords : QCPItemPosition::ptAxisRectRatio);
    item->position->setCoords(position);
    item->setPositionAlignment(alignment);
    item->setClipToAxisRect(false);
    item->setFont(plot_->font());
    item->setColor(colour);
    item->setText(text);
}

void Plot::addSeries() {
    Interval range{0, 0};
    for (const Series& series : chart_.series) {
        QCPGraph* graph = plot_->addGraph();
        const QColor colour = withAlpha(series.colour, series.colour.alphaF() * (chart_.stale ? 0.3 : 1));
        graph->setData({series.x.begin(), series.x.end()}, {series.y.begin(), series.y.end()}, true);
        graph->setPen(QPen(colour, 1, series.style)); // a wider pen is ten times slower
        graph->setAntialiasedFill(false);
        if (series.filled)
            graph->setBrush(withAlpha(colour, 0.18 * colour.alphaF()));
        graph->setName(series.name);
        if (series.name.isEmpty())
            graph->removeFromLegend();
        for (const double y : series.y)
            range = {std::fmin(range.low, y), std::fmax(range.high, y)};
        plot_->xAxis->setRange(series.x.front(), series.x.back());
    }
    for (const Level& level : chart_.levels) {
        QCPGraph* line = plot_->addGraph();
        line->setData({plot_->xAxis->range().lower, plot_->xAxis->range().upper}, {level.y, level.y}, true);
        line->setPen(QPen(level.colour, 1, level.style));
        line->setAntialiased(isFigure_);
        line->setName(level.label);
        range.high = std::max(range.high, level.y);
    }
    if (range.width() < 1e-270)
        range.high = range.low + 1;
    constexpr double spareShare = 0.05;
    const double headroom = spareShare + layOutLegend();
    plot_->yAxis->setRange(range.low < 0 ? range.low - spareShare * range.width() : 0,
                           range.high + headroom / (1 - headroom) * range.width());
}

double Plot::layOutLegend() {
    constexpr int iconRoom = 40, axisRoom = 90, mostRows = 3;
    constexpr double mostShare = 0.5;
    const int items = chart_.showsLegend ? plot_->legend->itemCount() : 0;
    plot_->legend->setVisible(items > 0);
    const QFontMetrics metrics(plot_->font());
    int wanted = 0;
    for (int k = 0; k < plot_->graphCount() && items > 0; ++k)
        if (const QString name = plot_->graph(k)->name(); !name.isEmpty())
            wanted += metrics.horizontalAdvance(name) + iconRoom;
    if (wanted == 0)
        return 0;
    const int rows = std::min(mostRows, 1 + wanted / std::max(1, width() - axisRoom));
    plot_->legend->setWrap((items + rows - 1) / rows);
    plot_->legend->setFillOrder(QCPLayoutGrid::foColumnsFirst);
    return std::min(mostShare, 1.0 * rows * metrics.height() / std::max(1, height() - 2 * metrics.height()));
}

void Plot::addBars(const Theme& theme) {
    const double top = std::max(std::ranges::max(chart_.bars, {}, &Bar::value).value, 1e-250);
    const double bottom =
        chart_.logarithmic
            ? std::min(std::max(std::ranges::min(chart_.bars, {}, &Bar::value).value, 1e-16 * top) / 3, top / 11)
            : 0;
    auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    for (const Bar& bar : chart_.bars) {
        const double opacity = chart_.stale ? 0.4 : 1;
        const QColor colour = withAlpha(bar.chosen ? theme.result : theme.axis, opacity),
                     bad = withAlpha(theme.bad, opacity);
        auto* drawn = new QCPBars(plot_->xAxis, plot_->yAxis);
        const QPen edge(bad, bar.chosen ? 2.5 : 1);
        drawn->setPen(bar.fails ? edge : QPen(Qt::NoPen));
        drawn->setBrush(bar.fails ? QBrush(bad, Qt::BDiagPattern) : QBrush(colour));
        drawn->setWidth(0.8);
        drawn->setBaseValue(bottom);
        drawn->addData(bar.x, std::max(bar.value, 1.3 * bottom) - bottom);
        if (bar.x % barsPerLabel(count(chart_.bars)) == 0)
            ticker->addTick(bar.x, bar.label.value_or(QString::number(bar.x)));
    }
    constexpr double margin = 0.6;
    const Interval across{chart_.bars.front().x - margin, chart_.bars.back().x + margin};
    plot_->xAxis->setTicker(ticker);
    plot_->xAxis->setRange(across.low, across.high);
    plot_->yAxis->setRange(bottom, top * (chart_.logarithmic ? 1.5 : 1.05));
    if (!chart_.showsValues)
        return;
    constexpr double headroom = 1.25;
    plot_->yAxis->setVisible(false);
    plot_->yAxis->setRangeUpper(top * headroom);
    for (const Bar& bar : chart_.bars)
        addText(QString::number(bar.value), chart_.stale ? theme.axis : theme.text,
                {(bar.x - across.low) / across.width(), bar.value}, Qt::AlignBottom | Qt::AlignHCenter, true);
}

void Plot::addMap(const ColourMap& map, const Theme& theme) {
    auto* image = new QCPColorMap(plot_->xAxis, plot_->yAxis);
    image->data()->setSize(map.size.u, map.size.v);
    image->data()->setRange({map.x.low, map.x.high}, {map.y.low, map.y.high});
    for (int k = 0; k < count(map.values); ++k)
        image->data()->setCell(k / map.size.v, k % map.size.v, map.values[k]);
    QCPColorGradient gradient;
    for (int k = 0; k <= 3; ++k)
        gradient.setColorStopAt(k / 3.0, withAlpha(heatColour(k / 3.0), chart_.stale ? 0.3 : 1));
    styleAxis(scale_->axis(), theme, plot_->font(), isFigure_);
    scale_->setLabel(isFigure_ ? map.title : QString());
    image->setColorScale(scale_);
    image->setGradient(gradient);
    image->setDataRange({0, std::max(map.largest, 1e-250)});
    image->setTightBoundary(true);
    QCPGraph* worst = plot_->addGraph();
    worst->addData(map.atX, map.atY);
    worst->setScatterStyle({QCPScatterStyle::ssCircle, QPen(Qt::white, 1.5), QBrush(Qt::black), 9});
    plot_->xAxis->setRange(map.x.low, map.x.high);
    plot_->yAxis->setRange(map.y.low, map.y.high);
}

void Plot::rebuild(const Theme& theme) {
    plot_->clearPlottables();
    plot_->clearItems();
    plot_->legend->setWrap(0);
    plot_->legend->setVisible(false);
    if (chart_.map && !scale_) {
        scale_ = new QCPColorScale(plot_);
        scale_->setBarWidth(12);
        scale_->axis()->setTicker(QSharedPointer<PlainTicker<QCPAxisTicker>>::create());
        scale_->axis()->ticker()->setTickCount(3);
        plot_->plotLayout()->addElement(0, 1, scale_);
        auto* margins = new QCPMarginGroup(plot_);
        plot_->axisRect()->setMarginGroup(QCP::msTop | QCP::msBottom, margins);
        scale_->setMarginGroup(QCP::msTop | QCP::msBottom, margins);
    } else if (!chart_.map && scale_) {
        plot_->plotLayout()->remove(std::exchange(scale_, nullptr));
        plot_->plotLayout()->simplify();
    }
    styleAxes(theme);
    if (chart_.map)
        addMap(*chart_.map, theme);
    else if (!chart_.bars.empty())
        addBars(theme);
    else if (!chart_.series.empty())
        addSeries();
    else
        addText(chart_.message, theme.faint, {0.5, 0.5}, Qt::AlignCenter, false);
    markerLine_ = new QCPItemStraightLine(plot_);
    markerLine_->setPen(theme.text);
    markerLine_->setAntialiased(false);
    setMarker(marker_);
    // QCustomPlot 2.1.0 reads the pixel ratio only in its constructor.
    plot_->setBufferDevicePixelRatio(devicePixelRatioF());
    refresh();
}

const Bar* Plot::barAt(QPointF position) const {
    const auto found = std::ranges::find(chart_.bars, qRound(plot_->xAxis->pixelToCoord(position.x())), &Bar::x);
    return found == chart_.bars.end() ? nullptr : &*found;
}

bool Plot::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Leave)
        emit hovered(std::nullopt);
    if (event->type() != QEvent::MouseMove && event->type() != QEvent::MouseButtonPress)
        return false;
    const QPointF at = static_cast<QMouseEvent*>(event)->position();
    const Bar* bar = barAt(at);
    const double x = plot_->xAxis->pixelToCoord(at.x());
    plot_->setCursor(bar ? Qt::PointingHandCursor : Qt::ArrowCursor);
    plot_->setToolTip(bar ? bar->tooltip : QString());
    if (!chart_.series.empty())
        emit hovered(plot_->xAxis->range().contains(x) ? std::optional(x) : std::nullopt);
    if (bar && event->type() == QEvent::MouseButtonPress)
        emit barClicked(bar->x);
    return true;
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        rebuild(Theme::of(*this));
}

void Plot::resizeEvent(QResizeEvent*) {
    rebuild(Theme::of(*this));
}

FigurePainter::FigurePainter(QPaintDevice& device) : painter_(std::make_unique<QCPPainter>(&device)) {
    painter_->setModes(QCPPainter::pmVectorized | QCPPainter::pmNoCaching | QCPPainter::pmNonCosmetic);
}

FigurePainter::~FigurePainter() = default;

QPainter& FigurePainter::painter() {
    return *painter_;
}

void FigurePainter::drawChart(const Chart& chart, const QRect& rect, const Theme& theme) {
    Plot plot;
    plot.setFont(painter_->font());
    plot.chart_ = chart;
    plot.isFigure_ = true;
    plot.rebuild(theme);
    for (int k = 0; k < plot.plot_->graphCount(); ++k) {
        QPen pen = plot.plot_->graph(k)->pen();
        pen.setWidthF(1.6);
        plot.plot_->graph(k)->setPen(pen);
    }
    painter_->save();
    painter_->translate(rect.topLeft());
    plot.plot_->toPainter(painter_.get(), rect.width(), rect.height());
    painter_->restore();
}

} // namespace ballpoint
