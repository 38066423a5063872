#include "widgets/lessons/step_pictures.h"

#include "core/base/support.h"
#include "core/shape/evaluator.h"
#include "core/shape/grid.h"

#include <utility>

namespace ballpoint {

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
