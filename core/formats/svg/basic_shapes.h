#pragma once

#include "core/formats/svg/syntax.h"
#include "core/formats/svg/xml.h"

namespace ballpoint::svg {

/// An element's properties as lengths, in the viewport that percentages refer to.
struct Lengths {
    const Properties& properties;
    Point viewport;
    double fontSize;

    /// Empty if the property is absent, "auto" or no length.
    [[nodiscard]] std::optional<double> find(const std::string& name) const;
    [[nodiscard]] Point point(const std::string& x, const std::string& y) const {
        return {find(x).value_or(0), find(y).value_or(0)};
    }
};

[[nodiscard]] bool isShapeElement(std::string_view name);
/// A polygon or a polyline.
[[nodiscard]] bool hasPoints(const Element& element);
/// Whether an attribute or a property of this name gives a shape element its outline.
[[nodiscard]] bool isGeometryProperty(std::string_view name);
/// The path data that a style gives in place of the attribute's.
[[nodiscard]] std::optional<std::string_view> styledPathData(const Properties& own);
/// The outline of a path or a basic shape, in its own user units.
[[nodiscard]] PathData outlineOf(const Element& element, const Lengths& lengths);

} // namespace ballpoint::svg
