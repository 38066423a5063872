#include "core/formats/svg/weight.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/svg/basic_shapes.h"

namespace ballpoint::svg {
namespace {

struct Weight {
    double points = 1;
    int depth = 1;
};

/// A depth of 0 marks an element that is being weighed.
using Weights = std::unordered_map<const Element*, Weight>;

Weight weigh(const Tree& tree, const Element& element, int depth, Weights& weights) {
    const auto refusing = [&](auto check) { within(linePlace(element.line), check); };
    const auto [known, isNew] = weights.emplace(&element, Weight{0, 0});
    if (!isNew && known->second.depth == 0)
        refusing(
            [&] { throw InvalidInput("use makes a cycle: " + inQuotes(element.get("id")) + " is part of itself"); });
    if (depth + known->second.depth - 1 > limits::nesting || depth > limits::nesting)
        refusing([] { requireNesting(limits::nesting + 1); });
    if (!isNew)
        return known->second;
    Weight weight;
    const auto include = [&](const Element& child) {
        const Weight own = weigh(tree, child, depth + 1, weights);
        weight = {weight.points + own.points, std::max(weight.depth, own.depth + 1)};
    };
    if (isContainer(element) || element.name == "symbol")
        for (const Element* child : element.children)
            if (child->name != "symbol")
                include(*child);
    if (const Element* target = tree.linked(element.get("href")); target && element.name == "use")
        include(*target);
    if (isShapeElement(element.name)) {
        refusing([&] {
            for (const Subpath& subpath : outlineOf(element, {element.attributes, {100, 100}, 16}).subpaths)
                weight.points += count(subpath.outline.points);
        });
        weight.points = std::max(1.0, weight.points - 1);
    }
    if (weight.points > limits::controlPoints)
        refusing([&] { requirePointCount(weight.points); });
    return weights[&element] = weight;
}

} // namespace

int weightOf(const Tree& tree) {
    Weights weights;
    return static_cast<int>(weigh(tree, tree.root(), 1, weights).points);
}

} // namespace ballpoint::svg
