#include "core/formats/svg/css/matcher.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/svg/css/text.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

using Combinator = Compound::Combinator;

Holds certainly(bool holds) {
    return holds ? Holds::Always : Holds::Never;
}

bool relates(AttributeTest::Relation relation, std::string_view own, std::string_view wanted) {
    using enum AttributeTest::Relation;
    switch (relation) {
    case Exists: return true;
    case Equals: return own == wanted;
    case HasWord: return std::ranges::count(splitOutside(own, cssSpaces), wanted) > 0;
    case IsDialect: return own == wanted || own.starts_with(std::string(wanted) + '-');
    case StartsWith: return !wanted.empty() && own.starts_with(wanted);
    case EndsWith: return !wanted.empty() && own.ends_with(wanted);
    case Contains: break;
    }
    return !wanted.empty() && own.find(wanted) != std::string_view::npos;
}

bool hasAttribute(const Element& element, const AttributeTest& test) {
    const auto found = element.attributes.find(test.name);
    if (found == element.attributes.end())
        return false;
    return test.ignoresCase ? relates(test.relation, lowerCase(found->second), lowerCase(test.value))
                            : relates(test.relation, found->second, test.value);
}

} // namespace

const Element* Matcher::neighbourOf(const Element& element, Combinator combinator) const {
    if (&element == top_)
        return nullptr;
    if (combinator == Combinator::Descendant || combinator == Combinator::Child)
        return element.parent;
    return element.index > 0 ? element.parent->children[element.index - 1] : nullptr;
}

Holds Matcher::matches(const Selector& selector, const Element& element) {
    amongAncestors_.clear();
    return matchesUpTo(selector, selector.compounds.back(), element);
}

Holds Matcher::matchesUpTo(const Selector& selector, const Compound& last, const Element& element) {
    Holds holds = Holds::Always;
    for (auto test = last.tests.begin(); test != last.tests.end() && holds != Holds::Never; ++test)
        holds = std::min(holds, passes(*test, element));
    if (holds == Holds::Never || &last == &selector.compounds.front())
        return holds;
    const Element* neighbour = neighbourOf(element, last.combinator);
    if (last.combinator == Combinator::Descendant || last.combinator == Combinator::LaterSibling)
        return std::min(holds, matchesFrom(selector, *(&last - 1), neighbour));
    return neighbour ? std::min(holds, matchesUpTo(selector, *(&last - 1), *neighbour)) : Holds::Never;
}

Holds Matcher::matchesFrom(const Selector& selector, const Compound& last, const Element* element) {
    const Combinator combinator = (&last + 1)->combinator;
    auto& found = combinator == Combinator::Descendant ? amongAncestors_ : amongSiblings_;
    std::vector<const Element*> waiting;
    for (; element && !found.contains({&last, element}); element = neighbourOf(*element, combinator))
        waiting.push_back(element);
    Holds holds = element ? found.at({&last, element}) : Holds::Never;
    for (; !waiting.empty(); waiting.pop_back()) {
        holds = std::max(holds, matchesUpTo(selector, last, *waiting.back()));
        found[{&last, waiting.back()}] = holds;
    }
    return holds;
}

int Matcher::numberOf(const Element& element, const PositionTest& test) {
    if (!element.parent || &element == top_)
        return 1;
    const auto& siblings = element.parent->children;
    if (!test.isOfType)
        return test.isFromEnd ? count(siblings) - element.index : element.index + 1;
    auto& numbers = numbersByType_[element.parent];
    if (numbers.empty()) {
        std::map<std::string_view, int> totals;
        numbers = mapped(siblings, [&](const Element* own) { return std::array{++totals[own->name], 0}; });
        for (const Element* own : siblings)
            numbers[own->index][1] = totals[own->name] + 1 - numbers[own->index][0];
    }
    return numbers[element.index][test.isFromEnd];
}

Holds Matcher::passes(const SelectorTest& test, const Element& element) {
    return match(
        test, [&](const TypeTest& own) { return certainly(element.name == own.name); },
        [&](const AttributeTest& own) { return certainly(hasAttribute(element, own)); },
        [&](const PositionTest& own) {
            const long steps = long{numberOf(element, own)} - own.offset;
            return certainly(own.step == 0 ? steps == 0 : steps % own.step == 0 && steps / own.step >= 0);
        },
        [&](RootTest) { return certainly(!element.parent); },
        // Text would count too, and is not kept.
        [&](EmptyTest) { return element.children.empty() ? Holds::Unknown : Holds::Never; },
        [&](const ListTest& own) {
            Holds holds = Holds::Never;
            for (const Selector& selector : own.selectors)
                holds = std::max(holds, matches(selector, element));
            return own.isNegated ? negated(holds) : holds;
        },
        [](Holds holds) { return holds; });
}

} // namespace ballpoint::svg
