#include "core/formats/svg/css/declarations.h"

#include "core/base/text.h"
#include "core/formats/colour.h"
#include "core/formats/svg/css/text.h"
#include "core/formats/svg/syntax.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

/// Browsers take a name with WebKit's prefix for the plain one.
std::string nameIn(std::string_view statement) {
    constexpr std::string_view prefix = "-webkit-";
    const std::string_view name = trimmed(statement.substr(0, statement.find(':')));
    if (isVariable(name))
        return std::string(name);
    const std::string plain = lowerCase(name.substr(name.starts_with(prefix) ? prefix.size() : 0));
    return plain == "mask-image" ? "mask" : plain;
}

bool isUnderstood(std::string_view name, std::string_view value) {
    const bool isPaint = name == "fill" || name == "stroke";
    if (value == "inherit" ||
        (isPaint && (lowerCase(value) == "none" || isUrl(value) || value.starts_with("context-"))))
        return true;
    if (name.starts_with("marker-"))
        return lowerCase(value) == "none" || value == "initial" || isUrl(value);
    if (isPaint || name == "color" || name == "stop-color")
        return lowerCase(value) == "currentcolor" || cssColourIn(value);
    return !(name.ends_with("opacity") || name == "stroke-width") || parseLength(value, 1);
}

void declare(Properties& properties, const std::string& name, std::string_view value) {
    if (name == "display" || name == "visibility")
        properties[name] = usesVariable(value) ? std::string(value) : lowerCase(value);
    else if (value == "unset" && (name.starts_with("marker-") || (isPaintProperty(name) && name != "opacity")))
        properties[name] = "inherit";
    else if (usesVariable(value) || value.starts_with("calc(") || isUnderstood(name, value))
        properties[name] = value;
    else if (value.ends_with(')')) // a function that other programs may know, and so better than nothing
        properties.emplace(name, value);
}

constexpr std::array markerProperties{"marker-start", "marker-mid", "marker-end"};

/// In the shorthand "font", it is the first length that has a unit.
std::optional<std::string_view> fontSizeIn(std::string_view font) {
    for (const std::string_view word : splitOutside(font, " \t\r\n/"))
        if (parseLength(word, 1) && !parseNumber(word))
            return word;
    return std::nullopt;
}

/// Path data is too long to copy. The others are properties in a style alone, and mean other things as attributes.
bool isPresentationAttribute(std::string_view name) {
    constexpr auto others = std::to_array<std::string_view>({"d", "points", "translate", "rotate", "scale", "zoom"});
    return std::ranges::find(others, name) == others.end();
}

/// Empty if it names a variable that has no value, and gives no fallback. Each var() takes one from the allowance,
/// which ends a cycle.
std::optional<std::string> substituted(std::string_view value, const Properties& own, const Variables& inherited,
                                       int& allowance) {
    std::string result;
    for (auto at = value.find("var("); at != std::string_view::npos; at = value.find("var(")) {
        result += value.substr(0, at);
        value.remove_prefix(value.find('(', at));
        const std::string_view arguments = takeBracketed(value);
        const std::size_t comma = findOutside(arguments, ",");
        const std::string name(trimmed(arguments.substr(0, comma)));
        const std::string_view known =
            own.contains(name) || !inherited ? valueIn(own, name) : valueIn(*inherited, name);
        if ((known.empty() && comma == arguments.size()) || --allowance < 0)
            return std::nullopt;
        const auto inner =
            substituted(known.empty() ? trimmed(arguments.substr(comma + 1)) : known, own, inherited, allowance);
        constexpr std::size_t longest = 1 << 16; // variables that each name the last twice would fill any memory
        if (!inner || result.size() + inner->size() > longest)
            return std::nullopt;
        result += *inner;
    }
    return result += value;
}

} // namespace

bool isPaintProperty(std::string_view name) {
    constexpr auto names = std::to_array<std::string_view>(
        {"fill", "fill-opacity", "fill-rule", "stroke", "stroke-width", "stroke-opacity", "stroke-linecap",
         "stroke-linejoin", "stroke-miterlimit", "stroke-dasharray", "stroke-dashoffset", "opacity", "color",
         "visibility", "paint-order", "vector-effect"});
    return std::ranges::find(names, name) != names.end();
}

bool isGradientProperty(std::string_view name) {
    constexpr auto names =
        std::to_array<std::string_view>({"x1", "y1", "x2", "y2", "cx", "cy", "r", "fx", "fy", "fr", "gradientUnits",
                                         "gradientTransform", "spreadMethod", "offset", "stop-color", "stop-opacity"});
    return std::ranges::find(names, name) != names.end();
}

bool isUrl(std::string_view value) {
    return lowerCase(value.substr(0, 4)) == "url(";
}

Declarations declarationsIn(std::string_view text) {
    Declarations declarations;
    for (const std::string_view statement : splitOutside(text, ";")) {
        const std::size_t colon = statement.find(':'), bang = findOutside(statement, "!");
        if (colon >= bang)
            continue;
        const Declaration own{nameIn(statement), std::string(trimmed(statement.substr(0, bang).substr(colon + 1))),
                              bang < statement.size()};
        declarations.push_back(own);
        if (own.name == "marker")
            for (const char* name : markerProperties)
                declarations.push_back({name, own.value, own.isImportant});
        if (const auto size = own.name == "font" ? fontSizeIn(own.value) : std::nullopt)
            declarations.push_back({"font-size", std::string(*size), own.isImportant});
    }
    return declarations;
}

std::string styleText(const Properties& declarations) {
    std::string text;
    for (const auto& [name, value] : declarations)
        text.append(text.empty() ? "" : ";").append(name).append(":").append(value);
    return text;
}

std::string withoutDeclaration(std::string_view style, std::string_view name) {
    std::string text;
    for (const std::string_view statement : splitOutside(style, ";"))
        if (nameIn(statement) != name)
            text.append(text.empty() ? "" : ";").append(statement);
    return text;
}

Properties cascade(const Element& element, std::vector<const Declarations*> blocks) {
    Properties properties;
    for (const auto& [name, value] : element.attributes)
        if (isPresentationAttribute(name))
            declare(properties, name, trimmed(value));
    // SVG has no such attribute, but some programs follow it.
    if (const std::string_view marker = element.get("marker"); !marker.empty())
        for (const char* name : markerProperties)
            properties.emplace(name, marker);
    const Declarations own = declarationsIn(withoutComments(element.get("style")));
    blocks.push_back(&own);
    for (const bool isImportant : {false, true})
        for (const Declarations* block : blocks)
            for (const Declaration& declaration : *block)
                if (declaration.isImportant == isImportant)
                    declare(properties, declaration.name, declaration.value);
    return properties;
}

bool isVariable(std::string_view name) {
    return name.starts_with("--");
}

bool usesVariable(std::string_view value) {
    return value.find("var(") != std::string_view::npos;
}

void resolveVariables(Properties& own, Variables& variables) {
    constexpr int mostReferences = 64;
    Properties declared;
    for (auto& [name, value] : own) {
        if (int allowance = mostReferences; name != "style" && usesVariable(value))
            value = substituted(value, own, variables, allowance).value_or("");
        if (isVariable(name))
            declared.emplace(name, value);
    }
    std::erase_if(own, [](const auto& property) { return property.second.empty(); });
    if (declared.empty())
        return;
    if (variables)
        declared.insert(variables->begin(), variables->end());
    variables = std::make_shared<const Properties>(std::move(declared));
}

} // namespace ballpoint::svg
