#pragma once

#include "core/drawing/source_file.h"
#include "core/formats/formats.h"
#include "core/formats/svg/css/style_sheet.h"
#include "core/formats/svg/syntax.h"

#include <mutex>
#include <unordered_map>

namespace ballpoint::svg {

/// The d attributes that have been read to weigh a drawing, so that they need not be read again.
using ParsedPaths = std::unordered_map<const Element*, PathData>;

/// Around an element's geometry in its own coordinates, without strokes.
struct ObjectBox {
    /// Empty if it has none.
    std::optional<Box> box;
    /// False if it has text, or anything else for which programs find different boxes.
    bool isExact = true;
};

/// A parsed SVG file. One thread at a time may use it.
class Tree {
public:
    /// The bytes must outlive it. Throws InvalidInput with the line.
    Tree(std::string_view bytes, const ReadOptions& options, Reading how = Reading::Full);

    [[nodiscard]] const Element& root() const { return xml.elements.front(); }
    /// The element that "#id" names. Null for a link to nothing or to another file.
    [[nodiscard]] const Element* linked(std::string_view link) const;
    /// Likewise for a property's "url(#id)".
    [[nodiscard]] const Element* linkedByUrl(std::string_view value) const;
    /// A gradient or a pattern, followed by those that it takes its missing attributes from.
    [[nodiscard]] std::vector<const Element*> withTemplates(const Element& element) const;

    /// Those of its style, and those that animation elements give it.
    [[nodiscard]] Alternatives alternativesOf(const Element& element, const Properties& own, const Element* top) const;

    const Reading reading;
    const Transcript transcript;
    const Xml xml;
    const StyleSheet sheet;
    /// Those that objectBoxOf() has found.
    mutable std::unordered_map<const Element*, ObjectBox> boxes;

private:
    std::unordered_map<std::string_view, const Element*> byId_;
    std::unordered_map<const Element*, Alternatives> animations_;
};

/// A tree with the text that it refers to.
struct ParsedSvg : ParsedFile {
    ParsedSvg(std::string own, const ReadOptions& options, Reading how)
        : text(std::move(own)), tree(text, options, how) {}

    const std::string text;
    const Tree tree;
    /// For whoever uses the tree once the file has been read.
    std::mutex mutex;
};

[[nodiscard]] bool isContainer(const Element& element);
/// Text and pictures, which are drawn but have no outlines.
[[nodiscard]] bool isText(const Element& element);
[[nodiscard]] bool isImage(const Element& element);
/// Any of those, a shape or a use.
[[nodiscard]] bool isGraphic(const Element& element);
/// A nested svg or a symbol.
[[nodiscard]] bool hasViewport(const Element& element);

/// What the drawing expands to, found before anything is expanded. Throws InvalidInput for a cycle, and past the limit
/// on stored points, towards which each element counts one at least.
[[nodiscard]] Expansion expansionOf(const Tree& tree, Oversize oversize, ParsedPaths& paths);

} // namespace ballpoint::svg
