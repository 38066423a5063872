#include "widgets/plots/charts.h"

#include "core/base/support.h"
#include "core/job/summary.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "core/shape/grid.h"
#include "widgets/common/check_words.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

std::vector<double> shown(const std::vector<double>& lengths, const Scale& scale) {
    return mapped(lengths, [&](double own) { return scale.shown(own); });
}

Chart bandChart(const Outcome& outcome, const Reduction& reduction, const Theme& theme) {
    const BandProfile profile = sampleBands(outcome.original, reduction.shape);
    Chart chart{.series = thicknessSeries(profile, outcome.scale, theme, outcome.result->author),
                .xTitle = tr("Parameter t"),
                .yTitle = titleWithUnit(wordsFor(outcome.original).thickness, outcome.scale)};
    if (const Reduction* rival = changeIn(outcome.rival)) {
        const BandProfile other = sampleBands(outcome.original, rival->shape);
        for (int axis = 0; axis < count(other.after); ++axis)
            chart.series.push_back({axis == 0 ? tr("Ballpoint's") : QString(), theme.comparison, Qt::DotLine, false,
                                    other.t, shown(other.after[axis], outcome.scale)});
    }
    std::ranges::move(roomSeries(profile, reduction.verdict, outcome.scale, theme), std::back_inserter(chart.series));
    return chart;
}

std::vector<double> distancesOf(const Outcome& outcome) {
    return mapped(outcome.profile.samples,
                  [&](const ErrorSample& sample) { return outcome.scale.shown(sample.distance()); });
}

Series errorSeries(const Outcome& outcome, const QString& name, const QColor& colour, Qt::PenStyle style) {
    return {name,
            colour,
            style,
            style == Qt::SolidLine,
            mapped(outcome.profile.samples, [](const ErrorSample& sample) { return sample.t; }),
            distancesOf(outcome)};
}

double valueOf(const DegreeResult& result, SurveyMeasure measure, const Scale& scale) {
    if (measure == SurveyMeasure::Points)
        return result.points;
    return scale.shown(measure == SurveyMeasure::Error ? result.error : result.thickness);
}

QString measureTitle(SurveyMeasure measure, const Scale& scale) {
    if (measure == SurveyMeasure::Points)
        return tr("Control points");
    return titleWithUnit(measure == SurveyMeasure::Error ? tr("Largest error") : tr("Mean thickness"), scale);
}

QString tooltipOf(const DegreeResult& result, SurveyMeasure measure, const Scale& scale) {
    const QString degree = tr("Degree %1: ").arg(result.degree);
    if (result.leak)
        return degree + tr("leaks by %1, so its %2 on average does not count")
                            .arg(boundText(*result.leak, scale), lengthText(result.thickness, scale));
    if (measure == SurveyMeasure::Thickness)
        return degree + tr("%1 on average").arg(lengthText(result.thickness, scale));
    if (result.thickness > 0)
        return degree + tr("%1 points").arg(result.points);
    return degree + tr("%1 points, error ≤ %2").arg(result.points).arg(boundText(result.error, scale));
}

/// The functions that act at t, from the one of index `start`. Those of a curve are multiplied by its weights.
std::vector<double> weightedFunctions(const Shape& shape, const std::vector<double>& knots, int start, double t) {
    const int degree = degreeOf(shape).u;
    std::vector<double> values(degree + 1);
    if (const Basis* basis = basisOf(shape))
        values = basisValues(*basis, degree, t);
    else
        bspline::basisValues(knots, degree, start + degree, t, values.data());
    const auto* weights = kindOf(shape) == Kind::Surface ? nullptr : weightsOf(shape);
    for (int i = 0; weights && !weights->empty() && i <= degree; ++i)
        values[i] *= (*weights)[start + i];
    return values;
}

} // namespace

std::vector<Series> thicknessSeries(const BandProfile& profile, const Scale& scale, const Theme& theme, Author author) {
    std::vector<Series> series;
    const bool disks = profile.before.size() == 1;
    for (int axis = 0; axis < count(profile.before); ++axis) {
        const QString name = axis == 0 ? "x" : "y";
        series.push_back({disks ? tr("Original radius") : tr("Original %1 width").arg(name), theme.original,
                          axis == 0 ? Qt::SolidLine : Qt::DotLine, false, profile.t,
                          shown(profile.before[axis], scale)});
        series.push_back({QString("%1, %2").arg(subjectName(author), disks ? tr("radius") : name), theme.result,
                          axis == 0 ? Qt::DashLine : Qt::DashDotLine, false, profile.t,
                          shown(profile.after[axis], scale)});
    }
    return series;
}

std::vector<Series> roomSeries(const BandProfile& profile, const Verdict& verdict, const Scale& scale,
                               const Theme& theme) {
    Series room{profile.before.size() == 1 ? tr("Room between them") : tr("Least room"),
                theme.accent,
                Qt::SolidLine,
                true,
                profile.t,
                shown(profile.room, scale)};
    if (!verdict.leak())
        return {room};
    Series leak{tr("Leak"), theme.bad, Qt::SolidLine, true, room.x, room.y};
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
        return {.message = outcome && outcome->reduction ? tr("The shape is unchanged, so there is no error.")
                                                         : tr("There is no result to measure.")};
    const Scale& scale = outcome->scale;
    const Author author = authorOf(outcome);
    if (reduction->verdict.enclosure)
        return bandChart(*outcome, *reduction, theme.about(author));
    const Bound& bound = reduction->verdict.error;
    const QString title = titleWithUnit(tr("Error"), scale);
    if (outcome->profile.size.v > 1)
        return {.map = ColourMap{outcome->profile.size, parameterRange(outcome->original, 0),
                                 parameterRange(outcome->original, 1), distancesOf(*outcome), scale.shown(bound.max),
                                 bound.at, bound.atV, title},
                .xTitle = "u",
                .yTitle = "v"};
    Chart chart{.series = {errorSeries(*outcome, author == Author::Ballpoint ? QString() : subjectName(author),
                                       theme.about(author).result, Qt::SolidLine)},
                .levels = {{scale.shown(bound.max), tr("proven ≤ %1").arg(boundText(bound.max, scale)), theme.text,
                            Qt::DotLine}},
                .xTitle = tr("Parameter t"),
                .yTitle = title};
    if (const Reduction* rival = changeIn(outcome->rival))
        chart.series.push_back(errorSeries(*outcome->rival, comparisonName(*rival), theme.comparison, Qt::DashLine));
    // A tolerance far above the error would press the curve flat.
    if (const auto tolerance = outcome->options.tolerance; tolerance && *tolerance < 20 * bound.max)
        chart.levels.push_back({scale.shown(*tolerance), tr("tolerance %1").arg(lengthText(*tolerance, scale)),
                                theme.original, Qt::DashLine});
    return chart;
}

Chart degreeChart(const Survey& survey, int chosen, const Scale& scale) {
    const SurveyMeasure measure = survey.measure;
    Chart chart{.logarithmic = measure != SurveyMeasure::Thickness,
                .message = tr("No lower degree fits."),
                .xTitle = tr("Degree"),
                .yTitle = measureTitle(measure, scale)};
    for (const DegreeResult& result : survey.degrees)
        chart.bars.push_back({result.degree, valueOf(result, measure, scale), result.degree == chosen,
                              tooltipOf(result, measure, scale), std::nullopt, result.leak.has_value()});
    return chart;
}

Chart predictionChart(const Survey& survey, int chosen, const Scale& scale) {
    Chart chart{.logarithmic = true, .xTitle = tr("Degree"), .yTitle = titleWithUnit(tr("L2 error"), scale)};
    for (const DegreeResult& result : survey.degrees)
        if (const auto l2 = result.predictedL2)
            chart.bars.push_back({result.degree, scale.shown(*l2), result.degree == chosen,
                                  tr("Degree %1: L2 error %2, from the Jacobi terms that it drops")
                                      .arg(result.degree)
                                      .arg(lengthText(*l2, scale, 7))});
    return chart;
}

Chart toleranceChart(const Survey& survey, std::optional<double> chosen, const Scale& scale) {
    Chart chart{.showsValues = true,
                .message = tr("No tolerance gives a path."),
                .xTitle = titleWithUnit(tr("Tolerance"), scale),
                .yTitle = tr("Segments")};
    for (const auto& [tolerance, segments] : survey.tolerances) {
        const QString text = tr("Within %1: %2").arg(lengthText(tolerance, scale), segmentsText(segments));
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
    const Basis* basis = basisOf(shape);
    const int degree = degreeOf(shape).u, n = netSizeOf(shape).u;
    if (selected)
        *selected /= netSizeOf(shape).v;
    const int shown = basis ? n : std::min(n, std::max(24, std::min(mostFunctions, 2 * degree + 2))),
              first = std::clamp(selected.value_or(0) - shown / 2, 0, n - shown);
    const auto knots = basis ? std::vector<double>{} : knotsOf(shape, 0);
    const auto t = evenParameters(
        basis ? Interval{0, 1} : Interval{knots[std::max(first, degree)], knots[std::min(first + shown + degree, n)]},
        160);
    Chart chart{.xTitle = directionsOf(shape) == 2 ? tr("Parameter u") : tr("Parameter t"),
                .yTitle = tr("Basis functions")};
    for (int i = first; i < first + shown; ++i)
        chart.series.push_back({{},
                                i == selected ? theme.original : withAlpha(theme.faint, 0.7),
                                Qt::SolidLine,
                                i == selected,
                                t,
                                std::vector<double>(t.size())});
    if (selected && *selected < n)
        chart.series[*selected - first].name = tr("Function %1").arg(*selected);
    for (int k = 0; k < count(t); ++k) {
        const int start = basis ? 0 : bspline::spanAt(knots, degree, t[k]) - degree;
        const auto values = weightedFunctions(shape, knots, start, t[k]);
        const double sum = std::accumulate(values.begin(), values.end(), 0.0);
        for (int i = std::max(start, first); i <= start + degree && i < first + shown; ++i)
            chart.series[i - first].y[k] = values[i - start] / sum;
    }
    return chart;
}

} // namespace ballpoint
