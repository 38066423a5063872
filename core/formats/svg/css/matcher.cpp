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

/// Its parent or the sibling before it. Null if it has none.
const Element* neighbourOf(const Element& element, Combinator combinator) {
    if (combinator == Combinator::Descendant || combinator == Combinator::Child)
        return element.parent;
    return element.index > 0 ? element.parent->children[element.index - 1] : nullptr;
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

} // namespace

Holds Matcher::matches(const Selector& selector, const Element& element) {
    return matchesUpTo(selector, selector.compounds.back(), element);
}

Holds Matcher::matchesUpTo(const Selector& selector, const Compound& last, const Element& element) {
    Holds holds = Holds::Always;
    for (auto test = last.tests.begin(); test != last.tests.end() && holds != Holds::Never; ++test)
        holds = std::min(holds, std::visit([&](const auto& own) { return this->passes(own, element); }, *test));
    if (holds == Holds::Never || &last == &selector.compounds.front())
        return holds;
    const Element* neighbour = neighbourOf(element, last.combinator);
    if (last.combinator == Combinator::Descendant || last.combinator == Combinator::LaterSibling)
        return std::min(holds, matchesFrom(selector, *(&last - 1), neighbour));
    return neighbour ? std::min(holds, matchesUpTo(selector, *(&last - 1), *neighbour)) : Holds::Never;
}

Holds Matcher::matchesFrom(const Selector& selector, const Compound& last, const Element* element) {
    std::vector<const Element*> waiting;
    for (; element && !found_.contains({&last, element}); element = neighbourOf(*element, (&last + 1)->combinator))
        waiting.push_back(element);
    Holds holds = element ? found_.at({&last, element}) : Holds::Never;
    for (; !waiting.empty(); waiting.pop_back()) {
        holds = std::max(holds, matchesUpTo(selector, last, *waiting.back()));
        found_[{&last, waiting.back()}] = holds;
    }
    return holds;
}

Holds Matcher::passes(const TypeTest& test, const Element& element) {
    return certainly(element.name == test.name);
}

Holds Matcher::passes(const AttributeTest& test, const Element& element) {
    const auto found = element.attributes.find(test.name);
    if (found == element.attributes.end())
        return Holds::Never;
    return certainly(test.ignoresCase ? relates(test.relation, lowerCase(found->second), lowerCase(test.value))
                                      : relates(test.relation, found->second, test.value));
}

Holds Matcher::passes(const PositionTest& test, const Element& element) {
    long number = 1;
    if (element.parent && test.isOfType) {
        const auto& siblings = element.parent->children;
        auto& numbers = numbersByType_[element.parent];
        if (numbers.empty()) {
            std::map<std::string_view, int> totals;
            numbers = mapped(siblings, [&](const Element* own) { return std::array{++totals[own->name], 0}; });
            for (const Element* own : siblings)
                numbers[own->index][1] = totals[own->name] + 1 - numbers[own->index][0];
        }
        number = numbers[element.index][test.isFromEnd];
    } else if (element.parent) {
        number = test.isFromEnd ? count(element.parent->children) - element.index : element.index + 1;
    }
    const long steps = number - test.offset;
    return certainly(test.step == 0 ? steps == 0 : steps % test.step == 0 && steps / test.step >= 0);
}

Holds Matcher::passes(const ListTest& test, const Element& element) {
    Holds holds = Holds::Never;
    for (const Selector& selector : test.selectors)
        holds = std::max(holds, matches(selector, element));
    return test.isNegated ? negated(holds) : holds;
}

} // namespace ballpoint::svg
