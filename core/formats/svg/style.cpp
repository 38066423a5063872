#include "core/formats/svg/style.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/encoding.h"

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

/// A declaration marked !important gets a "!" before its name.
Properties declarationsIn(std::string_view text) {
    Properties declarations;
    for (const std::string_view declaration : split(text, ';')) {
        const auto colon = declaration.find(':'), bang = declaration.find('!');
        if (colon == std::string_view::npos || bang < colon)
            continue;
        declarations[(bang == std::string_view::npos ? "" : "!") + lowerCase(trimmed(declaration.substr(0, colon)))] =
            trimmed(declaration.substr(0, bang).substr(colon + 1));
    }
    return declarations;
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

/// Each step takes the nearest ancestor that fits, with no going back, so matching stays linear.
bool matches(const Element* element, const std::vector<std::string>& steps) {
    bool adjacent = true;
    for (int k = count(steps) - 1; k >= 0; --k) {
        if (steps[k] == ">") {
            adjacent = true;
            continue;
        }
        while (element && !matchesCompound(*element, steps[k]))
            element = adjacent ? nullptr : element->parent;
        if (!element)
            return false;
        element = element->parent;
        adjacent = false;
    }
    return true;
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

StyleSheet::StyleSheet(const std::deque<Element>& elements, Remarks& remarks) {
    for (const Element& element : elements)
        if (element.name == "style")
            addRules(withoutComments(element.text), remarks);
}

void StyleSheet::addRules(std::string_view text, Remarks& remarks) {
    for (auto open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
        std::size_t close = open + 1;
        for (int depth = 1; close < text.size(); ++close)
            if ((depth += (text[close] == '{') - (text[close] == '}')) == 0)
                break;
        const std::string_view head = text.substr(0, open), selectors = head.substr(head.find_last_of(';') + 1);
        const auto declarations =
            std::make_shared<const Properties>(declarationsIn(text.substr(open + 1, close - open - 1)));
        text.remove_prefix(std::min(close + 1, text.size()));
        for (const std::string_view selector : split(selectors, ',')) {
            Rule rule{wordsOf(selector), 0, count(rules_), declarations};
            if (rule.steps.empty() || selector.find_first_of("@:[+~") != std::string_view::npos) {
                remarks.omit("style rules beyond types, classes and ids");
                continue;
            }
            for (const std::string& step : rule.steps)
                for (const std::string_view part : partsOf(step))
                    rule.specificity += part[0] == '#'   ? 10000
                                        : part[0] == '.' ? 100
                                                         : part[0] != '*' && part[0] != '>';
            std::string key(partsOf(rule.steps.back()).back());
            rules_.emplace(std::move(key), std::move(rule));
        }
    }
}

Properties StyleSheet::propertiesOf(const Element& element) const {
    Properties properties;
    for (const auto& [name, value] : element.attributes)
        if (name != "d" && name != "points")
            properties[name] = trimmed(value);
    std::vector<const Rule*> matching;
    for (const std::string& name : rules_.empty() ? std::vector<std::string>{} : namesOf(element))
        for (auto [rule, end] = rules_.equal_range(name); rule != end; ++rule)
            if (matches(&element, rule->second.steps))
                matching.push_back(&rule->second);
    std::ranges::sort(matching, {}, [](const Rule* rule) { return std::pair(rule->specificity, rule->order); });
    for (const Rule* rule : matching)
        for (const auto& [name, value] : *rule->declarations)
            properties[name] = value;
    for (const auto& [name, value] : declarationsIn(withoutComments(element.get("style"))))
        properties[name] = value;
    for (auto important = properties.lower_bound("!");
         important != properties.end() && important->first.starts_with('!'); ++important)
        properties[important->first.substr(1)] = important->second;
    return properties;
}

} // namespace ballpoint::svg
