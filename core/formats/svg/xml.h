#pragma once

#include "core/formats/formats.h"
#include "core/formats/transcript.h"

#include <deque>

namespace ballpoint::svg {

inline constexpr std::string_view inkscapeNamespace = "http://www.inkscape.org/namespaces/inkscape";

struct Element {
    /// Without its prefix. For one of Illustrator's it has the prefix "i:", and for any other that is not SVG's it is
    /// empty.
    std::string name;
    /// Those of other namespaces are left out, but for xlink:href, which counts as href, and those of the programs that
    /// Ballpoint knows, which have their usual prefixes: "inkscape:", "sodipodi:", "inkstitch:" and "bx:".
    Properties attributes;
    std::vector<const Element*> children;
    const Element* parent = nullptr;
    /// Only within a style or a text: what comes before its first child, and what follows it up to the next element.
    std::string text, tail;
    long line = 0;
    /// Both from 0: in document order, and among its parent's children.
    int number = 0, index = 0;
    /// In the parsed text. An empty element has no end tag, and one that comes from an entity has none of these.
    TextRange startTag, endTag, whole;

    /// Empty if absent.
    [[nodiscard]] std::string_view get(std::string_view attribute) const;
    [[nodiscard]] bool isSpeltOut() const { return startTag.size() > 0; }
};

struct Xml {
    /// In document order.
    std::deque<Element> elements;
    int comments = 0;
    /// Whether any element has an attribute of Inkscape's.
    bool isInkscapes = false;
    /// The links of its xml-stylesheet instructions.
    std::vector<std::string> styleSheets;
    /// From the prefixes that the file declares to the usual ones.
    std::map<std::string, std::string> usualPrefixes;

    /// An attribute's name as a tag spells it, with the usual prefix in place of the file's.
    [[nodiscard]] std::string usualName(std::string_view spelling) const;
};

/// Whether its characters are part of the text that it is in.
[[nodiscard]] bool isTextSpan(const Element& element);

/// Goes by the XML declaration where the bytes leave the encoding open.
[[nodiscard]] Transcript transcriptOf(std::string_view bytes);

/// Internal entities are expanded within expat's limit on amplification, and external ones are never fetched. Throws
/// InvalidInput with the line.
[[nodiscard]] Xml parseXml(std::string_view text, const ReadOptions& options);

/// Safe in an attribute or between tags. Characters that XML cannot hold become U+FFFD.
[[nodiscard]] std::string escaped(std::string_view text);
/// Escaped text in ASCII alone, which holds in a file of any encoding.
[[nodiscard]] std::string withReferences(std::string_view text);

} // namespace ballpoint::svg
