#pragma once

// The rules of a document's style sheets, with the conditions that they stand under.

#include "core/formats/svg/css/declarations.h"
#include "core/formats/svg/css/selector.h"

namespace ballpoint::svg {

/// How much of CSS is followed. The shapes of a saved document were placed by the release that saved it.
enum class Reading {
    Full,
    /// Up to version 5 of Ballpoint's format: types, classes, ids and descent, on any medium, and transforms as the
    /// attribute has them. Conditional attributes counted only within a switch.
    Early
};

struct Rule {
    Selector selector;
    /// Of the media queries and other conditions around it.
    Holds holds = Holds::Always;
    std::shared_ptr<const Declarations> declarations;
};

struct Rules {
    /// In the document's order.
    std::vector<Rule> rules;
    /// By the animation's name: what any of its frames declares.
    std::map<std::string, Declarations> keyframes;
    /// The document links to a sheet that is not read, and that is not one of fonts.
    bool isIncomplete = false;
};

[[nodiscard]] Rules rulesIn(const Xml& xml, Reading reading);

} // namespace ballpoint::svg
