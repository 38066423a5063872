#pragma once

#include "core/formats/svg/style.h"

#include <unordered_map>

namespace ballpoint::svg {

/// A parsed SVG file.
class Tree {
public:
    /// The bytes must outlive it. Throws InvalidInput with the line.
    Tree(std::string_view bytes, const std::stop_token& stop);

    [[nodiscard]] const Element& root() const { return xml.elements.front(); }
    /// The element that "#id" names. Null for a link to nothing or to another file.
    [[nodiscard]] const Element* linked(std::string_view link) const;
    /// Likewise for a property's "url(#id)".
    [[nodiscard]] const Element* linkedByUrl(std::string_view value) const;
    /// A gradient or a pattern, followed by those that it takes its missing attributes from.
    [[nodiscard]] std::vector<const Element*> withTemplates(const Element& element) const;

    const Transcript transcript;
    const Xml xml;
    const StyleSheet sheet;

private:
    std::unordered_map<std::string_view, const Element*> byId_;
};

[[nodiscard]] bool isContainer(const Element& element);
/// Text and pictures, which are drawn but have no outlines.
[[nodiscard]] bool isText(const Element& element);
[[nodiscard]] bool isImage(const Element& element);

} // namespace ballpoint::svg
