#pragma once

#include "core/shape/fields.h"

#include <QObject>

namespace ballpoint {

/// The header of its column, in a table of control points.
[[nodiscard]] inline QString headerOf(Field field) {
    const QStringList names{"x",
                            "y",
                            "z",
                            QObject::tr("weight"),
                            QObject::tr("radius"),
                            QObject::tr("x low"),
                            QObject::tr("x high"),
                            QObject::tr("y low"),
                            QObject::tr("y high")};
    return names.at(static_cast<int>(field));
}

} // namespace ballpoint
