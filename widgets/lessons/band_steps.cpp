#include "widgets/lessons/steps.h"

#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/reduce/chebyshev.h"
#include "core/reduce/kharitonov.h"
#include "core/shape/band_curves.h"
#include "core/shape/grid.h"
#include "widgets/common/words.h"
#include "widgets/lessons/picture.h"
#include "widgets/plots/charts.h"

namespace ballpoint {
namespace {

QString superscript(int value) {
    const QString digits = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    QString text = QString::number(value);
    for (QChar& digit : text)
        digit = digits[digit.digitValue()];
    return text;
}

class BandNarrator {
public:
    BandNarrator(const Outcome& outcome, const Reduction& reduction, const Theme& theme)
        : outcome_(outcome), original_(outcome.original), reduction_(reduction), result_(reduction.shape),
          scale_(outcome.scale), theme_(theme), profile_(sampleBands(original_, result_)) {}

    [[nodiscard]] std::vector<Step> steps() const {
        if (reduction_.method == Method::Chebyshev) {
            const ChebyshevStep step = firstChebyshevStep(std::get<DiskCurve>(original_), outcome_.options.ends);
            return {polynomial(step), firstStep(step), allSteps(), enclosure()};
        }
        if (reduction_.method == Method::Kharitonov)
            return {fourCurves(), fourReduced(), thickness(tr("The new boxes span those curves' control points.")),
                    enclosure()};
        std::vector<Step> all{kindOf(original_) == Kind::Disk ? centre() : bounds(), thickness(howThin()), enclosure()};
        if (outcome_.after.spans > 1)
            all.insert(all.begin(), knots());
        return all;
    }

private:
    [[nodiscard]] Drawn both() const {
        return {{lineOf(original_, theme_.original), lineOf(result_, theme_.result, Qt::DashLine)}};
    }

    [[nodiscard]] Drawn::Line zeroLine() const {
        return {{{profile_.t.front(), 0}, {profile_.t.back(), 0}}, theme_.faint, Qt::DotLine};
    }

    [[nodiscard]] QString figure(double length) const { return number(scale_.shown(length), 4); }

    [[nodiscard]] Step polynomial(const ChebyshevStep& step) const {
        constexpr int samplesPerSwing = 16;
        const int n = degreeOf(original_).u;
        const auto graph = mapped(evenParameters({0, 1}, samplesPerSwing * n), [&](double t) {
            return Point{t, bernstein::value(step.polynomial, t)};
        });
        const QString name = step.stretch == 1 ? tr("T%1(2t − 1)").arg(subscript(n))
                                               : tr("T%1(k(2t − 1)), which k = %2 makes zero at both ends,")
                                                     .arg(subscript(n), number(step.stretch, 4));
        return {tr("The polynomial"),
                tr("Chebyshev's %1 stays within ±1, though its coefficient of t%2 is %3.")
                    .arg(name, superscript(n), number(bernstein::leadingCoefficient(step.polynomial), 5)),
                {{zeroLine(), {graph, theme_.original}}, false}};
    }

    [[nodiscard]] Step firstStep(const ChebyshevStep& step) const {
        const int n = degreeOf(original_).u;
        const double moved = length(step.move), rise = std::ranges::max(step.rises);
        Drawn drawn;
        QStringList raised;
        for (int i = 0; i <= n; ++i) {
            const bool rises = step.rises[i] > rise / 2; // the others hold only rounding
            drawn.bars.push_back({i, (moved + step.rises[i]) / std::max(moved + rise, 1e-300), rises, {}});
            if (rises)
                raised << "r" + subscript(i);
        }
        const QString cancelling = raised.isEmpty()
                                       ? QString()
                                       : tr(" The radius's own coefficient is %1; %2 more on %3 makes it 0.")
                                             .arg(figure(step.radiusLead), figure(rise), raised.join(", "));
        return {tr("From %1 to %2").arg(n).arg(n - 1),
                tr("The centre's coefficient of t%1 is (%2, %3). Taking it off so moves the centre by %4, which every "
                   "radius gains.")
                        .arg(superscript(n), figure(step.centreLead.x), figure(step.centreLead.y), figure(moved)) +
                    cancelling,
                drawn};
    }

    [[nodiscard]] Step allSteps() const {
        const int steps = degreeOf(original_).u - degreeOf(result_).u;
        return thickness(steps == 1 ? tr("That one step is all.") : tr("There are %1 such steps.").arg(steps));
    }

    [[nodiscard]] Step knots() const {
        Drawn drawn = both();
        drawn.lines.push_back(jointsOf(result_, theme_.text));
        const ReduceOptions& options = outcome_.options;
        QString how = tr("The original's breakpoints stay.");
        if (options.knots == KnotPlacement::Uniform)
            how = tr("The knots are even, as asked.");
        else if (options.points)
            how = tr("The knots moved until the pieces added equal areas.");
        else if (options.growth)
            how = tr("They come from a fit of centre and thickness, and move or multiply where the growth misses.");
        return {tr("Place the knots"), tr("%1 That gives %2 pieces.").arg(how).arg(outcome_.after.spans), drawn};
    }

    [[nodiscard]] Step centre() const {
        return {tr("The centre"),
                tr("One convex program places the centre and the radius together. The centre moves by at most %1.")
                    .arg(boundText(reduction_.verdict.error.max, scale_)),
                both()};
    }

    [[nodiscard]] Step bounds() const {
        const auto &own = std::get<IntervalCurve>(original_), &other = std::get<IntervalCurve>(result_);
        return {tr("The bounds"),
                tr("For each axis, a linear program finds an upper bound above the original's and a lower one below, "
                   "as close as can be."),
                {{lineOf(lowerOf(own), theme_.original), lineOf(upperOf(own), theme_.original),
                  lineOf(lowerOf(other), theme_.result, Qt::DashLine),
                  lineOf(upperOf(other), theme_.result, Qt::DashLine)}}};
    }

    [[nodiscard]] QString howThin() const {
        if (const auto& tightness = reduction_.tightness)
            return tr("The program's lower bound shows that this adds at most %1 % more than the thinnest band.")
                .arg(boundText(100 * tightness->gap, 2));
        return tr("It grows by at most %1.").arg(boundText(reduction_.verdict.growth.value_or(0), scale_));
    }

    template <class Curves>
    [[nodiscard]] Drawn inFourColours(const Curves& curves, Qt::PenStyle style) const {
        Drawn drawn;
        for (const Curve& curve : curves)
            drawn.lines.push_back(lineOf(curve, theme_.series(count(drawn.lines)), style));
        return drawn;
    }

    [[nodiscard]] Step fourCurves() const {
        return {tr("Four curves"),
                tr("They take the boxes' corners in the repeating pattern low, low, high, high, each starting one "
                   "place further on."),
                inFourColours(kharitonovCurves(std::get<IntervalCurve>(original_)), Qt::SolidLine)};
    }

    [[nodiscard]] Step fourReduced() const {
        const int degree = degreeOf(result_).u;
        return {
            tr("Reduce each"), tr("Each goes to degree %1 on its own, by least squares.").arg(degree),
            inFourColours(reducedKharitonovCurves(std::get<IntervalCurve>(original_), degree, outcome_.options.ends),
                          Qt::DashLine)};
    }

    [[nodiscard]] Step thickness(const QString& how) const {
        const auto meansOf = [&](const Shape& band) {
            QStringList means;
            for (const Thickness own : thicknessOf(band))
                means << lengthText(own.mean, scale_);
            return means.join(tr(" and "));
        };
        return {wordsFor(original_).thicknessStep,
                wordsFor(original_).thicknessChange.arg(how, meansOf(original_), meansOf(result_)),
                graphOf({thicknessSeries(profile_, scale_, theme_)})};
    }

    [[nodiscard]] Step enclosure() const {
        Drawn drawn = graphOf({roomSeries(profile_, reduction_.verdict, scale_, theme_)});
        drawn.lines.push_back(zeroLine());
        return {tr("Prove it"),
                tr("The room between the bands must never fall below zero (dotted). Halving bounds it from below. %1.")
                    .arg(verdictText({.enclosure = reduction_.verdict.enclosure}, scale_)),
                drawn};
    }

    const Outcome& outcome_;
    const Shape& original_;
    const Reduction& reduction_;
    const Shape& result_;
    const Scale& scale_;
    const Theme& theme_;
    BandProfile profile_;
};

} // namespace

std::vector<Step> bandSteps(const Outcome& outcome, const Reduction& reduction, const Theme& theme) {
    return BandNarrator(outcome, reduction, theme).steps();
}

} // namespace ballpoint
