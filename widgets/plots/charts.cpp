#include "widgets/plots/charts.h"

#include "core/base/support.h"
#include "core/job/summary.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "core/shape/grid.h"
#include "widgets/common/words.h"

#include <QObject>

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

std::vector<double> shown(const std::vector<double>& lengths, const Scale& scale) {
    return mapped(lengths, [&](double own) { return scale.shown(own); });
}

Chart bandChart(const Outcome& outcome, const Reduction& reduction, const Theme& theme) {
    const BandProfile profile = sampleBands(outcome.original, reduction.shape);
    Chart chart{thicknessSeries(profile, outcome.scale, theme)};
    std::ranges::move(roomSeries(profile, reduction.verdict, outcome.scale, theme), std::back_inserter(chart.series));
    return chart;
}

QString tooltipOf(const DegreeResult& result, SurveyMeasure measure, const Scale& scale) {
    const QString degree = QObject::tr("Degree %1: ").arg(result.degree);
    if (result.leak)
        return degree + QObject::tr("leaks by %1, so its %2 on average does not count")
                            .arg(boundText(*result.leak, scale), lengthText(result.thickness, scale));
    if (measure == SurveyMeasure::Thickness)
        return degree + QObject::tr("%1 on average").arg(lengthText(result.thickness, scale));
    if (result.thickness > 0)
        return degree + QObject::tr("%1 points").arg(result.points);
    return degree + QObject::tr("%1 points, error ≤ %2").arg(result.points).arg(boundText(result.error, scale));
}

} // namespace

std::vector<Series> thicknessSeries(const BandProfile& profile, const Scale& scale, const Theme& theme) {
    std::vector<Series> series;
    const bool disks = profile.before.size() == 1;
    for (int axis = 0; axis < count(profile.before); ++axis) {
        const QString name = axis == 0 ? "x" : "y";
        series.push_back({disks ? QObject::tr("Original radius") : QObject::tr("Original %1 width").arg(name),
                          theme.original, axis == 0 ? Qt::SolidLine : Qt::DotLine, false, profile.t,
                          shown(profile.before[axis], scale)});
        series.push_back({disks ? QObject::tr("Reduced radius") : QObject::tr("Reduced %1").arg(name), theme.result,
                          axis == 0 ? Qt::DashLine : Qt::DashDotLine, false, profile.t,
                          shown(profile.after[axis], scale)});
    }
    return series;
}

std::vector<Series> roomSeries(const BandProfile& profile, const Verdict& verdict, const Scale& scale,
                               const Theme& theme) {
    Series room{profile.before.size() == 1 ? QObject::tr("Room between them") : QObject::tr("Least room"),
                theme.candidate,
                Qt::SolidLine,
                true,
                profile.t,
                shown(profile.room, scale)};
    if (!leakOf(verdict))
        return {room};
    Series leak{QObject::tr("Leak"), theme.bad, Qt::SolidLine, true, room.x, room.y};
    // A value that is no number leaves a gap in the line. Each keeps a zero at its edges, so that the two meet.
    const auto isNegative = [&, all = room.y](int k) { return all[std::clamp(k, 0, count(all) - 1)] < 0; };
    for (int k = 0; k < count(room.y); ++k) {
        const bool crosses = isNegative(k - 1) != isNegative(k) || isNegative(k + 1) != isNegative(k);
        Series& absent = isNegative(k) ? room : leak;
        absent.y[k] = crosses ? 0 : std::nan("");
    }
    return {room, leak};
}

Chart errorChart(const OutcomePtr& outcome, const Theme& theme) {
    const Reduction* reduction = changeIn(outcome);
    if (!reduction)
        return {.message = outcome && outcome->reduction ? QObject::tr("The shape is unchanged, so there is no error.")
                                                         : QObject::tr("There is no result to measure.")};
    const Scale& scale = outcome->scale;
    if (isBand(outcome->original))
        return bandChart(*outcome, *reduction, theme);
    const auto& samples = outcome->profile.samples;
    const Bound& bound = reduction->verdict.error;
    auto distances = mapped(samples, [&](const ErrorSample& sample) { return scale.shown(sample.distance()); });
    if (kindOf(outcome->original) == Kind::Surface)
        return {.map = ColourMap{outcome->profile.size, parameterRange(outcome->original, 0),
                                 parameterRange(outcome->original, 1), std::move(distances), scale.shown(bound.max),
                                 bound.at, bound.atV}};
    Chart chart{{{{},
                  theme.result,
                  Qt::SolidLine,
                  true,
                  mapped(samples, [](const ErrorSample& sample) { return sample.t; }),
                  std::move(distances)}},
                {{scale.shown(bound.max), QObject::tr("proven ≤ %1").arg(boundText(bound.max, scale)), theme.text,
                  Qt::DotLine}}};
    // A tolerance far above the error would press the curve flat.
    if (const auto tolerance = outcome->options.tolerance; tolerance && *tolerance < 20 * bound.max)
        chart.levels.push_back({scale.shown(*tolerance), QObject::tr("tolerance %1").arg(lengthText(*tolerance, scale)),
                                theme.original, Qt::DashLine});
    return chart;
}

Chart degreeChart(const Survey& survey, int chosen, const Scale& scale) {
    const SurveyMeasure measure = survey.measure;
    Chart chart{.logarithmic = measure != SurveyMeasure::Thickness, .message = QObject::tr("No lower degree fits.")};
    for (const DegreeResult& result : survey.degrees) {
        const double value = measure == SurveyMeasure::Error    ? scale.shown(result.error)
                             : measure == SurveyMeasure::Points ? result.points
                                                                : scale.shown(result.thickness);
        chart.bars.push_back({result.degree,
                              value,
                              result.degree == chosen,
                              tooltipOf(result, measure, scale),
                              {},
                              result.leak.has_value()});
    }
    return chart;
}

Chart toleranceChart(const Survey& survey, std::optional<double> chosen, const Scale& scale) {
    Chart chart{.showsValues = true, .message = QObject::tr("No tolerance gives a path.")};
    for (const auto& [tolerance, segments] : survey.tolerances) {
        const QString text = QObject::tr("Within %1: %2").arg(lengthText(tolerance, scale), segmentsText(segments));
        chart.bars.push_back({count(chart.bars), static_cast<double>(segments), tolerance == chosen, text,
                              number(scale.shown(tolerance), 2)});
    }
    // Long labels have room under every other bar only.
    constexpr int longestLabel = 4;
    const auto isLong = [](const Bar& bar) { return bar.label.value_or("").size() > longestLabel; };
    const auto labelled = std::ranges::find(chart.bars, true, &Bar::chosen) - chart.bars.begin();
    if (std::ranges::any_of(chart.bars, isLong))
        for (Bar& bar : chart.bars)
            if ((bar.x - labelled) % 2 != 0)
                bar.label = "";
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
