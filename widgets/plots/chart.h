#pragma once

// What a plot shows, as plain values. Only plot.cpp knows QCustomPlot, whose header is slow to compile.

#include "core/base/point.h"

#include <QColor>
#include <QString>

#include <optional>
#include <vector>

namespace ballpoint {

struct Series {
    /// In the legend, unless it is empty.
    QString name;
    QColor colour;
    Qt::PenStyle style = Qt::SolidLine;
    bool filled = false;
    /// A y that is no number leaves a gap.
    std::vector<double> x, y;
};

/// A horizontal line. The legend names it, since a word beside it could be taken for that of a line close by.
struct Level {
    double y;
    QString label;
    QColor colour;
    Qt::PenStyle style;
};

struct Bar {
    int x;
    double value;
    bool chosen;
    QString tooltip;
    /// Under the bar, in place of x.
    std::optional<QString> label;
    /// Its result breaks a promise, so its value is no achievement.
    bool fails = false;
};

/// Values over a rectangle, with (i, j) at i · size.v + j.
struct ColourMap {
    Extent size;
    Interval x, y;
    std::vector<double> values;
    double largest;
    /// Where the largest is.
    double atX, atY;
    QString title;
};

struct Chart {
    std::vector<Series> series;
    std::vector<Level> levels;
    std::vector<Bar> bars;
    std::optional<ColourMap> map;
    bool logarithmic = false;
    /// Each bar has its value written on it, in place of an axis.
    bool showsValues = false;
    /// Shown in place of an empty plot.
    QString message;
    /// The values are of an earlier shape or settings.
    bool stale = false;
    /// On the screen, only where there is room for them.
    QString xTitle, yTitle;
    bool showsLegend = true;
};

} // namespace ballpoint
