#include "core/formats/svg/css/rules.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/formats/svg/css/text.h"

#include <algorithm>
#include <utility>

namespace ballpoint::svg {
namespace {

/// What a block stands in.
struct Scope {
    /// Those of the innermost rule, spelt out. Empty at the top.
    std::string selectors;
    Holds holds = Holds::Always;
    int depth = 0;
};

/// A nested rule stands below its parent, unless it says with "&" where that goes.
std::string nestedSelectors(std::string_view own, const std::string& parent) {
    constexpr std::size_t longest = 1 << 16; // each level can double it
    if (parent.empty())
        return std::string(own);
    std::string text;
    for (const std::string_view selector : splitOutside(own, ",")) {
        text += text.empty() ? "" : ",";
        for (const char c :
             selector.find('&') == std::string_view::npos ? "& " + std::string(selector) : std::string(selector)) {
            text += c == '&' ? ":is(" + parent + ')' : std::string(1, c);
            if (text.size() > longest)
                return ":too-long"; // which is not understood, and so may match anything
        }
    }
    return text;
}

class SheetReader {
public:
    explicit SheetReader(Reading reading) : reading_(reading) {}

    Rules rules;

    void readSheet(const Element& style) {
        const std::string text = withoutComments(style.text);
        if (const std::string type = lowerCase(style.get("type")); reading_ == Reading::Early)
            readBlock(text, {});
        else if (type.empty() || type == "text/css")
            readBlock(text, {.holds = mediaHold(style.get("media"))});
    }

    void link(std::string_view address) {
        const std::string text = lowerCase(address);
        const auto names = [&](const char* word) { return text.find(word) != std::string::npos; };
        rules.isIncomplete = rules.isIncomplete || !(text.starts_with('#') || names("font") || names("typekit"));
    }

private:
    void readBlock(std::string_view text, const Scope& scope) {
        std::string statements;
        bool isSpoilt = false;
        while (!text.empty()) {
            const std::size_t end = findOutside(text, ";{");
            std::string_view head = trimmed(text.substr(0, end));
            for (const std::string_view mark : {"-->", "<!--"}) // which once hid a sheet from old browsers
                head = head.starts_with(mark) ? trimmed(head.substr(mark.size())) : head;
            text.remove_prefix(end);
            if (text.starts_with('{')) {
                addRules(std::exchange(statements, {}), scope);
                const std::string_view block = takeBracketed(text);
                if (!std::exchange(isSpoilt, false))
                    readInner(head, block, scope);
                continue;
            }
            if (lowerCase(head).starts_with("@import"))
                link(head);
            // Outside a rule, a stray semicolon counts as part of the next selector.
            isSpoilt = isSpoilt || (scope.selectors.empty() && !head.starts_with('@') && reading_ == Reading::Full);
            (statements += head) += ';';
            text.remove_prefix(!text.empty());
        }
        addRules(statements, scope);
    }

    void readInner(std::string_view head, std::string_view block, Scope scope) {
        if (++scope.depth > (reading_ == Reading::Early ? 1 : limits::nesting))
            return;
        if (!head.starts_with('@')) {
            scope.selectors = nestedSelectors(head, scope.selectors);
            return readBlock(block, scope);
        }
        head.remove_prefix(1);
        const std::string name = lowerCase(takeName(head));
        if (name.ends_with("keyframes"))
            return readKeyframes(unquoted(trimmed(head)), block);
        // Ballpoint does not know what a browser supports, and does not rank layers.
        scope.holds = std::min(scope.holds, name == "media" ? mediaHold(head) : Holds::Unknown);
        readBlock(block, scope);
    }

    void readKeyframes(const std::string& name, std::string_view text) {
        for (text.remove_prefix(findOutside(text, "{")); !text.empty(); text.remove_prefix(findOutside(text, "{")))
            std::ranges::move(declarationsIn(takeBracketed(text)), std::back_inserter(rules.keyframes[name]));
    }

    void addRules(std::string_view statements, const Scope& scope) {
        if (statements.empty() || scope.selectors.empty() || scope.holds == Holds::Never)
            return;
        const auto declarations = std::make_shared<const Declarations>(declarationsIn(statements));
        for (const std::string_view text : reading_ == Reading::Full ? std::vector<std::string_view>{scope.selectors}
                                                                     : splitOutside(scope.selectors, ","))
            if (reading_ == Reading::Full || text.find_first_of(":[+~") == std::string_view::npos)
                for (Selector& selector : parseSelectors(text))
                    rules.rules.push_back({std::move(selector), scope.holds, declarations});
    }

    Reading reading_;
};

} // namespace

Rules rulesIn(const Xml& xml, Reading reading) {
    SheetReader reader(reading);
    for (const std::string& address : xml.styleSheets)
        reader.link(address);
    for (const Element& element : xml.elements) {
        if (element.name == "style")
            reader.readSheet(element);
        if (element.name == "link" && lowerCase(element.get("rel")) == "stylesheet")
            reader.link(element.get("href"));
    }
    return std::move(reader.rules);
}

} // namespace ballpoint::svg
