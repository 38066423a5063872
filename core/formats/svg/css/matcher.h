#pragma once

#include "core/formats/svg/css/selector.h"

#include <unordered_map>

namespace ballpoint::svg {

/// Matches selectors against the elements of one document. It remembers what it has found among ancestors and siblings,
/// so that no selector makes it backtrack for long. Both must outlive it.
class Matcher {
public:
    /// With a `top`, it sees nothing above or beside that element, as a browser does for what a use element draws.
    explicit Matcher(const Element* top = nullptr) : top_(top) {}

    /// From 1, among those of its siblings that the test counts.
    [[nodiscard]] int numberOf(const Element& element, const PositionTest& test);
    [[nodiscard]] Holds matches(const Selector& selector, const Element& element);

private:
    /// For the compounds up to and with `last`.
    Holds matchesUpTo(const Selector& selector, const Compound& last, const Element& element);
    /// The same for this element or any beyond it, among its ancestors or its earlier siblings as the next compound
    /// says.
    Holds matchesFrom(const Selector& selector, const Compound& last, const Element* element);

    Holds passes(const SelectorTest& test, const Element& element);

    /// Its parent or the sibling before it. Null if it has none.
    [[nodiscard]] const Element* neighbourOf(const Element& element, Compound::Combinator combinator) const;

    const Element* top_;
    /// Ancestors are few, so what is found among them is kept for one match only.
    std::map<std::pair<const Compound*, const Element*>, Holds> amongAncestors_, amongSiblings_;
    /// By parent: each child's number among those of its type, from the start and from the end.
    std::unordered_map<const Element*, std::vector<std::array<int, 2>>> numbersByType_;
};

} // namespace ballpoint::svg
