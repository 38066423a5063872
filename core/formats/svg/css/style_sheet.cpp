#include "core/formats/svg/css/style_sheet.h"

#include "core/base/support.h"
#include "core/formats/svg/css/text.h"
#include "core/formats/svg/css/transforms.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

bool isBetweenSiblings(const Compound& compound) {
    return compound.combinator == Compound::Combinator::NextSibling ||
           compound.combinator == Compound::Combinator::LaterSibling;
}

std::string positionKey(int number, bool isOfType) {
    return (isOfType ? "::" : ":") + std::to_string(number);
}

/// What few elements have and the compound asks for: a position, an attribute's value, or else a class. Empty if none.
std::string keyIn(const Compound& compound) {
    using enum AttributeTest::Relation;
    std::string key;
    for (const SelectorTest& test : compound.tests) {
        if (const auto* own = std::get_if<PositionTest>(&test); own && own->step == 0 && !own->isFromEnd)
            return positionKey(own->offset, own->isOfType);
        const auto* own = std::get_if<AttributeTest>(&test);
        if (own && !own->ignoresCase && own->relation == Equals)
            return '[' + own->name + '=' + own->value;
        if (own && !own->ignoresCase && own->relation == HasWord && own->name == "class")
            key = '.' + own->value;
    }
    return key;
}

std::string typeIn(const Compound& compound) {
    const auto* type = compound.tests.empty() ? nullptr : std::get_if<TypeTest>(&compound.tests.front());
    return type ? type->name : "*";
}

/// Whether it, or the selectors within it, may hold at some times only.
bool mayChange(const Selector& selector) {
    const auto changes = [](const SelectorTest& test) {
        const auto* list = std::get_if<ListTest>(&test);
        return list ? std::ranges::any_of(list->selectors, mayChange)
                    : std::holds_alternative<Holds>(test) || std::holds_alternative<EmptyTest>(test);
    };
    return std::ranges::any_of(selector.compounds,
                               [&](const Compound& own) { return std::ranges::any_of(own.tests, changes); });
}

/// An animation may have thousands of frames. For each property, this keeps the value that asks most of an outline.
void keepMostDemanding(Declarations& frames) {
    const auto demandOf = [](const Declaration& own) {
        if (!isTransformProperty(own.name))
            return isUrl(own.value) || usesVariable(own.value) ? 1.0 : 0.0;
        constexpr double turning = 1e-15; // so that a turn outranks a move
        const auto map = linearPartOf({}, own.name, own.value);
        return map ? largestStretch(*map) + (*map == Affine{} ? 0 : turning) : HUGE_VAL;
    };
    std::map<std::string, Declaration> kept;
    for (const Declaration& own : frames)
        if (const auto [known, isNew] = kept.emplace(own.name, own); !isNew && demandOf(own) > demandOf(known->second))
            known->second = own;
    frames = mapped(kept, [](const auto& own) { return own.second; });
}

/// A style attribute overrides nothing that is important, and spells a transform otherwise than the attribute does.
bool isOverridable(const Declaration& declaration) {
    return !declaration.isImportant && declaration.name != "transform" && declaration.name != "d";
}

} // namespace

StyleSheet::StyleSheet(const Xml& xml, Reading reading) : reading_(reading), rules_(rulesIn(xml, reading)) {
    for (const Rule& rule : rules_.rules) {
        index(rule);
        const bool changes = rule.holds != Holds::Always || mayChange(rule.selector);
        survey(rule.selector, !changes && std::ranges::all_of(*rule.declarations, isOverridable));
        noteVariables(*rule.declarations, changes);
        hasAlternatives_ = hasAlternatives_ || changes;
    }
    for (auto& [name, declarations] : rules_.keyframes) {
        keepMostDemanding(declarations);
        noteVariables(declarations, true);
        hasAlternatives_ = true;
    }
    for (const Element& element : xml.elements)
        if (const std::string_view style = element.get("style"); style.find("--") != std::string_view::npos)
            noteVariables(declarationsIn(withoutComments(style)), false);
}

void StyleSheet::index(const Rule& rule) {
    const auto& compounds = rule.selector.compounds;
    auto keyed = compounds.rbegin();
    while (keyIn(*keyed).empty() && keyed + 1 != compounds.rend() && !isBetweenSiblings(*keyed))
        ++keyed;
    if (const std::string key = keyIn(*keyed); !key.empty())
        (keyed == compounds.rbegin() ? byName_ : byAncestor_).emplace(key, &rule);
    else
        byName_.emplace(typeIn(compounds.back()), &rule);
}

void StyleSheet::noteVariables(const Declarations& declarations, bool changes) {
    for (const Declaration& own : declarations) {
        hasVariables_ = hasVariables_ || isVariable(own.name);
        if (isVariable(own.name) && (changes || usesVariable(own.value)))
            (changes ? changingVariables_ : derivedVariables_).insert(own.name);
    }
}

bool StyleSheet::mayChangeWithVariables(std::string_view value) const {
    if (changingVariables_.empty())
        return false;
    while (usesVariable(value)) {
        value.remove_prefix(std::min(value.find("--", value.find("var(")), value.size()));
        if (const std::string name = takeName(value);
            changingVariables_.contains(name) || derivedVariables_.contains(name))
            return true;
    }
    return false;
}

std::vector<std::string> StyleSheet::namesOf(const Element& element) const {
    auto names = mapped(splitOutside(element.get("class"), cssSpaces),
                        [](std::string_view word) { return '.' + std::string(word); });
    names.insert(names.end(), {"*", element.name});
    for (const std::string& name : attributes_)
        if (const auto found = element.attributes.find(name); found != element.attributes.end())
            names.push_back('[' + name + '=' + found->second);
    for (const bool isOfType : {false, true})
        if (selectsByPosition_)
            names.push_back(positionKey(matcher_.numberOf(element, {.isOfType = isOfType}), isOfType));
    return names;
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
    return lastingTypes_.contains(name) || lastingTypes_.contains("path") ||
           (selectsByName(name) && selectsByAttribute("style"));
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

Properties StyleSheet::declaredFor(const Element& element) const {
    Properties own = cascadeOf(element, matchesOf(element), Holds::Usually);
    // Programs take the size of an inner viewport from its attributes alone.
    if (reading_ == Reading::Full && element.parent &&
        (element.name == "use" || element.name == "svg" || element.name == "symbol"))
        for (const char* side : {"width", "height"})
            own[side] = element.get(side);
    return own;
}

Properties StyleSheet::propertiesOf(const Element& element, Variables& variables) const {
    Properties own = declaredFor(element);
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

Alternatives StyleSheet::alternativesOf(const Element& element, const Properties& own, const Element* top) const {
    if (!hasAlternatives_ && (!top || rules_.rules.empty()))
        return {};
    std::vector<Match> matches = matchesOf(element);
    std::set<const Rule*> disputed;
    Matcher withinUse(top);
    for (Match& match : matches) {
        if (top && match.holds >= Holds::Usually && withinUse.matches(match.rule->selector, element) == Holds::Never) {
            disputed.insert(match.rule);
            match.holds = Holds::Usually;
        }
    }
    const Properties lasting = cascadeOf(element, matches, Holds::Always);
    Alternatives alternatives;
    for (const auto& [rule, holds] : matches) {
        for (const Declaration& declaration : *rule->declarations) {
            if (holds != Holds::Always)
                alternatives.push_back({declaration.name, declaration.value, holds == Holds::Unknown});
            if (holds == Holds::Usually)
                alternatives.push_back(
                    {declaration.name, std::string(valueIn(lasting, declaration.name)), disputed.contains(rule)});
        }
    }
    for (const auto& [name, value] : lasting)
        if (mayChangeWithVariables(value))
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
