#include "widgets/panels/transform_fields.h"

#include "core/base/errors.h"
#include "core/base/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QCheckBox>
#include <QLineEdit>

namespace ballpoint {

TransformFields::TransformFields()
    : keepsProportions_(named(new QCheckBox(tr("Proportional")), "proportional", tr("Keep the proportions"))) {
    setLayout(inRow({}, {QMargins(4, 0, 4, 0)}));
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    places_ = {addField(tr("X"), "placeX", tr("Where the selection starts along x"),
                        std::bind_front(&TransformFields::placing, this, 0)),
               addField(tr("Y"), "placeY", tr("Where the selection starts along y"),
                        std::bind_front(&TransformFields::placing, this, 1))};
    sizes_ = {addField(tr("W"), "width", tr("The width, as a length or such as 50%"),
                       std::bind_front(&TransformFields::sizing, this, 0)),
              addField(tr("H"), "height", tr("The height, as a length or such as 50%"),
                       std::bind_front(&TransformFields::sizing, this, 1))};
    layout()->addWidget(keepsProportions_);
    angle_ = addField(tr("Rotate"), "angle", tr("Degrees to rotate by, anticlockwise"),
                      std::bind_front(&TransformFields::turning, this));
    angle_->setPlaceholderText("0°");
    angle_->setFixedWidth(fontMetrics().horizontalAdvance("-888.8°") + 12);
}

QLineEdit* TransformFields::addField(const QString& label, const char* name, const QString& help,
                                     const std::function<Transformation(const QString&)>& asked) {
    auto* field = named(new QLineEdit, name, help);
    field->setToolTip(help);
    field->setFixedWidth(fontMetrics().horizontalAdvance("-888.88 mm") + 12);
    layout()->addWidget(new QLabel(label));
    layout()->addWidget(field);
    connect(field, &QLineEdit::editingFinished, this, [this, field, asked] {
        if (!field->isModified())
            return;
        field->setModified(false);
        try {
            emit transformed(asked(field->text().trimmed()));
        } catch (const InvalidInput& refusal) {
            emit refused(sentence(refusal.what()));
        }
        showNumbers();
    });
    connect(field, &QLineEdit::returnPressed, this, &TransformFields::entered);
    return field;
}

double TransformFields::lengthTyped(const QString& text) const {
    const Scale shown{scale_.millimetres, axes_.unit, axes_.factor};
    return shown.typed(typedLength(text, shown));
}

Point TransformFields::corner() const {
    return {box_.low.x, axes_.isYDown ? box_.high.y : box_.low.y};
}

Transformation TransformFields::placing(int axis, const QString& text) const {
    Point by;
    by[axis] = std::copysign(1, axes_.along(axis)) * lengthTyped(text) - corner()[axis];
    return {.map = Affine::moving(by), .name = tr("Move")};
}

Transformation TransformFields::sizing(int axis, const QString& text) const {
    const auto percent = text.endsWith('%') ? numberIn(text.chopped(1)) : std::nullopt;
    const double factor = percent ? *percent / 100 : lengthTyped(text) / box_.size()[axis];
    if (!std::isnormal(factor))
        throw InvalidInput("a shape can be scaled neither to nor from a size of zero");
    Point factors{1, 1, 1};
    factors[1 - axis] = keepsProportions_->isChecked() ? std::abs(factor) : 1;
    factors[axis] = factor;
    return {.map = Affine::scaling(factors).about(corner()), .name = tr("Scale")};
}

Transformation TransformFields::turning(QString text) const {
    const auto degrees = text.isEmpty() ? 0 : numberIn(text.remove(u'°'));
    if (!degrees)
        throw InvalidInput(inQuotes(text.toStdString()) + " is not a number of degrees");
    return {.map = Affine::turning(*degrees).about(box_.middle()), .name = tr("Rotate")};
}

void TransformFields::showNumbers() {
    constexpr int digits = 5;
    const auto show = [this](QLineEdit* field, double value) {
        if (field->isModified() && field->hasFocus())
            return;
        field->setText(isEnabled() ? (number(value + 0.0, digits) + ' ' + qt(axes_.unit)).trimmed() : QString());
        field->setCursorPosition(0);
    };
    for (const int axis : {0, 1}) {
        show(places_[axis], corner()[axis] * axes_.along(axis));
        show(sizes_[axis], box_.size()[axis] * axes_.factor);
    }
    if (!angle_->isModified())
        angle_->clear();
}

void TransformFields::showBox(const std::optional<Box>& box, const Axes& axes, const Scale& scale) {
    box_ = box.value_or(Box{});
    axes_ = axes;
    scale_ = scale;
    setEnabled(box.has_value());
    showNumbers();
}

} // namespace ballpoint
