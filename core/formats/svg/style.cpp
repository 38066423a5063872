#include "core/formats/svg/style.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/colour.h"
#include "core/formats/encoding.h"
#include "core/formats/svg/syntax.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

std::string withoutComments(std::string_view text) {
    std::string result;
    for (auto start = text.find("/*"); start != std::string_view::npos; start = text.find("/*")) {
        result += text.substr(0, start);
        const auto end = text.find("*/", start + 2);
        text.remove_prefix(end == std::string_view::npos ? text.size() : end + 2);
    }
    return result += text;
}

std::vector<std::string> wordsOf(std::string_view text) {
    std::vector<std::string> words;
    bool open = false;
    for (const char c : text) {
        const bool blank = trimmed({&c, 1}).empty();
        if (!blank && (!open || c == '>'))
            words.emplace_back();
        if (!blank)
            words.back() += c;
        open = !blank && c != '>';
    }
    return words;
}

/// Between the semicolons that are not in brackets, as that of a data URL is.
std::vector<std::string_view> statementsIn(std::string_view text) {
    std::vector<std::string_view> statements;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t k = 0; k <= text.size(); ++k) {
        if (k == text.size() || (text[k] == ';' && depth <= 0)) {
            statements.push_back(text.substr(start, k - start));
            start = k + 1;
        } else {
            depth += (text[k] == '(') - (text[k] == ')');
        }
    }
    return statements;
}

std::string nameIn(std::string_view statement) {
    return lowerCase(trimmed(statement.substr(0, statement.find(':'))));
}

Declarations declarationsIn(std::string_view text) {
    Declarations declarations;
    for (const std::string_view statement : statementsIn(text))
        if (const auto colon = statement.find(':'), bang = statement.find('!'); colon < bang)
            declarations.push_back({nameIn(statement),
                                    std::string(trimmed(statement.substr(0, bang).substr(colon + 1))),
                                    bang != std::string_view::npos});
    return declarations;
}

bool isUnderstood(std::string_view name, std::string_view value) {
    const bool isPaint = name == "fill" || name == "stroke";
    if (value == "inherit" ||
        (isPaint && (lowerCase(value) == "none" || isUrl(value) || value.starts_with("context-"))))
        return true;
    if (isPaint || name == "color" || name == "stop-color")
        return lowerCase(value) == "currentcolor" || cssColourIn(value);
    return !(name.ends_with("opacity") || name == "stroke-width") || parseLength(value, 1);
}

void declare(Properties& properties, const std::string& name, std::string_view value) {
    if (name == "marker")
        properties["marker-start"] = properties["marker-mid"] = properties["marker-end"] = value;
    else if (isUnderstood(name, value))
        properties[name] = value;
    else if (value.ends_with(')')) // a function that other programs may know, and so better than nothing
        properties.emplace(name, value);
}

/// `blocks` are the rules that match, the weakest first.
Properties cascade(const Element& element, std::vector<const Declarations*> blocks) {
    Properties properties;
    for (const auto& [name, value] : element.attributes)
        if (name != "d" && name != "points")
            declare(properties, name, trimmed(value));
    const Declarations own = declarationsIn(withoutComments(element.get("style")));
    blocks.push_back(&own);
    for (const bool isImportant : {false, true})
        for (const Declarations* block : blocks)
            for (const Declaration& declaration : *block)
                if (declaration.isImportant == isImportant)
                    declare(properties, declaration.name, declaration.value);
    return properties;
}

/// The words that could be types in a selector.
void addTypes(std::string_view text, std::set<std::string>& types) {
    constexpr std::string_view marks = " \t\r\n,>+~(){}[]:;.#";
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find_first_of(marks, start), text.size());
        if (start == 0 || (text[start - 1] != '.' && text[start - 1] != '#' && text[start - 1] != ':'))
            types.emplace(text.substr(start, end - start));
    }
}

/// "path.a#b" as "path", ".a" and "#b".
std::vector<std::string_view> partsOf(std::string_view compound) {
    std::vector<std::string_view> parts;
    for (; !compound.empty(); compound.remove_prefix(parts.back().size()))
        parts.push_back(compound.substr(0, compound.find_first_of(".#", 1)));
    return parts;
}

/// Every part of a selector that the element answers to.
std::vector<std::string> namesOf(const Element& element) {
    auto names = mapped(wordsOf(element.get("class")), [](const std::string& word) { return '.' + word; });
    names.insert(names.end(), {"*", element.name, '#' + std::string(element.get("id"))});
    return names;
}

bool matchesCompound(const Element& element, std::string_view compound) {
    const auto names = namesOf(element);
    return std::ranges::all_of(partsOf(compound),
                               [&](std::string_view part) { return std::ranges::find(names, part) != names.end(); });
}

/// The last class or id of a selector, or else its last type, with the index of the step that has it.
std::pair<int, std::string> keyOf(const std::vector<std::string>& steps) {
    for (int index = count(steps) - 1; index >= 0; --index)
        if (const std::string_view part = partsOf(steps[index]).back(); part[0] == '.' || part[0] == '#')
            return {index, std::string(part)};
    return {count(steps) - 1, steps.back()};
}

/// A space divides a selector into runs of parents and children. Each run takes the nearest ancestor at which all of
/// it fits, since that leaves the most for the runs before it.
bool matches(const Element* element, const std::vector<std::string>& steps) {
    for (int last = count(steps) - 1; last >= 0;) {
        if (!element)
            return false;
        const Element* own = element;
        int step = last;
        bool fits = matchesCompound(*own, steps[step]);
        for (; fits && step >= 2 && steps[step - 1] == ">"; step -= 2) {
            own = own->parent;
            fits = own && matchesCompound(*own, steps[step - 2]);
        }
        if (!fits && last == count(steps) - 1)
            return false;
        element = fits ? own->parent : element->parent;
        last = fits ? step - 1 : last;
    }
    return true;
}

/// The end of the text if it has none.
std::size_t closingBrace(std::string_view text, std::size_t open) {
    std::size_t close = open + 1;
    for (int depth = 1; close < text.size(); ++close) {
        depth += (text[close] == '{') - (text[close] == '}');
        if (depth == 0)
            break;
    }
    return close;
}

/// CSS's three counts as one number: an id outranks any classes, and a class any types.
int specificityOf(const std::vector<std::string>& steps) {
    constexpr int ofId = 10'000, ofClass = 100;
    int specificity = 0;
    for (const std::string& step : steps) {
        for (const std::string_view part : partsOf(step)) {
            if (part[0] == '#')
                specificity += ofId;
            else if (part[0] == '.')
                specificity += ofClass;
            else if (part[0] != '*' && part[0] != '>')
                ++specificity;
        }
    }
    return specificity;
}

} // namespace

bool isPaintProperty(std::string_view name) {
    constexpr std::array names{"fill",
                               "fill-opacity",
                               "fill-rule",
                               "stroke",
                               "stroke-width",
                               "stroke-opacity",
                               "stroke-linecap",
                               "stroke-linejoin",
                               "stroke-miterlimit",
                               "stroke-dasharray",
                               "stroke-dashoffset",
                               "opacity",
                               "color",
                               "visibility",
                               "paint-order",
                               "vector-effect"};
    return std::ranges::find(names, name) != names.end();
}

bool isGradientProperty(std::string_view name) {
    constexpr std::array names{"x1",
                               "y1",
                               "x2",
                               "y2",
                               "cx",
                               "cy",
                               "r",
                               "fx",
                               "fy",
                               "fr",
                               "gradientUnits",
                               "gradientTransform",
                               "spreadMethod",
                               "offset",
                               "stop-color",
                               "stop-opacity"};
    return std::ranges::find(names, name) != names.end();
}

bool isUrl(std::string_view value) {
    return lowerCase(value.substr(0, 4)) == "url(";
}

std::string styleText(const Properties& declarations) {
    std::string text;
    for (const auto& [name, value] : declarations)
        text.append(text.empty() ? "" : ";").append(name).append(":").append(value);
    return text;
}

std::string withoutDeclaration(std::string_view style, std::string_view name) {
    std::string text;
    for (const std::string_view statement : statementsIn(style))
        if (nameIn(statement) != name)
            text.append(text.empty() ? "" : ";").append(statement);
    return text;
}

Properties ownPropertiesOf(const Element& element) {
    return cascade(element, {});
}

StyleSheet::StyleSheet(const std::deque<Element>& elements) {
    for (const Element& element : elements)
        if (element.name == "style")
            addRules(withoutComments(element.text));
}

bool StyleSheet::selectsByName(const std::string& name) const {
    return types_.contains(name) || types_.contains("path");
}

bool StyleSheet::maySelectByName(const std::string& name) const {
    return skippedTypes_.contains(name) || skippedTypes_.contains("path");
}

void StyleSheet::addRules(std::string_view text) {
    for (auto open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
        const std::size_t close = closingBrace(text, open);
        const std::string_view head = text.substr(0, open), selectors = head.substr(head.find_last_of(';') + 1);
        const std::string_view block = text.substr(open + 1, close - open - 1);
        const auto declarations = std::make_shared<const Declarations>(declarationsIn(block));
        addTypes(selectors, types_);
        text.remove_prefix(std::min(close + 1, text.size()));
        for (const std::string_view selector : split(selectors, ',')) {
            Rule rule{wordsOf(selector), 0, count(rules_), declarations};
            if (rule.steps.empty() || selector.find_first_of("@:[+~") != std::string_view::npos) {
                ++skipped_;
                if (selector.find('[') != std::string_view::npos || selector.find("-of-type") != std::string_view::npos)
                    skippedTypes_.emplace("path"); // which has other attributes, and other siblings of its type
                addTypes(trimmed(selector).starts_with("@media") ? block : selector, skippedTypes_);
                continue;
            }
            rule.specificity = specificityOf(rule.steps);
            const auto [index, key] = keyOf(rule.steps);
            (index + 1 == count(rule.steps) ? rules_ : rulesByAncestor_).emplace(key, std::move(rule));
        }
    }
}

Properties StyleSheet::propertiesOf(const Element& element) const {
    std::vector<const Rule*> matching;
    const auto gather = [&](const std::multimap<std::string, Rule>& rules, const Element& named) {
        for (const std::string& name : rules.empty() ? std::vector<std::string>{} : namesOf(named))
            for (auto [rule, end] = rules.equal_range(name); rule != end; ++rule)
                if (matches(&element, rule->second.steps))
                    matching.push_back(&rule->second);
    };
    gather(rules_, element);
    for (const Element* around = element.parent; around; around = around->parent)
        gather(rulesByAncestor_, *around);
    std::ranges::sort(matching, {}, [](const Rule* rule) { return std::pair(rule->specificity, rule->order); });
    return cascade(element, mapped(matching, [](const Rule* rule) { return rule->declarations.get(); }));
}

} // namespace ballpoint::svg
