#include "widgets/panels/original_panel.h"

#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"
#include "widgets/common/controls.h"
#include "widgets/common/form.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"
#include "widgets/panels/basis_field.h"

#include <QComboBox>
#include <QScopedValueRollback>
#include <QSpinBox>

namespace ballpoint {

OriginalPanel::OriginalPanel()
    : form_(new Form), kind_(plainLabel("kind")), refusal_(wrappedLabel("basisRefusal")),
      basis_(new BasisChange("basis", this)) {
    setLayout(form_);
    for (int direction = 0; direction < 2; ++direction) {
        QSpinBox* degree = degrees_[direction] = named(new QSpinBox, direction == 0 ? "ownDegree" : "ownDegreeV",
                                                       direction == 0 ? tr("Degree") : tr("Degree along v"));
        degree->setKeyboardTracking(false);
        degree->setToolTip(tr("Raising the degree keeps the shape. To lower it, use Reduce."));
        connect(degree, &QSpinBox::valueChanged, this, &OriginalPanel::raiseDegree);
    }
    form_->addRow(tr("Type"), kind_);
    form_->addRow(tr("Basis"), basis_->field);
    form_->addRow(tr("Keeping"), basis_->keeps);
    form_->addRow(tr("Degree"), sideBySide({degrees_[0], degrees_[1]}));
    form_->addRow(refusal_);
    connect(basis_, &BasisChange::edited, this, &OriginalPanel::edited);
    connect(basis_, &BasisChange::refused, this, &OriginalPanel::showRefusal);
}

void OriginalPanel::showShape(const std::optional<Shape>& shape) {
    const QScopedValueRollback guard(showing_, true);
    shape_ = shape;
    setEnabled(shape.has_value());
    const bool hasBasis = basis_->showShape(shape ? std::optional(inControlForm(*shape)) : shape);
    form_->showRow(kind_, !hasBasis);
    form_->showRow(basis_->field, hasBasis);
    form_->showRow(basis_->keeps, hasBasis);
    form_->showRow(refusal_, false);
    degrees_[1]->setVisible(shape && kindOf(*shape) == Kind::Surface);
    kind_->setText(shape ? qt(describe(*shape)) : "–");
    if (!shape)
        return;
    const Extent degree = degreeOf(*shape);
    for (int direction = 0; direction < 2; ++direction) {
        if (degrees_[direction]->minimum() != degree[direction])
            degrees_[direction]->setRange(degree[direction], limits::degree);
        if (degrees_[direction]->value() != degree[direction])
            degrees_[direction]->setValue(degree[direction]);
    }
}

void OriginalPanel::showRefusal(const QString& reason) {
    refusal_->setText(reason);
    setTextColour(refusal_, Theme::of(*this).bad);
    form_->showRow(refusal_, true);
}

void OriginalPanel::raiseDegree() {
    if (showing_ || !shape_)
        return;
    try {
        const Extent degree(degrees_[0]->value(), degrees_[1]->value());
        emit edited({EditPhase::Commit, convert(*shape_, {.degree = degree}), tr("Raise Degree")});
    } catch (const InvalidInput& refusal) {
        showShape(std::optional(shape_));
        showRefusal(sentence(refusal.what()));
    }
}

} // namespace ballpoint
