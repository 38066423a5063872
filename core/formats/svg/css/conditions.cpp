#include "core/formats/svg/css/conditions.h"

#include "core/base/text.h"
#include "core/formats/svg/css/text.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

/// A media type, or a feature in its brackets.
Holds mediumHolds(std::string_view word) {
    const auto says = [&](std::string_view part) { return word.find(part) != std::string_view::npos; };
    if (word == "all" || word == "and" || word == "only")
        return Holds::Always;
    if (word == "screen")
        return Holds::Usually;
    if (!word.starts_with('('))
        return Holds::Sometimes;
    const bool isPreference = says("prefers-") || says("-colors");
    if (!isPreference || word.find('(', 1) != std::string_view::npos)
        return Holds::Unknown;
    return says("light") || says("no-preference") || says("none") ? Holds::Usually : Holds::Sometimes;
}

Holds queryHolds(std::string_view query) {
    Holds holds = Holds::Always;
    bool isNegated = false;
    for (const std::string_view word : splitOutside(query, cssSpaces)) {
        if (word == "or")
            return Holds::Unknown;
        if (word == "not")
            isNegated = true;
        else
            holds = std::min(holds, mediumHolds(word));
    }
    return isNegated ? negated(holds) : holds;
}

} // namespace

Holds negated(Holds holds) {
    return static_cast<Holds>(static_cast<int>(Holds::Always) - static_cast<int>(holds));
}

Holds mediaHold(std::string_view queries) {
    const std::string text = lowerCase(queries);
    const auto list = splitOutside(text, ",");
    Holds holds = list.empty() ? Holds::Always : Holds::Never;
    for (const std::string_view query : list)
        holds = std::max(holds, queryHolds(query));
    return holds;
}

Holds conditionsHold(const Element& element) {
    const auto isEnglish = [](std::string_view tag) { return lowerCase(tag.substr(0, tag.find('-'))) == "en"; };
    if (element.get("requiredExtensions") == "http://www.w3.org/1999/xhtml") // which browsers alone have
        return Holds::Sometimes;
    if (element.attributes.contains("requiredExtensions") ||
        (element.attributes.contains("systemLanguage") &&
         std::ranges::none_of(splitOutside(element.get("systemLanguage"), ","), isEnglish)))
        return Holds::Never;
    // Browsers pass over requiredFeatures. Other programs look for each, and lack those that take a browser.
    const auto isInAllPrograms = [](std::string_view feature) {
        constexpr std::array ofBrowsers{"Extensibility", "Script", "Animation", "animation", "dynamic",
                                        "DOM",           "Events", "Font",      "Cursor"};
        return feature.starts_with("http://www.w3.org/TR/SVG11/feature#") &&
               std::ranges::none_of(ofBrowsers,
                                    [&](const char* word) { return feature.find(word) != std::string_view::npos; });
    };
    return std::ranges::all_of(splitOutside(element.get("requiredFeatures"), cssSpaces), isInAllPrograms)
               ? Holds::Always
               : Holds::Unknown;
}

} // namespace ballpoint::svg
