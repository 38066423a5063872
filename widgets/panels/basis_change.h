#pragma once

#include "widgets/common/edit.h"

#include <QObject>

class QComboBox;

namespace ballpoint {

class BasisField;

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
