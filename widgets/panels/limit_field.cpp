#include "widgets/panels/limit_field.h"

#include "core/base/errors.h"
#include "core/base/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/form.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QLabel>
#include <QLineEdit>
#include <QSlider>

namespace ballpoint {
namespace {

/// The slider's last place is "off". Before it, each step is a tenth of a decade.
constexpr int offStep = 70, stepsPerDecade = 10;

} // namespace

LimitField::LimitField(Form& form, const char* name, const QString& label, const QString& help, Check check)
    : QObject(&form), form_(form), label_(label), check_(std::move(check)), field_(named(new QLineEdit, name, label)),
      slider_(named(new QSlider(Qt::Horizontal), qPrintable(QString(name) + "Slider"),
                    tr("%1, on a logarithmic scale").arg(label))),
      fault_(wrappedLabel(qPrintable(QString(name) + "Fault"))) {
    field_->setPlaceholderText(tr("off"));
    field_->setFixedWidth(field_->fontMetrics().horizontalAdvance("0.00088 mm") + 12);
    field_->setToolTip(help + '\n' + tr("Type a unit to use it: mm, cm, m, in, pt or px."));
    slider_->setPageStep(stepsPerDecade);
    form.addRow(label, sideBySide({field_, slider_}));
    form.addRow(fault_);
    form.showRow(fault_, false);
    connect(field_, &QLineEdit::editingFinished, this, &LimitField::takeText);
    // So that the next value typed takes this one's place.
    connect(field_, &QLineEdit::returnPressed, field_, &QLineEdit::selectAll, Qt::QueuedConnection);
    connect(slider_, &QSlider::valueChanged, this, &LimitField::takeStep);
}

void LimitField::show(const Shown& shown) {
    shown_ = shown;
    // The field's own text goes as one types, and a bare number is in this unit.
    form_.labelOf(field_->parentWidget())->setText(titleWithUnit(label_, shown.scale));
    // What is being typed stays, though a result that arrives meanwhile changes something else.
    if ((!field_->isModified() || !field_->hasFocus()) && field_->text() != text()) {
        field_->setText(text());
        field_->setCursorPosition(0);
        form_.showRow(fault_, false);
    }
    slider_->setRange(0, shown.mayBeOff ? offStep : offStep - 1);
    slider_->setToolTip(shown.mayBeOff ? tr("Finer to the left. All the way right is off.") : tr("Finer to the left."));
    const double value = shown.scale.shown(shown.value.value_or(0));
    slider_->setValue(
        value > 0 ? std::clamp(qRound(offStep + stepsPerDecade * (std::log10(value / roundSize()) + 1)), 0, offStep - 1)
                  : offStep);
}

void LimitField::setVisible(bool visible) {
    form_.showRow(field_->parentWidget(), visible);
    if (!visible)
        form_.showRow(fault_, false);
}

bool LimitField::hasRefusedText() const {
    return !fault_->isHidden();
}

QWidget* LimitField::field() const {
    return field_;
}

void LimitField::takeText() {
    const QString given = field_->text().trimmed();
    field_->setModified(false);
    form_.showRow(fault_, false);
    if (given == text())
        return;
    try {
        if (given.isEmpty() || given.compare(tr("off"), Qt::CaseInsensitive) == 0) {
            check_(std::nullopt);
            return emit typed(std::nullopt, std::nullopt);
        }
        const Length length = typedLength(given, shown_.scale);
        check_(length.value);
        emit typed(shown_.scale.typed(length), length.unit);
    } catch (const InvalidInput& refusal) {
        fault_->setText(sentence(refusal.what()));
        setTextColour(fault_, Theme::of(*fault_->parentWidget()).bad);
        form_.showRow(fault_, true);
    }
}

void LimitField::takeStep(int step) {
    const double wanted = roundSize() * std::pow(10.0, 1.0 * (step - offStep) / stepsPerDecade - 1);
    const std::optional value = shown_.scale.typed({parseNumber(roundedText(wanted, 2)).value_or(wanted)});
    emit slid(step == offStep ? std::nullopt : value);
}

QString LimitField::text() const {
    constexpr int digits = 10; // more than anyone types, and fewer than a change of unit disturbs
    return shown_.value ? lengthText(*shown_.value, shown_.scale, digits) : QString();
}

double LimitField::roundSize() const {
    return std::pow(10.0, std::round(std::log10(std::max(shown_.scale.shown(shown_.size), 1e-200))));
}

} // namespace ballpoint
