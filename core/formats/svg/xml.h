#pragma once

#include "core/drawing/drawing.h"

#include <deque>

namespace ballpoint::svg {

struct Element {
    /// Without its prefix. Empty for an element of another namespace than SVG's.
    std::string name;
    /// Those of other namespaces are left out, but for xlink:href, which counts as href.
    Properties attributes;
    std::vector<const Element*> children;
    const Element* parent = nullptr;
    /// Only of a style element.
    std::string text;
    long line = 0;

    /// Empty if absent.
    [[nodiscard]] std::string_view get(const std::string& attribute) const;
};

/// The elements in document order. Internal entities are expanded within expat's limit on amplification, and
/// external ones are never fetched. Throws InvalidInput with the line.
[[nodiscard]] std::deque<Element> parseXml(std::string_view bytes, const std::stop_token& stop);

/// Safe in an attribute or between tags. Characters that XML cannot hold become U+FFFD.
[[nodiscard]] std::string escaped(std::string_view text);

} // namespace ballpoint::svg
