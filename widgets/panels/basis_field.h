#pragma once

#include "core/lessons/matrices.h"
#include "widgets/common/edit.h"

#include <QObject>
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

/// The two fields that change a curve's basis. Whoever owns it lays them out.
class BasisChange : public QObject {
    Q_OBJECT

public:
    /// `name` is that of the basis's field.
    BasisChange(const QString& name, QObject* parent);

    BasisField* field;
    QComboBox* keeps;

    /// False if the shape has no basis to change.
    bool showShape(const std::optional<Shape>& shape);

signals:
    void edited(const ballpoint::Edit& edit);
    void refused(const QString& reason);

private:
    void change();

    std::optional<Shape> shape_;
};

} // namespace ballpoint
