#include "widgets/panels/basis_change.h"

#include "core/base/errors.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "core/shape/geometry.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/panels/basis_field.h"

#include <QComboBox>

namespace ballpoint {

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
