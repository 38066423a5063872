#pragma once

#include "core/lessons/matrices.h"

#include <QWidget>

class QComboBox;
class QSpinBox;

namespace ballpoint {

/// Chooses a basis: its family and, if that has any, its position.
class BasisField : public QWidget {
    Q_OBJECT

public:
    /// Its two parts are named `name` and `name` + "Position".
    BasisField(const QString& name, const QString& accessibleName);

    void offerPowers();
    /// The degree limits the position.
    void showBasis(AnyBasis basis, int degree);
    [[nodiscard]] AnyBasis basis() const;

signals:
    void chosen();

private:
    void choose();

    QComboBox* family_;
    QSpinBox* position_;
    int degree_ = 1;
    bool showing_ = false;
};

} // namespace ballpoint
