#include "widgets/panels/basis_field.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "core/shape/geometry.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QComboBox>
#include <QScopedValueRollback>
#include <QSpinBox>

namespace ballpoint {

BasisField::BasisField(const QString& name, const QString& accessibleName)
    : family_(named(new QComboBox, qPrintable(name), accessibleName)),
      position_(named(new QSpinBox, qPrintable(name + "Position"), tr("%1: position").arg(accessibleName))) {
    for (const Family family : allFamilies)
        family_->addItem(qt(titleOf(family)));
    position_->setKeyboardTracking(false);
    position_->setToolTip(tr("The position in the family, from a Ball basis to Bézier's."));
    setLayout(inRow({{family_, 1}, position_}, {QMargins(), 3}));
    setFocusProxy(family_);
    connect(family_, &QComboBox::currentIndexChanged, this, &BasisField::choose);
    connect(position_, &QSpinBox::valueChanged, this, &BasisField::choose);
    showBasis(Basis{}, degree_);
}

void BasisField::offerPowers() {
    family_->addItem(tr("Powers of t"));
}

void BasisField::showBasis(AnyBasis basis, int degree) {
    const QScopedValueRollback guard(showing_, true);
    degree_ = degree;
    family_->setCurrentIndex(basis ? static_cast<int>(basis->family) : count(allFamilies));
    position_->setVisible(basis && hasPosition(basis->family));
    if (!basis)
        return;
    // Each setter lays the field out again, which a drag cannot afford.
    if (const QString prefix = basis->family == Family::WangBezier ? "L = " : "K = "; prefix != position_->prefix())
        position_->setPrefix(prefix);
    if (const int largest = largestPosition(basis->family, degree); largest != position_->maximum())
        position_->setMaximum(largest);
    if (position_->value() != basis->position)
        position_->setValue(basis->position);
}

AnyBasis BasisField::basis() const {
    const int index = family_->currentIndex();
    return index < count(allFamilies) ? fittedTo({allFamilies.at(index), position_->value()}, degree_) : powers;
}

void BasisField::choose() {
    if (showing_)
        return;
    showBasis(basis(), degree_);
    emit chosen();
}

BasisChange::BasisChange(const QString& name, QObject* parent)
    : QObject(parent), field(new BasisField(name, tr("Basis"))),
      keeps(named(new QComboBox, qPrintable(name + "Keeps"), tr("What a change of basis keeps"))) {
    keeps->addItems({tr("the shape"), tr("the points")});
    keeps->setToolTip(tr("When the basis or position changes, either the curve stays and its points move, or the "
                         "points stay and the curve moves."));
    connect(field, &BasisField::chosen, this, &BasisChange::change);
}

bool BasisChange::showShape(const std::optional<Shape>& shape) {
    shape_ = shape && basisOf(*shape) && !isRational(*shape) ? shape : std::nullopt;
    if (shape_)
        field->showBasis(*basisOf(*shape_), degreeOf(*shape_).u);
    return shape_.has_value();
}

void BasisChange::change() {
    const AnyBasis basis = field->basis();
    if (!shape_ || !basis)
        return;
    const Shape shape = *shape_;
    try {
        emit edited({EditPhase::Commit, keeps->currentIndex() == 0 ? convert(shape, {basis}) : withBasis(shape, *basis),
                     tr("Change Basis")});
    } catch (const InvalidInput& refusal) {
        showShape(shape);
        emit refused(sentence(refusal.what()));
    }
}

} // namespace ballpoint
