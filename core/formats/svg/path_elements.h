#pragma once

// New path elements for entries, with their paint.

#include "core/formats/formats.h"

#include <set>

namespace ballpoint::svg {

/// With a space before it.
[[nodiscard]] std::string attribute(std::string_view name, std::string_view value);
/// Saved files can be edited, so only known names are written, and no value may link to anything.
[[nodiscard]] std::string attributes(const Properties& properties, bool (*isKnown)(std::string_view));

/// Around all of a drawing's shapes.
[[nodiscard]] Box extentOf(const Drawing& drawing);
/// Its longer side, or 1 if it has no size.
[[nodiscard]] double sizeOf(const Box& extent);

class PathElements {
public:
    /// In a file that has styles of its own, paint must be given as a style, and in full, to hold against them.
    enum class Setting { NewFile, AmongStyles };

    /// `prefix` is that of SVG's namespace, with its colon.
    PathElements(const Drawing& drawing, Setting setting, std::string prefix = {});

    void reserveId(std::string_view id) { ids_.emplace(id); }
    /// This one, or else one with a number after it.
    [[nodiscard]] std::string uniqueId(const std::string& wanted);
    [[nodiscard]] std::string elementFor(const Gradient& gradient, const std::string& id) const;
    /// The entry's gradients and then its path, which gets `more` among its attributes.
    [[nodiscard]] std::vector<std::string> elementsFor(const Entry& entry, std::string_view data,
                                                       std::string_view more = {});
    /// Without its gradients.
    [[nodiscard]] Properties paintOf(const Entry& entry) const;

private:
    const Drawing& drawing_;
    Setting setting_;
    std::string prefix_, strokeWidth_;
    std::set<std::string> ids_;
    std::map<std::string, int> copies_;
};

} // namespace ballpoint::svg
