#include "core/formats/svg/css/style_sheet.h"

#include "core/base/support.h"
#include "core/formats/svg/css/text.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

bool isBetweenSiblings(const Compound& compound) {
    return compound.combinator == Compound::Combinator::NextSibling ||
           compound.combinator == Compound::Combinator::LaterSibling;
}

/// ".class" or "#id". Empty if it asks for neither.
std::string keyIn(const Compound& compound) {
    using enum AttributeTest::Relation;
    for (const SelectorTest& test : compound.tests) {
        const auto* own = std::get_if<AttributeTest>(&test);
        if (own && !own->ignoresCase && own->relation == (own->name == "id" ? Equals : HasWord) &&
            (own->name == "id" || own->name == "class"))
            return (own->name == "id" ? '#' : '.') + own->value;
    }
    return {};
}

std::string typeIn(const Compound& compound) {
    const auto* type = compound.tests.empty() ? nullptr : std::get_if<TypeTest>(&compound.tests.front());
    return type ? type->name : "*";
}

/// Every key and type that the element answers to.
std::vector<std::string> namesOf(const Element& element) {
    auto names = mapped(splitOutside(element.get("class"), cssSpaces),
                        [](std::string_view word) { return '.' + std::string(word); });
    names.insert(names.end(), {"*", element.name, '#' + std::string(element.get("id"))});
    return names;
}

/// Whether it, or the selectors within it, may hold at some times only.
bool mayChange(const Selector& selector) {
    const auto changes = [](const SelectorTest& test) {
        const auto* list = std::get_if<ListTest>(&test);
        return list ? std::ranges::any_of(list->selectors, mayChange) : std::holds_alternative<Holds>(test);
    };
    return std::ranges::any_of(selector.compounds,
                               [&](const Compound& own) { return std::ranges::any_of(own.tests, changes); });
}

bool declaresVariable(const Declarations& declarations) {
    return std::ranges::any_of(declarations, isVariable, &Declaration::name);
}

/// A style attribute overrides nothing that is important, and spells a transform otherwise than the attribute does.
bool isOverridable(const Declaration& declaration) {
    return !declaration.isImportant && declaration.name != "transform" && declaration.name != "d";
}

} // namespace

StyleSheet::StyleSheet(const Xml& xml, Reading reading) : rules_(rulesIn(xml, reading)) {
    for (const Rule& rule : rules_.rules) {
        const auto& compounds = rule.selector.compounds;
        auto keyed = compounds.rbegin();
        while (keyIn(*keyed).empty() && keyed + 1 != compounds.rend() && !isBetweenSiblings(*keyed))
            ++keyed;
        if (const std::string key = keyIn(*keyed); !key.empty())
            (keyed == compounds.rbegin() ? byName_ : byAncestor_).emplace(key, &rule);
        else
            byName_.emplace(typeIn(compounds.back()), &rule);
        const bool changes = rule.holds != Holds::Always || mayChange(rule.selector);
        survey(rule.selector, !changes && std::ranges::all_of(*rule.declarations, isOverridable));
        hasAlternatives_ = hasAlternatives_ || changes;
        hasVariables_ = hasVariables_ || declaresVariable(*rule.declarations);
        hasChangingVariables_ = hasChangingVariables_ || (changes && declaresVariable(*rule.declarations));
    }
    for (const auto& [name, declarations] : rules_.keyframes) {
        hasAlternatives_ = true;
        hasChangingVariables_ = hasChangingVariables_ || declaresVariable(declarations);
    }
    hasVariables_ = hasVariables_ || std::ranges::any_of(xml.elements, [](const Element& element) {
                        return element.get("style").find("--") != std::string_view::npos;
                    });
}

/// `isPlain` says that a style attribute can stand in for the selector's rule.
void StyleSheet::survey(const Selector& selector, bool isPlain) {
    for (const Compound& compound : selector.compounds) {
        selectsByPosition_ = selectsByPosition_ || isBetweenSiblings(compound);
        const std::string type = typeIn(compound);
        types_.insert(type);
        if (!isPlain || &compound != &selector.compounds.back())
            lastingTypes_.insert(type);
        for (const SelectorTest& test : compound.tests) {
            if (const auto* attribute = std::get_if<AttributeTest>(&test))
                attributes_.insert(attribute->name);
            if (const auto* list = std::get_if<ListTest>(&test))
                for (const Selector& inner : list->selectors)
                    survey(inner, isPlain && &compound == &selector.compounds.back());
            const auto* position = std::get_if<PositionTest>(&test);
            selectsByPosition_ = selectsByPosition_ || position;
            if (position && position->isOfType) // the others of either type would be counted anew
                lastingTypes_.insert(type == "*" ? "path" : type);
        }
    }
}

bool StyleSheet::selectsByName(const std::string& name) const {
    return types_.contains(name) || types_.contains("path");
}

bool StyleSheet::dependsOnName(const std::string& name) const {
    return lastingTypes_.contains(name) || lastingTypes_.contains("path");
}

std::vector<StyleSheet::Match> StyleSheet::matchesOf(const Element& element) const {
    std::vector<Match> matches;
    const auto gather = [&](const std::multimap<std::string, const Rule*>& rules, const Element& named) {
        for (const std::string& name : rules.empty() ? std::vector<std::string>{} : namesOf(named))
            for (auto [own, end] = rules.equal_range(name); own != end; ++own)
                if (const Holds holds = std::min(own->second->holds, matcher_.matches(own->second->selector, element));
                    holds != Holds::Never)
                    matches.push_back({own->second, holds});
    };
    gather(byName_, element);
    for (const Element* around = element.parent; around; around = around->parent)
        gather(byAncestor_, *around);
    std::ranges::sort(matches, {},
                      [](const Match& match) { return std::pair(match.rule->selector.specificity, match.rule); });
    return matches;
}

Properties StyleSheet::cascadeOf(const Element& element, const std::vector<Match>& matches, Holds least) {
    std::vector<const Declarations*> blocks;
    for (const Match& match : matches)
        if (match.holds >= least)
            blocks.push_back(match.rule->declarations.get());
    return cascade(element, std::move(blocks));
}

Properties StyleSheet::propertiesOf(const Element& element, Variables& variables) const {
    Properties own = cascadeOf(element, matchesOf(element), Holds::Usually);
    resolveVariables(own, variables);
    return own;
}

Properties StyleSheet::propertiesOf(const Element& element) const {
    Variables variables = variablesAround(element);
    return propertiesOf(element, variables);
}

Variables StyleSheet::variablesAround(const Element& element) const {
    if (!hasVariables_ || !element.parent)
        return nullptr;
    Variables variables = variablesAround(*element.parent);
    static_cast<void>(propertiesOf(*element.parent, variables));
    return variables;
}

void StyleSheet::addKeyframes(std::string_view animations, Alternatives& alternatives) const {
    for (const std::string_view word : splitOutside(animations, " \t\r\n,"))
        if (const auto found = rules_.keyframes.find(unquoted(word)); found != rules_.keyframes.end())
            for (const Declaration& declaration : found->second)
                alternatives.push_back({declaration.name, declaration.value});
}

Alternatives StyleSheet::alternativesOf(const Element& element, const Properties& own) const {
    if (!hasAlternatives_)
        return {};
    const auto matches = matchesOf(element);
    const Properties lasting = cascadeOf(element, matches, Holds::Always);
    Alternatives alternatives;
    for (const auto& [rule, holds] : matches) {
        for (const Declaration& declaration : *rule->declarations) {
            if (holds != Holds::Always)
                alternatives.push_back({declaration.name, declaration.value, holds == Holds::Unknown});
            if (holds == Holds::Usually)
                alternatives.push_back({declaration.name, std::string(valueIn(lasting, declaration.name))});
        }
    }
    for (const auto& [name, value] : lasting)
        if (hasChangingVariables_ && usesVariable(value))
            alternatives.push_back({name, value});
    for (const char* name : {"animation", "animation-name"}) {
        addKeyframes(valueIn(own, name), alternatives);
        for (const Alternative& other : Alternatives(alternatives))
            if (other.name == name)
                addKeyframes(other.value, alternatives);
    }
    return alternatives;
}

} // namespace ballpoint::svg
