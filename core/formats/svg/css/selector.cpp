#include "core/formats/svg/css/selector.h"

#include "core/base/text.h"
#include "core/formats/svg/css/text.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

constexpr int idSpecificity = 10'000, classSpecificity = 100;
/// Far beyond what anyone writes. They bound the stack, and a selector past them counts as not understood.
constexpr int deepestList = 16, mostCompounds = 64;

/// What stands between the square brackets.
SelectorTest attributeTestIn(std::string_view text) {
    using Relation = AttributeTest::Relation;
    text = trimmed(text);
    AttributeTest test{takeName(text)};
    // Elements keep few attributes of other namespaces, and programs disagree on how those are selected.
    if (test.name.empty() || test.name.find(':') != std::string::npos ||
        (text.starts_with('|') && !text.starts_with("|=")))
        return Holds::Unknown;
    text = trimmed(text);
    if (text.empty())
        return test;
    constexpr std::array<std::pair<std::string_view, Relation>, 6> signs{{{"=", Relation::Equals},
                                                                          {"~=", Relation::HasWord},
                                                                          {"|=", Relation::IsDialect},
                                                                          {"^=", Relation::StartsWith},
                                                                          {"$=", Relation::EndsWith},
                                                                          {"*=", Relation::Contains}}};
    const auto* sign = std::ranges::find_if(signs, [&](const auto& own) { return text.starts_with(own.first); });
    const auto words = splitOutside(text.substr(text.find('=') + 1), cssSpaces);
    if (sign == signs.end() || words.empty())
        return Holds::Unknown;
    return AttributeTest{test.name, sign->second, unquoted(words[0]), words.size() > 1 && lowerCase(words[1]) == "i"};
}

/// Such as "2n + 1".
SelectorTest positionTestIn(std::string_view argument, PositionTest test) {
    std::string text = lowerCase(argument);
    std::erase_if(text, [](char c) { return c == '+' || cssSpaces.find(c) != std::string_view::npos; });
    if (text == "odd" || text == "even")
        text = text == "odd" ? "2n1" : "2n";
    const std::size_t n = text.find('n');
    const std::string factor = n == std::string::npos ? "0" : text.substr(0, n), rest = text.substr(n + 1);
    const auto step = parseInteger(factor.empty() || factor == "-" ? factor + '1' : factor),
               offset = parseInteger(rest.empty() ? "0" : rest);
    if (!step || !offset)
        return Holds::Unknown;
    test.step = *step;
    test.offset = *offset;
    return test;
}

class SelectorParser {
public:
    SelectorParser(std::string_view text, int depth) : rest_(text), depth_(depth) {}

    /// Empty if it is not valid.
    std::optional<Selector> run() {
        while (!rest_.empty()) {
            selector_.compounds.push_back(
                {selector_.compounds.empty() ? Compound::Combinator::Descendant : takeCombinator()});
            const std::size_t before = rest_.size();
            takeType();
            while (takeTest()) {
            }
            if (rest_.size() == before)
                return std::nullopt;
        }
        if (selector_.compounds.size() > mostCompounds || depth_ > deepestList)
            selector_.compounds = {{.tests = {Holds::Unknown}}};
        return std::move(selector_);
    }

private:
    bool take(char wanted) {
        const bool isThere = rest_.starts_with(wanted);
        rest_.remove_prefix(isThere);
        return isThere;
    }

    void add(SelectorTest test, int specificity = classSpecificity) {
        constexpr int highest = 100'000'000;
        selector_.compounds.back().tests.push_back(std::move(test));
        selector_.specificity = std::min(selector_.specificity + specificity, highest);
    }

    Compound::Combinator takeCombinator() {
        using enum Compound::Combinator;
        rest_ = trimmed(rest_);
        Compound::Combinator combinator = Descendant;
        for (const auto& [sign, own] : {std::pair('>', Child), {'+', NextSibling}, {'~', LaterSibling}})
            if (combinator == Descendant && take(sign))
                combinator = own;
        rest_ = trimmed(rest_);
        return combinator;
    }

    void takeType() {
        std::string name = take('*') ? "" : takeName(rest_);
        if (take('|')) // that was the prefix of a namespace
            name = take('*') ? "" : takeName(rest_);
        if (!name.empty())
            add(TypeTest{name}, 1);
    }

    bool takeTest() {
        if (rest_.size() > 1 && (rest_[0] == '#' || rest_[0] == '.') && rest_[1] >= '0' && rest_[1] <= '9')
            return false; // no name starts with a digit
        if (take('#'))
            add(AttributeTest{"id", AttributeTest::Relation::Equals, takeName(rest_)}, idSpecificity);
        else if (take('.'))
            add(AttributeTest{"class", AttributeTest::Relation::HasWord, takeName(rest_)});
        else if (rest_.starts_with('['))
            add(attributeTestIn(takeBracketed(rest_)));
        else if (take(':'))
            takePseudoClass();
        else
            return false;
        return true;
    }

    void takePseudoClass() {
        const bool isPseudoElement = take(':');
        const std::string name = lowerCase(takeName(rest_));
        const std::string_view argument = rest_.starts_with('(') ? takeBracketed(rest_) : "";
        const PositionTest first{.isFromEnd = name.find("last-") != std::string::npos,
                                 .isOfType = name.ends_with("-of-type")};
        constexpr std::array states{"hover",         "active", "focus",   "focus-within",
                                    "focus-visible", "target", "visited", "checked"};
        if (isPseudoElement || name == "before" || name == "after" || name == "host") {
            add(Holds::Never);
        } else if (name == "root") {
            add(RootTest{});
        } else if (name == "empty") {
            add(EmptyTest{});
        } else if (name == "link" || name == "any-link") {
            add(TypeTest{"a"});
            add(AttributeTest{"href"}, 0);
        } else if (name == "not" || name == "is" || name == "where") {
            addList(argument, name == "not", name != "where");
        } else if (!first.isOfType && !name.ends_with("-child")) {
            add(std::ranges::find(states, name) != states.end() ? Holds::Sometimes : Holds::Unknown);
        } else if (name.starts_with("nth-")) {
            add(positionTestIn(argument, first));
        } else {
            add(first);
            if (name.starts_with("only-"))
                add(PositionTest{.isFromEnd = true, .isOfType = first.isOfType}, 0);
        }
    }

    void addList(std::string_view list, bool isNegated, bool counts) {
        ListTest test{depth_ > deepestList ? std::vector<Selector>{} : parseSelectors(list, depth_ + 1), isNegated};
        int specificity = 0;
        for (const Selector& own : test.selectors)
            specificity = std::max(specificity, counts ? own.specificity : 0);
        add(std::move(test), specificity);
    }

    std::string_view rest_;
    int depth_;
    Selector selector_;
};

} // namespace

std::vector<Selector> parseSelectors(std::string_view list, int depth) {
    std::vector<Selector> selectors;
    for (const std::string_view text : splitOutside(list, ","))
        if (auto selector = SelectorParser(text, depth).run())
            selectors.push_back(std::move(*selector));
        else if (depth == 0) // only a list in brackets forgives one
            return {};
    return selectors;
}

} // namespace ballpoint::svg
