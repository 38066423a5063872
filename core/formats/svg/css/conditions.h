#pragma once

// What depends on who looks at a file, and how: media queries, and SVG's conditional attributes.

#include "core/formats/svg/xml.h"

namespace ballpoint::svg {

/// Whether a condition holds. "And" is the least of two, and "or" the greatest.
enum class Holds {
    Never,
    /// Not as a screen first shows the file, but under the pointer, in print or in a dark theme.
    Sometimes,
    /// Ballpoint cannot tell, or programs disagree.
    Unknown,
    Usually,
    Always
};

[[nodiscard]] Holds negated(Holds holds);

/// For a list of media queries.
[[nodiscard]] Holds mediaHold(std::string_view queries);

/// For systemLanguage, requiredExtensions and requiredFeatures. The reader's language is taken to be English.
[[nodiscard]] Holds conditionsHold(const Element& element);

} // namespace ballpoint::svg
