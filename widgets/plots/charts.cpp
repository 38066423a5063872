#include "widgets/plots/charts.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/band.h"
#include "core/shape/edit.h"
#include "core/shape/grid.h"
#include "core/shape/path.h"
#include "widgets/common/words.h"

#include <QObject>

#include <numeric>

namespace ballpoint {
namespace {

Chart bandChart(const Shape& original, const Shape& result, const Theme& theme) {
    const auto t = evenParameters({0, 1}, 240);
    Chart chart;
    const auto add = [&](const QString& name, const QColor& colour, Qt::PenStyle style, auto value) {
        chart.series.push_back({name, colour, style, false, t, mapped(t, value)});
    };
    if (const auto* disk = std::get_if<DiskCurve>(&original)) {
        const Path a(liftedCurve(*disk)), b(liftedCurve(std::get<DiskCurve>(result)));
        add(QObject::tr("Original radius"), theme.original, Qt::SolidLine, [&](double x) { return a.at(x).z; });
        add(QObject::tr("Reduced radius"), theme.result, Qt::DashLine, [&](double x) { return b.at(x).z; });
        add(QObject::tr("Room between them"), theme.candidate, Qt::SolidLine, [&](double x) {
            const Point step = b.at(x) - a.at(x);
            return step.z - length({step.x, step.y});
        });
    } else {
        const auto &own = std::get<IntervalCurve>(original), &other = std::get<IntervalCurve>(result);
        const Path low(lowerCurve(own)), high(upperCurve(own)), otherLow(lowerCurve(other)),
            otherHigh(upperCurve(other));
        for (int axis = 0; axis < 2; ++axis) {
            const QString name = axis == 0 ? "x" : "y";
            add(QObject::tr("Original %1 width").arg(name), theme.original, axis == 0 ? Qt::SolidLine : Qt::DotLine,
                [&](double x) { return (high.at(x) - low.at(x))[axis]; });
            add(QObject::tr("Reduced %1").arg(name), theme.result, axis == 0 ? Qt::DashLine : Qt::DashDotLine,
                [&](double x) { return (otherHigh.at(x) - otherLow.at(x))[axis]; });
        }
        add(QObject::tr("Least room"), theme.candidate, Qt::SolidLine, [&](double x) {
            const Point below = low.at(x) - otherLow.at(x), above = otherHigh.at(x) - high.at(x);
            return std::min({below.x, below.y, above.x, above.y});
        });
    }
    chart.series.back().filled = true;
    return chart;
}

} // namespace

Chart errorChart(const OutcomePtr& outcome, const Theme& theme) {
    const Reduction* reduction = changeIn(outcome);
    if (!reduction)
        return {.message = outcome && outcome->reduction ? QObject::tr("The shape is unchanged, so there is no error.")
                                                         : QObject::tr("There is no result to measure.")};
    if (isBand(outcome->original))
        return bandChart(outcome->original, reduction->shape, theme);
    const auto& samples = outcome->profile.samples;
    const Bound& bound = reduction->verdict.error;
    auto distances = mapped(samples, [](const ErrorSample& sample) { return sample.distance(); });
    if (kindOf(outcome->original) == Kind::Surface)
        return {.map = ColourMap{outcome->profile.size, parameterRange(outcome->original, 0),
                                 parameterRange(outcome->original, 1), std::move(distances), bound.max, bound.at,
                                 bound.atV}};
    Chart chart{{{{},
                  theme.result,
                  Qt::SolidLine,
                  true,
                  mapped(samples, [](const ErrorSample& sample) { return sample.t; }),
                  std::move(distances)}},
                {{bound.max, QObject::tr("proven ≤ %1").arg(boundText(bound.max)), theme.text, Qt::DotLine}}};
    // A tolerance far above the error would press the curve flat.
    if (const auto tolerance = outcome->options.tolerance; tolerance && *tolerance < 20 * bound.max)
        chart.levels.push_back(
            {*tolerance, QObject::tr("tolerance %1").arg(number(*tolerance)), theme.original, Qt::DashLine});
    return chart;
}

DegreeMeasure degreeMeasureFor(const Shape& shape, const ReduceOptions& options) {
    if (isBand(shape))
        return DegreeMeasure::Thickness;
    const bool fewest = options.tolerance && options.degree && !options.points &&
                        infoOf(options.method.value_or(defaultMethod(shape))).makesSplines;
    return fewest ? DegreeMeasure::Points : DegreeMeasure::Error;
}

Chart degreeChart(const std::vector<DegreeResult>& results, DegreeMeasure measure, int chosen) {
    Chart chart{.logarithmic = measure != DegreeMeasure::Thickness, .message = QObject::tr("No lower degree fits.")};
    for (const DegreeResult& result : results) {
        const double value = measure == DegreeMeasure::Error    ? result.error
                             : measure == DegreeMeasure::Points ? result.points
                                                                : result.thickness;
        const QString text = measure == DegreeMeasure::Thickness
                                 ? QObject::tr("Degree %1: %2 on average").arg(result.degree).arg(number(value))
                                 : QObject::tr("Degree %1: %2 points, error ≤ %3")
                                       .arg(result.degree)
                                       .arg(result.points)
                                       .arg(boundText(result.error));
        chart.bars.push_back({result.degree, value, result.degree == chosen, text});
    }
    return chart;
}

Chart basisChart(const Shape& shape, std::optional<int> selected, const Theme& theme) {
    constexpr int mostFunctions = 65;
    const auto* surface = std::get_if<Surface>(&shape);
    const Basis* basis = basisOf(shape);
    const int degree = degreeOf(shape).u, n = surface ? surface->size.u : pointCount(shape);
    if (selected && surface)
        *selected /= surface->size.v;
    const int shown = basis ? n : std::min(n, std::max(24, std::min(mostFunctions, 2 * degree + 2))),
              first = std::clamp(selected.value_or(0) - shown / 2, 0, n - shown);
    const auto knots = basis ? std::vector<double>{} : knotsOf(shape, 0);
    const auto t = evenParameters(
        basis ? Interval{0, 1} : Interval{knots[std::max(first, degree)], knots[std::min(first + shown + degree, n)]},
        160);
    Chart chart;
    for (int i = first; i < first + shown; ++i)
        chart.series.push_back({{},
                                i == selected ? theme.original : withAlpha(theme.faint, 0.7),
                                Qt::SolidLine,
                                i == selected,
                                t,
                                std::vector<double>(t.size())});
    if (selected && *selected < n)
        chart.series[*selected - first].name = QObject::tr("Function %1").arg(*selected);
    const auto* weights = surface || !isRational(shape) ? nullptr : weightsOf(shape);
    for (int k = 0; k < count(t); ++k) {
        const int start = basis ? 0 : bspline::spanAt(knots, degree, t[k]) - degree;
        auto values = basis ? basisValues(*basis, degree, t[k]) : std::vector<double>(degree + 1);
        if (!basis)
            bspline::basisValues(knots, degree, start + degree, t[k], values.data());
        for (int i = 0; weights && i <= degree; ++i)
            values[i] *= (*weights)[start + i];
        const double sum = std::accumulate(values.begin(), values.end(), 0.0);
        for (int i = std::max(start, first); i <= start + degree && i < first + shown; ++i)
            chart.series[i - first].y[k] = values[i - start] / sum;
    }
    return chart;
}

} // namespace ballpoint
