#include "widgets/common/point_columns.h"

#include "core/shape/access.h"

#include <QObject>

namespace ballpoint {

QStringList columnsOf(const Shape& shape) {
    if (kindOf(shape) == Kind::Interval)
        return {QObject::tr("x low"), QObject::tr("x high"), QObject::tr("y low"), QObject::tr("y high")};
    QStringList names{"x", "y"};
    if (dimensionOf(shape) == Dimension::Space)
        names << "z";
    if (kindOf(shape) == Kind::Disk)
        names << QObject::tr("radius");
    else if (!weightsOf(shape)->empty())
        names << QObject::tr("weight");
    return names;
}

double& cellOf(Shape& shape, int row, int column) {
    if (auto* curve = std::get_if<IntervalCurve>(&shape))
        return (column % 2 == 0 ? curve->boxes[row].low : curve->boxes[row].high)[column / 2];
    if (column < static_cast<int>(dimensionOf(shape)))
        return (*pointsOf(shape))[row][column];
    auto* disk = std::get_if<DiskCurve>(&shape);
    return disk ? disk->radii[row] : (*weightsOf(shape))[row];
}

QString rowNameOf(const Shape& shape, int row) {
    const auto* surface = std::get_if<Surface>(&shape);
    return surface ? QString("%1,%2").arg(row / surface->size.v).arg(row % surface->size.v) : QString::number(row);
}

} // namespace ballpoint
