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
        holds = std::min(holds, std::visit([&](const auto& own) { return this->passes(own, element); }, *test));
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

Holds Matcher::passes(const PositionTest& test, const Element& element) {
    const long steps = long{numberOf(element, test)} - test.offset;
    return certainly(test.step == 0 ? steps == 0 : steps % test.step == 0 && steps / test.step >= 0);
}

Holds Matcher::passes(const ListTest& test, const Element& element) {
    Holds holds = Holds::Never;
    for (const Selector& selector : test.selectors)
        holds = std::max(holds, matches(selector, element));
    return test.isNegated ? negated(holds) : holds;
}

} // namespace ballpoint::svg
