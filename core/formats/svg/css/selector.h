#pragma once

// Selectors, after "Selectors Level 4".

#include "core/formats/svg/css/conditions.h"

#include <variant>

namespace ballpoint::svg {

struct Selector;

struct TypeTest {
    std::string name;
};

/// A class or an id is one too.
struct AttributeTest {
    enum class Relation { Exists, Equals, HasWord, IsDialect, StartsWith, EndsWith, Contains };

    std::string name;
    Relation relation = Relation::Exists;
    std::string value;
    bool ignoresCase = false;
};

/// The element is number step · n + offset among its siblings, from 1, for some n from 0.
struct PositionTest {
    int step = 0, offset = 1;
    bool isFromEnd = false, isOfType = false;
};

struct RootTest {};

struct EmptyTest {};

/// :is(), :where() and :not().
struct ListTest {
    std::vector<Selector> selectors;
    bool isNegated = false;
};

/// A state such as :hover, and whatever is not understood, holds alike for every element.
using SelectorTest = std::variant<TypeTest, AttributeTest, PositionTest, RootTest, EmptyTest, ListTest, Holds>;

struct Compound {
    enum class Combinator { Descendant, Child, NextSibling, LaterSibling };

    /// How its element stands to that of the compound before.
    Combinator combinator = Combinator::Descendant;
    std::vector<SelectorTest> tests;
};

struct Selector {
    std::vector<Compound> compounds;
    /// CSS's three counts as one number: an id outranks any classes, and a class any types.
    int specificity = 0;
};

/// Empty if any of the list is not valid. `depth` counts the brackets around it.
[[nodiscard]] std::vector<Selector> parseSelectors(std::string_view list, int depth = 0);

} // namespace ballpoint::svg
