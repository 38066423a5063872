#include "widgets/lessons/basis_view.h"

#include "core/base/support.h"
#include "core/basis/dual.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/plot.h"

namespace ballpoint {
namespace {

/// Such as "P2 = f(0) + 0.333 f′(0) + 0.0333 f″(0) = (320, 300)", worked out from the curve's own derivatives.
QString dualText(const Shape& shape, int position, int index) {
    const DualFunctional functional = dualFunctional(degreeOf(shape).u, position, index);
    const auto derivatives = derivativesAt(shape, functional.parameter, count(functional.weights) - 1);
    QString text = QString("P%1 =").arg(index);
    Point sum;
    for (int order = 0; order < count(functional.weights); ++order) {
        const double weight = functional.weights[order];
        sum += weight * derivatives[order];
        if (order == 4)
            text += " …";
        if (order > 0 && order < 4)
            text += (weight < 0 ? " − " : " + ") + number(std::abs(weight));
        if (order < 4)
            text += QString(" f%1(%2)").arg(std::array{"", "′", "″", "‴"}[order]).arg(functional.parameter);
    }
    return text + QString(" = (%1, %2%3)")
                      .arg(number(sum.x, 5), number(sum.y, 5),
                           dimensionOf(shape) == Dimension::Space ? ", " + number(sum.z, 5) : "");
}

} // namespace

BasisView::BasisView()
    : plot_(named(new Plot, "basisPlot", tr("Basis functions"))), wu_(new QWidget), dual_(wrappedLabel("dual")) {
    setLayout(inRow({{plot_, 2}, {wu_, 1}}, {QMargins()}));
    wu_->setLayout(inColumn({heading(tr("Dual functional")), {dual_, 1}}));
}

void BasisView::showShape(const std::optional<Shape>& shape, std::optional<int> selected) {
    plot_->setChart(shape ? basisChart(*shape, selected, Theme::of(*this)) : Chart{});
    const Basis* basis = shape ? basisOf(*shape) : nullptr;
    const bool said = basis && (basis->family == Family::SaidBezier || basis->family == Family::SaidBall);
    wu_->setVisible(said);
    if (!shape || !said)
        return;
    dual_->setText(selected ? dualText(*shape, basis->position, *selected)
                            : tr("Select a point to see how the derivatives at one end give it."));
}

} // namespace ballpoint
