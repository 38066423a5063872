#include "widgets/panels/settings_panel.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/form.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QScopedValueRollback>
#include <QSlider>
#include <QSpinBox>
#include <QToolButton>

namespace ballpoint {
namespace {

/// The slider's last place is "off". Before it, each step is a tenth of a decade.
constexpr int toleranceSteps = 70, stepsPerDecade = 10;

QSlider* sliderNamed(const char* objectName, const QString& accessibleName) {
    auto* slider = named(new QSlider(Qt::Horizontal), objectName, accessibleName);
    slider->setPageStep(1);
    return slider;
}

} // namespace

SettingsPanel::SettingsPanel()
    : form_(new Form), method_(named(new QComboBox, "method", tr("Method"))),
      tolerance_(named(new QLineEdit, "tolerance", tr("Tolerance"))),
      toleranceSlider_(sliderNamed("toleranceSlider", tr("Tolerance, on a logarithmic scale"))),
      toleranceFault_(wrappedLabel("toleranceFault")), more_(named(new QToolButton, "more", tr("Options"))) {
    setLayout(form_);
    addDegreeRows();
    setFocusProxy(degrees_[0]);
    form_->addRow(tr("Method"), method_);
    connect(method_, &QComboBox::currentIndexChanged, this,
            [this](int index) { change([&](ReduceOptions& options) { options.method = facts_.methods.at(index); }); });
    addEndsRow();
    addPointsRow();
    addToleranceRows();
    addSwitches();
}

void SettingsPanel::addDegreeRows() {
    for (int direction = 0; direction < 2; ++direction) {
        QSlider* slider = degrees_[direction] = sliderNamed(
            direction == 0 ? "degree" : "degreeV", direction == 0 ? tr("Target degree") : tr("Target degree along v"));
        QLabel* label = degreeLabels_[direction] = new QLabel;
        label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        label->setMinimumWidth(fontMetrics().horizontalAdvance("88 → 88"));
        form_->addRow(direction == 0 ? tr("Degree") : tr("Along v"), sideBySide({slider, label}));
        connect(slider, &QSlider::sliderReleased, this, [this] { sliding_ = false; });
        connect(slider, &QSlider::valueChanged, this, [this, slider] {
            change(
                [&](ReduceOptions& options) {
                    options.degree =
                        Extent(degrees_[0]->value(), degrees_[facts_.kind == Kind::Surface ? 1 : 0]->value());
                },
                slider);
        });
    }
}

void SettingsPanel::addEndsRow() {
    for (int side = 0; side < 2; ++side) {
        QComboBox* end = ends_[side] = named(new QComboBox, side == 0 ? "start" : "end",
                                             side == 0 ? tr("Kept at the start") : tr("Kept at the end"));
        end->setToolTip(tr("What the result keeps at this end.\nC0: the point. C1, C2: also one or two "
                           "derivatives.\nG1: the point and direction. G2: also the curvature."));
        connect(end, &QComboBox::currentTextChanged, this, [this, side](const QString& name) {
            change([&](ReduceOptions& options) {
                options.ends[side] = endsNamed(name.toStdString()).start;
                if (facts_.kind == Kind::Surface)
                    options.ends.end = options.ends.start;
            });
        });
    }
    form_->addRow(tr("Ends"), sideBySide({ends_[0], ends_[1]}));
}

void SettingsPanel::addPointsRow() {
    for (int direction = 0; direction < 2; ++direction) {
        QSpinBox* points = points_[direction] =
            named(new QSpinBox, direction == 0 ? "count" : "countV",
                  direction == 0 ? tr("Control points of the result") : tr("Control points along v"));
        points->setSpecialValueText(tr("auto"));
        points->setKeyboardTracking(false);
        points->setToolTip(tr("How many control points the result has.\nAuto keeps the original's pieces, or with a "
                              "tolerance takes as few as will do."));
        connect(points, &QSpinBox::valueChanged, this, [this, direction, points](int value) {
            change([&](ReduceOptions& options) {
                Extent wanted = options.points.value_or(
                    Extent(std::max(value, shownDegree_.u + 1), std::max(value, shownDegree_.v + 1)));
                wanted[direction] = value;
                options.points = value == points->minimum()
                                     ? std::nullopt
                                     : std::optional(facts_.kind == Kind::Surface ? wanted : Extent(value));
            });
        });
    }
    form_->addRow(tr("Points"), sideBySide({points_[0], points_[1]}));
}

void SettingsPanel::addToleranceRows() {
    tolerance_->setPlaceholderText(tr("off"));
    tolerance_->setFixedWidth(fontMetrics().horizontalAdvance("0.000088") + 12);
    tolerance_->setToolTip(tr("The largest error allowed. The result then has as few control points as will do."));
    toleranceSlider_->setRange(0, toleranceSteps);
    toleranceSlider_->setPageStep(stepsPerDecade);
    toleranceSlider_->setToolTip(tr("Finer to the left. All the way right is off."));
    form_->addRow(tr("Tolerance"), sideBySide({tolerance_, toleranceSlider_}));
    form_->addRow(toleranceFault_);
    connect(tolerance_, &QLineEdit::editingFinished, this, &SettingsPanel::typeTolerance);
    connect(toleranceSlider_, &QSlider::sliderReleased, this, [this] { sliding_ = false; });
    connect(toleranceSlider_, &QSlider::valueChanged, this, [this](int step) {
        const auto value =
            parseNumber(roundedText(size_ * std::pow(10.0, 1.0 * (step - toleranceSteps) / stepsPerDecade - 1), 2));
        change([&](ReduceOptions& options) { options.tolerance = step == toleranceSteps ? std::nullopt : value; },
               toleranceSlider_);
    });
}

void SettingsPanel::addSwitches() {
    auto* menu = new QMenu(more_);
    more_->setMenu(menu);
    more_->setPopupMode(QToolButton::InstantPopup);
    more_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    form_->addRow(tr("Options"), more_);
    using Options = const ReduceOptions&;
    const auto add = [&](const char* name, const QString& text, auto isOn, auto set, auto applies) {
        QAction* action = menu->addAction(text);
        action->setObjectName(name);
        action->setCheckable(true);
        connect(action, &QAction::triggered, this,
                [this, set](bool on) { change([&](ReduceOptions& options) { set(options, on); }); });
        switches_.push_back({action, isOn, applies});
    };
    const auto flag = [&](const char* name, const QString& text, bool ReduceOptions::*field, auto applies) {
        add(
            name, text, [field](Options o) { return o.*field; }, [field](ReduceOptions& o, bool on) { o.*field = on; },
            applies);
    };
    add(
        "lowestDegree", tr("Lowest degree: within the tolerance, adding no pieces"),
        [](Options o) { return !o.degree; },
        [this](ReduceOptions& o, bool on) { o.degree = on ? std::nullopt : std::optional(shownDegree_); },
        [](Options o) { return o.tolerance && !o.points; });
    add(
        "byShape", tr("By shape: count only where the curve lies, which saves points"),
        [](Options o) { return o.measure == Measure::Shape; },
        [](ReduceOptions& o, bool on) { o.measure = on ? Measure::Shape : Measure::Parameter; },
        [this](Options) { return !facts_.band && facts_.kind != Kind::Surface; });
    add(
        "evenKnots", tr("Even knots: not where they fit best"),
        [](Options o) { return o.knots == KnotPlacement::Uniform; },
        [](ReduceOptions& o, bool on) { o.knots = on ? KnotPlacement::Uniform : KnotPlacement::Fitted; },
        [](Options o) { return o.points.has_value(); });
    flag("simplify", tr("Simplify: refit even if the degree is low enough"), &ReduceOptions::simplify,
         [this](Options o) { return o.tolerance && makesSplines(); });
    flag("polynomial", tr("No weights: a polynomial result"), &ReduceOptions::polynomial,
         [this](Options) { return facts_.rational; });
    flag("matchBoundaries", tr("Match boundaries: so that neighbours still meet"), &ReduceOptions::matchBoundaries,
         [this](Options) { return facts_.kind == Kind::Surface; });
}

bool SettingsPanel::makesSplines() const {
    return infoOf(options_.method.value_or(facts_.methods.front())).makesSplines;
}

void SettingsPanel::change(const std::function<void(ReduceOptions&)>& how, const QSlider* slider) {
    if (showing_)
        return;
    ReduceOptions options = options_;
    how(options);
    emit changed(options, std::exchange(sliding_, slider && slider->isSliderDown()));
}

void SettingsPanel::typeTolerance() {
    const QString text = tolerance_->text().trimmed();
    const bool off = text.isEmpty() || text.compare(tr("off"), Qt::CaseInsensitive) == 0;
    const auto value = off ? std::nullopt : numberIn(text);
    const bool valid = off || value.value_or(0) > 0;
    toleranceFault_->setText(tr("Type a positive number, or nothing for no tolerance."));
    setTextColour(toleranceFault_, Theme::of(*this).bad);
    form_->showRow(toleranceFault_, !valid);
    if (valid && value != options_.tolerance)
        change([&](ReduceOptions& options) { options.tolerance = value; });
}

void SettingsPanel::showEnds() {
    const bool surface = facts_.kind == Kind::Surface;
    for (int side = 0; side < 2; ++side) {
        QStringList names{"free", "C0"};
        for (int order = 1; order < std::max(3, facts_.degree.u) && !surface; ++order)
            names << qt(nameOf(End::c(order)));
        if (!surface && !facts_.band)
            names = names.mid(0, 4) + QStringList{"G1", "G2"} + names.mid(4);
        const QString own = qt(nameOf(options_.ends[side]));
        if (!names.contains(own))
            names << own;
        if (ends_[side]->property("names") != names) {
            ends_[side]->clear();
            ends_[side]->addItems(names);
            ends_[side]->setProperty("names", names);
        }
        ends_[side]->setCurrentText(own);
    }
    ends_[1]->setVisible(!surface);
    form_->labelOf(ends_[0]->parentWidget())->setText(surface ? tr("Corners") : tr("Ends"));
}

void SettingsPanel::showTolerance() {
    const auto tolerance = options_.tolerance;
    tolerance_->setText(tolerance ? qt(exactText(*tolerance)) : "");
    tolerance_->setCursorPosition(0);
    toleranceSlider_->setValue(
        tolerance > 0 ? std::clamp(qRound(toleranceSteps + stepsPerDecade * (std::log10(*tolerance / size_) + 1)), 0,
                                   toleranceSteps - 1)
                      : toleranceSteps);
    form_->showRow(toleranceFault_, false);
}

void SettingsPanel::showSettings(const Shape& shape, const ReduceOptions& options, std::optional<Extent> reached) {
    Facts facts{kindOf(shape), degreeOf(shape), isRational(shape), isBand(shape)};
    for (const MethodInfo& info : allMethods())
        if (appliesTo(info.method, shape) || info.method == options.method)
            facts.methods.push_back(info.method);
    const Extent degree = options.degree.value_or(reached.value_or(facts.degree));
    const double size = std::pow(10.0, std::round(std::log10(std::max(length(bounds(shape).size()), 1e-200))));
    if (facts == facts_ && options == options_ && degree == shownDegree_ && size == size_)
        return;

    const QScopedValueRollback guard(showing_, true);
    if (facts.methods != facts_.methods) {
        method_->clear();
        for (const Method method : facts.methods)
            method_->addItem(qt(infoOf(method).title));
    }
    facts_ = std::move(facts);
    options_ = options;
    shownDegree_ = degree;
    size_ = size;
    const Method method = options.method.value_or(defaultMethod(shape));
    method_->setCurrentText(qt(infoOf(method).title));
    method_->setToolTip(qt(infoOf(method).summary));
    const bool surface = facts_.kind == Kind::Surface;
    for (int direction = 0; direction < 2; ++direction) {
        degrees_[direction]->setRange(
            1, std::max({facts_.degree[direction], degree[direction], options.polynomial || options.simplify ? 7 : 3}));
        degrees_[direction]->setValue(degree[direction]);
        degreeLabels_[direction]->setText(QString("%1 → %2").arg(facts_.degree[direction]).arg(degree[direction]));
        const int points = options.points ? (*options.points)[direction] : 0;
        points_[direction]->setRange(options.points ? std::min(degree[direction], points - 1) : degree[direction],
                                     100'000);
        points_[direction]->setValue(points);
    }
    form_->showRow(degrees_[1]->parentWidget(), surface);
    form_->showRow(points_[0]->parentWidget(), makesSplines());
    points_[1]->setVisible(surface);
    showEnds();
    showTolerance();
    QStringList active;
    bool any = false;
    for (const Switch& own : switches_) {
        own.action->setChecked(own.isOn(options));
        own.action->setVisible(own.applies(options) || own.isOn(options));
        any |= own.action->isVisible();
        if (own.isOn(options))
            active << own.action->text().section(':', 0, 0);
    }
    more_->setText(active.isEmpty() ? tr("none") : active.join(", "));
    form_->showRow(more_, any);
}

} // namespace ballpoint
