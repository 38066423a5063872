#include "widgets/panels/basis_field.h"

#include "core/base/support.h"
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

} // namespace ballpoint
