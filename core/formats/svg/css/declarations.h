#pragma once

// Properties, and how those that several places declare for an element come to one value each.

#include "core/formats/svg/xml.h"

namespace ballpoint::svg {

/// The properties that a shape keeps for the trip back. Only these are ever written.
[[nodiscard]] bool isPaintProperty(std::string_view name);
[[nodiscard]] bool isGradientProperty(std::string_view name);
[[nodiscard]] bool isUrl(std::string_view value);

struct Declaration {
    std::string name, value;
    bool isImportant = false;
};
using Declarations = std::vector<Declaration>;

/// Of a text with no comments. The shorthands for markers and fonts also give the properties that they stand for.
[[nodiscard]] Declarations declarationsIn(std::string_view text);
/// As a style attribute has them.
[[nodiscard]] std::string styleText(const Properties& declarations);
[[nodiscard]] std::string withoutDeclaration(std::string_view style, std::string_view name);

/// The element's attributes, overridden by these blocks, the weakest first, and then by its style attribute. A value
/// that is not valid overrides nothing.
[[nodiscard]] Properties cascade(const Element& element, std::vector<const Declarations*> blocks);

/// The custom properties that an element inherits. Null for none.
using Variables = std::shared_ptr<const Properties>;
[[nodiscard]] bool isVariable(std::string_view name);
[[nodiscard]] bool usesVariable(std::string_view value);
/// Adds the element's own variables to those that it inherits, and puts their values in the place of each var().
void resolveVariables(Properties& own, Variables& variables);

} // namespace ballpoint::svg
