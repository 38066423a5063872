#include "widgets/panels/settings_panel.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/formats/file_format.h"
#include "core/formats/formats.h"
#include "widgets/common/controls.h"
#include "widgets/common/form.h"
#include "widgets/common/words.h"
#include "widgets/panels/kinds_box.h"
#include "widgets/panels/limit_field.h"
#include "widgets/panels/switches.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QProgressBar>
#include <QScopedValueRollback>
#include <QSlider>
#include <QSpinBox>
#include <QToolButton>

namespace ballpoint {
namespace {

QSlider* sliderNamed(const char* objectName, const QString& accessibleName) {
    auto* slider = named(new QSlider(Qt::Horizontal), objectName, accessibleName);
    slider->setPageStep(1);
    return slider;
}

} // namespace

SettingsPanel::SettingsPanel()
    : form_(new Form), kinds_(named(new KindsBox, "kinds", tr("What to reduce to"))),
      own_(named(new QCheckBox(tr("Own settings for this shape")), "own", tr("Own settings for this shape"))),
      format_(named(new QComboBox, "format", tr("The format that the results are for"))),
      method_(named(new QComboBox, "method", tr("Method"))), switches_(new Switches),
      thorough_(named(new QCheckBox(tr("Thorough")), "thorough", tr("Search thoroughly"))),
      progress_(named(new QProgressBar, "thoroughProgress", tr("Progress of the thorough search"))),
      cancel_(named(new QToolButton, "cancelThorough", tr("Cancel the thorough search"))) {
    setLayout(form_);
    addTargetRows();
    addDegreeRows();
    form_->addRow(tr("Method"), method_);
    connect(method_, &QComboBox::currentIndexChanged, this, [this](int index) {
        change([&](ReduceOptions& options) { options.method = static_cast<Method>(method_->itemData(index).toInt()); });
    });
    addEndsRow();
    addPointsRow();
    addLimitRows();
    addLinkingRow();
    addAngleRow();
    form_->addRow(switches_);
    connect(switches_, &Switches::changeRequested, this, [this](const auto& how) { change(how); });
    addThoroughRow();
}

void SettingsPanel::addTargetRows() {
    form_->addRow(tr("To"), kinds_);
    connect(kinds_, &QComboBox::currentIndexChanged, this, [this] {
        change([this](ReduceOptions& options) {
            options = withKinds(options, kinds_->kinds(), shown_.scope, shown_.scale);
            options.extremes = kinds_->hasExtremes();
        });
    });
    for (const FileFormat& info : allFormats())
        format_->addItem(info.holds.everything ? tr("Ballpoint (exact)") : qt(info.title),
                         static_cast<int>(info.format));
    format_->setToolTip(tr("The format that the whole document is bound for.\nThe results, and their proven errors, "
                           "are those that such a file will hold."));
    form_->addRow(tr("For"), format_);
    connect(format_, &QComboBox::currentIndexChanged, this, [this] {
        if (!showing_)
            emit formatChosen(static_cast<Format>(format_->currentData().toInt()));
    });
    own_->setToolTip(tr("Unticked, the settings below are the document's, for every shape.\nTicked, they are for the "
                        "selected shapes alone. Untick it to drop those."));
    form_->addRow(own_);
    connect(own_, &QCheckBox::clicked, this, [this](bool own) {
        emit ownSettingsToggled(own);
        showAll();
    });
}

void SettingsPanel::addDegreeRows() {
    for (int direction = 0; direction < 2; ++direction) {
        QSlider* slider = degrees_[direction] = sliderNamed(
            direction == 0 ? "degree" : "degreeV", direction == 0 ? tr("Target degree") : tr("Target degree along v"));
        QSpinBox* typed = typedDegrees_[direction] =
            named(new QSpinBox, direction == 0 ? "typedDegree" : "typedDegreeV", slider->accessibleName());
        typed->setKeyboardTracking(false);
        typed->setAlignment(Qt::AlignRight);
        typed->setFixedWidth(fontMetrics().horizontalAdvance("88 → 88") + 30);
        form_->addRow(direction == 0 ? tr("Degree") : tr("Along v"), sideBySide({slider, typed}));
        connect(typed, &QSpinBox::valueChanged, slider, [slider](int value) {
            slider->setMaximum(std::max(slider->maximum(), value));
            slider->setValue(value);
        });
        connect(slider, &QSlider::sliderReleased, this, [this] { sliding_ = false; });
        connect(slider, &QSlider::valueChanged, this, [this, slider, direction](int value) {
            Extent degree = areDegreesApart() ? shown_.degree() : value;
            degree[direction] = value;
            change([&](ReduceOptions& options) { options.degree = degree; }, slider);
        });
    }
    apart_ = named(new QCheckBox(tr("Another degree along v")), "degreesApart", tr("Another degree along v"));
    apart_->setToolTip(tr("Unticked, the degree is for both directions of a surface."));
    form_->addRow(apart_);
    connect(apart_, &QCheckBox::clicked, this, [this](bool apart) {
        wantsApart_ = apart;
        if (areDegreesApart() && !apart)
            change([&](ReduceOptions& options) { options.degree = shown_.degree().u; });
        showAll();
    });
}

bool SettingsPanel::areDegreesApart() const {
    const auto& degree = shown_.options.degree;
    return shown_.scope.surfaces && (wantsApart_ || (degree && degree->u != degree->v));
}

void SettingsPanel::addAngleRow() {
    constexpr double leastAngle = 0.01, rightAngle = 90;
    angle_ = named(new QDoubleSpinBox, "angle", tr("Largest crease between tangent faces"));
    angle_->setRange(leastAngle, rightAngle);
    angle_->setSingleStep(usualCreaseAngle / 4);
    angle_->setSuffix("°");
    angle_->setKeyboardTracking(false);
    angle_->setToolTip(tr("How far faces that meet tangentially may part.\nA smaller angle costs control points."));
    form_->addRow(tr("Crease"), angle_);
    connect(angle_, &QDoubleSpinBox::valueChanged, this, [this](double degrees) {
        if (!showing_)
            emit angleChosen(degrees);
    });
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
                if (shown_.hasOnlySurfaces())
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
                    Extent(std::max(value, shown_.degree().u + 1), std::max(value, shown_.degree().v + 1)));
                wanted[direction] = value;
                options.points = value == points->minimum()
                                     ? std::nullopt
                                     : std::optional(shown_.scope.surfaces ? wanted : Extent(value));
            });
        });
    }
    form_->addRow(tr("Points"), sideBySide({points_[0], points_[1]}));
}

void SettingsPanel::addLimitRows() {
    growth_ =
        new LimitField(*form_, "growth", tr("Growth"),
                       tr("How much a band's radius or half-width may grow.\nThe result then comes in pieces, with as "
                          "few control disks or boxes as will do."),
                       [](std::optional<double> value) { validate(ReduceOptions{.degree = 1, .growth = value}); });
    tolerance_ = new LimitField(*form_, "tolerance", tr("Tolerance"),
                                tr("The largest error allowed in the exported file.\nThe result then has as few "
                                   "segments or control points as will do."),
                                [this](std::optional<double> value) {
                                    validate(consistent({.tolerance = value, .to = shown_.options.to}, 1));
                                });
    follow(growth_, &ReduceOptions::growth);
    follow(tolerance_, &ReduceOptions::tolerance);
}

void SettingsPanel::follow(const LimitField* field, std::optional<double> ReduceOptions::*limit) {
    connect(field, &LimitField::typed, this, [=, this](std::optional<double> value, std::optional<Unit> unit) {
        change([&](ReduceOptions& options) { options.*limit = value; }, nullptr, unit);
    });
    connect(field, &LimitField::slid, this, [=, this](std::optional<double> value) {
        change([&](ReduceOptions& options) { options.*limit = value; }, field->slider());
    });
    connect(field->slider(), &QSlider::sliderReleased, this, [this] { sliding_ = false; });
}

void SettingsPanel::addLinkingRow() {
    linking_ = named(new QComboBox, "linking", tr("How the outlines go together"));
    linking_->addItems({tr("Fit together"), tr("Fit together and join"), tr("Fit each alone")}); // as Linking has them
    linking_->setToolTip(tr("Together, shared borders stay shared, nothing crosses anew, and loose pieces are joined "
                            "where that saves segments.\nJoining also closes gaps up to the tolerance, and drops cuts "
                            "that repeat another."));
    form_->addRow(tr("Outlines"), linking_);
    connect(linking_, &QComboBox::currentIndexChanged, this, [this](int index) {
        change([index](ReduceOptions& options) { options.linking = static_cast<Linking>(index); });
    });
}

void SettingsPanel::addThoroughRow() {
    thorough_->setToolTip(tr("Spend up to a few seconds a shape on a better fit.\nThe result is never worse, and "
                             "often has fewer segments or points."));
    cancel_->setText(tr("Cancel"));
    cancel_->setToolTip(tr("Stop, and go back to the quick results."));
    progress_->setTextVisible(false);
    // The row keeps its size as they come and go.
    for (QWidget* widget : std::initializer_list<QWidget*>{progress_, cancel_}) {
        QSizePolicy policy = widget->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        widget->setSizePolicy(policy);
    }
    form_->addRow(sideBySide({thorough_, progress_, cancel_}));
    const auto set = [this](bool on) { change([on](ReduceOptions& options) { options.thorough = on; }); };
    connect(thorough_, &QCheckBox::clicked, this, set);
    connect(cancel_, &QToolButton::clicked, this, [set] { set(false); });
}

void SettingsPanel::showProgress(int done, int total) {
    isWorking_ = done < total;
    progress_->setRange(0, total > 1 ? total : 0); // one shape's search cannot tell how far it has to go
    progress_->setValue(done);
    showThorough();
}

void SettingsPanel::showThorough() {
    const ReduceOptions& options = shown_.options;
    const bool searches = shown_.makesSplines() && ((options.tolerance && !shown_.hasOnlyBands()) || options.growth ||
                                                    options.points || shown_.scope.rational);
    thorough_->setChecked(options.thorough);
    form_->showRow(thorough_->parentWidget(), searches || options.thorough);
    progress_->setVisible(options.thorough && isWorking_);
    cancel_->setVisible(options.thorough && isWorking_);
}

void SettingsPanel::change(const std::function<void(ReduceOptions&)>& how, const QSlider* slider,
                           std::optional<Unit> unit) {
    if (showing_)
        return;
    ReduceOptions options = shown_.options;
    how(options);
    emit changed({options, std::exchange(sliding_, slider && slider->isSliderDown()), unit});
    if (!sliding_) // or the slider would jump to the place of its rounded value
        showAll();
}

void SettingsPanel::showEnds() {
    const bool surface = shown_.hasOnlySurfaces();
    for (int side = 0; side < 2; ++side) {
        QStringList names{"free", "C0"};
        for (int order = 1; order < std::max(3, shown_.scope.degree.u) && !surface; ++order)
            names << qt(nameOf(End::c(order)));
        if (shown_.scope.curves)
            names = names.mid(0, 4) + QStringList{"G1", "G2"} + names.mid(4);
        const QString own = qt(nameOf(shown_.options.ends[side]));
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
    form_->showRow(ends_[0]->parentWidget(), !shown_.options.to);
    form_->labelOf(ends_[0]->parentWidget())->setText(surface ? tr("Corners") : tr("Ends"));
}

void SettingsPanel::showLimits() {
    const ReduceOptions& options = shown_.options;
    growth_->show({options.growth, shown_.scale, shown_.scope.size()});
    growth_->setVisible(options.growth || (shown_.scope.bands && shown_.makesSplines() && !options.to));
    tolerance_->show({options.tolerance, shown_.scale, shown_.scope.size(), !options.to});
    tolerance_->setVisible(options.tolerance || !shown_.hasOnlyBands());
}

void SettingsPanel::showDegrees() {
    const ReduceOptions& options = shown_.options;
    const bool apart = areDegreesApart();
    const auto asShown = [&](Extent both) { return apart ? both : std::max(both.u, both.v); };
    const Extent degree = asShown(shown_.degree()), own = asShown(shown_.scope.degree);
    for (int direction = 0; direction < 2; ++direction) {
        const bool mayRise = (options.polynomial || options.simplify || options.points || options.growth) &&
                             infoOf(shown_.format).holds.curves.form != CurveForm::Path;
        degrees_[direction]->setRange(1, std::max({own[direction], degree[direction], mayRise ? 7 : 3}));
        degrees_[direction]->setValue(degree[direction]);
        typedDegrees_[direction]->setRange(1, limits::degree);
        typedDegrees_[direction]->setPrefix(degree[direction] < own[direction] ? QString("%1 → ").arg(own[direction])
                                                                               : "≤ ");
        typedDegrees_[direction]->setValue(degree[direction]);
        const int points = options.points ? (*options.points)[direction] : 0;
        points_[direction]->setRange(options.points ? std::min(degree[direction], points - 1) : degree[direction],
                                     100'000);
        points_[direction]->setValue(points);
    }
    form_->showRow(degrees_[0]->parentWidget(), !options.to);
    form_->showRow(degrees_[1]->parentWidget(), apart && !options.to);
    apart_->setChecked(apart);
    form_->showRow(apart_, shown_.scope.surfaces && !options.to);
    form_->showRow(points_[0]->parentWidget(), shown_.makesSplines() && !options.to);
    points_[1]->setVisible(shown_.scope.surfaces);
}

QWidget* SettingsPanel::mainField() const {
    if (shown_.options.to)
        return tolerance_->field();
    return degrees_[0];
}

void SettingsPanel::showAll() {
    if (shown_.scope.methods.empty())
        return;
    const QScopedValueRollback guard(showing_, true);
    format_->setCurrentIndex(format_->findData(static_cast<int>(shown_.format)));
    kinds_->showKinds(shown_.options.to, shown_.options.extremes);
    form_->showRow(kinds_, shown_.options.to || (shown_.scope.curves && !shown_.scope.model));
    form_->showRow(method_, !shown_.options.to);
    own_->setChecked(shown_.isOwn);
    own_->setText(shown_.selected > 1 ? tr("Own settings for %1 shapes").arg(shown_.selected)
                                      : tr("Own settings for this shape"));
    form_->showRow(own_, shown_.isOwn || shown_.hasOthers);
    const Method method = shown_.options.method.value_or(shown_.scope.methods.front());
    QVariantList methods;
    for (const MethodInfo& info : allMethods())
        if (info.method == method || std::ranges::count(shown_.scope.methods, info.method) > 0)
            methods << static_cast<int>(info.method);
    if (method_->property("methods") != methods) {
        method_->clear();
        for (const QVariant& own : methods)
            method_->addItem(qt(infoOf(static_cast<Method>(own.toInt())).title), own);
        method_->setProperty("methods", methods);
    }
    method_->setCurrentIndex(method_->findData(static_cast<int>(method)));
    method_->setToolTip(qt(infoOf(method).summary));
    showDegrees();
    showEnds();
    showLimits();
    linking_->setCurrentIndex(static_cast<int>(shown_.options.linking));
    form_->showRow(linking_, shown_.options.to.has_value());
    angle_->setValue(shown_.angle);
    form_->showRow(angle_, shown_.scope.model);
    form_->showRow(switches_, switches_->showSettings(shown_));
    showThorough();
}

bool SettingsPanel::hasRefusedText() const {
    return tolerance_->hasRefusedText() || growth_->hasRefusedText();
}

void SettingsPanel::showSettings(const Settings& settings) {
    wantsApart_ = wantsApart_ && settings.scope.degree == shown_.scope.degree && settings.isOwn == shown_.isOwn;
    if (std::exchange(shown_, settings) != settings)
        showAll();
}

} // namespace ballpoint
