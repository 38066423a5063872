#include "widgets/lessons/steps.h"

#include "core/base/support.h"
#include "core/check/mobility.h"
#include "core/lessons/derivation.h"
#include "core/path/segment.h"
#include "core/shape/access.h"
#include "core/shape/path_spans.h"
#include "widgets/common/words.h"
#include "widgets/plots/charts.h"

namespace ballpoint {
namespace {

using Line = Drawn::Line;

class Narrator {
public:
    Narrator(const OutcomePtr& outcome, const Reduction& reduction, const Theme& theme)
        : outcome_(outcome), original_(outcome->original), options_(outcome->options), reduction_(reduction),
          result_(reduction.shape), scale_(outcome->scale), theme_(theme) {}

    [[nodiscard]] std::vector<Step> steps() const {
        if (reduction_.verdict.enclosure)
            return bandSteps(*outcome_, reduction_, theme_);

        if (const auto path = outcome_->result->isPath() ? asPath(result_) : std::nullopt)
            return {nodes(*path), fit(), proof()};
        if (const auto jacobi = jacobiDerivation(*outcome_, reduction_))
            return {ends(), jacobiTerms(jacobi->termSizes), matrix(jacobi->matrix), proof()};
        const Format format = outcome_->result->job.destination.format;
        std::vector<Step> all{basisOf(result_) ? ends() : knots()};
        if (isRational(result_) && isRational(original_) && infoOf(format).holds.curves.form != CurveForm::Path)
            all.push_back(weights());
        all.push_back(fit());
        all.push_back(proof());
        return all;
    }

private:
    [[nodiscard]] bool isLines() const { return outcome_->result->pathKinds() == PathKinds::Lines; }

    [[nodiscard]] Drawn both() const {
        if (kindOf(original_) != Kind::Surface)
            return {{lineOf(original_, theme_.original), lineOf(result_, theme_.result, Qt::DashLine)}};
        constexpr int cells = 12;
        return {.matrix = errorShares(outcome_->profile, cells, reduction_.verdict.error.max)};
    }

    [[nodiscard]] Step ends() const {
        const auto points = controlPoints(result_);
        Drawn drawn = both();
        const auto mobility = mobilityOf(result_, options_.ends);
        Line fixed{{}, theme_.text, Qt::NoPen, true}, sliding{{}, theme_.accent, Qt::NoPen, true};
        for (int i = 0; i < count(points); ++i)
            if (mobility[i] != Mobility::Free)
                (mobility[i] == Mobility::Fixed ? fixed : sliding).points.push_back(flat(points[i]));
        const Line polygon{mapped(points, flat), withAlpha(theme_.result, 0.4), Qt::SolidLine, true};
        drawn.lines.insert(drawn.lines.end(), {polygon, fixed, sliding});
        QStringList sentences{tr("Ends %1 and %2 fix %3 of the result's %4 control points, shown in bold.")
                                  .arg(qt(nameOf(options_.ends.start)), qt(nameOf(options_.ends.end)))
                                  .arg(count(fixed.points))
                                  .arg(count(points))};
        if (!sliding.points.empty())
            sentences << tr("The green ones may only slide along the tangents.");
        if (std::ranges::count(mobility, Mobility::Free) > 0)
            sentences << tr("The others are free.");
        if (!options_.pins.empty())
            sentences << tr("Each pin adds an equation.");
        return {tr("Keep the ends"), sentences.join(' '), drawn};
    }

    [[nodiscard]] Step jacobiTerms(const std::vector<std::optional<double>>& sizes) const {
        const int m = degreeOf(result_).u, n = degreeOf(original_).u;
        const double largest = std::ranges::max(sizes).value_or(0),
                     smallest = std::max(1e-12 * largest, sizes.back().value_or(0)) / 30;
        Drawn drawn;
        for (int d = 0; d <= n; ++d)
            if (const auto size = sizes[d])
                drawn.bars.push_back(
                    {d, *size > smallest ? std::log(*size / smallest) / std::log(largest / smallest) : 0, d > m, {}});
        return {tr("Drop Jacobi terms"),
                tr("The curve is a sum of orthogonal terms. Those above degree %1 go (orange, log scale); their sizes "
                   "add in squares to the L2 error, %2.")
                    .arg(m)
                    .arg(lengthText(outcome_->averages.l2, scale_)),
                drawn};
    }

    [[nodiscard]] Step matrix(const Matrix<double>& values) const {
        const int m = degreeOf(result_).u, n = degreeOf(original_).u;
        return {
            tr("One matrix"),
            tr("That is linear, so this %1 × %2 matrix takes the points of any curve in this basis to its result's.")
                .arg(m + 1)
                .arg(n + 1),
            {.matrix = values}};
    }

    [[nodiscard]] Drawn knotGrid(const Surface& surface) const {
        const Interval u = parameterRange(surface, 0), v = parameterRange(surface, 1);
        Drawn drawn{.trueToScale = false};
        for (const double at : bspline::breaks(knotsOf(surface, 0), surface.degree.u))
            drawn.lines.push_back({{{at, v.low}, {at, v.high}}, theme_.result});
        for (const double at : bspline::breaks(knotsOf(surface, 1), surface.degree.v))
            drawn.lines.push_back({{{u.low, at}, {u.high, at}}, theme_.result});
        return drawn;
    }

    /// For each u the largest sampled error, under the proven bound.
    [[nodiscard]] Drawn skyline() const {
        const Line line{errorSkyline(outcome_->profile), theme_.result};
        const auto level = [&](double y, const QColor& colour) {
            return Line{{{line.points.front().x, y}, {line.points.back().x, y}}, colour, Qt::DotLine};
        };
        return {{line, level(reduction_.verdict.error.max, theme_.text), level(0, theme_.axis)}, false};
    }

    [[nodiscard]] QString howKnotsWerePlaced() const {
        if (options_.knots == KnotPlacement::Uniform)
            return tr("The knots are even, as asked.");
        if (options_.points)
            return tr("The knots moved until the spans shared the error.");
        if (seeksFewest(outcome_->result->goal) || outcome_->result->concession == Concession::Converted)
            return tr("Knots were moved and taken out for as long as the tolerance held.");
        return tr("The original's breakpoints stay.");
    }

    [[nodiscard]] Step knots() const {
        Drawn drawn = both();
        match(
            result_, [&](const Surface& own) { drawn = knotGrid(own); },
            [&](const auto&) { drawn.lines.push_back(jointsOf(result_, theme_.text)); });
        const QString how = howKnotsWerePlaced();
        return {tr("Place the knots"),
                tr("%1 That gives %2 and %3 control points.")
                    .arg(how, outcome_->after.spans == 1 ? tr("one span") : tr("%1 spans").arg(outcome_->after.spans))
                    .arg(outcome_->after.points),
                drawn};
    }

    [[nodiscard]] Step nodes(const Path& path) const {
        Drawn drawn = both();
        Line dots{{flat(path.plane.at(path.points.front()))}, theme_.text, Qt::NoPen, true};
        forEachSpan(path, [&](const PathSpan& span) {
            if (span.part + 1 == span.segment.spans)
                dots.points.push_back(flat(path.plane.at(span.points.back())));
        });
        drawn.lines.push_back(dots);
        return {
            tr("Place the nodes"),
            (isLines()
                 ? tr("Corners and junctions stay. Between them, each line reaches as far as it can. That gives %1.")
                 : tr("Corners and long lines stay. Between them, nodes slid and were taken out for as long as the "
                      "tolerance held. That gives %1."))
                .arg(segmentsText(outcome_->after.spans)),
            drawn};
    }

    [[nodiscard]] Step weights() const {
        const auto& own = *weightsOf(result_);
        const auto [least, most] = std::ranges::minmax(own);
        const auto atFloor = weightsAtFloor(original_, reduction_);
        Drawn drawn;
        for (int i = 0; i < std::min(count(own), 100); ++i)
            drawn.bars.push_back({i, own[i] / most, atFloor[i], {}});
        const auto held = std::ranges::count(atFloor, true);
        const QString how =
            reduction_.method == Method::Homogeneous
                ? tr("Fitted as a polynomial of their own, the weights run from %1 to %2.")
                : tr("Fitted, then searched for the least true distance, the weights run from %1 to %2.");
        return {tr("Find the weights"),
                how.arg(number(least), number(most)) + ' ' +
                    (held == 0 ? tr("None needed the floor that keeps them positive.")
                               : tr("The floor that keeps them positive holds %1 (orange).").arg(held)),
                drawn};
    }

    [[nodiscard]] Step fit() const {
        const Drawn drawn = kindOf(original_) == Kind::Surface ? both() : graphOf(errorChart(outcome_, theme_));
        const QString l2 = lengthText(outcome_->averages.l2, scale_),
                      largest = boundText(reduction_.verdict.error.max, scale_);
        if (isLines())
            return {tr("Narrow a cone"),
                    tr("From a node, each later point allows a cone of directions. A line goes on while the cones "
                       "overlap, and so strays by %1 at most.")
                        .arg(largest),
                    drawn};
        if (reduction_.method == Method::Chebyshev)
            return {tr("Take off Chebyshev terms"),
                    tr("One degree at a time, the leading term goes as the polynomial that is smallest. The error "
                       "ripples up to %1.")
                        .arg(largest),
                    drawn};
        if (reduction_.method == Method::Minimax || seeksFewest(outcome_->result->goal))
            return {tr("Level the peaks"),
                    tr("Least squares is repeated with more weight where the error is large, until its peaks are "
                       "level, at %1.")
                        .arg(largest),
                    drawn};
        if (options_.ends.isGeometric() || !options_.pins.empty())
            return {tr("Fit the points"),
                    tr("Least squares places the points as well as those conditions allow. The L2 error is then %1.")
                        .arg(l2),
                    drawn};
        return {tr("Fit the points"),
                tr("The free points solve one banded least-squares problem. The L2 error is then %1.").arg(l2), drawn};
    }

    [[nodiscard]] Step proof() const {
        const QString largest = boundText(reduction_.verdict.error.max, scale_);
        const auto stages = proofStages(*outcome_, reduction_);
        if (stages.empty())
            return {tr("Prove it"),
                    tr("The difference's control points bound it. Halving tightens that until it meets a distance "
                       "really found, at %1.")
                        .arg(largest),
                    skyline()};
        Drawn drawn = graphOf(errorChart(outcome_, theme_));
        QStringList bounds;
        for (int level = 0; level < count(stages); ++level) {
            Line line{{}, withAlpha(theme_.text, 0.2 + 0.4 * level)};
            double highest = 0;
            for (const HullBound& hull : stages[level]) {
                highest = std::max(highest, hull.bound);
                for (const double t : {hull.range.low, hull.range.high})
                    line.points.push_back({t, scale_.shown(std::min(hull.bound, 4 * reduction_.verdict.error.max))});
            }
            bounds << boundText(scale_.shown(highest));
            drawn.lines.push_back(line);
        }
        return {
            tr("Prove it"),
            tr("The difference's control points bound it. With each halving the bound falls: %1, and in the end %2.")
                .arg(bounds.join(", "), largest),
            drawn};
    }

    const OutcomePtr& outcome_;
    const Shape& original_;
    const ReduceOptions& options_;
    const Reduction& reduction_;
    const Shape& result_;
    const Scale& scale_;
    const Theme& theme_;
};

} // namespace

QString numbered(const std::vector<Step>& steps, int index) {
    return QString("%1. %2").arg(index + 1).arg(steps[index].title);
}

std::vector<Step> stepsOf(const OutcomePtr& outcome, const Theme& theme) {
    const Reduction* reduction = changeIn(outcome);
    return reduction ? Narrator(outcome, *reduction, theme).steps() : std::vector<Step>{};
}

} // namespace ballpoint
