#pragma once

#include "core/formats/svg/css/selector.h"

#include <unordered_map>

namespace ballpoint::svg {

/// Matches selectors against the elements of one document. It remembers what it has found among ancestors and
/// siblings, so that the work for a selector grows no faster than the document. Both must outlive it.
class Matcher {
public:
    [[nodiscard]] Holds matches(const Selector& selector, const Element& element);

private:
    /// For the compounds up to and with `last`.
    Holds matchesUpTo(const Selector& selector, const Compound& last, const Element& element);
    /// The same for this element or any beyond it, among its ancestors or its earlier siblings as the next compound
    /// says.
    Holds matchesFrom(const Selector& selector, const Compound& last, const Element* element);

    static Holds passes(const TypeTest& test, const Element& element);
    static Holds passes(const AttributeTest& test, const Element& element);
    static Holds passes(RootTest, const Element& element) { return element.parent ? Holds::Never : Holds::Always; }
    static Holds passes(Holds holds, const Element&) { return holds; }
    Holds passes(const PositionTest& test, const Element& element);
    Holds passes(const ListTest& test, const Element& element);

    std::map<std::pair<const Compound*, const Element*>, Holds> found_;
    /// By parent: each child's number among those of its type, from the start and from the end.
    std::unordered_map<const Element*, std::vector<std::array<int, 2>>> numbersByType_;
};

} // namespace ballpoint::svg
