#pragma once

#include "core/formats/formats.h"
#include "core/formats/svg/xml.h"

#include <set>

namespace ballpoint::svg {

/// The properties that a shape keeps for the trip back. Only these are ever written.
[[nodiscard]] bool isPaintProperty(std::string_view name);
[[nodiscard]] bool isGradientProperty(std::string_view name);

[[nodiscard]] bool isUrl(std::string_view value);

/// As a style attribute has them.
[[nodiscard]] std::string styleText(const Properties& declarations);
[[nodiscard]] std::string withoutDeclaration(std::string_view style, std::string_view name);
/// What an element has with no style sheet: its attributes, overridden by its style attribute.
[[nodiscard]] Properties ownPropertiesOf(const Element& element);

struct Declaration {
    std::string name, value;
    bool isImportant = false;
};
using Declarations = std::vector<Declaration>;

/// A document's style elements. Selectors may hold types, classes and ids, and descend by spaces or ">".
class StyleSheet {
public:
    explicit StyleSheet(const std::deque<Element>& elements);

    /// The element's own attributes, overridden by the rules that match it and then by its style attribute. A value
    /// that is not valid overrides nothing.
    [[nodiscard]] Properties propertiesOf(const Element& element) const;

    /// How many rules have other selectors, or hold only on some media.
    [[nodiscard]] int skippedRules() const { return skipped_; }
    /// Whether a rule tells an element of this name from a path; and whether one that was skipped may.
    [[nodiscard]] bool selectsByName(const std::string& name) const;
    [[nodiscard]] bool maySelectByName(const std::string& name) const;

private:
    struct Rule {
        /// Compound selectors such as "path.thin", with ">" between those that must be parent and child.
        std::vector<std::string> steps;
        int specificity, order;
        std::shared_ptr<const Declarations> declarations;
    };

    void addRules(std::string_view text);

    /// By a name that the element or one of its ancestors must have, so that it meets only rules that may match it.
    std::multimap<std::string, Rule> rules_, rulesByAncestor_;
    int skipped_ = 0;
    std::set<std::string> types_, skippedTypes_;
};

} // namespace ballpoint::svg
