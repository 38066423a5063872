#pragma once

#include "widgets/common/theme.h"
#include "widgets/plots/chart.h"

#include <QWidget>

class QCPColorScale;
class QCPItemStraightLine;
class QCPPainter;
class QCustomPlot;

namespace ballpoint {

class Plot : public QWidget {
    Q_OBJECT

public:
    Plot();

    void setChart(Chart chart);
    [[nodiscard]] const Chart& chart() const { return chart_; }
    /// A vertical line at x.
    void setMarker(std::optional<double> x);
    [[nodiscard]] std::optional<double> marker() const { return marker_; }
    /// Where x is drawn, at half the plot's height.
    [[nodiscard]] QPoint positionOf(double x) const;
    /// Plots the same chart again, at the next turn of the event loop.
    void refresh();

signals:
    void hovered(std::optional<double> x);
    void barClicked(int x);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    friend class FigurePainter;

    void rebuild(const Theme& theme);
    void styleAxes(const Theme& theme);
    void addSeries();
    /// Returns the share of the height that it takes.
    double layOutLegend();
    void addBars(const Theme& theme);
    void addMap(const ColourMap& map, const Theme& theme);
    void addText(const QString& text, const QColor& colour, QPointF position, Qt::Alignment alignment, bool atLevel);
    [[nodiscard]] const Bar* barAt(QPointF position) const;

    QCustomPlot* plot_;
    QCPItemStraightLine* markerLine_ = nullptr;
    QCPColorScale* scale_ = nullptr;
    Chart chart_;
    std::optional<double> marker_;
    bool isFigure_ = false;
};

/// Paints a figure that may hold plots, as lines and text even in SVG and PDF.
class FigurePainter {
public:
    explicit FigurePainter(QPaintDevice& device);
    ~FigurePainter();

    [[nodiscard]] QPainter& painter();
    void drawChart(const Chart& chart, const QRect& rect, const Theme& theme);

private:
    std::unique_ptr<QCPPainter> painter_;
};

} // namespace ballpoint
