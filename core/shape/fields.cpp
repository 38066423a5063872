#include "core/shape/fields.h"

#include "core/base/support.h"
#include "core/shape/access.h"

namespace ballpoint {

std::vector<Field> fieldsOf(const Shape& shape) {
    using enum Field;
    return match(
        shape,
        [](const DiskCurve&) {
            return std::vector{X, Y, Radius};
        },
        [](const IntervalCurve&) {
            return std::vector{XLow, XHigh, YLow, YHigh};
        },
        [](const Path&) { return std::vector<Field>{}; },
        [&](const auto& own) {
            auto fields = dimensionOf(shape) == Dimension::Space ? std::vector{X, Y, Z} : std::vector{X, Y};
            if (!own.weights.empty())
                fields.push_back(Weight);
            return fields;
        });
}

double& numberOf(Shape& shape, int index, Field field) {
    switch (field) {
    case Field::Weight: return (*weightsOf(shape))[index];
    case Field::Radius: return std::get<DiskCurve>(shape).radii[index];
    case Field::XLow:
    case Field::YLow: return std::get<IntervalCurve>(shape).boxes[index].low[axisOf(field).value()];
    case Field::XHigh:
    case Field::YHigh: return std::get<IntervalCurve>(shape).boxes[index].high[axisOf(field).value()];
    default: return (*pointsOf(shape))[index][axisOf(field).value()];
    }
}

double numberOf(const Shape& shape, int index, Field field) {
    return numberOf(const_cast<Shape&>(shape), index, field);
}

std::optional<int> axisOf(Field field) {
    constexpr std::array<std::optional<int>, 9> axes{0, 1, 2, std::nullopt, std::nullopt, 0, 0, 1, 1};
    return axes.at(static_cast<std::size_t>(field));
}

} // namespace ballpoint
