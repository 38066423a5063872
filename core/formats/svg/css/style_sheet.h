#pragma once

#include "core/formats/svg/css/matcher.h"
#include "core/formats/svg/css/rules.h"

#include <set>

namespace ballpoint::svg {

/// A value that a property may have in place of the one that it has.
struct Alternative {
    std::string name, value;
    /// It may be the one that a screen shows from the start.
    bool isUndecided = false;
};
using Alternatives = std::vector<Alternative>;

/// A document's style sheets. One thread at a time may use it.
class StyleSheet {
public:
    StyleSheet(const Xml& xml, Reading reading);

    /// As they are declared, with each var() still in them.
    [[nodiscard]] Properties declaredFor(const Element& element) const;
    /// As a screen first shows the element. `variables` are those that it inherits, and become those that it hands on.
    [[nodiscard]] Properties propertiesOf(const Element& element, Variables& variables) const;
    /// For the element where it stands, and not where a use element draws it.
    [[nodiscard]] Properties propertiesOf(const Element& element) const;
    [[nodiscard]] Variables variablesAround(const Element& element) const;
    /// From the rules that do not always hold, and from animations. `own` are its properties. `top` is what a use
    /// element draws, if the element is part of that: programs disagree on rules that look beyond it.
    [[nodiscard]] Alternatives alternativesOf(const Element& element, const Properties& own, const Element* top) const;

    [[nodiscard]] bool isIncomplete() const { return rules_.isIncomplete; }
    /// Whether a rule tells an element of this name from a path.
    [[nodiscard]] bool selectsByName(const std::string& name) const;
    /// Whether one does so in a way that no style attribute on the path can make up for.
    [[nodiscard]] bool dependsOnName(const std::string& name) const;
    [[nodiscard]] bool selectsByAttribute(const std::string& name) const { return attributes_.contains(name); }
    /// Whether an element that comes or goes can change the style of others.
    [[nodiscard]] bool selectsByPosition() const { return selectsByPosition_; }

private:
    struct Match {
        const Rule* rule;
        Holds holds;
    };

    void index(const Rule& rule);
    void survey(const Selector& selector, bool isPlain);
    void noteVariables(const Declarations& declarations, bool changes);
    /// Every key and type that the element answers to.
    [[nodiscard]] std::vector<std::string> namesOf(const Element& element) const;
    [[nodiscard]] bool mayChangeWithVariables(std::string_view value) const;
    /// The weakest first.
    [[nodiscard]] std::vector<Match> matchesOf(const Element& element) const;
    [[nodiscard]] static Properties cascadeOf(const Element& element, const std::vector<Match>& matches, Holds least);
    void addKeyframes(std::string_view animations, Alternatives& alternatives) const;

    Reading reading_;
    Rules rules_;
    mutable Matcher matcher_;
    /// By a name that the element or one of its ancestors must have, so that it meets only rules that may match it.
    std::multimap<std::string, const Rule*> byName_, byAncestor_;
    std::set<std::string> types_, lastingTypes_, attributes_;
    /// Those that are not always the same, and those that are given in terms of others.
    std::set<std::string> changingVariables_, derivedVariables_;
    bool selectsByPosition_ = false, hasVariables_ = false, hasAlternatives_ = false;
};

} // namespace ballpoint::svg
