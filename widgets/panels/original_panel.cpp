#include "widgets/panels/original_panel.h"

#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "core/shape/geometry.h"
#include "widgets/common/controls.h"
#include "widgets/common/form.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QComboBox>
#include <QScopedValueRollback>
#include <QSpinBox>

namespace ballpoint {

OriginalPanel::OriginalPanel()
    : form_(new Form), kind_(plainLabel("kind")), refusal_(wrappedLabel("basisRefusal")),
      family_(named(new QComboBox, "basis", tr("Basis"))),
      keeps_(named(new QComboBox, "keeps", tr("What a change of basis keeps"))),
      position_(named(new QSpinBox, "position", tr("Position"))) {
    setLayout(form_);
    for (const Family family : allFamilies)
        family_->addItem(qt(titleOf(family)));
    keeps_->addItems({tr("the shape"), tr("the points")});
    keeps_->setToolTip(tr("When the basis or position changes, either the curve stays and its points move, or the "
                          "points stay and the curve moves."));
    position_->setKeyboardTracking(false);
    for (int direction = 0; direction < 2; ++direction) {
        QSpinBox* degree = degrees_[direction] = named(new QSpinBox, direction == 0 ? "ownDegree" : "ownDegreeV",
                                                       direction == 0 ? tr("Degree") : tr("Degree along v"));
        degree->setKeyboardTracking(false);
        degree->setToolTip(tr("Raising the degree keeps the shape. To lower it, use Reduce."));
        connect(degree, &QSpinBox::valueChanged, this, &OriginalPanel::raiseDegree);
    }
    form_->addRow(tr("Type"), kind_);
    form_->addRow(tr("Basis"), family_);
    form_->addRow(tr("Position"), position_);
    form_->addRow(tr("Keeping"), keeps_);
    form_->addRow(tr("Degree"), sideBySide({degrees_[0], degrees_[1]}));
    form_->addRow(refusal_);
    connect(family_, &QComboBox::currentIndexChanged, this, [this](int index) {
        if (shape_)
            changeBasis(fittedTo({allFamilies[index], position_->value()}, degreeOf(*shape_).u));
    });
    connect(position_, &QSpinBox::valueChanged, this, [this](int position) {
        changeBasis({allFamilies[family_->currentIndex()], position});
    });
}

void OriginalPanel::showShape(const std::optional<Shape>& shape) {
    const QScopedValueRollback guard(showing_, true);
    shape_ = shape;
    setEnabled(shape.has_value());
    const Basis* basis = shape && !isRational(*shape) ? basisOf(*shape) : nullptr;
    form_->showRow(kind_, !basis);
    form_->showRow(family_, basis);
    form_->showRow(keeps_, basis);
    form_->showRow(position_, basis && hasPosition(basis->family));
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
    if (!basis)
        return;
    family_->setCurrentIndex(static_cast<int>(basis->family));
    if (const QString prefix = basis->family == Family::WangBezier ? "L = " : "K = "; prefix != position_->prefix())
        position_->setPrefix(prefix);
    if (const int largest = largestPosition(basis->family, degree.u); largest != position_->maximum())
        position_->setMaximum(largest);
    if (position_->value() != basis->position)
        position_->setValue(basis->position);
}

void OriginalPanel::attempt(const QString& name, const std::function<Shape(const Shape&)>& change) {
    if (showing_ || !shape_)
        return;
    try {
        emit edited({EditPhase::Commit, change(*shape_), name});
    } catch (const InvalidInput& refusal) {
        showShape(std::optional(shape_));
        refusal_->setText(sentence(refusal.what()));
        setTextColour(refusal_, Theme::of(*this).bad);
        form_->showRow(refusal_, true);
    }
}

void OriginalPanel::changeBasis(Basis basis) {
    attempt(tr("Change Basis"), [&](const Shape& shape) {
        return keeps_->currentIndex() == 0 ? convert(shape, {basis}) : withBasis(shape, basis);
    });
}

void OriginalPanel::raiseDegree() {
    attempt(tr("Raise Degree"), [&](const Shape& shape) {
        return convert(shape, {.degree = Extent(degrees_[0]->value(), degrees_[1]->value())});
    });
}

} // namespace ballpoint
