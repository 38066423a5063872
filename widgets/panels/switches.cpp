#include "widgets/panels/switches.h"

#include "widgets/common/controls.h"
#include "widgets/panels/settings.h"

#include <QCheckBox>
#include <QGridLayout>

namespace ballpoint {

Switches::Switches() {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(2);
    add("lowestDegree", tr("Lowest degree"), tr("The lowest degree within the tolerance, adding no pieces."),
        {.isOn = [](const ReduceOptions& options) { return !options.degree; },
         .applies =
             [](const Settings& shown) {
                 return shown.options.tolerance && !shown.options.points && !shown.options.growth;
             }},
        [this](ReduceOptions& options, bool on) { options.degree = on ? std::nullopt : std::optional(degree_); });
    add("byShape", tr("By shape"), tr("Count only where the curve lies, which saves points."),
        {.isOn = [](const ReduceOptions& options) { return options.measure == Measure::Shape; },
         .applies = [](const Settings& shown) { return shown.scope.curves && !shown.scope.model; }},
        [](ReduceOptions& options, bool on) { options.measure = on ? Measure::Shape : Measure::Parameter; });
    add("evenKnots", tr("Even knots"), tr("Space the knots evenly, and not where they fit best."),
        {.isOn = [](const ReduceOptions& options) { return options.knots == KnotPlacement::Uniform; },
         .applies = [](const Settings& shown) { return shown.options.points.has_value(); }},
        [](ReduceOptions& options, bool on) { options.knots = on ? KnotPlacement::Uniform : KnotPlacement::Fitted; });
    addFlag(
        "simplify", tr("Simplify"), tr("Refit even if the degree is low enough."), &ReduceOptions::simplify,
        [](const Settings& shown) { return shown.options.tolerance && shown.makesSplines() && !shown.hasOnlyBands(); });
    addFlag("polynomial", tr("No weights"), tr("Make a polynomial result."), &ReduceOptions::polynomial,
            [](const Settings& shown) { return shown.scope.rational; });
    addFlag("matchBoundaries", tr("Match edges"), tr("Reduce the boundaries first, so that neighbours still meet."),
            &ReduceOptions::matchBoundaries, [](const Settings& shown) { return shown.scope.surfaces; });
}

void Switches::add(const char* name, const QString& text, const QString& help, Switch own,
                   const std::function<void(ReduceOptions&, bool)>& set) {
    own.box = named(new QCheckBox(text, this), name, text);
    own.box->setToolTip(help);
    connect(own.box, &QCheckBox::clicked, this,
            [this, set](bool on) { emit changeRequested([&](ReduceOptions& options) { set(options, on); }); });
    switches_.push_back(std::move(own));
}

void Switches::addFlag(const char* name, const QString& text, const QString& help, bool ReduceOptions::*field,
                       std::function<bool(const Settings&)> applies) {
    add(name, text, help,
        {.isOn = [field](const ReduceOptions& options) { return options.*field; }, .applies = std::move(applies)},
        [field](ReduceOptions& options, bool on) { options.*field = on; });
}

bool Switches::showSettings(const Settings& settings) {
    degree_ = settings.degree();
    auto& grid = *static_cast<QGridLayout*>(layout());
    int shown = 0;
    for (const auto& [box, isOn, applies] : switches_) {
        const bool shows = !settings.options.to && (applies(settings) || isOn(settings.options));
        box->setChecked(isOn(settings.options));
        box->setVisible(shows);
        grid.removeWidget(box);
        if (!shows)
            continue;
        grid.addWidget(box, shown / 2, shown % 2);
        ++shown;
    }
    return shown > 0;
}

} // namespace ballpoint
